/* Reciprocals by Newton's method. */
#ifndef BM_ARITH_RECIPROCAL_H
#define BM_ARITH_RECIPROCAL_H

#include "run/arena.h"

enum { RECIPROCAL_ERROR = 9 };

void bm_need_reciprocal(struct bm_arena *arena, const struct bm_job *job, size_t n);

/* Takes n >= 2 limbs x with the top bit set. For every real t in [x, x + 1), gives n limbs v with
 * 0 < B^(2 n) / (2 t) - v < RECIPROCAL_ERROR. */
void bm_reciprocal(const struct bm_job *job, limb *v, const limb *x, size_t n, limb *scratch);

#endif
