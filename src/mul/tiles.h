/* Products within a memory limit, as a sum of products of pieces of both operands. */
#ifndef BM_MUL_TILES_H
#define BM_MUL_TILES_H

#include "mul/multiply.h"

/* Limbs of the longer and of the shorter operand in a tile, and the scratch for such tiles. */
struct bm_tiling {
    size_t an, bn, scratch;
};

/* Finds the largest tiles that need at most `limit` limbs of scratch. False if none will do. */
bool bm_find_tiling(struct bm_tiling *tiling, const struct bm_job *job, struct bm_shape shape,
                    size_t limit);

void bm_multiply_tiles(const struct bm_job *job, const struct bm_product *product,
                       const struct bm_tiling *tiling, limb *scratch);

/* Zeroes the sum to which tiles will be added, without keeping the progress callback waiting. */
void bm_clear(const struct bm_job *job, limb *r, size_t n);

#endif
