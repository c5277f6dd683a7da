/* Whole blocks: depth first down to a leaf that fits the cache, then level by level within it. */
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

/* What to do with blocks. */
struct walk {
    const struct bm_tables *tables;
    bool forward, inverse;
    size_t ahead;
};

static void walk_blocks(const struct walk *walk, const struct blocks *blocks,
                        const uint64_t *factor);

/* Walks the blocks that lie `depth` levels below, a leaf's worth at a time. */
static inline void walk_children(const struct walk *walk, const struct blocks *blocks,
                                 const uint64_t *factor, unsigned depth)
{
    const size_t size = block_words(blocks) >> depth, all = blocks->count << depth;
    struct blocks some = *blocks;
    some.first.levels -= depth;
    some.count = min_size(max_size(LEAF_SIZE >> floor_log2(size), 1), all);
    for (size_t i = 0; i < all; i += some.count) {
        some.first.x = blocks->first.x + i * size;
        some.first.node = (blocks->first.node << depth) + i;
        some.y = blocks->y != NULL ? blocks->y + i * size : NULL;
        walk_blocks(walk, &some, factor != NULL ? factor + i * size : NULL);
    }
}

/* Goes forward to the pieces, multiplies them by the rows of `factor` unless it is null, and comes
 * back. `factor` lies as the blocks do. */
static void walk_blocks(const struct walk *walk, const struct blocks *blocks,
                        const uint64_t *factor)
{
    const struct bm_block *first = &blocks->first;
    if (first->levels == 0) {
        if (factor != NULL)
            multiply_rows(walk->tables, first->x, factor, first->node, blocks->count, walk->ahead);
        return;
    }
    const unsigned depth = next_depth(blocks);
    if (walk->forward)
        forward_pass(walk->tables, blocks, depth);
    if (factor != NULL || depth < first->levels)
        walk_children(walk, blocks, factor, depth);
    if (walk->inverse)
        inverse_pass(walk->tables, blocks, depth);
}

static void forward_block(const struct bm_tables *tables, const struct bm_block *block)
{
    walk_blocks(&(struct walk){tables, .forward = true}, &(struct blocks){*block, NULL, 1}, NULL);
}

static void inverse_block(const struct bm_tables *tables, const struct bm_block *block)
{
    walk_blocks(&(struct walk){tables, .inverse = true}, &(struct blocks){*block, NULL, 1}, NULL);
}

static void convolve_blocks(const struct bm_tables *tables, const struct bm_factors *f)
{
    const struct walk walk = {tables, .forward = true, .inverse = true, .ahead = f->ahead};
    const struct blocks blocks = {
        {f->x, f->node, floor_log2(f->size / ROW_SIZE), ROW_SIZE, ROW_SIZE},
        f->factor == FACTOR_BLOCK ? f->y : NULL,
        1};
    const unsigned split = floor_log2(f->size) - floor_log2(f->part);
    walk_children(&walk, &blocks, f->factor == FACTOR_SAME ? f->x : f->y, split);
    if (split != 0)
        inverse_pass(tables, &blocks, split);
}

#endif
