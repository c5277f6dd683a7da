/* 64-bit words have room to spare. Only a fold limits them, since it must end below 2 units. */
#ifndef BM_KERNEL_PORTABLE_BOUNDS_H
#define BM_KERNEL_PORTABLE_BOUNDS_H

#include "kernel/bounds.h"

enum { PORTABLE_ROW_SIZE = 4, PORTABLE_CENTRED_LEVELS = 3 };

static const struct bounds portable_bounds = {
    .reduced = {0, 2},
    .centred = {10, 12},
    .narrow = {0, 4},
    .wide = {4, 20},
    .valid = {0, 24},
    .lift = 2,
    .row_sum = 1600,
};

#endif
