/* radix.h for digits of 52 bits, all that the multipliers take. */
#ifndef BM_KERNEL_AVX512IFMA_RADIX52_H
#define BM_KERNEL_AVX512IFMA_RADIX52_H

#include "kernel/avx512ifma/radix.h"

static inline size_t digits_in_bytes(size_t size)
{
    return divide_up(2 * size, 13);
}

/* The group at byte `at` of a number of `size` bytes, which is followed by zeros. */
static inline words load_group(const void *number, size_t size, size_t at)
{
    return at < size ? unpack_group(&radix_52, number, size, at) : words_zero();
}

/* Stores a group at byte `at`, as far as `size` reaches. */
static inline void store_group(void *number, size_t size, size_t at, words digits)
{
    words_store_bytes((unsigned char *)number + at, min_size(size - at, GROUP_BYTES),
                      pack_group(&radix_52, digits));
}

#endif
