/* libtommath's digits to limbs, and back. */
#ifndef BM_ADAPTERS_TOMMATH_LIMBS_H
#define BM_ADAPTERS_TOMMATH_LIMBS_H

#include <limits.h>

#include "adapters/tommath/host.h"

/* libtommath counts bits in an int. */
static inline bool is_countable(const mp_int *a)
{
    return a->used <= INT_MAX / MP_DIGIT_BIT;
}

static inline size_t limbs_for(const mp_int *a)
{
    return (size_t)(((uint64_t)a->used * MP_DIGIT_BIT + 63) / 64);
}

/* For at most MOST_LIMBS, so that the answer fits. */
enum { MOST_LIMBS = INT_MAX / 64 * MP_DIGIT_BIT };

static inline int digits_for(size_t limbs)
{
    return (int)(((uint64_t)limbs * 64 + MP_DIGIT_BIT - 1) / MP_DIGIT_BIT);
}

/* x[0 .. n) = |a|, which fits. Returns x + n. */
bigmul_limb *bm_pack(bigmul_limb *x, size_t n, const mp_int *a);

/* |a| in *n of the call's limbs, with no zero on top; or null. */
bigmul_limb *bm_packed_copy(struct bm_host_call *call, size_t *n, const mp_int *a);

/* c = x[0 .. n), which fits `digits` digits. If c cannot grow, it fails and leaves c alone. */
mp_err bm_unpack(const struct bm_host *host, mp_int *c, int digits, const bigmul_limb *x, size_t n,
                 bool negative);

#endif
