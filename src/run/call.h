/* How a product, of integers or of polynomials, stays within the memory limit: as it is, or
 * frugally, or as a sum of "tiles", the products of pieces of both operands. */
#ifndef BM_RUN_CALL_H
#define BM_RUN_CALL_H

#include "run/context.h"

struct bm_approach {
    struct bm_job job;
    size_t an, bn;           /* of the operands; an >= bn >= 1 */
    size_t tile_an, tile_bn; /* of a full tile; 0 if it needs none. tile_an >= tile_bn. */
    size_t scratch;          /* in limbs */
};

/* The scratch that a product needs with this approach, whose own `scratch` is not set yet. */
typedef size_t bm_scratch_fn(const struct bm_approach *approach, const void *product);

/* Finds the fastest approach under a context, which may be null. False if none will do. */
bool bm_find_approach(struct bm_approach *approach, const bigmul_ctx *ctx, size_t an, size_t bn,
                      bm_scratch_fn *scratch_for, const void *product);

/* The product of an words from a[i] and bn from b[j]. */
struct bm_tile {
    size_t i, an, j, bn;
};

typedef void bm_tile_fn(const struct bm_job *job, struct bm_tile tile, void *state);

/* Visits the tiles in order of j and then of i, each with its part of the job. */
void bm_for_each_tile(const struct bm_job *job, const struct bm_approach *approach,
                      bm_tile_fn *visit, void *state);

#endif
