/* Butterflies, and passes that take a block through up to three levels of them in registers.
 *
 * A kernel that is not LAZY folds in every butterfly. A LAZY one has room for less: forward, each
 * output of a pass is its first input plus or minus one narrow product a level, so only that input
 * is folded; backward, sums are folded at every second level and at the last.
 */
#ifndef BM_KERNEL_GENERIC_PASSES_H
#define BM_KERNEL_GENERIC_PASSES_H

#include "kernel/generic/twiddles.h"

enum {
    MAX_DEPTH = 3,
    MAX_RADIX = 1 << MAX_DEPTH,
};

_Static_assert(WAYS == 1 || WAYS == 2, "sweep knows no other cases");

/* (x, y) <- (x + w y, x - w y). */
static FORCE_INLINE void butterfly(vec *x, vec *y, const twiddle *w, bool fold, const modulus *m)
{
    const vec left = fold ? vec_fold(*x, m) : *x;
    const vec right = vec_mul(*y, w, m);
    *x = vec_sum(left, right);
    *y = vec_difference(left, right, m);
}

/* (x, y) <- (x + y, (x - y) w). */
static FORCE_INLINE void inverse_butterfly(vec *x, vec *y, const twiddle *w, bool fold,
                                           const modulus *m)
{
    const vec sum = vec_sum(*x, *y);
    *y = vec_mul(vec_difference(*x, *y, m), w, m);
    *x = fold ? vec_fold(sum, m) : sum;
}

static FORCE_INLINE void check_range(vec x, enum bm_direction direction, const modulus *m)
{
    if (direction == FORWARD)
        check_wide(x, m);
    else
        check_narrow(x, m);
}

/* `depth` levels on 2^depth vecs that lie `stride` apart, for `ways` such sets that lie `gap`
 * apart. One set alone has too little independent work to fill the CPU. Set k has the twiddles at
 * w + k * w_gap, as a heap: w[1] serves the top level, w[2] and w[3] the next. */
struct sets {
    size_t stride, ways, gap, w_gap;
};

static FORCE_INLINE void level_of_sets(vec v[MAX_RADIX][WAYS], struct sets sets, const twiddle *w,
                                       unsigned depth, unsigned done, enum bm_direction direction,
                                       const modulus *m)
{
    const size_t radix = (size_t)1 << depth;
    const size_t half = direction == FORWARD ? radix >> (done + 1) : (size_t)1 << done;
    UNROLL
    for (size_t pair_index = 0; pair_index < radix / 2; pair_index++) {
        const size_t i = pair_index / half * 2 * half + pair_index % half;
        UNROLL
        for (size_t k = 0; k < sets.ways; k++) {
            const twiddle t = w[k * sets.w_gap + (radix + i) / (2 * half)];
            if (direction == FORWARD)
                butterfly(&v[i][k], &v[i + half][k], &t, !LAZY || (done == 0 && i == 0), m);
            else
                inverse_butterfly(&v[i][k], &v[i + half][k], &t, !LAZY || done > 0 || depth == 1,
                                  m);
        }
    }
}

static FORCE_INLINE void butterflies(uint64_t *x, struct sets sets, const twiddle *w,
                                     unsigned depth, enum bm_direction direction, const modulus *m)
{
    const size_t radix = (size_t)1 << depth;
    vec v[MAX_RADIX][WAYS];
    UNROLL
    for (size_t j = 0; j < radix * sets.ways; j++) {
        const size_t i = j / sets.ways, k = j % sets.ways;
        v[i][k] = vec_load(x + i * sets.stride + k * sets.gap);
        check_range(v[i][k], direction, m);
    }
    UNROLL
    for (unsigned done = 0; done < depth; done++)
        level_of_sets(v, sets, w, depth, done, direction, m);
    UNROLL
    for (size_t j = 0; j < radix * sets.ways; j++) {
        const size_t i = j / sets.ways, k = j % sets.ways;
        check_range(v[i][k], direction, m);
        vec_store(x + i * sets.stride + k * sets.gap, v[i][k]);
    }
}

static FORCE_INLINE void fill_heap(twiddle *w, const struct twiddle_run *runs, size_t block,
                                   unsigned depth)
{
    UNROLL
    for (size_t i = 1; i < (size_t)1 << depth; i++) {
        const unsigned level = floor_log2(i);
        w[i] = twiddle_at(runs[level], (block << level) + i - ((size_t)1 << level));
    }
}

/* `count` neighbouring blocks of one size, at x and, unless y is null, the same at y. They are on
 * their way to or from blocks of `stop` residues, of which the first `width` take part. */
struct blocks {
    uint64_t *x, *y;
    size_t size, node, count, stop, width;
};

/* The sets are neighbours in one block or, where it has only one, neighbouring blocks. */
static FORCE_INLINE void sweep(uint64_t *x, const struct blocks *blocks,
                               const struct twiddle_run *runs, unsigned depth,
                               enum bm_direction direction, const modulus *m)
{
    const size_t size = blocks->size, count = blocks->count, stride = size >> depth;
    twiddle w[WAYS * MAX_RADIX];
    if (stride >= (size_t)WAYS * LANES) {
        const size_t gap = blocks->stop - blocks->width, width = gap != 0 ? blocks->width : stride;
        for (size_t block = 0; block < count; block++, x += size) {
            fill_heap(w, runs, block, depth);
            for (size_t first = 0; first < stride; first += width + gap) {
                for (size_t i = first; i < first + width; i += (size_t)WAYS * LANES)
                    butterflies(x + i, (struct sets){stride, WAYS, LANES, 0}, w, depth, direction,
                                m);
            }
        }
    } else if (count >= WAYS) {
        const struct sets sets = {LANES, WAYS, (size_t)LANES << depth, MAX_RADIX};
        for (size_t block = 0; block < count; block += WAYS) {
            UNROLL
            for (size_t k = 0; k < WAYS; k++)
                fill_heap(w + k * MAX_RADIX, runs, block + k, depth);
            butterflies(x + block * sets.gap, sets, w, depth, direction, m);
        }
    } else {
        fill_heap(w, runs, 0, depth);
        butterflies(x, (struct sets){LANES, 1, 0, 0}, w, depth, direction, m);
    }
}

static FORCE_INLINE void pass_of_depth(unsigned prime, struct blocks blocks, unsigned depth,
                                       enum bm_direction direction)
{
    struct twiddle_array spare[MAX_DEPTH];
    struct twiddle_run runs[MAX_DEPTH];
    UNROLL
    for (unsigned level = 0; level < depth; level++)
        runs[level] = find_twiddles(&spare[level], prime, direction, blocks.node << level,
                                    blocks.count << level);

    const modulus m = tables[prime].modulus;
    uint64_t *second = direction == FORWARD ? blocks.y : NULL;
    for (uint64_t *x = blocks.x; x != NULL; x = x == blocks.x ? second : NULL)
        sweep(x, &blocks, runs, depth, direction, &m);
}

static FORCE_INLINE void pass(unsigned prime, struct blocks blocks, unsigned depth,
                              enum bm_direction direction)
{
    if (depth == 1)
        pass_of_depth(prime, blocks, 1, direction);
    else if (depth == 2)
        pass_of_depth(prime, blocks, 2, direction);
    else
        pass_of_depth(prime, blocks, 3, direction);
}

static NO_INLINE void forward_pass(unsigned prime, const struct blocks *blocks, unsigned depth)
{
    pass(prime, *blocks, depth, FORWARD);
}

static NO_INLINE void inverse_pass(unsigned prime, const struct blocks *blocks, unsigned depth)
{
    pass(prime, *blocks, depth, INVERSE);
}

#endif
