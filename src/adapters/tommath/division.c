/* Division and square roots. */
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
