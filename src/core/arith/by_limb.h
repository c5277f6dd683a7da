/* Division by a single limb. */
#ifndef BM_ARITH_BY_LIMB_H
#define BM_ARITH_BY_LIMB_H

#include "base/compiler.h"
#include "base/divisor.h"

/* quotient_of with a branch for its rare correction, which shortens the chain to the next limb. */
static inline limb next_quotient(limb low, limb *rest, const struct divisor *by)
{
    const pair estimate = pair_product(*rest, by->reciprocal);
    const limb fraction = pair_low(estimate) + low;
    limb q = pair_high(estimate) + opaque(*rest + 1) + (fraction < low), left = low - q * by->d;
    const limb too_large = 0 - (limb)(fraction < left);
    q += too_large;
    left += by->d & too_large;
    if (__builtin_expect(left >= by->d, 0)) {
        left = opaque(left) - by->d;
        q++;
    }
    *rest = left;
    return q;
}

enum { FOLDED_LIMBS = 8, FOLDING_FROM = 16 };

/* (rest B^n + a[0 .. n)) mod the modulus, for a multiple n of FOLDED_LIMBS. Each limb is multiplied
 * by its power of B modulo that, so a sum of three limbs is all that one step hands to the next. */
static inline limb fold(const limb *a, size_t n, limb rest, const struct divisor *by)
{
    limb powers[FOLDED_LIMBS + 3], shifted = by->modulus != 1 ? (limb)1 << by->shift : 0;
    for (size_t i = 1; i < FOLDED_LIMBS + 3; i++) {
        (void)next_quotient(0, &shifted, by);
        powers[i] = shifted >> by->shift;
    }
    limb sum[3] = {rest, 0, 0};
    while (n != 0) {
        n -= FOLDED_LIMBS;
        pair low = pair_of(a[n], 0);
        limb top = 0;
        UNROLL
        for (size_t i = 1; i < FOLDED_LIMBS + 3; i++) {
            const pair term =
                pair_product(i < FOLDED_LIMBS ? a[n + i] : sum[i - FOLDED_LIMBS], powers[i]);
            low = pair_add(low, term);
            top += pair_is_below(low, term);
        }
        sum[0] = pair_low(low), sum[1] = pair_high(low), sum[2] = top;
    }
    shifted = shifted_up(sum[2], 0, by->shift);
    for (size_t i = 3; i-- > 0;)
        (void)next_quotient(shifted_up(i > 0 ? sum[i - 1] : 0, sum[i], by->shift), &shifted, by);
    return shifted >> by->shift;
}

/* q[0 .. n) <- (rest B^n + a[0 .. n)) / the modulus, unless q is null. Returns the remainder. A
 * null `a` stands for zeros. */
static FORCE_INLINE limb divide_by_limb(limb *q, const limb *a, size_t n, limb rest,
                                        const struct divisor *by)
{
    const size_t folded = q == NULL && a != NULL && n >= FOLDING_FROM ? n - n % FOLDED_LIMBS : 0;
    limb high = a != NULL && n != folded ? a[n - 1] : 0;
    rest = shifted_up(high, rest, by->shift);
    for (size_t i = n; i-- > folded;) {
        const limb low = a != NULL && i != folded ? a[i - 1] : 0;
        const limb digit = next_quotient(shifted_up(low, high, by->shift), &rest, by);
        if (q != NULL)
            q[i] = digit;
        high = low;
    }
    return folded != 0 ? fold(a, folded, rest >> by->shift, by) : rest >> by->shift;
}

#endif
