/* The order in which either transform does its passes: depth first down to a leaf that fits the
 * cache, and then level by level within it. LEAF_SIZE, in words, has to come first. */
#ifndef BM_KERNEL_GENERIC_WALK_H
#define BM_KERNEL_GENERIC_WALK_H

#include <string.h>

#include "base/size.h"
#include "kernel/kernel.h"

/* `count` neighbours like `first` and, unless y is null, as many at y. */
struct blocks {
    struct bm_block first;
    uint64_t *y;
    size_t count;
};

static inline size_t block_words(const struct blocks *blocks)
{
    return blocks->first.pitch << blocks->first.levels;
}

/* The transform supplies these. `tables` is its own. */

/* The levels that the next pass takes. */
static inline unsigned next_depth(const struct blocks *blocks);

/* A forward pass takes the blocks at y too. */
static void forward_pass(const void *tables, const struct blocks *blocks, unsigned depth);
static void inverse_pass(const void *tables, const struct blocks *blocks, unsigned depth);

/* x <- x y, for `count` rows from `node` on. It may fetch the words that lie `ahead`. */
static void multiply_rows(const void *tables, uint64_t *x, const uint64_t *y, size_t node,
                          size_t count, size_t ahead);

/* x <- x + y, for so many words of what multiply_rows gave. */
static inline void add_rows(const void *tables, uint64_t *x, const uint64_t *y, size_t count);

/* block <- the rows t0 t1 + t2 t3, where the terms lie as the block does, `at` words on. */
static inline void sum_rows(const void *tables, const struct bm_block *block,
                            const uint64_t *const terms[SUM_TERMS], size_t at)
{
    enum { ROOM = 320 }; /* for a few rows of either transform */
    _Alignas(64) uint64_t second[ROOM];
    const size_t all = (size_t)1 << block->levels, node = block->node << block->levels;
    const size_t rows = min_size(floor_power_of_two(ROOM / block->pitch), all),
                 count = rows * block->pitch;
    uint64_t *x = block->x;
    for (size_t i = 0; i < all; i += rows, x += count, at += count) {
        memcpy(x, terms[0] + at, count * sizeof *x);
        memcpy(second, terms[2] + at, count * sizeof *x);
        multiply_rows(tables, x, terms[1] + at, node + i, rows, 0);
        multiply_rows(tables, second, terms[3] + at, node + i, rows, 0);
        add_rows(tables, x, second, count);
    }
}

/* What to do with blocks. */
struct walk {
    const void *tables;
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

#endif
