/* The last levels of the public transforms, a chunk at a time. An arithmetic has to come first.
 *
 * Only the last chunk may be short. Its whole nodes take part, and the nodes that straddle its end
 * are left to Coxon's steps.
 */
#ifndef BM_KERNEL_GENERIC_TFT_CHUNKS_H
#define BM_KERNEL_GENERIC_TFT_CHUNKS_H

#include "kernel/generic/tft/passes.h"
#include "kernel/generic/tft/twiddles.h"

enum {
    LEAF = 2 * LANES, /* a node of two vectors, which does all its levels in registers */
    LEAF_LEVELS = __builtin_ctz(LEAF),
    LEAVES_AT_ONCE = LANES > 1 ? 4 : 1, /* since each level of one waits for the last */
};

/* All levels of `count` leaves from `leaf` on. After d zips, the two halves of each node at depth d
 * face each other, and the 2^d nodes take turns along the lanes. One more restores the order. */
static FORCE_INLINE void leaves(enum bm_direction direction, uint64_t *x, size_t leaf, size_t count,
                                const struct chunk_factors *c, const struct field *f)
{
    words left[LEAVES_AT_ONCE], right[LEAVES_AT_ONCE];
    UNROLL
    for (size_t i = 0; i < count; i++) {
        left[i] = words_load(x + (leaf + i) * LEAF);
        right[i] = words_load(x + (leaf + i) * LEAF + LANES);
    }
    UNROLL
    for (unsigned level = 0; level < LEAF_LEVELS; level++) {
        const unsigned nodes = direction == FORWARD ? 1U << level : (unsigned)LANES >> level;
        UNROLL
        for (size_t i = 0; i < count; i++) {
            const factor w = load_factors(c, level_start(LEAF / nodes) + (leaf + i) * nodes, nodes);
            if (direction == INVERSE)
                words_unzip(&left[i], &right[i]);
            butterfly(direction, &left[i], &right[i], &w, f);
            if (direction == FORWARD)
                words_zip(&left[i], &right[i]);
        }
    }
    UNROLL
    for (size_t i = 0; i < count; i++) {
        words_store(x + (leaf + i) * LEAF, left[i]);
        words_store(x + (leaf + i) * LEAF + LANES, right[i]);
    }
}

/* One level of the whole nodes of `size` elements that lie in x[from .. count). */
static inline void single_nodes(enum bm_direction direction, uint64_t *x, size_t from, size_t count,
                                size_t size, const struct chunk_factors *c, const struct field *f)
{
    for (; from + size <= count; from += size) {
        const factor w = load_factors(c, level_start(size) + (from >> floor_log2(size)), 1);
        one_level(direction, x + from, size / 2, &w, f);
    }
}

/* The levels of nodes up to the size of a leaf. */
static FORCE_INLINE void leaf_levels(enum bm_direction direction, uint64_t *x, size_t count,
                                     const struct chunk_factors *c, const struct field *field)
{
    const struct field f = *field;
    size_t leaf = 0;
    for (; leaf + LEAVES_AT_ONCE <= count / LEAF; leaf += LEAVES_AT_ONCE)
        leaves(direction, x, leaf, LEAVES_AT_ONCE, c, &f);
    for (; leaf < count / LEAF; leaf++)
        leaves(direction, x, leaf, 1, c, &f);
    for (unsigned level = 1; level < LEAF_LEVELS; level++) {
        const size_t size = direction == FORWARD ? (size_t)LEAF >> level : (size_t)1 << level;
        single_nodes(direction, x, leaf * LEAF, count, size, c, field);
    }
}

/* The levels of nodes of `size` and size / 2 elements. */
static FORCE_INLINE void upper_levels(enum bm_direction direction, uint64_t *x, size_t count,
                                      size_t size, bool first_chunk, const struct chunk_factors *c,
                                      const struct field *field)
{
    const struct field f = *field;
    size_t from = 0;
    for (size_t i = 0; from + size <= count; i++, from += size) {
        const size_t halves = level_start(size / 2) + 2 * i;
        const factor w[3] = {load_factors(c, level_start(size) + i, 1), load_factors(c, halves, 1),
                             load_factors(c, halves + 1, 1)};
        if (first_chunk && i == 0)
            two_levels(direction, x, size / 4, w, true, &f);
        else
            two_levels(direction, x + from, size / 4, w, false, &f);
    }
    single_nodes(direction, x, from, count, size / 2, c, field);
}

/* Wide residues to canonical words. */
static NO_INLINE void forward_chunk(const struct transform *t, size_t start, size_t count)
{
    uint64_t *x = t->job->x + start;
    struct chunk_factors c;
    find_chunk_factors(&c, t, start, count);
    size_t size = LEAF;
    while (2 * size <= count)
        size *= 4;
    for (; size > LEAF; size /= 4)
        upper_levels(FORWARD, x, count, size, start == 0, &c, &t->field);
    leaf_levels(FORWARD, x, count, &c, &t->field);
    convert(EXPORT, x, count, NULL, &t->field);
}

/* Any words to narrow residues. */
static NO_INLINE void inverse_chunk(const struct transform *t, size_t start, size_t count)
{
    uint64_t *x = t->job->x + start;
    struct chunk_factors c;
    find_chunk_factors(&c, t, start, count);
    convert(IMPORT, x, count, NULL, &t->field);
    leaf_levels(INVERSE, x, count, &c, &t->field);
    for (size_t size = (size_t)4 * LEAF; size / 2 <= count; size *= 4)
        upper_levels(INVERSE, x, count, size, start == 0, &c, &t->field);
}

#endif
