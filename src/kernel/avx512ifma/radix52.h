/* Numbers as groups of eight 52-bit digits, each group in one vector. */
#ifndef BM_KERNEL_AVX512IFMA_RADIX52_H
#define BM_KERNEL_AVX512IFMA_RADIX52_H

#include "base/size.h"
#include "kernel/avx512ifma/lanes.h"

static inline size_t digits_in_bytes(size_t size)
{
    return divide_up(2 * size, 13);
}

/* Odd digits begin in the middle of a byte. */
static inline words half_byte_shifts(void)
{
    static const uint64_t shifts[LANES] = {0, 4, 0, 4, 0, 4, 0, 4};
    return words_load(shifts);
}

/* The group at byte `at` of a number of `size` bytes. */
static inline words load_group(const void *number, size_t size, size_t at)
{
    /* Lane i takes eight bytes from byte floor(6.5 i). */
    static const uint8_t bytes[64] = {
        0,  1,  2,  3,  4,  5,  6,  7,  6,  7,  8,  9,  10, 11, 12, 13, 13, 14, 15, 16, 17, 18,
        19, 20, 19, 20, 21, 22, 23, 24, 25, 26, 26, 27, 28, 29, 30, 31, 32, 33, 32, 33, 34, 35,
        36, 37, 38, 39, 39, 40, 41, 42, 43, 44, 45, 46, 45, 46, 47, 48, 49, 50, 51, 52};
    if (at >= size)
        return words_zero();
    const words raw =
        words_load_bytes((const unsigned char *)number + at, min_size(size - at, GROUP_BYTES));
    return words_low_52(
        words_shift_right(words_pick_bytes(raw, words_load(bytes)), half_byte_shifts()));
}

/* Stores a group at byte `at`, as far as `size` reaches. */
static inline void store_group(void *number, size_t size, size_t at, words digits)
{
    /* Two digits make 13 bytes: seven from the even lane and seven from the odd, sharing one. Byte
     * 7 of a lane is zero. */
    static const uint8_t even[64] = {
        0,  1,  2,  3,  4,  5,  6,  7, 7, 7, 7, 7, 7, 16, 17, 18, 19, 20, 21, 22, 7, 7, 7, 7, 7, 7,
        32, 33, 34, 35, 36, 37, 38, 7, 7, 7, 7, 7, 7, 48, 49, 50, 51, 52, 53, 54, 7, 7, 7, 7, 7, 7};
    static const uint8_t odd[64] = {
        7, 7, 7, 7, 7, 7, 8,  9,  10, 11, 12, 13, 14, 7, 7, 7, 7, 7, 7, 24, 25, 26, 27, 28, 29, 30,
        7, 7, 7, 7, 7, 7, 40, 41, 42, 43, 44, 45, 46, 7, 7, 7, 7, 7, 7, 56, 57, 58, 59, 60, 61, 62};
    const words shifted = words_shift_left(digits, half_byte_shifts());
    words_store_bytes((unsigned char *)number + at, min_size(size - at, GROUP_BYTES),
                      words_xor(words_pick_bytes(shifted, words_load(even)),
                                words_pick_bytes(shifted, words_load(odd))));
}

/* What one group of columns passes to the next. */
struct column_carry {
    words excess;
    limb bit;
};

/* Turns the next eight columns, sums of any size, into digits. */
static inline words carry_columns(words columns, struct column_carry *carry)
{
    const words excess = words_right(columns, 52);
    const words from_below = words_shift_up(excess, carry->excess, 1);
    carry->excess = excess;
    return digits_add(words_low_52(columns), from_below, words_broadcast(LOW_52), &carry->bit);
}

#endif
