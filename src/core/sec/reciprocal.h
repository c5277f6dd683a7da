/* The reciprocal of a secret divisor, without a divide instruction, whose time varies.
 *
 * B is 2^64. The divisor's top bit is set, and it is read as a fraction D in [1/2, 1). A reciprocal
 * "of p limbs" is an integer x of p + 1 limbs with B^p / D - c < x <= B^p / D, where the error c is
 * less than 2^8. It is never too large. */
#ifndef BM_SEC_RECIPROCAL_H
#define BM_SEC_RECIPROCAL_H

#include "sec/secrets.h"

void bm_need_secret_reciprocal(struct bm_arena *arena, const struct bm_job *job, size_t p);

/* x[0 .. p] <- the reciprocal of p >= 1 limbs, of any divisor whose top p limbs are `top`. */
void bm_secret_reciprocal(const struct bm_job *job, limb *x, const limb *top, size_t p,
                          limb *scratch);

#endif
