/* The GMP that the adapter finds at run time, and the contracts of what it replaces. None of those
 * can report an error, so whatever bigmul does not do, or fails to do, is left to GMP. */
#ifndef BM_ADAPTERS_GMP_HOST_H
#define BM_ADAPTERS_GMP_HOST_H

#include <gmp.h>

#include "adapters/common/call.h"
#include "adapters/gmp/functions.h"

typedef mp_limb_t mpn_mul_fn(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn);
typedef void mpn_mul_n_fn(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n);
typedef void mpn_sqr_fn(mp_ptr r, mp_srcptr a, mp_size_t n);
/* The low min(rn, an + bn) limbs of a b mod B^rn - 1, which are 0 only if the product is. */
typedef void mpn_mulmod_bnm1_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                mp_size_t bn, mp_ptr scratch);
typedef void mpn_sqrmod_bnm1_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch);
/* r may be a. fraction_limbs has to be 0. */
typedef void mpn_tdiv_qr_fn(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a, mp_size_t an,
                            mp_srcptr d, mp_size_t dn);
/* scratch may be a. */
typedef void mpn_div_q_fn(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                          mp_ptr scratch);
/* r may be a. Returns the length of the remainder, or if r is null whether there is one. */
typedef mp_size_t mpn_sqrtrem_fn(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an);
/* Both may spoil their operands, and return the length of g. s has |*sn| limbs, and *sn's sign. */
typedef mp_size_t mpn_gcd_fn(mp_ptr g, mp_ptr a, mp_size_t an, mp_ptr b, mp_size_t bn);
typedef mp_size_t mpn_gcdext_fn(mp_ptr g, mp_ptr s, mp_size_t *sn, mp_ptr a, mp_size_t an, mp_ptr b,
                                mp_size_t bn);
/* Digits are values, not characters. Each returns its result's length. The first may spoil a. */
typedef size_t mpn_get_str_fn(unsigned char *digits, int base, mp_ptr a, mp_size_t an);
typedef mp_size_t mpn_set_str_fn(mp_ptr r, const unsigned char *digits, size_t length, int base);
/* r may be any of the others. The modulus's sign does not count, and r is never negative. */
typedef void mpz_powm_fn(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus);
typedef mpz_powm_fn mpz_powm_sec_fn;

/* clang-format off */
#define HELPERS(NAME) \
    NAME(mp_default_allocate, ) NAME(mp_default_free, ) NAME(mp_get_memory_functions, ) \
    NAME(mp_version, ) NAME(mpn_add, ) NAME(mpn_add_1, ) NAME(mpn_com, ) \
    NAME(mpn_sub_n, ) NAME(mpz_set, )

FUNCTIONS(AS_DECLARATION)
enum { FUNCTIONS(AS_INDEX) HELPERS(AS_INDEX) SYMBOLS };
/* clang-format on */

extern const struct bm_adapter bm_gmp;

/* The length of x[0 .. n) without its zero limbs on top. */
static inline mp_size_t trimmed(mp_srcptr x, mp_size_t n)
{
    while (n > 0 && x[n - 1] == 0)
        n--;
    return n;
}

#endif
