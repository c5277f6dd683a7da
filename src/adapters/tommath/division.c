/* What rests on division: quotients, square roots, gcds, inverses, and powers by an even modulus.
 */
#include "adapters/tommath/limbs.h"
#include "adapters/tommath/shortcuts.h"
#include "adapters/tommath/work.h"
#include "bigmul/arith.h"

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

bool bm_tommath_divide(const struct bm_host *host, const mp_int *a, const mp_int *d, mp_int *q,
                       mp_int *r)
{
    if (bm_leaves(host, bm_has_sparse_quotient(a, d)))
        return false;
    BEGIN_CALL(call, host);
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
           store(host, &quotient) && store(host, &rest);
}

bool bm_tommath_root(const struct bm_host *host, const mp_int *a, mp_int *root)
{
    if (a->sign != MP_ZPOS || bm_leaves(host, bm_root_is_guessed(a)))
        return false;
    BEGIN_CALL(call, host);
    size_t an = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, a);
    bigmul_ctx *ctx = bm_borrow_context(call, an);
    struct result result = {root, (an + 1) / 2, false, NULL};
    if (x == NULL || ctx == NULL || !make_room(call, &result))
        return false;
    return bigmul_sqrtrem(ctx, result.limbs, NULL, x, an) == BIGMUL_OK && store(host, &result);
}

bool bm_tommath_gcd(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *gcd)
{
    BEGIN_CALL(call, host);
    size_t an = 0, bn = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, a), *y = bm_packed_copy(call, &bn, b);
    bigmul_ctx *ctx = bm_borrow_context(call, an + bn);
    struct result result = {gcd, max_size(an, bn), false, NULL};
    if (x == NULL || y == NULL || ctx == NULL || !make_room(call, &result))
        return false;
    return bigmul_gcd(ctx, result.limbs, x, an, y, bn) == BIGMUL_OK && store(host, &result);
}

static bool is_one(const bigmul_limb *x, size_t n)
{
    while (n > 1 && x[n - 1] == 0)
        n--;
    return n == 1 && x[0] == 1;
}

/* The inverse of a negative number stays with libtommath, whose versions differ in its sign. */
size_t bm_tommath_invert(const struct bm_host *host, const mp_int *a, const mp_int *modulus,
                         mp_int *inverse)
{
    if (a->used == 0 || a->sign != MP_ZPOS || modulus->sign != MP_ZPOS)
        return NOT_TRIED;
    BEGIN_CALL(call, host);
    size_t an = 0, n = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, a), *m = bm_packed_copy(call, &n, modulus);
    bigmul_ctx *ctx = bm_borrow_context(call, an + n);
    bigmul_limb *gcd = bm_borrow(call, n);
    struct result result = {inverse, n, false, NULL};
    if (x == NULL || m == NULL || ctx == NULL || gcd == NULL || is_one(m, n) ||
        !make_room(call, &result))
        return NOT_TRIED;
    if (bigmul_gcdext(ctx, gcd, result.limbs, x, an, m, n) != BIGMUL_OK)
        return NOT_TRIED;
    return !is_one(gcd, n) ? NO_INVERSE : store(host, &result) ? INVERTED : NOT_TRIED;
}

bool bm_tommath_even_power(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                           const mp_int *modulus, mp_int *result)
{
    if (base->sign != MP_ZPOS || exponent->sign != MP_ZPOS || modulus->sign != MP_ZPOS)
        return false;
    BEGIN_CALL(call, host);
    size_t an = 0, en = 0, n = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, base),
                      *e = bm_packed_copy(call, &en, exponent),
                      *m = bm_packed_copy(call, &n, modulus);
    bigmul_ctx *ctx = bm_borrow_context(call, 2 * n);
    struct result power = {result, n, false, NULL};
    if (x == NULL || e == NULL || m == NULL || ctx == NULL || !make_room(call, &power))
        return false;
    return bigmul_powm(ctx, power.limbs, x, an, e, en, m, n) == BIGMUL_OK && store(host, &power);
}
