/* The lazy bounds of a kernel's arithmetic. Each kernel has its own, in a file that needs no
 * special instructions, so that tests/suites/kernel/intervals can prove them on any host. */
#ifndef BM_KERNEL_BOUNDS_H
#define BM_KERNEL_BOUNDS_H

#include "base/primes.h"

/* The unit in which bounds count: p itself or, for a small prime, its last multiple below 2^48. */
static inline limb unit_of(limb p)
{
    return (UINT64_C(1) << PRIME_BITS) / p * p;
}

/* From `low` units up to, but not including, `high`. */
struct interval {
    double low, high;
};

struct bounds {
    struct interval reduced; /* a product with a twiddle, or a folded value */
    struct interval centred; /* as long an interval as that, but with room to subtract */
    struct interval narrow;  /* between steps on the way back: a sum of two reduced values */
    struct interval wide;    /* between steps on the way forward */
    struct interval valid;   /* what may be multiplied, folded or centred */
    double lift;             /* what vec_lift adds for each reduced term that is to be subtracted */
    double row_sum;          /* the largest sum of products in a row, in squared units */
};

#endif
