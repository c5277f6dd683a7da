/* libbigmul-gmp: division and square roots. Arguments that break GMP's rules break bigmul's too,
 * and so go to GMP with the outputs untouched. */
#include "adapters/gmp_host.h"
#include "bigmul/arith.h"

/* r may be a. fraction_limbs has to be 0. */
typedef void mpn_tdiv_qr_fn(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a, mp_size_t an,
                            mp_srcptr d, mp_size_t dn);
/* scratch may be a. */
typedef void mpn_div_q_fn(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                          mp_ptr scratch);
/* r may be a. Returns the length of the remainder, or if r is null whether there is one. */
typedef mp_size_t mpn_sqrtrem_fn(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an);

DECLARE_REPLACEMENT(mpn_tdiv_qr);
DECLARE_REPLACEMENT(mpn_div_q);
DECLARE_REPLACEMENT(mpn_sqrtrem);

static size_t division_size(mp_size_t an, mp_size_t dn)
{
    const mp_size_t qn = an - dn + 1;
    return (size_t)(qn < dn ? qn : dn);
}

/* r may be null. */
static bool divide(struct bm_loan *loan, mp_ptr q, mp_ptr r, mp_srcptr a, size_t an, mp_srcptr d,
                   size_t dn)
{
    bigmul_ctx *ctx = bm_loan_context(loan, an + dn);
    const bool in_place = r != NULL && r == a;
    bigmul_limb *rest = in_place ? bm_loan_limbs(loan, dn) : (bigmul_limb *)r;
    if (ctx == NULL || (in_place && rest == NULL))
        return false;
    if (bigmul_divrem(ctx, (bigmul_limb *)q, rest, (const bigmul_limb *)a, an,
                      (const bigmul_limb *)d, dn) != BIGMUL_OK)
        return false;
    if (in_place)
        memcpy(r, rest, dn * sizeof *r);
    return true;
}

static bool take_division(const struct bm_host *host, mp_ptr q, mp_ptr r, mp_srcptr a, mp_size_t an,
                          mp_srcptr d, mp_size_t dn)
{
    if (an < dn || !wins_at(host, division_size(an, dn)))
        return false;
    struct bm_loan loan;
    bm_loan_begin(&loan, bm_gmp_memory(host));
    const bool done = divide(&loan, q, r, a, (size_t)an, d, (size_t)dn);
    bm_loan_end(&loan);
    return done;
}

static __attribute__((noinline)) void try_tdiv_qr(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs,
                                                  mp_srcptr a, mp_size_t an, mp_srcptr d,
                                                  mp_size_t dn, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_tdiv_qr, caller);
    const bool taken = fraction_limbs == 0 && take_division(host, q, r, a, an, d, dn);
    if (!count_call(host, &bm_gmp_functions[AT_mpn_tdiv_qr], taken))
        ORIGINAL(host, mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
}

void replace_mpn_tdiv_qr(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a, mp_size_t an,
                         mp_srcptr d, mp_size_t dn)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_tdiv_qr], division_size(an, dn)))
        SHORT_CUT(bm_gmp_functions, mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
    else
        try_tdiv_qr(q, r, fraction_limbs, a, an, d, dn, CALLER);
}

static __attribute__((noinline)) void try_div_q(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d,
                                                mp_size_t dn, mp_ptr scratch, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_div_q, caller);
    const bool taken = take_division(host, q, NULL, a, an, d, dn);
    if (!count_call(host, &bm_gmp_functions[AT_mpn_div_q], taken))
        ORIGINAL(host, mpn_div_q)(q, a, an, d, dn, scratch);
}

void replace_mpn_div_q(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                       mp_ptr scratch)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_div_q], division_size(an, dn)))
        SHORT_CUT(bm_gmp_functions, mpn_div_q)(q, a, an, d, dn, scratch);
    else
        try_div_q(q, a, an, d, dn, scratch, CALLER);
}

enum { FAILED = -1 };

/* Whether a is no square, or FAILED. The lowest limbs nearly always show it. */
static mp_size_t has_remainder(struct bm_loan *loan, mp_srcptr root, mp_srcptr a, size_t an)
{
    if (root[0] * root[0] != a[0])
        return true;
    const size_t n = (an + 1) / 2;
    const bigmul_limb *x = (const bigmul_limb *)root;
    bigmul_limb *square = bm_loan_limbs(loan, 2 * n);
    if (square == NULL || bm_loan_mul(loan, square, x, n, x, n) != BIGMUL_OK)
        return FAILED;
    return memcmp(square, a, an * sizeof *a) != 0;
}

/* What mpn_sqrtrem returns; or FAILED, with a as it was. */
static mp_size_t find_root(struct bm_loan *loan, mp_ptr root, mp_ptr r, mp_srcptr a, size_t an)
{
    const size_t rn = (an + 1) / 2 + 1;
    bigmul_ctx *ctx = bm_loan_context(loan, an);
    bigmul_limb *rest = r != NULL ? bm_loan_limbs(loan, rn) : NULL;
    if (ctx == NULL || (r != NULL && rest == NULL))
        return FAILED;
    if (bigmul_sqrtrem(ctx, (bigmul_limb *)root, rest, (const bigmul_limb *)a, an) != BIGMUL_OK)
        return FAILED;
    if (r == NULL)
        return has_remainder(loan, root, a, an);
    /* r has room for an limbs, which are fewer than rn only if an is 1. */
    memcpy(r, rest, (rn < an ? rn : an) * sizeof *r);
    return trimmed((mp_srcptr)rest, (mp_size_t)rn);
}

static __attribute__((noinline)) mp_size_t try_sqrtrem(mp_ptr root, mp_ptr r, mp_srcptr a,
                                                       mp_size_t an, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_sqrtrem, caller);
    mp_size_t result = FAILED;
    if (wins_at(host, (size_t)an)) {
        struct bm_loan loan;
        bm_loan_begin(&loan, bm_gmp_memory(host));
        result = find_root(&loan, root, r, a, (size_t)an);
        bm_loan_end(&loan);
    }
    if (count_call(host, &bm_gmp_functions[AT_mpn_sqrtrem], result != FAILED))
        return result;
    return ORIGINAL(host, mpn_sqrtrem)(root, r, a, an);
}

mp_size_t replace_mpn_sqrtrem(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_sqrtrem], (size_t)an))
        return SHORT_CUT(bm_gmp_functions, mpn_sqrtrem)(root, r, a, an);
    return try_sqrtrem(root, r, a, an, CALLER);
}
