/* libbigmul-tommath: division and square roots. libtommath reports the errors. */
#include "adapters/tommath_limbs.h"
#include "adapters/tommath_shortcuts.h"
#include "bigmul/arith.h"

/* q is rounded towards zero, and r has a's sign. Either may be null, or any other argument; if they
 * are the same, it gets the remainder. */
typedef mp_err mp_div_fn(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r);
typedef mp_err mp_sqrt_fn(const mp_int *a, mp_int *root);

DECLARE_REPLACEMENT(mp_div);
DECLARE_REPLACEMENT(mp_sqrt);

/* libtommath passes over the whole dividend for each of these, however short the divisor is.
 * This is the least that there can be: a quotient of 0 stays with libtommath, which stores it last.
 */
static size_t quotient_digits(const mp_int *a, const mp_int *d)
{
    return a->used < d->used || d->used == 0 ? 0 : (size_t)(a->used - d->used);
}

/* A result that the caller may not want. */
struct result {
    mp_int *number;
    size_t n;
    bool negative;
    bigmul_limb *limbs; /* null if the number is */
};

/* After this the result cannot fail to be stored, so no operand is lost before a failure. */
static bool make_room(const struct bm_host *host, struct bm_loan *loan, struct result *result)
{
    if (result->number == NULL)
        return true;
    result->limbs = result->n <= MOST_LIMBS ? bm_loan_limbs(loan, result->n) : NULL;
    return result->limbs != NULL &&
           HELPER(host, mp_grow)(result->number, digits_for(result->n)) == MP_OKAY;
}

static bool store(const struct bm_host *host, const struct result *result)
{
    return result->number == NULL ||
           bm_unpack(host, result->number, digits_for(result->n), result->limbs, result->n,
                     result->negative) == MP_OKAY;
}

static bool divide(const struct bm_host *host, struct bm_loan *loan, const mp_int *a,
                   const mp_int *d, mp_int *q, mp_int *r)
{
    size_t an = 0, dn = 0;
    const bigmul_limb *x = bm_packed_copy(loan, &an, a), *y = bm_packed_copy(loan, &dn, d);
    bigmul_ctx *ctx = bm_loan_context(loan, an + dn);
    if (x == NULL || y == NULL || ctx == NULL || an < dn)
        return false;
    struct result quotient = {q, an - dn + 1, a->sign != d->sign, NULL};
    struct result rest = {r, dn, a->sign == MP_NEG, NULL};
    if (!make_room(host, loan, &quotient) || !make_room(host, loan, &rest))
        return false;
    return bigmul_divrem(ctx, quotient.limbs, rest.limbs, x, an, y, dn) == BIGMUL_OK &&
           store(host, &quotient) && store(host, &rest);
}

static __attribute__((noinline)) mp_err try_div(const mp_int *a, const mp_int *d, mp_int *q,
                                                mp_int *r, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_div, caller);
    bool taken = false;
    if (host->understood && wins_at(host, quotient_digits(a, d)) && !bm_has_sparse_quotient(a, d)) {
        struct bm_loan loan;
        begin_secret_loan(&loan);
        taken = divide(host, &loan, a, d, q, r);
        end_secret_loan(&loan);
    }
    if (count_call(host, &bm_tommath_functions[AT_mp_div], taken))
        return MP_OKAY;
    return ORIGINAL(host, mp_div)(a, d, q, r);
}

mp_err replace_mp_div(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r)
{
    const size_t bound = forward_below(&bm_tommath_functions[AT_mp_div]);
    if (bound != 0 && quotient_digits(a, d) < bound)
        return SHORT_CUT(bm_tommath_functions, mp_div)(a, d, q, r);
    return try_div(a, d, q, r, CALLER);
}

static bool find_root(const struct bm_host *host, struct bm_loan *loan, const mp_int *a,
                      mp_int *root)
{
    size_t an = 0;
    const bigmul_limb *x = bm_packed_copy(loan, &an, a);
    bigmul_ctx *ctx = bm_loan_context(loan, an);
    struct result result = {root, (an + 1) / 2, false, NULL};
    if (x == NULL || ctx == NULL || !make_room(host, loan, &result))
        return false;
    return bigmul_sqrtrem(ctx, result.limbs, NULL, x, an) == BIGMUL_OK && store(host, &result);
}

static __attribute__((noinline)) mp_err try_sqrt(const mp_int *a, mp_int *root, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_sqrt, caller);
    bool taken = false;
    if (wins_for(host, a) && a->sign == MP_ZPOS && !bm_root_is_guessed(a)) {
        struct bm_loan loan;
        begin_secret_loan(&loan);
        taken = find_root(host, &loan, a, root);
        end_secret_loan(&loan);
    }
    if (count_call(host, &bm_tommath_functions[AT_mp_sqrt], taken))
        return MP_OKAY;
    return ORIGINAL(host, mp_sqrt)(a, root);
}

mp_err replace_mp_sqrt(const mp_int *a, mp_int *root)
{
    if (has_few_digits(AT_mp_sqrt, a))
        return SHORT_CUT(bm_tommath_functions, mp_sqrt)(a, root);
    return try_sqrt(a, root, CALLER);
}
