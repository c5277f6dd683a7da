/* What both of Montgomery's products here do with a column that they clear. */
#ifndef BM_KERNEL_AVX512IFMA_MONTGOMERY_CLEARING_H
#define BM_KERNEL_AVX512IFMA_MONTGOMERY_CLEARING_H

#include "kernel/avx512ifma/lanes.h"

/* The carry out of a column once the low half of q m[0] is added. q is chosen so that this sum is
 * the next multiple of 2^52, so the carry is ceil(column / 2^52), and need not wait for q. */
static FORCE_INLINE words carry_of_cleared(words column)
{
    return words_right(words_add(column, words_broadcast(LOW_52)), 52);
}

#endif
