/* The five symbols through which all of GMP's large products go. */
#include "adapters/gmp/host.h"
#include "base/promises.h"

/* This is the one file of the adapter that every static link takes. */
__attribute__((constructor)) static void start(void)
{
    bm_report_at_exit(&bm_gmp);
}

/* As mpn_mulmod_bnm1, and so the whole product if rn >= an + bn. Otherwise its limbs from rn on are
 * added to the lowest ones, and so is the carry, since B^rn is 1. */
static bool multiply(struct bm_host_call *call, mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                     mp_srcptr b, mp_size_t bn)
{
    const bigmul_limb *x = (const bigmul_limb *)a, *y = (const bigmul_limb *)b;
    const bool is_whole = an + bn <= rn;
    if (is_whole && an + bn <= NO_HEAP_LIMBS)
        return bigmul((bigmul_limb *)r, x, (size_t)an, y, (size_t)bn) == BIGMUL_OK;
    mp_ptr product = is_whole ? r : (mp_ptr)bm_borrow(call, (size_t)(an + bn));
    if (product == NULL ||
        bm_call_mul(call, (bigmul_limb *)product, x, (size_t)an, y, (size_t)bn) != BIGMUL_OK)
        return false;
    if (!is_whole) {
        const mp_limb_t carry =
            HELPER(call->host, mpn_add)(r, product, rn, product + rn, an + bn - rn);
        (void)HELPER(call->host, mpn_add_1)(r, r, rn, carry);
    }
    return true;
}

/* Whether bigmul has done it. */
static inline bool take(struct bm_host_call *call, size_t function, uintptr_t caller, mp_ptr r,
                        mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    const bool wins = bm_begin(call, &bm_gmp, function, caller) && bm_wins(call, (size_t)bn);
    return bm_end(call, wins && multiply(call, r, rn, a, an, b, bn));
}

/* A small call must cost no more than a jump. So each replace_ function only compares a size, and
 * leaves all else, with its stack frame, to a try_ function. */
static NO_INLINE mp_limb_t try_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn,
                                   uintptr_t caller)
{
    struct bm_host_call call;
    if (take(&call, AT_mpn_mul, caller, r, an + bn, a, an, b, bn))
        return r[an + bn - 1];
    return ORIGINAL(call.host, mpn_mul)(r, a, an, b, bn);
}

mp_limb_t replace_mpn_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    return IS_SMALL(mpn_mul, bn) ? FORWARD(mpn_mul)(r, a, an, b, bn)
                                 : try_mul(r, a, an, b, bn, CALLER);
}

static NO_INLINE void try_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n, uintptr_t caller)
{
    struct bm_host_call call;
    if (!take(&call, AT_mpn_mul_n, caller, r, 2 * n, a, n, b, n))
        ORIGINAL(call.host, mpn_mul_n)(r, a, b, n);
}

void replace_mpn_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n)
{
    if (IS_SMALL(mpn_mul_n, n))
        FORWARD(mpn_mul_n)(r, a, b, n);
    else
        try_mul_n(r, a, b, n, CALLER);
}

static NO_INLINE void try_sqr(mp_ptr r, mp_srcptr a, mp_size_t n, uintptr_t caller)
{
    struct bm_host_call call;
    if (!take(&call, AT_mpn_sqr, caller, r, 2 * n, a, n, a, n))
        ORIGINAL(call.host, mpn_sqr)(r, a, n);
}

void replace_mpn_sqr(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    if (IS_SMALL(mpn_sqr, n))
        FORWARD(mpn_sqr)(r, a, n);
    else
        try_sqr(r, a, n, CALLER);
}

static NO_INLINE void try_mulmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                 mp_size_t bn, mp_ptr scratch, uintptr_t caller)
{
    struct bm_host_call call;
    if (!take(&call, AT_mpn_mulmod_bnm1, caller, r, rn, a, an, b, bn))
        ORIGINAL(call.host, mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
}

void replace_mpn_mulmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b,
                             mp_size_t bn, mp_ptr scratch)
{
    if (IS_SMALL(mpn_mulmod_bnm1, bn))
        FORWARD(mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
    else
        try_mulmod(r, rn, a, an, b, bn, scratch, CALLER);
}

static NO_INLINE void try_sqrmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch,
                                 uintptr_t caller)
{
    struct bm_host_call call;
    if (!take(&call, AT_mpn_sqrmod_bnm1, caller, r, rn, a, an, a, an))
        ORIGINAL(call.host, mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
}

void replace_mpn_sqrmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch)
{
    if (IS_SMALL(mpn_sqrmod_bnm1, an))
        FORWARD(mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
    else
        try_sqrmod(r, rn, a, an, scratch, CALLER);
}
