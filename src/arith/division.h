/* Division in scratch memory. Nothing here can fail. */
#ifndef BM_ARITH_DIVISION_H
#define BM_ARITH_DIVISION_H

#include "arith/call.h"

/* q and r <- the quotient and remainder of a B^zeros by d. The dividend has at least dn >= 1 limbs,
 * and d's top limb is not 0. q and r overlap nothing, and either may be null. */
struct bm_division {
    limb *q, *r;
    const limb *a, *d;
    size_t an, zeros, dn;
};

static inline size_t quotient_limbs(const struct bm_division *division)
{
    return division->an + division->zeros - division->dn + 1;
}

/* Reads the lengths alone. */
size_t bm_divide_scratch(const struct bm_call *call, const struct bm_division *division);

void bm_divide(const struct bm_call *call, const struct bm_division *division, limb *scratch);

#endif
