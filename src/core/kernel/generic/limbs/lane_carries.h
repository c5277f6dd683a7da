/* One-bit carries through the lanes of a vector, all at once. */
#ifndef BM_KERNEL_GENERIC_LIMBS_LANE_CARRIES_H
#define BM_KERNEL_GENERIC_LIMBS_LANE_CARRIES_H

#include "base/limb.h"

/* Bit i of `generate` says that lane i overflowed, and bit i of `propagate` that it would with one
 * more; no lane does both. Adding the two masks runs each carry through the lanes that pass it on.
 * Returns the lanes that receive a carry. *carry goes into lane 0 and comes out of the last. */
static inline unsigned lane_carries(unsigned generate, unsigned propagate, unsigned lanes,
                                    limb *carry)
{
    const limb sum = 2 * (limb)generate + propagate + *carry;
    *carry = sum >> lanes;
    return (unsigned)sum ^ propagate;
}

#endif
