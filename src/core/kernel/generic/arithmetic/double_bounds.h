/* Doubles hold integers of either sign exactly, up to 32 units. */
#ifndef BM_KERNEL_GENERIC_ARITHMETIC_DOUBLE_BOUNDS_H
#define BM_KERNEL_GENERIC_ARITHMETIC_DOUBLE_BOUNDS_H

#include "kernel/bounds.h"

enum { DOUBLE_MAX_ROW_SIZE = 4, DOUBLE_CENTRED_LEVELS = 3 };

/* A row's sum is built up on this offset, and its quotient is rounded to a multiple of the step. */
#define SUMS_OFFSET 0x1.8p103
#define SUMS_QUOTIENT_STEP 8

static const struct bounds double_bounds = {
    .reduced = {-0.59375, 0.59375},
    .centred = {-0.59375, 0.59375},
    .narrow = {-1.1875, 1.1875},
    .wide = {-3, 3},
    .valid = {-8, 8},
    .lift = 0,
    .row_sum = 36,
};

#endif
