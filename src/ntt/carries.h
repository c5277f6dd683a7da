/* From a finished convolution to an integer. */
#ifndef BM_NTT_CARRIES_H
#define BM_NTT_CARRIES_H

#include "ntt/convolution.h"

/* Sums the coefficients, plan->bits apart, into convolution->output[0 .. rn). If those limbs end
 * exactly with the plan's digits, and the plan has one thread, returns what is above them. */
pair bm_carry_out(const struct bm_job *job, const struct bm_convolution *convolution, size_t rn);

#endif
