/* Characters and their values, eight at a time. The templates are faster for a constant base. */
#ifndef BM_ARITH_TEXT_DIGITS_H
#define BM_ARITH_TEXT_DIGITS_H

#include <string.h>

#include "base/compiler.h"
#include "base/limb.h"
#include "base/size.h"

enum { DECIMAL_WORD = 19 }; /* digits that fit a limb */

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

static FORCE_INLINE bool are_within(const char *text, size_t eights, unsigned numerals,
                                    unsigned letters)
{
    limb good = ALL_ONES;
    for (size_t i = 0; i < eights; i++) {
        const limb eight = load_eight(text + 8 * i), lower_case = eight | each_byte('a' - 'A');
        good &=
            ~eight & (bytes_within(eight, '0', numerals) | bytes_within(lower_case, 'a', letters));
    }
    return (~good & each_byte(128)) == 0;
}

/* Whether text[0 .. 8 eights) is all digits of the base. */
static inline bool are_digits(const char *text, size_t eights, unsigned base)
{
    return base <= 10 ? are_within(text, eights, base, 0) : are_within(text, eights, 10, base - 10);
}

/* Each digit's value, in its byte. Bit 6 marks a letter, whose low five bits count from 1. */
static inline limb digit_values(limb eight, limb base)
{
    const limb letters = base > 10 ? eight >> 6 & each_byte(1) : 0;
    return (eight & each_byte(15)) + (eight & letters << 4) + 9 * letters;
}

static inline limb digit_value(char digit, limb base)
{
    return digit_values((unsigned char)digit, base);
}

/* The number in eight characters, where a zero byte counts as 0. Neighbours are joined into twos,
 * fours and eights, mostly by one product for all: two digits fit a byte up to base 16. */
static inline limb eight_value(limb eight, limb base)
{
    const limb bytes = 0x00ff00ff00ff00ff, halves = 0x0000ffff0000ffff, square = base * base;
    const limb ones = digit_values(eight, base);
    if (base <= 16) {
        const limb twos = ones * (base << 8 | 1) >> 8 & bytes;
        const limb fours = twos * (square << 16 | 1) >> 16 & halves;
        return fours * (square * square << 32 | 1) >> 32;
    }
    const limb twos = (ones & bytes) * base + (ones >> 8 & bytes);
    const limb fours = (twos & halves) * square + (twos >> 16 & halves);
    return (fours & UINT32_MAX) * (square * square) + (fours >> 32);
}

/* The number in text[0 .. count), of up to a word. */
static FORCE_INLINE limb read_word(const char *text, unsigned count, limb base)
{
    const limb fourth = base * base * base * base;
    const unsigned odd = count % 8;
    limb word = 0;
    for (unsigned i = 0; count < 8 && i < count; i++)
        word = word * base + digit_value(text[i], base);
    if (count > 8 && odd != 0)
        word = eight_value(load_eight(text) << 8 * (8 - odd), base);
    for (unsigned i = odd; i < count; i += 8)
        word = word * (fourth * fourth) + eight_value(load_eight(text + i), base);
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
static FORCE_INLINE void write_fraction(char *text, unsigned count, limb fraction, unsigned base)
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
