/* Whole blocks: depth first down to a leaf that fits the cache, then level by level within it. */
#ifndef BM_KERNEL_GENERIC_BLOCKS_H
#define BM_KERNEL_GENERIC_BLOCKS_H

#include "kernel/generic/passes.h"

/* Residues of which two blocks no longer fit a second-level cache. */
enum { DISTANT_SIZE = 1 << 16 };

/* The depth of the next pass. Two levels are fastest in the cache, and three outside it. One is the
 * slowest, so it is never left over. */
static inline unsigned next_depth(const struct blocks *blocks)
{
    const unsigned levels = floor_log2(blocks->size) - floor_log2(blocks->stop);
    if (levels == 1)
        return 1;
    return levels % 2 != 0 || (blocks->size >= DISTANT_SIZE && levels > 4) ? 3 : 2;
}

static inline struct blocks children(struct blocks blocks, unsigned depth)
{
    blocks.size >>= depth;
    blocks.node <<= depth;
    blocks.count <<= depth;
    return blocks;
}

/* `count` of the blocks, from the i-th on. */
static inline struct blocks some_blocks(struct blocks blocks, size_t i, size_t count)
{
    blocks.x += i * blocks.size;
    blocks.y = blocks.y != NULL ? blocks.y + i * blocks.size : NULL;
    blocks.node += i;
    blocks.count = count;
    return blocks;
}

/* x <- x y for the blocks, which are rows. Row 2 i wraps with T[i], and row 2 i + 1 with -T[i].
 * This needs no memory traffic of its own, so it fetches the residues that lie `ahead`. */
static NO_INLINE void row_products(unsigned prime, const struct blocks *rows, const uint64_t *y,
                                   size_t ahead)
{
    struct twiddle_array spare;
    const size_t pairs = rows->count / 2;
    const struct twiddle_run run = find_twiddles(&spare, prime, FORWARD, rows->node / 2, pairs);
    const modulus m = tables[prime].modulus;
    uint64_t *x = rows->x;
    CHECK(rows->count % ROW_BATCH == 0);
    for (size_t i = 0; i < pairs; i += ROW_BATCH / 2) {
        twiddle w[ROW_BATCH / 2];
        UNROLL
        for (size_t k = 0; k < ROW_BATCH / 2; k++)
            w[k] = twiddle_at(run, i + k);
        UNROLL
        for (size_t k = 0; k < (size_t)ROW_BATCH * ROW_SIZE; k += LINE_WORDS) {
            prefetch(x, 2 * i * ROW_SIZE + k + ahead);
            prefetch(y, 2 * i * ROW_SIZE + k + ahead);
        }
        multiply_rows(x + 2 * i * ROW_SIZE, y + 2 * i * ROW_SIZE, w, &m);
    }
}

/* What to do with a block. */
struct walk {
    unsigned prime;
    bool forward, inverse;
    size_t ahead;
};

/* Goes forward to blocks of blocks->stop, multiplies them by `factor` unless it is null, and comes
 * back. `factor` lies as blocks->x does. */
static void walk_blocks(const struct walk *walk, const struct blocks *blocks,
                        const uint64_t *factor)
{
    if (blocks->size == blocks->stop) {
        if (factor != NULL)
            row_products(walk->prime, blocks, factor, walk->ahead);
        return;
    }
    const unsigned depth = next_depth(blocks);
    if (walk->forward)
        forward_pass(walk->prime, blocks, depth);
    const struct blocks below = children(*blocks, depth);
    const size_t together = min_size(max_size(LEAF_SIZE >> floor_log2(below.size), 1), below.count);
    for (size_t i = 0; i < below.count; i += together) {
        const struct blocks some = some_blocks(below, i, together);
        walk_blocks(walk, &some, factor != NULL ? factor + i * below.size : NULL);
    }
    if (walk->inverse)
        inverse_pass(walk->prime, blocks, depth);
}

static void forward_block(unsigned prime, uint64_t *x, size_t size, size_t node, size_t stop,
                          size_t width)
{
    const struct walk walk = {prime, .forward = true};
    walk_blocks(&walk, &(struct blocks){x, NULL, size, node, 1, stop, width}, NULL);
}

static void inverse_block(unsigned prime, uint64_t *x, size_t size, size_t node, size_t stop,
                          size_t width)
{
    const struct walk walk = {prime, .inverse = true};
    walk_blocks(&walk, &(struct blocks){x, NULL, size, node, 1, stop, width}, NULL);
}

static void convolve_block(unsigned prime, uint64_t *x, uint64_t *y, enum bm_factor factor,
                           size_t size, size_t node, bool next)
{
    const struct walk walk = {prime, .forward = true, .inverse = true, .ahead = next ? size : 0};
    const struct blocks block = {
        x, factor == FACTOR_BLOCK ? y : NULL, size, node, 1, ROW_SIZE, ROW_SIZE};
    walk_blocks(&walk, &block, factor == FACTOR_SAME ? x : y);
}

#endif
