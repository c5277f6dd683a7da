/* Powers with an odd modulus and a positive exponent. */
#include "adapters/gmp/host.h"
#include "bigmul/arith.h"
#include "bigmul/sec.h"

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

/* Whether GMP's own is faster, though the modulus is long enough. It answers at once for base 0. */
static bool is_easy(const struct bm_thresholds *from, mpz_srcptr base, size_t bits, size_t n)
{
    const bool is_two = length_of(base) == 1 && limbs_of(base)[0] == 2;
    return length_of(base) == 0 || (is_two && n < from->mpz_powm_of_2_from) ||
           bits < from->mpz_powm_bits_from || n >= from->mpz_powm_below;
}

/* x[0 .. n) = |base|, reduced only if it is longer than the n limbs of the modulus. */
static bool fit_base(struct bm_call *call, bigmul_limb *x, mpz_srcptr base, mpz_srcptr modulus)
{
    const size_t bn = length_of(base), n = length_of(modulus);
    if (bn <= n) {
        memcpy(x, limbs_of(base), bn * sizeof *x);
        memset(x + bn, 0, (n - bn) * sizeof *x);
        return true;
    }
    bigmul_ctx *ctx = bm_borrow_context(call, bn + n);
    return ctx != NULL &&
           bigmul_divrem(ctx, NULL, x, limbs_of(base), bn, limbs_of(modulus), n) == BIGMUL_OK;
}

static bool power(struct bm_call *call, mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                  mpz_srcptr modulus)
{
    const size_t n = length_of(modulus), bits = positive_bits(exponent);
    if (bits == 0 || limbs_of(modulus)[0] % 2 == 0 ||
        bm_leaves(call, is_easy(call->host->thresholds, base, bits, n)))
        return false;
    const size_t scratch = bigmul_sec_powm_scratch(n, bits);
    bigmul_limb *x = scratch != SIZE_MAX ? bm_borrow(call, 2 * n + scratch) : NULL;
    if (x == NULL || !fit_base(call, x, base, modulus))
        return false;
    if (bigmul_sec_powm(x + n, x, limbs_of(exponent), bits, limbs_of(modulus), n, x + 2 * n,
                        scratch) != BIGMUL_OK)
        return false;
    mp_ptr y = (mp_ptr)(x + n);
    const bool negative = base->_mp_size < 0 && limbs_of(exponent)[0] % 2 != 0;
    if (negative && trimmed(y, (mp_size_t)n) != 0)
        (void)HELPER(call->host, mpn_sub_n)(y, modulus->_mp_d, y, (mp_size_t)n);
    const mpz_t result = {{._mp_size = (int)trimmed(y, (mp_size_t)n), ._mp_d = y}};
    HELPER(call->host, mpz_set)(r, result);
    return true;
}

static NO_INLINE void try_powm(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus,
                               uintptr_t caller)
{
    struct bm_call call;
    const bool done = bm_begin(&call, &bm_gmp, AT_mpz_powm, caller) &&
                      bm_wins(&call, length_of(modulus)) &&
                      power(&call, r, base, exponent, modulus);
    if (!bm_end(&call, done))
        ORIGINAL(call.host, mpz_powm)(r, base, exponent, modulus);
}

void replace_mpz_powm(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus)
{
    if (IS_SMALL(mpz_powm, length_of(modulus)))
        FORWARD(mpz_powm)(r, base, exponent, modulus);
    else
        try_powm(r, base, exponent, modulus, CALLER);
}
