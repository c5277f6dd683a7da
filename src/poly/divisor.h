/* Division by an invariant limb, after Moller and Granlund (2011), with masks for its two branches.
 * Remainders are kept shifted left, like the modulus. */
#ifndef BM_POLY_DIVISOR_H
#define BM_POLY_DIVISOR_H

#include "base/limb.h"
#include "base/size.h"

struct divisor {
    unsigned shift;
    limb d;          /* the modulus, shifted until its top bit is set */
    limb reciprocal; /* floor((2^128 - 1) / d) - 2^64 */
};

static inline struct divisor divisor_of(limb modulus)
{
    const unsigned shift = 63 - floor_log2(modulus);
    struct divisor divisor = {shift, modulus << shift, 0};
    limb rest = ~divisor.d;
    for (int i = 0; i < 64; i++) {
        const bool fits = rest >> 63 != 0 || 2 * rest + 1 >= divisor.d;
        rest = 2 * rest + 1 - (fits ? divisor.d : 0);
        divisor.reciprocal = 2 * divisor.reciprocal + fits;
    }
    return divisor;
}

/* x mod d, for x < 2^64 d. */
static inline limb remainder_of(pair x, const struct divisor *by)
{
    const pair estimate = pair_add(pair_product(pair_high(x), by->reciprocal), x);
    limb rest = pair_low(x) - (pair_high(estimate) + 1) * by->d;
    rest += by->d & mask_if_below(pair_low(estimate), rest);
    return rest - (by->d & ~mask_if_below(rest, by->d));
}

#endif
