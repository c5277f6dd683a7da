/* Bases of text, and lengths in them. A "word" is as many digits as fit a limb. */
#ifndef BM_ARITH_TEXT_RADIX_H
#define BM_ARITH_TEXT_RADIX_H

#include "base/limb.h"
#include "base/size.h"

enum { MIN_BASE = 2, MAX_BASE = 36 };

static inline bool is_base(unsigned base)
{
    return base >= MIN_BASE && base <= MAX_BASE;
}

/* 2^58 log2(base) and 2^63 / log2(base), both rounded up. */
struct bm_logarithm {
    limb bits_per_digit, digits_per_bit;
};

extern const struct bm_logarithm bm_logarithms[MAX_BASE + 1];

/* Counts of bits and digits are below 2^48 here, which makes the logarithms' errors small. */

/* Bits such that 2^(bits - 2) < base^digits <= 2^bits. */
static inline uint64_t bits_for_digits(unsigned base, uint64_t digits)
{
    return limb_mul_high(digits << 6, bm_logarithms[base].bits_per_digit) + !is_power_of_two(base);
}

static inline uint64_t limbs_for_bits(uint64_t bits)
{
    return (bits + 63) / 64;
}

/* For any number of that many digits, of a length that the library takes. */
static inline size_t limbs_for_digits(unsigned base, size_t digits)
{
    return (size_t)limbs_for_bits(bits_for_digits(base, digits));
}

/* The digits of a number of exactly `bits` bits, or 1 more; never more for a power of two. */
static inline size_t digits_for_bits(unsigned base, uint64_t bits)
{
    const uint64_t exponent = bits - (bits != 0 && is_power_of_two(base));
    return (size_t)limb_mul_high(exponent << 1, bm_logarithms[base].digits_per_bit) + 1;
}

static inline unsigned word_digits(unsigned base)
{
    return (unsigned)(bm_logarithms[base].digits_per_bit >> 57);
}

/* base^exponent mod B. */
static inline limb limb_power(limb base, unsigned exponent)
{
    limb power = 1;
    for (; exponent != 0; exponent /= 2, base *= base)
        power *= exponent % 2 != 0 ? base : 1;
    return power;
}

#endif
