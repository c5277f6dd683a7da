/* Parts of products, which cost less than the whole. B is 2^64. Nothing here can fail.
 *
 * Both kinds take an, bn >= 1, and a == b for a square. b may be prepared once for many products:
 * its spectrum, in `memory`, serves exactly the shape for which it was prepared, under the same
 * job, and b is still passed beside it. A null `memory` always serves. A scratch size covers
 * squares too, and does not always grow with the lengths. Outputs, spectra and
 * scratch overlap nothing, unless a function says so.
 */
#ifndef BM_MUL_PARTIAL_PARTIAL_H
#define BM_MUL_PARTIAL_PARTIAL_H

#include "run/job.h"

/* The limbs [from, to) of a product of an by bn limbs, where from <= to <= an + bn. */
struct bm_range {
    size_t an, bn, from, to;
};

size_t bm_range_scratch(const struct bm_job *job, struct bm_range range);

/* 0 if preparing b gains nothing. It must then not be prepared. */
size_t bm_range_spectrum_limbs(const struct bm_job *job, struct bm_range range);

void bm_range_prepare(const struct bm_job *job, struct bm_range range, limb *memory, const limb *b);

/* r[0 .. to - from) <- those limbs of a b. Exact if from is 0. Otherwise r may be 1 too small,
 * modulo B^(to - from). */
void bm_range_product(const struct bm_job *job, struct bm_range range, limb *r, const limb *a,
                      const limb *b, const limb *memory, limb *scratch);

/* c - a b, for numbers of cn, an and bn limbs, where it is known that |c - a b| < B^n / 2. It costs
 * about a transform of n >= 1 limbs. */
struct bm_difference {
    size_t an, bn, cn, n;
};

size_t bm_difference_scratch(const struct bm_job *job, struct bm_difference shape);

/* 0 if preparing b gains nothing. It must then not be prepared. */
size_t bm_difference_spectrum_limbs(const struct bm_job *job, struct bm_difference shape);

void bm_difference_prepare(const struct bm_job *job, struct bm_difference shape, limb *memory,
                           const limb *b);

/* r[0 .. n) <- c - a b, in two's complement. r may be c. */
void bm_difference(const struct bm_job *job, struct bm_difference shape, limb *r, const limb *c,
                   const limb *a, const limb *b, const limb *memory, limb *scratch);

#endif
