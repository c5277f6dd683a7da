/* What the public transforms need of one lane, beyond lanes.h. generic/tft/field.h and
 * generic/tft/full.h list it. */
#ifndef BM_KERNEL_PORTABLE_TFT_LANES_H
#define BM_KERNEL_PORTABLE_TFT_LANES_H

#include "kernel/portable/lanes.h"

static inline words words_load_first(const uint64_t *memory, size_t count)
{
    return count != 0 ? *memory : 0;
}

static inline void words_store_first(uint64_t *memory, size_t count, words x)
{
    if (count != 0)
        *memory = x;
}

static inline words words_load_repeated(const uint64_t *memory, unsigned count)
{
    return words_load_first(memory, count);
}

/* Two single words are in order either way. */
static inline void words_zip(const words *x, const words *y)
{
    (void)x;
    (void)y;
}

static inline void words_unzip(const words *x, const words *y)
{
    words_zip(x, y);
}

static inline words words_add(words x, words y)
{
    return x + y;
}

static inline words words_sub(words x, words y)
{
    return x - y;
}

static inline words words_mul_low(words x, words y)
{
    return x * y;
}

static inline words words_mul_high(words x, words y)
{
    return limb_mul_high(x, y);
}

/* z if x < y, and otherwise 0. x - y borrows just if adding y back carries. */
static inline words words_if_below(words x, words y, words z)
{
    return z & opaque(0 - carry_of(y, x - y, x));
}

#endif
