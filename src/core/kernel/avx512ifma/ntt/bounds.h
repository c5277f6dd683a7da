/* The multipliers read 52 bits, which hold 16 units. */
#ifndef BM_KERNEL_AVX512IFMA_NTT_BOUNDS_H
#define BM_KERNEL_AVX512IFMA_NTT_BOUNDS_H

#include "kernel/bounds.h"

enum { IFMA_ROW_SIZE = 8, IFMA_CENTRED_LEVELS = 2 };

static const struct bounds ifma_bounds = {
    .reduced = {0, 2},
    .centred = {6, 8},
    .narrow = {0, 4},
    .wide = {2, 12},
    .valid = {0, 16},
    .lift = 2,
    .row_sum = 1152,
};

#endif
