/* From a finished convolution to an integer.
 *
 * One thread carries from granule to granule. Several threads, or machines, each sum a part of the
 * integer as if nothing came into it, and then close the "seams" between the parts. A carry may run
 * through a whole part, and time must not show whether it did, so that takes another pass:
 *
 * 1. In parallel: sum each part, and note its carry out. Add 1 to its "body", the limbs after the
 *    "head" of two, and note whether that overflowed.
 * 2. Add each carry to the next part's head. That tells whether the 1 was due.
 * 3. In parallel: take the 1 back from each body where it was not.
 */
#ifndef BM_NTT_CARRIES_H
#define BM_NTT_CARRIES_H

#include "ntt/convolution.h"

enum { HEAD_LIMBS = 2 };

/* Step 3 for n limbs of a body. Returns what is `due` for the next limbs of the same body. */
static inline limb settle_body(const struct bm_kernel *kernel, limb *body, size_t n, limb due)
{
    return kernel->limbs.add(body, body, n, 0, body, 0, ALL_ONES, due);
}

/* Sums the window's coefficients, plan.bits apart, into the output. If that ends with a whole
 * DIGIT_UNIT, the `pair` at `above` gets what is left over. */
void bm_carry_out(const struct bm_job *job, const struct bm_convolution *c, void *above);

#endif
