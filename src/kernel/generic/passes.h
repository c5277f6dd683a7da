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
    MAX_RADIX = 1 << MAX_DEPTH
};

/* (x, y) <- (x + w y, x - w y). */
static FORCE_INLINE void butterfly(vec *x, vec *y, twiddle w, bool fold, const modulus *m)
{
    const vec left = fold ? vec_fold(*x, m) : *x;
    const vec right = vec_mul(*y, w, m);
    *x = vec_sum(left, right);
    *y = vec_difference(left, right, m);
}

/* (x, y) <- (x + y, (x - y) w). */
static FORCE_INLINE void inverse_butterfly(vec *x, vec *y, twiddle w, bool fold, const modulus *m)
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

/* `depth` levels on 2^depth vecs that lie `stride` apart. w is a heap: w[1] serves the top level,
 * w[2] and w[3] the next. */
static FORCE_INLINE void butterflies(uint64_t *x, size_t stride, const twiddle *w, unsigned depth,
                                     enum bm_direction direction, const modulus *m)
{
    const size_t radix = (size_t)1 << depth;
    vec v[MAX_RADIX];
    UNROLL
    for (size_t i = 0; i < radix; i++) {
        v[i] = vec_load(x + i * stride);
        check_range(v[i], direction, m);
    }
    UNROLL
    for (unsigned done = 0; done < depth; done++) {
        const size_t half = direction == FORWARD ? radix >> (done + 1) : (size_t)1 << done;
        UNROLL
        for (size_t i = 0; i < radix; i++) {
            if (i & half)
                continue;
            const twiddle t = w[(radix + i) / (2 * half)];
            if (direction == FORWARD)
                butterfly(&v[i], &v[i + half], t, !LAZY || (done == 0 && i == 0), m);
            else
                inverse_butterfly(&v[i], &v[i + half], t, !LAZY || done > 0 || depth == 1, m);
        }
    }
    UNROLL
    for (size_t i = 0; i < radix; i++) {
        check_range(v[i], direction, m);
        vec_store(x + i * stride, v[i]);
    }
}

/* `count` neighbouring blocks of one size, at x and, unless y is null, the same at y. */
struct blocks {
    uint64_t *x, *y;
    size_t size, node, count;
};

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
    const size_t stride = blocks.size >> depth;
    for (size_t block = 0; block < blocks.count; block++) {
        twiddle w[MAX_RADIX];
        UNROLL
        for (size_t i = 1; i < (size_t)1 << depth; i++) {
            const unsigned level = floor_log2(i);
            w[i] = twiddle_at(runs[level], (block << level) + i - ((size_t)1 << level));
        }
        const size_t first = block * blocks.size;
        for (size_t i = first; i < first + stride; i += LANES) {
            butterflies(blocks.x + i, stride, w, depth, direction, &m);
            if (direction == FORWARD && blocks.y != NULL)
                butterflies(blocks.y + i, stride, w, depth, direction, &m);
        }
    }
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
