/* Characters and their values, eight at a time. */
#ifndef BM_ARITH_DIGITS_H
#define BM_ARITH_DIGITS_H

#include <string.h>

#include "base/limb.h"
#include "base/size.h"

static inline char digit_character(limb value)
{
    return "0123456789abcdefghijklmnopqrstuvwxyz"[value];
}

/* Eight characters, the first in the low byte, and back. */
static inline limb load_eight(const char *text)
{
    limb x = 0;
    memcpy(&x, text, sizeof x);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? x : __builtin_bswap64(x);
}

static inline void store_eight(char *text, limb x)
{
    x = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? x : __builtin_bswap64(x);
    memcpy(text, &x, sizeof x);
}

/* x in each of eight bytes. */
static inline limb each_byte(unsigned x)
{
    return ALL_ONES / 255 * x;
}

/* The top bit of each byte of x, all below 128, tells whether it lies in [first, first + count). */
static inline limb bytes_within(limb x, unsigned first, unsigned count)
{
    return (x + each_byte(128 - first)) & ~(x + each_byte(128 - first - count));
}

static inline bool are_digits(limb eight, unsigned base)
{
    const unsigned letters = base > 10 ? base - 10 : 0;
    const limb lower_case = eight | each_byte('a' - 'A');
    const limb good =
        bytes_within(eight, '0', base - letters) | bytes_within(lower_case, 'a', letters);
    return ((eight | ~good) & each_byte(128)) == 0;
}

/* Each digit's value, in its byte. Bit 6 marks a letter, whose low five bits count from 1. */
static inline limb digit_values(limb eight)
{
    const limb letters = eight >> 6 & each_byte(1);
    return (eight & each_byte(15)) + (eight & letters << 4) + 9 * letters;
}

static inline limb digit_value(char digit)
{
    return digit_values((unsigned char)digit);
}

/* The number in text[0 .. count), of up to a word. Neighbours are joined into twos, fours and
 * eights. */
static inline limb read_word(const char *text, unsigned count, limb base)
{
    const limb bytes = 0x00ff00ff00ff00ff, halves = 0x0000ffff0000ffff;
    const limb square = base * base, fourth = square * square;
    limb word = 0;
    for (; count % 8 != 0; count--)
        word = word * base + digit_value(*text++);
    for (; count != 0; count -= 8, text += 8) {
        const limb ones = digit_values(load_eight(text));
        const limb twos = (ones & bytes) * base + (ones >> 8 & bytes);
        const limb fours = (twos & halves) * square + (twos >> 16 & halves);
        word = word * (fourth * fourth) + (fours & UINT32_MAX) * fourth + (fours >> 32);
    }
    return word;
}

/* The eight decimal digits of x < 10^8. It is split into fours, twos and ones, all parts at once:
 * y / 100 is 5243 y / 2^19 below 10^4, and y / 10 is 103 y / 2^10 below 100. */
static inline limb decimal_eight(limb x)
{
    const limb myriads = (uint32_t)x / 10000, fours = myriads | (x - 10000 * myriads) << 32;
    const limb hundreds = fours * 5243 >> 19 & 0x0000007f0000007f;
    const limb twos = hundreds | (fours - 100 * hundreds) << 16;
    const limb tens = twos * 103 >> 10 & 0x000f000f000f000f;
    return (tens | (twos - 10 * tens) << 8) + each_byte('0');
}

/* text[0 .. count) <- the first digits of fraction / B. */
static inline void write_fraction(char *text, unsigned count, limb fraction, unsigned base)
{
    for (; base == 10 && count >= 8; count -= 8, text += 8) {
        const pair product = pair_product(fraction, 100000000);
        store_eight(text, decimal_eight(pair_high(product)));
        fraction = pair_low(product);
    }
    for (; count != 0; count--) {
        const pair product = pair_product(fraction, base);
        *text++ = digit_character(pair_high(product));
        fraction = pair_low(product);
    }
}

#endif
