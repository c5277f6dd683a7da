/* Division and square roots. */
#include "adapters/tommath/limbs.h"
#include "adapters/tommath/shortcuts.h"
#include "bigmul/arith.h"

/* The least that the quotient can have. libtommath passes over the whole dividend for each, however
 * short the divisor is. */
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

/* A result may be an operand too, which the original needs after a failure. So all results get
 * their room before any is stored. */
static bool make_room(struct bm_host_call *call, struct result *result)
{
    if (result->number == NULL)
        return true;
    result->limbs = result->n <= MOST_LIMBS ? bm_borrow(call, result->n) : NULL;
    return result->limbs != NULL &&
           HELPER(call->host, mp_grow)(result->number, digits_for(result->n)) == MP_OKAY;
}

static bool store(const struct bm_host *host, const struct result *result)
{
    return result->number == NULL ||
           bm_unpack(host, result->number, digits_for(result->n), result->limbs, result->n,
                     result->negative) == MP_OKAY;
}

static bool divide(struct bm_host_call *call, const mp_int *a, const mp_int *d, mp_int *q,
                   mp_int *r)
{
    size_t an = 0, dn = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, a), *y = bm_packed_copy(call, &dn, d);
    bigmul_ctx *ctx = bm_borrow_context(call, an + dn);
    if (x == NULL || y == NULL || ctx == NULL || an < dn)
        return false;
    struct result quotient = {q, an - dn + 1, a->sign != d->sign, NULL};
    struct result rest = {r, dn, a->sign == MP_NEG, NULL};
    if (!make_room(call, &quotient) || !make_room(call, &rest))
        return false;
    return bigmul_divrem(ctx, quotient.limbs, rest.limbs, x, an, y, dn) == BIGMUL_OK &&
           store(call->host, &quotient) && store(call->host, &rest);
}

static NO_INLINE mp_err try_div(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r,
                                uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_tommath, AT_mp_div, caller) &&
                      bm_wins(&call, quotient_digits(a, d)) &&
                      !bm_leaves(&call, bm_has_sparse_quotient(a, d)) && divide(&call, a, d, q, r);
    return bm_end(&call, done) ? MP_OKAY : ORIGINAL(call.host, mp_div)(a, d, q, r);
}

mp_err replace_mp_div(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r)
{
    if (HAS_FEW_DIGITS(mp_div, quotient_digits(a, d)))
        return FORWARD(mp_div)(a, d, q, r);
    return try_div(a, d, q, r, CALLER);
}

static bool find_root(struct bm_host_call *call, const mp_int *a, mp_int *root)
{
    size_t an = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, a);
    bigmul_ctx *ctx = bm_borrow_context(call, an);
    struct result result = {root, (an + 1) / 2, false, NULL};
    if (x == NULL || ctx == NULL || !make_room(call, &result))
        return false;
    return bigmul_sqrtrem(ctx, result.limbs, NULL, x, an) == BIGMUL_OK &&
           store(call->host, &result);
}

static NO_INLINE mp_err try_sqrt(const mp_int *a, mp_int *root, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_tommath, AT_mp_sqrt, caller) && a->sign == MP_ZPOS &&
                      bm_wins(&call, (size_t)a->used) && !bm_leaves(&call, bm_root_is_guessed(a)) &&
                      find_root(&call, a, root);
    return bm_end(&call, done) ? MP_OKAY : ORIGINAL(call.host, mp_sqrt)(a, root);
}

mp_err replace_mp_sqrt(const mp_int *a, mp_int *root)
{
    if (HAS_FEW_DIGITS(mp_sqrt, a->used))
        return FORWARD(mp_sqrt)(a, root);
    return try_sqrt(a, root, CALLER);
}
