/* One limb of a quotient, from the top three limbs of the dividend and the top two of the divisor.
 * After Moller and Granlund, "Improved division by invariant integers" (2011). */
#ifndef BM_ARITH_SHORT_DIVISOR_H
#define BM_ARITH_SHORT_DIVISOR_H

#include "base/check.h"
#include "base/compiler.h"
#include "base/divisor.h"

struct short_divisor {
    pair d;          /* at least B^2 / 2 */
    limb reciprocal; /* floor((B^3 - 1) / d) - B */
};

static inline struct short_divisor short_divisor_of(limb low, limb high)
{
    CHECK(high >> 63 == 1);
    const pair d = pair_of(low, high);
    limb v = limb_reciprocal(high);
    /* (B + v) d - B^3 is (top, middle, bottom), and less than 4 d. Lower v until it is negative. */
    const pair by_low = pair_product(v, low);
    const pair upper = pair_add_limb(pair_add(pair_product(v, high), d), pair_high(by_low));
    pair lower = pair_of(pair_low(by_low), pair_low(upper));
    for (limb top = pair_high(upper); top >> 63 == 0; v--) {
        top -= pair_is_below(lower, d);
        lower = pair_subtract(lower, d);
    }
    return (struct short_divisor){d, v};
}

/* floor((top B + low) / d), for the two limbs top < d. The remainder replaces them. This is written
 * in limbs, since gcc would pass pairs through memory, in a chain that decides the speed. */
static FORCE_INLINE limb short_divide(limb low, limb top[2], const struct short_divisor *by)
{
    const limb d0 = pair_low(by->d), d1 = pair_high(by->d);
    const pair estimate = pair_product(top[1], by->reciprocal);
    const limb fraction = pair_low(estimate) + top[0];
    limb q = pair_high(estimate) + top[1] + (fraction < top[0]);

    /* The remainder for q + 1, which is too large about as often as not. */
    const pair product = pair_product(q, d0);
    limb r0 = low - d0, r1 = top[0] - d1 - (low < d0) - q * d1;
    r1 -= pair_high(product) + (r0 < pair_low(product));
    r0 -= pair_low(product);
    const limb too_large = 0 - (limb)(r1 >= fraction);
    q += 1 + too_large;
    r1 += (d1 + (r0 + d0 < d0)) & too_large;
    r0 += d0 & too_large;
    if (__builtin_expect(r1 >= d1, 0) && (opaque(r1) > d1 || r0 >= d0)) {
        r1 -= d1 + (r0 < d0);
        r0 -= d0;
        q++;
    }
    top[0] = r0, top[1] = r1;
    return q;
}

/* The lesser of B - 1 and floor((top B + low) / d). */
static inline limb short_quotient(limb low, pair top, const struct short_divisor *by)
{
    return pair_is_below(top, by->d)
               ? short_divide(low, (limb[]){pair_low(top), pair_high(top)}, by)
               : ALL_ONES;
}

#endif
