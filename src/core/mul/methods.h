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

/* One transform, whose window begins at 0. If it is too short for the product, it holds each
 * operand, the window is all of it, and the product is unwrapped. */
size_t bm_transformed_scratch(const struct bm_job *job, struct bm_shape shape,
                              const struct bm_transformed *how);
void bm_multiply_transformed(const struct bm_job *job, const struct bm_product *product,
                             const struct bm_transformed *how, limb *scratch);

/* Parts of that, for partial products too */

/* The longest complex transform that a job may use, in limbs. It takes three times the NTT's
 * memory, so a frugal job has only those that fit the stack. */
static inline size_t fft_limit(const struct bm_job *job)
{
    enum { FITS_THE_STACK = 200 };
    return min_size(job->kernel->tuning.products.fft_limbs,
                    job->frugal ? FITS_THE_STACK : FFT_MAX_LIMBS);
}

/* The shortest complex transform of at least limbs <= fft_limit for an by bn limbs. Its window is
 * all of it. */
static inline struct bm_transformed fft_for(size_t an, size_t bn, size_t limbs)
{
    const struct bm_fft_size size = bm_fft_for_limbs(an, bn, limbs);
    return (struct bm_transformed){true, .bits = size.bits, size.digits, 0,
                                   limb_count(size.digits, size.bits)};
}

/* The size of b's spectrum for a transform, in which the other operand has up to an limbs. */
struct bm_spectrum bm_spectrum_of(const struct bm_job *job, const struct bm_transformed *how,
                                  size_t an);

/* product->r <- the window. Returns what is above it, as bm_carry_out does. */
size_t bm_window_scratch(const struct bm_job *job, struct bm_shape shape,
                         const struct bm_transformed *how);
pair bm_multiply_window(const struct bm_job *job, const struct bm_product *product,
                        const struct bm_transformed *how, limb *scratch);

/* A transform of k limbs gives a number d only modulo X - 1, or if it is complex modulo X + 1,
 * where X = 2^(64 k): as t + above X, with a signed `above` of less than 2^92 in size. If d has n
 * <= k limbs, the low max(n, SMALL_LIMBS) limbs of t are enough. */
struct bm_wrapped {
    size_t k;
    bool is_fft;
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
