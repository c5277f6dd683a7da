/* Sums of products of limbs, in three limbs and without branches. */
#ifndef BM_BASE_TRIPLE_H
#define BM_BASE_TRIPLE_H

#include "base/limb.h"

/* low + 2^64 high. The two overlap, so that no carry has to go further than one limb. */
struct triple {
    pair low, high;
};

static inline struct triple triple_of(limb x0, limb x1, limb x2)
{
    return (struct triple){pair_of(x0, 0), pair_of(x1, x2)};
}

static inline void triple_add_product(struct triple *t, limb a, limb b)
{
    const pair product = pair_product(a, b);
    t->low = pair_add_limb(t->low, pair_low(product));
    t->high = pair_add_limb(t->high, pair_high(product));
}

/* All but the low limb. */
static inline pair triple_top(struct triple t)
{
    return pair_add_limb(t.high, pair_high(t.low));
}

#endif
