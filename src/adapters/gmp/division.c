/* Division and square roots. Arguments that break GMP's rules break bigmul's too,
 * and so go to GMP with the outputs untouched. */
#include "adapters/gmp/host.h"
#include "bigmul/arith.h"

static size_t division_size(mp_size_t an, mp_size_t dn)
{
    const mp_size_t qn = an - dn + 1;
    return (size_t)(qn < dn ? qn : dn);
}

/* r may be null. */
static bool divide(struct bm_host_call *call, mp_ptr q, mp_ptr r, mp_srcptr a, size_t an,
                   mp_srcptr d, size_t dn)
{
    if (an < dn || !bm_wins(call, division_size((mp_size_t)an, (mp_size_t)dn)))
        return false;
    bigmul_ctx *ctx = bm_borrow_context(call, an + dn);
    const bool in_place = r != NULL && r == a;
    bigmul_limb *rest = in_place ? bm_borrow(call, dn) : (bigmul_limb *)r;
    if (ctx == NULL || (in_place && rest == NULL))
        return false;
    if (bigmul_divrem(ctx, (bigmul_limb *)q, rest, (const bigmul_limb *)a, an,
                      (const bigmul_limb *)d, dn) != BIGMUL_OK)
        return false;
    if (in_place)
        memcpy(r, rest, dn * sizeof *r);
    return true;
}

static NO_INLINE void try_tdiv_qr(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a,
                                  mp_size_t an, mp_srcptr d, mp_size_t dn, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_gmp, AT_mpn_tdiv_qr, caller) && fraction_limbs == 0 &&
                      divide(&call, q, r, a, (size_t)an, d, (size_t)dn);
    if (!bm_end(&call, done))
        ORIGINAL(call.host, mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
}

void replace_mpn_tdiv_qr(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a, mp_size_t an,
                         mp_srcptr d, mp_size_t dn)
{
    if (IS_SMALL(mpn_tdiv_qr, division_size(an, dn)))
        FORWARD(mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
    else
        try_tdiv_qr(q, r, fraction_limbs, a, an, d, dn, CALLER);
}

static NO_INLINE void try_div_q(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                                mp_ptr scratch, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_gmp, AT_mpn_div_q, caller) &&
                      divide(&call, q, NULL, a, (size_t)an, d, (size_t)dn);
    if (!bm_end(&call, done))
        ORIGINAL(call.host, mpn_div_q)(q, a, an, d, dn, scratch);
}

void replace_mpn_div_q(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                       mp_ptr scratch)
{
    if (IS_SMALL(mpn_div_q, division_size(an, dn)))
        FORWARD(mpn_div_q)(q, a, an, d, dn, scratch);
    else
        try_div_q(q, a, an, d, dn, scratch, CALLER);
}

enum { FAILED = -1 };

/* Whether a is no square, or FAILED. The lowest limbs nearly always show it. */
static mp_size_t has_remainder(struct bm_host_call *call, mp_srcptr root, mp_srcptr a, size_t an)
{
    if (root[0] * root[0] != a[0])
        return true;
    const size_t n = (an + 1) / 2;
    const bigmul_limb *x = (const bigmul_limb *)root;
    bigmul_limb *square = bm_borrow(call, 2 * n);
    if (square == NULL || bm_call_mul(call, square, x, n, x, n) != BIGMUL_OK)
        return FAILED;
    return memcmp(square, a, an * sizeof *a) != 0;
}

/* What mpn_sqrtrem returns; or FAILED, with a as it was. */
static mp_size_t find_root(struct bm_host_call *call, mp_ptr root, mp_ptr r, mp_srcptr a, size_t an)
{
    const size_t rn = (an + 1) / 2 + 1;
    bigmul_ctx *ctx = bm_borrow_context(call, an);
    bigmul_limb *rest = r != NULL ? bm_borrow(call, rn) : NULL;
    if (ctx == NULL || (r != NULL && rest == NULL))
        return FAILED;
    if (bigmul_sqrtrem(ctx, (bigmul_limb *)root, rest, (const bigmul_limb *)a, an) != BIGMUL_OK)
        return FAILED;
    if (r == NULL)
        return has_remainder(call, root, a, an);
    /* r has room for an limbs, which are fewer than rn only if an is 1. */
    memcpy(r, rest, (rn < an ? rn : an) * sizeof *r);
    return trimmed((mp_srcptr)rest, (mp_size_t)rn);
}

static NO_INLINE mp_size_t try_sqrtrem(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an,
                                       uintptr_t caller)
{
    struct bm_host_call call;
    const bool wins =
        bm_begin(&call, &bm_gmp, AT_mpn_sqrtrem, caller) && bm_wins(&call, (size_t)an);
    const mp_size_t rn = wins ? find_root(&call, root, r, a, (size_t)an) : FAILED;
    return bm_end(&call, rn != FAILED) ? rn : ORIGINAL(call.host, mpn_sqrtrem)(root, r, a, an);
}

mp_size_t replace_mpn_sqrtrem(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an)
{
    if (IS_SMALL(mpn_sqrtrem, an))
        return FORWARD(mpn_sqrtrem)(root, r, a, an);
    return try_sqrtrem(root, r, a, an, CALLER);
}
