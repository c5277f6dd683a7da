/* The libtommath that the adapter finds at run time, and the contracts of what it replaces. Its
 * versions differ in what they leave behind after an error, so every call that would give one goes
 * to the original. */
#ifndef BM_ADAPTERS_TOMMATH_HOST_H
#define BM_ADAPTERS_TOMMATH_HOST_H

#include <tommath.h>

#include "adapters/common/call.h"
#include "adapters/tommath/functions.h"

typedef mp_err mp_mul_fn(const mp_int *a, const mp_int *b, mp_int *c);
typedef mp_err mp_sqr_fn(const mp_int *a, mp_int *b);
typedef mp_err mp_exptmod_fn(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                             mp_int *result);
/* q is rounded towards zero, and r has a's sign. Either may be null, or any other argument; if they
 * are the same, it gets the remainder. */
typedef mp_err mp_div_fn(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r);
typedef mp_err mp_sqrt_fn(const mp_int *a, mp_int *root);
typedef mp_err mp_gcd_fn(const mp_int *a, const mp_int *b, mp_int *gcd);
typedef mp_err mp_invmod_fn(const mp_int *a, const mp_int *modulus, mp_int *inverse);
/* Text is in upper case, after any minus sign. Sizes count the NUL, and `written` may be null. */
typedef mp_err mp_to_radix_fn(const mp_int *a, char *text, size_t size, size_t *written, int base);
typedef mp_err mp_radix_size_fn(const mp_int *a, int base, int *size);
/* Text is in either case, and ends at a NUL, a carriage return or a line feed. */
typedef mp_err mp_read_radix_fn(mp_int *a, const char *text, int base);

/* All that the adapter may call; every version from 1.1.0 has these. mp_dr_is_modulus only tells
 * libtommath from other libraries that have an mp_mul. */
/* clang-format off */
#define HELPERS(NAME) \
    NAME(mp_2expt, ) NAME(mp_clamp, ) NAME(mp_clear, ) NAME(mp_count_bits, ) \
    NAME(mp_dr_is_modulus, ) NAME(mp_grow, ) NAME(mp_init, ) NAME(mp_mod, )

FUNCTIONS(AS_DECLARATION)
enum { FUNCTIONS(AS_INDEX) HELPERS(AS_INDEX) SYMBOLS };
/* clang-format on */

extern const struct bm_adapter bm_tommath;

/* The functions of <bigmul/tommath.h>, for a host that is understood. */
mp_err bm_tommath_mul(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *c);
mp_err bm_tommath_exptmod(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                          const mp_int *modulus, mp_int *result);

#endif
