/* Passes over memory, each of which takes blocks through up to three levels. */
#ifndef BM_KERNEL_GENERIC_NTT_PASSES_H
#define BM_KERNEL_GENERIC_NTT_PASSES_H

#include "kernel/generic/ntt/butterflies.h"
#include "kernel/generic/ntt/twiddles.h"
#include "kernel/generic/walk.h"

/* Where the sets lie: a set's vectors are `stride` words apart, and `ways` sets are `gap` apart. */
struct places {
    size_t stride, ways, gap, w_gap;
};

static FORCE_INLINE void pass_sets(uint64_t *x, struct places at, const twiddle *w, unsigned depth,
                                   enum bm_direction direction, const modulus *m)
{
    const struct sets s = {depth, at.ways, at.w_gap};
    vec v[MAX_RADIX][WAYS];
    UNROLL
    for (size_t j = 0; j < at.ways << depth; j++) {
        const size_t i = j / at.ways, k = j % at.ways;
        v[i][k] = vec_load(x + i * at.stride + k * at.gap);
        check_stored(v[i][k], direction, m);
    }
    if (direction == FORWARD)
        forward_levels(v, s, w, m);
    else
        inverse_levels(v, s, w, m);
    UNROLL
    for (size_t j = 0; j < at.ways << depth; j++) {
        const size_t i = j / at.ways, k = j % at.ways;
        check_stored(v[i][k], direction, m);
        vec_store(x + i * at.stride + k * at.gap, v[i][k]);
    }
}

static FORCE_INLINE void fill_heap(twiddle *w, const struct twiddle_list *lists, size_t block,
                                   unsigned depth)
{
    UNROLL
    for (size_t i = 1; i < (size_t)1 << depth; i++) {
        const unsigned level = floor_log2(i);
        w[i] = twiddle_at(lists[level], (block << level) + i - ((size_t)1 << level));
    }
}

/* The sets are neighbours in one block or, where it has only one, neighbouring blocks. */
static FORCE_INLINE void pass_array(uint64_t *x, const struct blocks *blocks,
                                    const struct twiddle_list *lists, unsigned depth,
                                    enum bm_direction direction, const modulus *m)
{
    _Static_assert(WAYS == 1 || WAYS == 2, "there are no cases for more");
    const size_t size = block_words(blocks), count = blocks->count, stride = size >> depth;
    twiddle w[WAYS * MAX_RADIX];
    if (stride >= (size_t)WAYS * LANES) {
        const size_t gap = blocks->first.pitch - blocks->first.width;
        const size_t width = gap != 0 ? blocks->first.width : stride;
        const struct places at = {stride, WAYS, LANES, 0};
        for (size_t block = 0; block < count; block++, x += size) {
            fill_heap(w, lists, block, depth);
            for (size_t first = 0; first < stride; first += width + gap) {
                for (size_t i = first; i < first + width; i += (size_t)WAYS * LANES)
                    pass_sets(x + i, at, w, depth, direction, m);
            }
        }
    } else if (count >= WAYS) {
        const struct places at = {LANES, WAYS, (size_t)LANES << depth, MAX_RADIX};
        for (size_t block = 0; block < count; block += WAYS) {
            UNROLL
            for (size_t k = 0; k < WAYS; k++)
                fill_heap(w + k * MAX_RADIX, lists, block + k, depth);
            pass_sets(x + block * at.gap, at, w, depth, direction, m);
        }
    } else {
        fill_heap(w, lists, 0, depth);
        pass_sets(x, (struct places){LANES, 1, 0, 0}, w, depth, direction, m);
    }
}

static FORCE_INLINE void pass_of_depth(const struct bm_tables *tables, struct blocks blocks,
                                       unsigned depth, enum bm_direction direction)
{
    struct twiddle_array spare[MAX_DEPTH];
    struct twiddle_list lists[MAX_DEPTH];
    UNROLL
    for (unsigned level = 0; level < depth; level++)
        lists[level] = find_twiddles(&spare[level], tables, direction, blocks.first.node << level,
                                     blocks.count << level);

    const modulus m = *modulus_of(tables);
    uint64_t *const arrays[] = {blocks.first.x, direction == FORWARD ? blocks.y : NULL, NULL};
    for (uint64_t *const *x = arrays; *x != NULL; x++)
        pass_array(*x, &blocks, lists, depth, direction, &m);
}

static FORCE_INLINE void pass(const struct bm_tables *tables, struct blocks blocks, unsigned depth,
                              enum bm_direction direction)
{
    CHECK(depth >= 1 && depth <= MAX_DEPTH && depth <= blocks.first.levels);
    if (depth == 1)
        pass_of_depth(tables, blocks, 1, direction);
    else if (depth == 2)
        pass_of_depth(tables, blocks, 2, direction);
    else
        pass_of_depth(tables, blocks, 3, direction);
}

static NO_INLINE void forward_pass(const void *tables, const struct blocks *blocks, unsigned depth)
{
    pass(tables, *blocks, depth, FORWARD);
}

static NO_INLINE void inverse_pass(const void *tables, const struct blocks *blocks, unsigned depth)
{
    pass(tables, *blocks, depth, INVERSE);
}

#endif
