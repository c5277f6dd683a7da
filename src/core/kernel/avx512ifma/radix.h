/* Numbers as groups of eight digits, one to a vector. Eight digits of b bits are b bytes. */
#ifndef BM_KERNEL_AVX512IFMA_RADIX_H
#define BM_KERNEL_AVX512IFMA_RADIX_H

#include "base/size.h"
#include "kernel/avx512ifma/lanes.h"

/* Digit i begins in byte b i / 8, at bit b i mod 8. */
struct radix {
    _Alignas(64) uint8_t spread[64]; /* eight bytes from there for each lane */
    uint8_t even[64], odd[64];       /* and back, from every other lane; byte 7 is always zero */
    uint64_t shifts[LANES];
    unsigned bits;
};

static const struct radix radix_52 = {
    .spread = {0,  1,  2,  3,  4,  5,  6,  7,  6,  7,  8,  9,  10, 11, 12, 13,
               13, 14, 15, 16, 17, 18, 19, 20, 19, 20, 21, 22, 23, 24, 25, 26,
               26, 27, 28, 29, 30, 31, 32, 33, 32, 33, 34, 35, 36, 37, 38, 39,
               39, 40, 41, 42, 43, 44, 45, 46, 45, 46, 47, 48, 49, 50, 51, 52},
    .even = {0,  1,  2, 3,  4,  5,  6,  7,  7,  7,  7,  7,  7,  16, 17, 18, 19, 20,
             21, 22, 7, 7,  7,  7,  7,  7,  32, 33, 34, 35, 36, 37, 38, 7,  7,  7,
             7,  7,  7, 48, 49, 50, 51, 52, 53, 54, 7,  7,  7,  7,  7,  7},
    .odd = {7,  7,  7,  7,  7,  7,  8,  9,  10, 11, 12, 13, 14, 7,  7,  7,  7,  7,
            7,  24, 25, 26, 27, 28, 29, 30, 7,  7,  7,  7,  7,  7,  40, 41, 42, 43,
            44, 45, 46, 7,  7,  7,  7,  7,  7,  56, 57, 58, 59, 60, 61, 62},
    .shifts = {0, 4, 0, 4, 0, 4, 0, 4},
    .bits = 52,
};

static const struct radix radix_51 = {
    .spread = {0,  1,  2,  3,  4,  5,  6,  7,  6,  7,  8,  9,  10, 11, 12, 13,
               12, 13, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26,
               25, 26, 27, 28, 29, 30, 31, 32, 31, 32, 33, 34, 35, 36, 37, 38,
               38, 39, 40, 41, 42, 43, 44, 45, 44, 45, 46, 47, 48, 49, 50, 51},
    .even = {0,  1,  2,  3, 4,  5,  6,  7,  7,  7,  7,  7,  16, 17, 18, 19, 20,
             21, 22, 23, 7, 7,  7,  7,  7,  32, 33, 34, 35, 36, 37, 38, 7,  7,
             7,  7,  7,  7, 48, 49, 50, 51, 52, 53, 54, 7,  7,  7,  7,  7,  7},
    .odd = {7,  7,  7,  7,  7,  7,  8,  9,  10, 11, 12, 13, 14, 7,  7,  7,  7,
            7,  7,  24, 25, 26, 27, 28, 29, 30, 7,  7,  7,  7,  7,  40, 41, 42,
            43, 44, 45, 46, 47, 7,  7,  7,  7,  7,  56, 57, 58, 59, 60, 61, 62},
    .shifts = {0, 3, 6, 1, 4, 7, 2, 5},
    .bits = 51,
};

static FORCE_INLINE words digit_mask(const struct radix *radix)
{
    return words_broadcast(ALL_ONES >> (64 - radix->bits));
}

/* The group at byte `at` < size of a number of `size` bytes. */
static FORCE_INLINE words unpack_group(const struct radix *radix, const void *number, size_t size,
                                       size_t at)
{
    const words raw =
        words_load_bytes((const unsigned char *)number + at, min_size(size - at, sizeof(words)));
    const words spread = words_pick_bytes(raw, words_load(radix->spread));
    return words_and(words_shift_right(spread, words_load(radix->shifts)), digit_mask(radix));
}

/* The group's bytes come first, and anything after them. */
static FORCE_INLINE words pack_group(const struct radix *radix, words digits)
{
    const words shifted = words_shift_left(digits, words_load(radix->shifts));
    return words_xor(words_pick_bytes(shifted, words_load(radix->even)),
                     words_pick_bytes(shifted, words_load(radix->odd)));
}

#endif
