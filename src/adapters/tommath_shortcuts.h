/* Calls that libtommath finishes early, since it skips zeros. Each test looks at a few places only,
 * so that it costs nothing beside the call. A wrong guess loses time, but changes no result. */
#ifndef BM_ADAPTERS_TOMMATH_SHORTCUTS_H
#define BM_ADAPTERS_TOMMATH_SHORTCUTS_H

#include "adapters/tommath_host.h"

/* Whether a or b is like 2^k + 1. The parts that Karatsuba and Toom cut it into are then mostly 0.
 */
bool bm_has_sparse_factor(const mp_int *a, const mp_int *b);

/* Whether a / d is like m 2^k, for a short m. mp_div passes over the dividend once for each digit
 * of the quotient that is not 0. Needs a->used > d->used > 0. */
bool bm_has_sparse_quotient(const mp_int *a, const mp_int *d);

/* Whether the upper half of a's digits is 1, 0, 0, ... mp_sqrt takes that half as its first guess,
 * which is then the root. */
bool bm_root_is_guessed(const mp_int *a);

#endif
