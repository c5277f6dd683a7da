/* The calls that are not small, which bigmul may take. */
#include "adapters/gmp/work.h"
#include "base/compiler.h"

static NO_INLINE mp_limb_t try_mpn_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                       mp_size_t bn, const struct bm_host *host)
{
    if (TAKE(mpn_mul, bn, bm_gmp_multiply, r, a, an, b, bn))
        return r[an + bn - 1];
    return ORIGINAL(host, mpn_mul)(r, a, an, b, bn);
}

static NO_INLINE void try_mpn_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n,
                                    const struct bm_host *host)
{
    if (!TAKE(mpn_mul_n, n, bm_gmp_multiply, r, a, n, b, n))
        ORIGINAL(host, mpn_mul_n)(r, a, b, n);
}

static NO_INLINE void try_mpn_sqr(mp_ptr r, mp_srcptr a, mp_size_t n, const struct bm_host *host)
{
    if (!TAKE(mpn_sqr, n, bm_gmp_multiply, r, a, n, a, n))
        ORIGINAL(host, mpn_sqr)(r, a, n);
}

static NO_INLINE void try_mpn_mulmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                          mp_srcptr b, mp_size_t bn, mp_ptr scratch,
                                          const struct bm_host *host)
{
    if (!TAKE(mpn_mulmod_bnm1, bn, bm_gmp_multiply_round, r, rn, a, an, b, bn))
        ORIGINAL(host, mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
}

static NO_INLINE void try_mpn_sqrmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                          mp_ptr scratch, const struct bm_host *host)
{
    if (!TAKE(mpn_sqrmod_bnm1, an, bm_gmp_multiply_round, r, rn, a, an, a, an))
        ORIGINAL(host, mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
}

static NO_INLINE void try_mpn_tdiv_qr(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a,
                                      mp_size_t an, mp_srcptr d, mp_size_t dn,
                                      const struct bm_host *host)
{
    if (fraction_limbs != 0 ||
        !TAKE(mpn_tdiv_qr, division_size(an, dn), bm_gmp_divide, q, r, a, an, d, dn))
        ORIGINAL(host, mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
}

static NO_INLINE void try_mpn_div_q(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                                    mp_ptr scratch, const struct bm_host *host)
{
    if (!TAKE(mpn_div_q, division_size(an, dn), bm_gmp_divide, q, NULL, a, an, d, dn))
        ORIGINAL(host, mpn_div_q)(q, a, an, d, dn, scratch);
}

static NO_INLINE mp_size_t try_mpn_sqrtrem(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an,
                                           const struct bm_host *host)
{
    const size_t result = TAKE(mpn_sqrtrem, an, bm_gmp_root, root, r, a, (size_t)an);
    return result != 0 ? (mp_size_t)result - 1 : ORIGINAL(host, mpn_sqrtrem)(root, r, a, an);
}

static NO_INLINE mp_size_t try_mpn_gcd(mp_ptr g, mp_ptr a, mp_size_t an, mp_ptr b, mp_size_t bn,
                                       const struct bm_host *host)
{
    const size_t gn = TAKE(mpn_gcd, bn, bm_gmp_gcd, g, a, an, b, bn);
    return gn != 0 ? (mp_size_t)gn : ORIGINAL(host, mpn_gcd)(g, a, an, b, bn);
}

static NO_INLINE mp_size_t try_mpn_gcdext(mp_ptr g, mp_ptr s, mp_size_t *sn, mp_ptr a, mp_size_t an,
                                          mp_ptr b, mp_size_t bn, const struct bm_host *host)
{
    const size_t gn = TAKE(mpn_gcdext, bn, bm_gmp_cofactor, g, s, sn, a, an, b, bn);
    return gn != 0 ? (mp_size_t)gn : ORIGINAL(host, mpn_gcdext)(g, s, sn, a, an, b, bn);
}

static NO_INLINE size_t try_mpn_get_str(unsigned char *digits, int base, mp_ptr a, mp_size_t an,
                                        const struct bm_host *host)
{
    const size_t length = TAKE(mpn_get_str, an, bm_gmp_write, digits, base, a, (size_t)an);
    return length != 0 ? length : ORIGINAL(host, mpn_get_str)(digits, base, a, an);
}

static NO_INLINE mp_size_t try_mpn_set_str(mp_ptr r, const unsigned char *digits, size_t length,
                                           int base, const struct bm_host *host)
{
    const size_t rn = TAKE(mpn_set_str, length, bm_gmp_read, r, digits, length, base);
    return rn != 0 ? (mp_size_t)rn : ORIGINAL(host, mpn_set_str)(r, digits, length, base);
}

static NO_INLINE void try_mpz_powm(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                   mpz_srcptr modulus, const struct bm_host *host)
{
    if (!TAKE(mpz_powm, length_of(modulus), bm_gmp_power, r, base, exponent, modulus))
        ORIGINAL(host, mpz_powm)(r, base, exponent, modulus);
}

static NO_INLINE void try_mpz_powm_sec(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                       mpz_srcptr modulus, const struct bm_host *host)
{
    if (!TAKE(mpz_powm_sec, length_of(modulus), bm_gmp_secret_power, r, base, exponent, modulus))
        ORIGINAL(host, mpz_powm_sec)(r, base, exponent, modulus);
}

#define ADAPTER bm_gmp
#define ANCHOR bigmul_gmp_anchor
#define ENTRIES "adapters/gmp/entries.h"
#include "adapters/common/entries.h"
