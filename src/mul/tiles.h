/* Products of integers as sums of tiles. */
#ifndef BM_MUL_TILES_H
#define BM_MUL_TILES_H

#include "mul/multiply.h"
#include "run/call.h"

size_t bm_tiles_scratch(const struct bm_approach *approach);

/* The operands may come in either order. */
void bm_multiply_tiles(const struct bm_job *job, const struct bm_product *product,
                       const struct bm_approach *approach, limb *scratch);

#endif
