/* Whole blocks: depth first down to a leaf that fits the cache, then level by level within it. */
#ifndef BM_KERNEL_GENERIC_BLOCKS_H
#define BM_KERNEL_GENERIC_BLOCKS_H

#include "kernel/generic/passes.h"

/* The depth of the next pass from `size` towards `stop`. A pass of one level is the slowest for its
 * work, so an odd number of levels begins with three. */
static inline unsigned next_depth(size_t size, size_t stop)
{
    const unsigned levels = floor_log2(size) - floor_log2(stop);
    return levels == 1 ? 1 : 2 + levels % 2;
}

static inline struct blocks children(struct blocks blocks, unsigned depth)
{
    blocks.size >>= depth;
    blocks.node <<= depth;
    blocks.count <<= depth;
    return blocks;
}

/* One of the blocks. */
static inline struct blocks block_at(struct blocks blocks, size_t i)
{
    return (struct blocks){blocks.x + i * blocks.size,
                           blocks.y != NULL ? blocks.y + i * blocks.size : NULL, blocks.size,
                           blocks.node + i, 1};
}

/* x <- x y for the blocks, which are rows. Row 2 i wraps with T[i], and row 2 i + 1 with -T[i]. */
static NO_INLINE void row_products(unsigned prime, const struct blocks *rows, const uint64_t *y)
{
    struct twiddle_array spare;
    const size_t pairs = rows->count / 2;
    const struct twiddle_run run = find_twiddles(&spare, prime, FORWARD, rows->node / 2, pairs);
    const modulus m = tables[prime].modulus;
    uint64_t *x = rows->x;
    for (size_t i = 0; i < pairs; i++) {
        const twiddle w = twiddle_at(run, i);
        const size_t even = 2 * i * ROW_SIZE, odd = even + ROW_SIZE;
        row_product(x + even, y + even, w, false, &m);
        row_product(x + odd, y + odd, w, true, &m);
    }
}

/* What to do with a block. */
struct walk {
    unsigned prime;
    size_t stop;
    bool forward, inverse;
};

/* Goes forward to blocks of walk->stop, multiplies them by `factor` unless it is null, and comes
 * back. `factor` lies as blocks->x does. */
static void walk_blocks(const struct walk *walk, const struct blocks *blocks, const uint64_t *factor)
{
    if (blocks->size == walk->stop) {
        if (factor != NULL)
            row_products(walk->prime, blocks, factor);
        return;
    }
    const unsigned depth = next_depth(blocks->size, walk->stop);
    if (walk->forward)
        forward_pass(walk->prime, blocks, depth);
    const struct blocks below = children(*blocks, depth);
    if (blocks->size <= LEAF_SIZE) {
        walk_blocks(walk, &below, factor);
    } else {
        for (size_t i = 0; i < below.count; i++) {
            const struct blocks child = block_at(below, i);
            walk_blocks(walk, &child, factor != NULL ? factor + i * below.size : NULL);
        }
    }
    if (walk->inverse)
        inverse_pass(walk->prime, blocks, depth);
}

static void forward_block(unsigned prime, uint64_t *x, size_t size, size_t node, size_t stop)
{
    const struct walk walk = {prime, stop, .forward = true};
    walk_blocks(&walk, &(struct blocks){x, NULL, size, node, 1}, NULL);
}

static void inverse_block(unsigned prime, uint64_t *x, size_t size, size_t node, size_t stop)
{
    const struct walk walk = {prime, stop, .inverse = true};
    walk_blocks(&walk, &(struct blocks){x, NULL, size, node, 1}, NULL);
}

static void convolve_block(unsigned prime, uint64_t *x, uint64_t *y, enum bm_factor factor,
                           size_t size, size_t node)
{
    const struct walk walk = {prime, ROW_SIZE, .forward = true, .inverse = true};
    const struct blocks block = {x, factor == FACTOR_BLOCK ? y : NULL, size, node, 1};
    walk_blocks(&walk, &block, factor == FACTOR_SAME ? x : y);
}

#endif
