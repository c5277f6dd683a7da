/* Division in scratch memory. Nothing here can fail. */
#ifndef BM_ARITH_DIVISION_H
#define BM_ARITH_DIVISION_H

#include "arith/estimator.h"

/* q and r <- the quotient and remainder of a B^zeros by d. The dividend has at least dn >= 1 limbs,
 * and d's top limb is not 0. q and r overlap nothing, and either may be null. */
struct bm_division {
    limb *q, *r;
    const limb *a, *d;
    size_t an, zeros, dn;
};

/* A division is worth about so many products of its dividend's length. */
enum { DIVISION_EFFORT = 3 };

static inline size_t quotient_limbs(const struct bm_division *division)
{
    return division->an + division->zeros - division->dn + 1;
}

/* The quotient goes by the schoolbook, or in blocks of limbs. The top block is padded with zeros.
 */
struct bm_division_plan {
    size_t blocks; /* 0 for the schoolbook */
    limb *rest;    /* the remainder so far, above the dividend's limbs for the next block */
    struct bm_estimator estimator;
    struct bm_difference_plan remainder;
};

/* Reads the division's lengths alone. */
void bm_plan_division(struct bm_division_plan *plan, const struct bm_job *job,
                      const struct bm_division *division, struct bm_arena *arena);

void bm_divide(const struct bm_job *job, const struct bm_division_plan *plan,
               const struct bm_division *division, limb *scratch);

#endif
