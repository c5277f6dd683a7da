/* From a finished convolution to an integer. */
#ifndef BM_NTT_CARRIES_H
#define BM_NTT_CARRIES_H

#include "ntt/convolution.h"

/* Sums the window's coefficients, plan.bits apart, into the output. If that ends with a whole
 * DIGIT_UNIT, the `pair` at `above` gets what is left over. */
void bm_carry_out(const struct bm_job *job, const struct bm_convolution *c, void *above);

#endif
