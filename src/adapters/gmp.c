/* libbigmul-gmp: the symbols through which all of GMP's large products go. None of them can report
 * an error, so whatever bigmul does not do is left to GMP. */
#include "bigmul/gmp.h"
#include "adapters/gmp_host.h"
#include "adapters/settings.h"

typedef mp_limb_t mpn_mul_fn(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn);
typedef void mpn_mul_n_fn(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n);
typedef void mpn_sqr_fn(mp_ptr r, mp_srcptr a, mp_size_t n);
typedef void mpn_mulmod_bnm1_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                mp_size_t bn, mp_ptr scratch);
typedef void mpn_sqrmod_bnm1_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch);

DECLARE_REPLACEMENT(mpn_mul);
DECLARE_REPLACEMENT(mpn_mul_n);
DECLARE_REPLACEMENT(mpn_sqr);
DECLARE_REPLACEMENT(mpn_mulmod_bnm1);
DECLARE_REPLACEMENT(mpn_sqrmod_bnm1);

__attribute__((destructor)) static void finish(void)
{
    bm_print_statistics(&bm_gmp);
}

static bool multiply(struct bm_loan *loan, mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                     mp_size_t bn)
{
    return bm_loan_mul(loan, (bigmul_limb *)r, (const bigmul_limb *)a, (size_t)an,
                       (const bigmul_limb *)b, (size_t)bn) == BIGMUL_OK;
}

/* r[0 .. rn) = a b mod B^rn - 1, where rn < an + bn <= 2 rn. With the carry added back, the sum is
 * zero only if the product is, as GMP requires. */
static bool multiply_and_fold(const struct bm_host *host, struct bm_loan *loan, mp_ptr r,
                              mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    mp_ptr product = (mp_ptr)bm_loan_limbs(loan, (size_t)(an + bn));
    if (product == NULL || !multiply(loan, product, a, an, b, bn))
        return false;
    const mp_limb_t carry = HELPER(host, mpn_add)(r, product, rn, product + rn, an + bn - rn);
    (void)HELPER(host, mpn_add_1)(r, r, rn, carry);
    return true;
}

/* Whether bigmul has put the low min(rn, an + bn) limbs of a b mod B^rn - 1 in r. */
static bool compute(const struct bm_host *host, mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                    mp_srcptr b, mp_size_t bn)
{
    const bool whole = an + bn <= rn;
    if (whole && an + bn <= NO_MEMORY_LIMBS)
        return bigmul((bigmul_limb *)r, (const bigmul_limb *)a, (size_t)an, (const bigmul_limb *)b,
                      (size_t)bn) == BIGMUL_OK;
    struct bm_loan loan;
    bm_loan_begin(&loan, bm_gmp_memory(host));
    const bool done = whole ? multiply(&loan, r, a, an, b, bn)
                            : multiply_and_fold(host, &loan, r, rn, a, an, b, bn);
    bm_loan_end(&loan);
    return done;
}

/* The same, if bigmul wins at this size. */
static bool take(const struct bm_host *host, size_t function, mp_ptr r, mp_size_t rn, mp_srcptr a,
                 mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    return count_call(host, &bm_gmp_functions[function],
                      wins_at(host, (size_t)bn) && compute(host, r, rn, a, an, b, bn));
}

/* All are called for tiny products too. They must then cost no more than a jump, so all else is out
 * of line. */
static __attribute__((noinline)) mp_limb_t try_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                                   mp_size_t bn, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_mul, caller);
    if (take(host, AT_mpn_mul, r, an + bn, a, an, b, bn))
        return r[an + bn - 1];
    return ORIGINAL(host, mpn_mul)(r, a, an, b, bn);
}

mp_limb_t replace_mpn_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_mul], (size_t)bn))
        return SHORT_CUT(bm_gmp_functions, mpn_mul)(r, a, an, b, bn);
    return try_mul(r, a, an, b, bn, CALLER);
}

static __attribute__((noinline)) void try_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n,
                                                uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_mul_n, caller);
    if (!take(host, AT_mpn_mul_n, r, 2 * n, a, n, b, n))
        ORIGINAL(host, mpn_mul_n)(r, a, b, n);
}

void replace_mpn_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_mul_n], (size_t)n))
        SHORT_CUT(bm_gmp_functions, mpn_mul_n)(r, a, b, n);
    else
        try_mul_n(r, a, b, n, CALLER);
}

static __attribute__((noinline)) void try_sqr(mp_ptr r, mp_srcptr a, mp_size_t n, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_sqr, caller);
    if (!take(host, AT_mpn_sqr, r, 2 * n, a, n, a, n))
        ORIGINAL(host, mpn_sqr)(r, a, n);
}

void replace_mpn_sqr(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_sqr], (size_t)n))
        SHORT_CUT(bm_gmp_functions, mpn_sqr)(r, a, n);
    else
        try_sqr(r, a, n, CALLER);
}

static __attribute__((noinline)) void try_mulmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                                 mp_srcptr b, mp_size_t bn, mp_ptr scratch,
                                                 uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_mulmod_bnm1, caller);
    if (!take(host, AT_mpn_mulmod_bnm1, r, rn, a, an, b, bn))
        ORIGINAL(host, mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
}

void replace_mpn_mulmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b,
                             mp_size_t bn, mp_ptr scratch)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_mulmod_bnm1], (size_t)bn))
        SHORT_CUT(bm_gmp_functions, mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
    else
        try_mulmod(r, rn, a, an, b, bn, scratch, CALLER);
}

static __attribute__((noinline)) void try_sqrmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                                 mp_ptr scratch, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_sqrmod_bnm1, caller);
    if (!take(host, AT_mpn_sqrmod_bnm1, r, rn, a, an, a, an))
        ORIGINAL(host, mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
}

void replace_mpn_sqrmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_sqrmod_bnm1], (size_t)an))
        SHORT_CUT(bm_gmp_functions, mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
    else
        try_sqrmod(r, rn, a, an, scratch, CALLER);
}
