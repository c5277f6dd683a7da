/* Stein's binary gcd, which is the fastest for the last two limbs where no cofactor is wanted: the
 * larger of two odd numbers becomes their difference, without its factors of 2. */
#ifndef BM_ARITH_GCD_BINARY_H
#define BM_ARITH_GCD_BINARY_H

#include "arith/short_divisor.h"

/* x[0 .. n), for n <= 2. */
static inline pair pair_at(const limb *x, size_t n)
{
    return pair_of(n > 0 ? x[0] : 0, n > 1 ? x[1] : 0);
}

/* These two take x >= 1. */
static inline unsigned twos_in(pair x)
{
    return pair_low(x) != 0 ? trailing_zeros(pair_low(x)) : 64 + trailing_zeros(pair_high(x));
}

static inline pair odd_part(pair x)
{
    if (pair_low(x) == 0)
        return pair_of(pair_high(x) >> trailing_zeros(pair_high(x)), 0);
    const unsigned zeros = trailing_zeros(pair_low(x));
    return pair_of(shifted_down(pair_low(x), pair_high(x), zeros), pair_high(x) >> zeros);
}

static inline limb gcd_of_odd_limbs(limb x, limb y)
{
    while (x != y) {
        const unsigned zeros = trailing_zeros(x - y);
        const limb least = x < y ? x : y, distance = x < y ? y - x : x - y;
        y = least;
        x = distance >> zeros;
    }
    return x;
}

/* The numbers are kept halved, without their lowest 1, so that the top bit of a difference is its
 * sign. */
static inline pair gcd_of_odd_pairs(pair a, pair b)
{
    limb x0 = shifted_down(pair_low(a), pair_high(a), 1), x1 = pair_high(a) >> 1;
    limb y0 = shifted_down(pair_low(b), pair_high(b), 1), y1 = pair_high(b) >> 1;
    while ((x1 | y1 | (x0 | y0) >> 63) != 0) {
        const limb low = x0 - y0, high = x1 - y1 - (x0 < y0), negative = 0 - (high >> 63);
        if ((low | high) == 0)
            return pair_of(2 * x0 + 1, shifted_up(x0, x1, 1));
        y0 ^= (x0 ^ y0) & negative;
        y1 ^= (x1 ^ y1) & negative;
        if (low == 0) {
            x0 = ((high ^ negative) - negative) >> trailing_zeros(high) >> 1;
            x1 = 0;
            continue;
        }
        const unsigned zeros = trailing_zeros(low);
        x0 = ((low ^ negative) - negative) >> 1 >> zeros | (high ^ negative) << (63 - zeros);
        x1 = (high ^ negative) >> 1 >> zeros;
    }
    return pair_of(gcd_of_odd_limbs(2 * x0 + 1, 2 * y0 + 1), 0);
}

static inline pair gcd_of_pairs(pair a, pair b)
{
    if ((pair_low(a) | pair_high(a)) == 0 || (pair_low(b) | pair_high(b)) == 0)
        return pair_add(a, b);
    const unsigned twos = twos_in(pair_of(pair_low(a) | pair_low(b), pair_high(a) | pair_high(b)));
    const pair g = gcd_of_odd_pairs(odd_part(a), odd_part(b));
    return twos >= 64 ? pair_of(0, pair_low(g) << (twos - 64))
                      : pair_of(pair_low(g) << twos, shifted_up(pair_low(g), pair_high(g), twos));
}

#endif
