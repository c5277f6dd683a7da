/* The operations of generic/lanes.h that only the public transforms need. */
#ifndef BM_KERNEL_AVX512IFMA_TFT_LANES_H
#define BM_KERNEL_AVX512IFMA_TFT_LANES_H

#include "kernel/avx512ifma/ifma.h"
#include "kernel/avx512ifma/lanes.h"

static FORCE_INLINE void words_reorder(words *x, words *y, const uint64_t order[2 * LANES])
{
    const words first = words_pick(*x, *y, words_load(order));
    *y = words_pick(*x, *y, words_load(order + LANES));
    *x = first;
}

static FORCE_INLINE void words_zip(words *x, words *y)
{
    static const uint64_t order[] = {0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15};
    words_reorder(x, y, order);
}

static FORCE_INLINE void words_unzip(words *x, words *y)
{
    static const uint64_t order[] = {0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15};
    words_reorder(x, y, order);
}

static inline words words_if_below(words x, words y, words z)
{
    return words_keep(z, lanes_below(x, y));
}

/* In radix 2^52, a product of whole words has three columns. This is the middle one. */
static FORCE_INLINE words middle_column(words x, words y)
{
    const words carried = add_high_product(words_zero(), x, y);
    return add_low_product(add_low_product(carried, x, words_right(y, 52)), words_right(x, 52), y);
}

static FORCE_INLINE words words_mul_low(words x, words y)
{
    return add_low_product(words_left(middle_column(x, y), 52), x, y);
}

static FORCE_INLINE words words_mul_high(words x, words y)
{
    const words x_top = words_right(x, 52), y_top = words_right(y, 52);
    words top = add_high_product(words_zero(), x, y_top);
    top = add_low_product(add_high_product(top, x_top, y), x_top, y_top);
    return words_add(words_right(middle_column(x, y), 12), words_left(top, 40));
}

#endif
