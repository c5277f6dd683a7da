/* The methods for products of integers. Each comes with the size of its scratch, and hands its
 * smaller products back to bm_multiply. Unless b has a spectrum, an >= bn. */
#ifndef BM_MUL_METHODS_H
#define BM_MUL_METHODS_H

#include "mul/multiply.h"
#include "run/pieces.h"

/* For bn > ceil(an / 2). */
size_t bm_karatsuba_scratch(const struct bm_job *job, struct bm_shape shape);
void bm_karatsuba(const struct bm_job *job, const struct bm_product *product, limb *scratch);

/* b times `step` < an limbs of a at a time. */
size_t bm_slices_scratch(const struct bm_job *job, struct bm_shape shape, size_t step);
void bm_slices(const struct bm_job *job, const struct bm_product *product, size_t step,
               limb *scratch);

/* Transforms b once, and then goes by slices. */
size_t bm_stream_scratch(const struct bm_job *job, struct bm_shape shape);
void bm_stream(const struct bm_job *job, const struct bm_product *product, limb *scratch);

/* A sum of tiles. Here the operands may come in either order. */
size_t bm_tiles_scratch(const struct bm_job *job, const struct bm_tiles *tiles);
void bm_multiply_tiles(const struct bm_job *job, const struct bm_product *product,
                       const struct bm_tiles *tiles, limb *scratch);

/* One transform, whose window begins at 0. If that is shorter than the product, it is all of a
 * cyclic transform that holds each operand, and the product is unwrapped. */
size_t bm_transformed_scratch(const struct bm_job *job, struct bm_shape shape,
                              const struct bm_transformed *how);
void bm_multiply_transformed(const struct bm_job *job, const struct bm_product *product,
                             const struct bm_transformed *how, limb *scratch);

/* Parts of that, for partial products too */

/* The size of b's spectrum for a transform. */
struct bm_spectrum bm_spectrum_of(const struct bm_job *job, const struct bm_transformed *how);

/* product->r <- the window. Returns what is above it, as bm_carry_out does. */
size_t bm_window_scratch(const struct bm_job *job, struct bm_shape shape,
                         const struct bm_transformed *how);
pair bm_multiply_window(const struct bm_job *job, const struct bm_product *product,
                        const struct bm_transformed *how, limb *scratch);

/* A cyclic transform of k limbs gives a number d only modulo X - 1, where X = 2^(64 k): as
 * t + above X, with a signed `above` of less than 2^92 in size. If n <= k, the low
 * max(n, SMALL_LIMBS) limbs of t are enough. */
struct bm_wrapped {
    size_t k;
    const limb *t;
    pair above;
};

enum { SMALL_LIMBS = 3 }; /* which hold such a number, with room for its sign */

/* The low limbs of d that tell the rest, if |d| < 2^(64 n). */
static inline size_t unwrapping_limbs(size_t n, size_t k)
{
    return max_size(excess(n, k) + 1, SMALL_LIMBS);
}

/* r[0 .. n) <- d, from `low`, which has those limbs and is overwritten. r may be t. */
void bm_unwrap(const struct bm_job *job, limb *r, size_t n, struct bm_wrapped d, limb *low);

#endif
