/* One limb of a quotient, from the top three limbs of the dividend and the top two of the divisor.
 * After Moller and Granlund, "Improved division by invariant integers" (2011). */
#ifndef BM_ARITH_SHORT_DIVISOR_H
#define BM_ARITH_SHORT_DIVISOR_H

#include "base/check.h"
#include "base/divisor.h"

struct short_divisor {
    pair d;          /* at least B^2 / 2 */
    limb reciprocal; /* floor((B^3 - 1) / d) - B */
};

static inline bool pair_is_below(pair x, pair y)
{
    return pair_high(x) != pair_high(y) ? pair_high(x) < pair_high(y) : pair_low(x) < pair_low(y);
}

static inline pair pair_subtract(pair x, pair y)
{
    return pair_of(pair_low(x) - pair_low(y),
                   pair_high(x) - pair_high(y) - (pair_low(x) < pair_low(y)));
}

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

/* The lesser of B - 1 and floor((top B + low) / d). */
static inline limb short_quotient(limb low, pair top, const struct short_divisor *by)
{
    if (!pair_is_below(top, by->d))
        return ALL_ONES;
    const pair estimate = pair_add(pair_product(pair_high(top), by->reciprocal), top);
    limb q = pair_high(estimate);
    pair rest = pair_of(low, pair_low(top) - q * pair_high(by->d));
    rest = pair_subtract(pair_subtract(rest, by->d), pair_product(q, pair_low(by->d)));
    /* That is the remainder for q + 1, which is too large about as often as not. */
    const limb too_large = 0 - (limb)(pair_high(rest) >= pair_low(estimate));
    q += 1 + too_large;
    rest = pair_add(rest, pair_of(pair_low(by->d) & too_large, pair_high(by->d) & too_large));
    return pair_is_below(rest, by->d) ? q : q + 1;
}

#endif
