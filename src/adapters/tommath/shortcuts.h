/* Calls that libtommath finishes early. The tests for zeros look at a few places only, so that
 * they cost little beside the call. A wrong guess loses time, but changes no result. */
#ifndef BM_ADAPTERS_TOMMATH_SHORTCUTS_H
#define BM_ADAPTERS_TOMMATH_SHORTCUTS_H

#include "adapters/tommath/host.h"

/* Whether a or b is like 2^k + 1. The parts that Karatsuba and Toom cut it into are then mostly 0.
 */
bool bm_has_sparse_factor(const mp_int *a, const mp_int *b);

/* Whether a / d is like m 2^k, for a short m. mp_div passes over the dividend once for each digit
 * of the quotient that is not 0. Needs a->used > d->used > 0. */
bool bm_has_sparse_quotient(const mp_int *a, const mp_int *d);

/* Whether the upper half of a's digits is 1, 0, 0, ... mp_sqrt takes that half as its first guess,
 * which is then the root. */
bool bm_root_is_guessed(const mp_int *a);

/* Whether a and b, which are not 0, are alike or short once mp_gcd has shifted their low zeros
 * away. */
bool bm_is_easy_gcd(const struct bm_host *host, const mp_int *a, const mp_int *b);

/* Whether the exponent is short, the base 0, or the modulus a long 2^k - c. By that libtommath
 * reduces in linear time, while its squares come back to the adapter. */
bool bm_is_easy_power(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                      const mp_int *modulus);

#endif
