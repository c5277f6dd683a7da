/* Passes over limbs that may be too long to keep a progress callback waiting. They report, without
 * advancing, and stop at a cancellation. */
#ifndef BM_RUN_PASS_H
#define BM_RUN_PASS_H

#include "run/job.h"

void bm_clear(const struct bm_job *job, limb *r, size_t n);

/* r and x do not overlap. */
void bm_copy(const struct bm_job *job, limb *r, const limb *x, size_t n);

/* The kernel's `add`. */
limb bm_add(const struct bm_job *job, limb *r, const limb *a, size_t an, limb flip_a, const limb *b,
            size_t bn, limb flip_b, limb carry);

#endif
