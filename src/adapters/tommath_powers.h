/* Which modular powers bigmul does faster than libtommath. */
#ifndef BM_ADAPTERS_TOMMATH_POWERS_H
#define BM_ADAPTERS_TOMMATH_POWERS_H

#include "adapters/tommath_host.h"

/* False for a host that is not understood. */
bool bm_tommath_power_wins(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                           const mp_int *modulus);

#endif
