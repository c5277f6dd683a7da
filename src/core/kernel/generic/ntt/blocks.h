/* Whole blocks, by the walk of generic/walk.h. */
#ifndef BM_KERNEL_GENERIC_NTT_BLOCKS_H
#define BM_KERNEL_GENERIC_NTT_BLOCKS_H

#include "kernel/generic/ntt/passes.h"
#include "kernel/generic/ntt/rows.h"

/* Residues of which two blocks no longer fit a second-level cache. */
enum { DISTANT_SIZE = 1 << 16 };

/* The depth of the next pass. Two levels are fastest in the cache, and three outside it. One is the
 * slowest, so it is never left over. */
static inline unsigned next_depth(const struct blocks *blocks)
{
    const unsigned levels = blocks->first.levels;
    const bool distant = block_words(blocks) >= DISTANT_SIZE && levels > 4;
    return levels == 1 ? 1 : levels % 2 != 0 || distant ? 3 : 2;
}

static void forward_block(const struct bm_tables *tables, const struct bm_block *block)
{
    walk_blocks(&(struct walk){tables, .forward = true}, &(struct blocks){*block, NULL, 1}, NULL);
}

static void inverse_block(const struct bm_tables *tables, const struct bm_block *block)
{
    walk_blocks(&(struct walk){tables, .inverse = true}, &(struct blocks){*block, NULL, 1}, NULL);
}

static inline void add_rows(const void *tables, uint64_t *x, const uint64_t *y, size_t count)
{
    const modulus m = *modulus_of(tables);
    for (size_t i = 0; i < count; i += LANES)
        vec_store(x + i, vec_add(vec_fold(vec_load(x + i), &m), vec_fold(vec_load(y + i), &m)));
}

static void convolve_blocks(const struct bm_tables *tables, const struct bm_factors *f)
{
    const struct walk walk = {tables, .forward = true, .inverse = true, .ahead = f->ahead};
    const struct blocks blocks = {
        {f->x, f->node, floor_log2(f->size / ROW_SIZE), ROW_SIZE, ROW_SIZE},
        f->factor == FACTOR_BLOCK ? f->y : NULL,
        1};
    if (f->factor == FACTOR_SUM) {
        sum_rows(tables, &blocks.first, f->terms, 0);
        inverse_block(tables, &blocks.first);
        return;
    }
    const unsigned split = floor_log2(f->size) - floor_log2(f->part);
    walk_children(&walk, &blocks, f->factor == FACTOR_SAME ? f->x : f->y, split);
    if (split != 0)
        inverse_pass(tables, &blocks, split);
}

#endif
