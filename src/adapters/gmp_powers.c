/* libbigmul-gmp: powers with an odd modulus and a positive exponent. */
#include "adapters/gmp_host.h"
#include "bigmul/arith.h"
#include "bigmul/sec.h"

/* r may be any of the others. The modulus's sign does not count, and r is never negative. */
typedef void mpz_powm_fn(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus);

DECLARE_REPLACEMENT(mpz_powm);

static size_t length_of(mpz_srcptr x)
{
    return (size_t)(x->_mp_size < 0 ? -x->_mp_size : x->_mp_size);
}

static const bigmul_limb *limbs_of(mpz_srcptr x)
{
    return (const bigmul_limb *)x->_mp_d;
}

/* 0 for a number that is not positive, or whose bits a size_t cannot count. */
static size_t positive_bits(mpz_srcptr x)
{
    const size_t n = length_of(x);
    if (x->_mp_size <= 0 || n > SIZE_MAX / 64 || limbs_of(x)[n - 1] == 0)
        return 0;
    return 64 * n - (size_t)__builtin_clzll(limbs_of(x)[n - 1]);
}

static bool power_wins(const struct bm_host *host, mpz_srcptr base, mpz_srcptr exponent,
                       mpz_srcptr modulus)
{
    static const size_t bits_from[KERNEL_CLASSES] = POWM_EXPONENT_BITS_FROM,
                        base_2_from[KERNEL_CLASSES] = POWM_BASE_2_LIMBS_FROM,
                        below[KERNEL_CLASSES] = POWM_LIMBS_BELOW;
    const enum bm_kernel_class kernel = host->kernel_class;
    const size_t n = length_of(modulus);
    if (!wins_at(host, n) || n >= below[kernel] || limbs_of(modulus)[0] % 2 == 0)
        return false;
    if (length_of(base) == 0) /* GMP answers at once */
        return false;
    const bool is_two = length_of(base) == 1 && limbs_of(base)[0] == 2;
    return positive_bits(exponent) >= bits_from[kernel] && (!is_two || n >= base_2_from[kernel]);
}

/* x = as many limbs as the modulus has, which are congruent to |base|. */
static bool fit_base(struct bm_loan *loan, bigmul_limb *x, mpz_srcptr base, mpz_srcptr modulus)
{
    const size_t bn = length_of(base), n = length_of(modulus);
    if (bn <= n) {
        memcpy(x, limbs_of(base), bn * sizeof *x);
        memset(x + bn, 0, (n - bn) * sizeof *x);
        return true;
    }
    bigmul_ctx *ctx = bm_loan_context(loan, bn + n);
    return ctx != NULL &&
           bigmul_divrem(ctx, NULL, x, limbs_of(base), bn, limbs_of(modulus), n) == BIGMUL_OK;
}

static bool compute(const struct bm_host *host, struct bm_loan *loan, mpz_ptr r, mpz_srcptr base,
                    mpz_srcptr exponent, mpz_srcptr modulus)
{
    const size_t n = length_of(modulus), bits = positive_bits(exponent);
    const size_t scratch = bigmul_sec_powm_scratch(n, bits);
    bigmul_limb *x = scratch != SIZE_MAX ? bm_loan_limbs(loan, 2 * n + scratch) : NULL;
    if (x == NULL || !fit_base(loan, x, base, modulus))
        return false;
    if (bigmul_sec_powm(x + n, x, limbs_of(exponent), bits, limbs_of(modulus), n, x + 2 * n,
                        scratch) != BIGMUL_OK)
        return false;
    mp_ptr power = (mp_ptr)(x + n);
    const bool negative = base->_mp_size < 0 && limbs_of(exponent)[0] % 2 != 0;
    if (negative && trimmed(power, (mp_size_t)n) != 0)
        (void)HELPER(host, mpn_sub_n)(power, modulus->_mp_d, power, (mp_size_t)n);
    const mpz_t result = {{._mp_size = (int)trimmed(power, (mp_size_t)n), ._mp_d = power}};
    HELPER(host, mpz_set)(r, result);
    return true;
}

static __attribute__((noinline)) void try_powm(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                               mpz_srcptr modulus, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpz_powm, caller);
    bool taken = false;
    if (power_wins(host, base, exponent, modulus)) {
        struct bm_loan loan;
        bm_loan_begin(&loan, bm_gmp_memory(host));
        taken = compute(host, &loan, r, base, exponent, modulus);
        bm_loan_end(&loan);
    }
    if (!count_call(host, &bm_gmp_functions[AT_mpz_powm], taken))
        ORIGINAL(host, mpz_powm)(r, base, exponent, modulus);
}

void replace_mpz_powm(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpz_powm], length_of(modulus)))
        SHORT_CUT(bm_gmp_functions, mpz_powm)(r, base, exponent, modulus);
    else
        try_powm(r, base, exponent, modulus, CALLER);
}
