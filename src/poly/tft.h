/* Coxon's transforms over single elements: his Algorithms 1 and 3, with the twiddles of
 * Algorithm 2.
 *
 * Written over a `struct ring` with ring_add, ring_sub, ring_mul (by a power of the root) and
 * ring_scale (by a power of 1/2), so that a test can count the operations. Factors are in the
 * ring's own form, and ring_one and ring_half give two of them.
 */
#ifndef BM_POLY_TFT_H
#define BM_POLY_TFT_H

#include "base/primes.h"
#include "ntt/coxon.h"

struct tft {
    const struct ring *ring;
    uint64_t *x;
    size_t length;    /* at least 2 */
    unsigned levels;  /* the least m with length <= 2^m */
    uint64_t root[2]; /* of order 2^m, and its inverse */
};

static inline uint64_t square_times(const struct ring *ring, uint64_t w, unsigned times)
{
    for (; times > 0; times--)
        w = ring_mul(ring, w, w);
    return w;
}

/* T[node], or its inverse: the root, raised to the m - 1 bits of `node` in reverse. */
static inline uint64_t tft_twiddle(const struct tft *t, enum bm_direction direction, size_t node)
{
    uint64_t w = ring_one(t->ring);
    for (unsigned bit = 0; node != 0 && bit + 1 < t->levels; bit++) {
        w = ring_mul(t->ring, w, w);
        if ((node >> bit & 1) != 0)
            w = ring_mul(t->ring, w, t->root[direction]);
    }
    return w;
}

/* A step on `count` pairs. A null w stands for 1, and costs no multiplication. */
static inline void tft_pairs(const struct ring *ring, enum bm_step step, uint64_t *xs, uint64_t *ys,
                             size_t count, const uint64_t *w)
{
    for (size_t i = 0; i < count; i++) {
        const uint64_t x = xs[i], y = ys[i];
        uint64_t term = step == STEP_INVERSE_BUTTERFLY ? ring_sub(ring, x, y)
                        : step == STEP_UNSTASH         ? x
                                                       : y;
        if (w != NULL)
            term = ring_mul(ring, term, *w);
        switch (step) {
        case STEP_BUTTERFLY:
            xs[i] = ring_add(ring, x, term);
            ys[i] = ring_sub(ring, x, term);
            break;
        case STEP_LEFT:
            xs[i] = ring_add(ring, x, term);
            break;
        case STEP_RIGHT:
            ys[i] = ring_sub(ring, x, term);
            break;
        case STEP_HALF_LEFT:
            xs[i] = ring_scale(ring, ring_add(ring, x, term), ring_half(ring));
            break;
        case STEP_UNDO_HALF_LEFT:
            xs[i] = ring_sub(ring, ring_add(ring, x, x), term);
            break;
        case STEP_INVERSE_BUTTERFLY:
            xs[i] = ring_add(ring, x, y);
            ys[i] = term;
            break;
        case STEP_UNDO_LEFT:
            xs[i] = ring_sub(ring, x, term);
            break;
        case STEP_STASH:
            xs[i] = y;
            ys[i] = ring_sub(ring, x, term);
            break;
        default: /* STEP_UNSTASH; there are no middle products here */
            xs[i] = ring_add(ring, ring_add(ring, term, term), y);
            ys[i] = x;
            break;
        }
    }
}

static inline void tft_step(const void *self, enum bm_step step, size_t x, size_t y, size_t count,
                            size_t node)
{
    const struct tft *t = self;
    const uint64_t w = tft_twiddle(t, step == STEP_INVERSE_BUTTERFLY ? INVERSE : FORWARD, node);
    tft_pairs(t->ring, step, t->x + x, t->x + y, count, node != 0 ? &w : NULL);
}

static inline void tft_node(const struct tft *t, enum bm_direction direction, size_t half,
                            size_t node, uint64_t w)
{
    uint64_t *x = t->x + 2 * half * node;
    if (direction == FORWARD)
        tft_pairs(t->ring, STEP_BUTTERFLY, x, x + half, half, node != 0 ? &w : NULL);
    else
        tft_pairs(t->ring, STEP_INVERSE_BUTTERFLY, x, x + half, half, node != 0 ? &w : NULL);
}

/* Counts up in the bit-reversed order of numbers below `size`, and ends with 0. */
static inline size_t next_reversed(size_t i, size_t size)
{
    size_t bit = size / 2;
    for (; (i & bit) != 0; bit /= 2)
        i ^= bit;
    return i | bit;
}

/* One level of all the whole nodes of 2 half elements. They come in runs, one for each bit of their
 * number; in bit-reversed order, the twiddles of a run are a geometric progression. */
static inline void tft_level(const struct tft *t, enum bm_direction direction, size_t half)
{
    const size_t nodes = t->length / (2 * half);
    uint64_t start = ring_one(t->ring); /* T[first] */
    uint64_t ratio = t->root[direction];
    unsigned bits = t->levels - 1; /* the ratio is T[2^bits / 2] */
    for (size_t first = 0; first < nodes; first += (size_t)1 << bits) {
        const unsigned run_bits = floor_log2(nodes - first);
        uint64_t next_start = start;
        if (run_bits < bits) {
            ratio = square_times(t->ring, ratio, bits - run_bits - 1);
            next_start = ring_mul(t->ring, start, ratio);
            ratio = square_times(t->ring, ratio, 1);
        }
        bits = run_bits;
        size_t i = 0;
        for (uint64_t w = start;; w = ring_mul(t->ring, w, ratio)) {
            tft_node(t, direction, half, first + i, w);
            i = next_reversed(i, (size_t)1 << bits);
            if (i == 0)
                break;
        }
        start = next_start;
    }
}

static inline uint64_t power_of_half(const struct ring *ring, unsigned exponent)
{
    uint64_t power = exponent == 0 ? ring_one(ring) : ring_half(ring);
    for (unsigned bit = floor_log2(exponent | 1); bit-- > 0;) {
        power = ring_scale(ring, power, power);
        if ((exponent >> bit & 1) != 0)
            power = ring_scale(ring, power, ring_half(ring));
    }
    return power;
}

static inline void tft_forward(const struct tft *t)
{
    bm_coxon_split(&(struct bm_elements){tft_step, t}, t->length);
    for (size_t half = coxon_half(t->length) / 2; half > 0; half /= 2)
        tft_level(t, FORWARD, half);
}

static inline void tft_inverse(const struct tft *t)
{
    const size_t top = coxon_half(t->length);
    for (size_t half = 1; half < top; half *= 2)
        tft_level(t, INVERSE, half);
    bm_coxon_join(&(struct bm_elements){tft_step, t}, t->length);
    const uint64_t middle_scale = power_of_half(t->ring, t->levels - 1);
    const uint64_t scale = ring_scale(t->ring, middle_scale, ring_half(t->ring));
    for (size_t i = 0; i < t->length; i++)
        t->x[i] =
            ring_scale(t->ring, t->x[i], i >= t->length - top && i < top ? middle_scale : scale);
}

#endif
