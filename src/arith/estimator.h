/* Barrett's estimates: blocks of k limbs of a quotient, from the divisor's reciprocal. */
#ifndef BM_ARITH_ESTIMATOR_H
#define BM_ARITH_ESTIMATOR_H

#include "arith/call.h"

struct bm_estimator {
    size_t k;
    unsigned shift; /* the zero bits on top of the divisor */
    const limb *reciprocal, *spectrum;
    limb *block; /* the last estimate, of k limbs */
};

/* The scratch for an estimator of `uses` blocks, if its owner needs `beside` limbs between them. */
size_t bm_estimator_scratch(const struct bm_call *call, size_t k, size_t uses, size_t beside);

/* An estimator for d[0 .. dn), whose top limb is not 0, in memory that it takes from the scratch.
 * If dn >= k + 2, it serves every real divisor in [d, d + 1). */
struct bm_estimator bm_take_estimator(const struct bm_call *call, const limb *d, size_t dn,
                                      size_t k, size_t uses, limb **scratch);

/* Takes top[0 .. k + 2) = floor(w / B^(dn - 2)), for a real w with 0 <= w < d B^k. The block
 * becomes floor(w / d), or 1 less. Returns true only if it is the former, as it nearly always does.
 */
bool bm_estimate(const struct bm_call *call, const struct bm_estimator *estimator, const limb *top,
                 limb *scratch);

#endif
