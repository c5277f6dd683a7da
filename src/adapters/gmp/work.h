/* GMP's functions, done by bigmul. Each returns 0, with the operands as they were, if the call is
 * one for GMP after all: it breaks GMP's rules, GMP has a shortcut, or there is no memory. */
#ifndef BM_ADAPTERS_GMP_WORK_H
#define BM_ADAPTERS_GMP_WORK_H

#include "adapters/gmp/host.h"

bool bm_gmp_multiply(const struct bm_host *host, mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                     mp_size_t bn);
/* As mpn_mulmod_bnm1. */
bool bm_gmp_multiply_round(const struct bm_host *host, mp_ptr r, mp_size_t rn, mp_srcptr a,
                           mp_size_t an, mp_srcptr b, mp_size_t bn);

/* r may be null. */
bool bm_gmp_divide(const struct bm_host *host, mp_ptr q, mp_ptr r, mp_srcptr a, mp_size_t an,
                   mp_srcptr d, mp_size_t dn);
/* Returns 1 more than mpn_sqrtrem. */
size_t bm_gmp_root(const struct bm_host *host, mp_ptr root, mp_ptr r, mp_srcptr a, size_t an);

/* These return their results' lengths. */
size_t bm_gmp_gcd(const struct bm_host *host, mp_ptr g, mp_srcptr a, mp_size_t an, mp_srcptr b,
                  mp_size_t bn);
size_t bm_gmp_cofactor(const struct bm_host *host, mp_ptr g, mp_ptr s, mp_size_t *sn, mp_srcptr a,
                       mp_size_t an, mp_srcptr b, mp_size_t bn);
size_t bm_gmp_write(const struct bm_host *host, unsigned char *digits, int base, mp_srcptr a,
                    size_t an);
size_t bm_gmp_read(const struct bm_host *host, mp_ptr r, const unsigned char *digits, size_t length,
                   int base);

bool bm_gmp_power(const struct bm_host *host, mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                  mpz_srcptr modulus);
/* As with GMP's, the time shows the lengths in limbs of the operands and the result, and nothing
 * else. All memory that held a secret is wiped. */
bool bm_gmp_secret_power(const struct bm_host *host, mpz_ptr r, mpz_srcptr base,
                         mpz_srcptr exponent, mpz_srcptr modulus);

/* The shorter of quotient and divisor. */
static inline mp_size_t division_size(mp_size_t an, mp_size_t dn)
{
    return an - dn + 1 < dn ? an - dn + 1 : dn;
}

static inline size_t length_of(mpz_srcptr x)
{
    return (size_t)(x->_mp_size < 0 ? -x->_mp_size : x->_mp_size);
}

/* GMP 6.3 does such a power by a shift, in a few nanoseconds. */
static inline bool is_small_power_of_2(mpz_srcptr base, mpz_srcptr exponent)
{
    return base->_mp_size == 1 && base->_mp_d[0] == 2 && exponent->_mp_size == 1 &&
           exponent->_mp_d[0] <= UINT32_MAX;
}

#endif
