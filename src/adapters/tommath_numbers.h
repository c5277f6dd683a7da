/* The functions of <bigmul/tommath.h>, for a host that is understood and pointers that are not
 * null. */
#ifndef BM_ADAPTERS_TOMMATH_NUMBERS_H
#define BM_ADAPTERS_TOMMATH_NUMBERS_H

#include "adapters/tommath_host.h"

mp_err bm_tommath_mul(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *c);

mp_err bm_tommath_exptmod(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                          const mp_int *modulus, mp_int *result);

#endif
