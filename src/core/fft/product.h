/* Products by the complex transform, on the calling thread. Those with an arena count or work. None
 * takes more than a few milliseconds. */
#ifndef BM_FFT_PRODUCT_H
#define BM_FFT_PRODUCT_H

#include "fft/size.h"
#include "run/arena.h"

/* Limbs, or with 64 bits to a digit, whole words. */
struct bm_fft_factors {
    struct bm_fft_size size;
    const limb *a, *b;
    size_t an, bn;
    enum bm_factor factor;
    uint64_t *rows;                   /* of b, for FACTOR_ROWS */
    const uint64_t *terms[SUM_TERMS]; /* for FACTOR_SUM, whose products have an by bn limbs */
};

/* Room for an operand's rows, and for making them. */
uint64_t *bm_fft_take_rows(struct bm_fft_size size, struct bm_arena *arena);

/* rows[0 .. size.digits) <- b, transformed down to rows. */
void bm_fft_prepare(const struct bm_job *job, struct bm_fft_size size, uint64_t *rows,
                    const limb *b, size_t bn);

/* Let the transform hold k limbs, more than either operand has, and let X be 2^(64 k). It gives a
 * number s = a b modulo X + 1, which is a b itself if an + bn < k.
 *
 * r <- the limbs [first, first + n) of s, for first + n <= k. Returns floor(s / X), with its sign,
 * if they are all k. Unless `first` is 0, they are those of a b - d instead, for some d from 0 to
 * 2^(64 (first + 1)), as long as an + bn <= k + first. */
pair bm_fft_multiply(const struct bm_job *job, const struct bm_fft_factors *f, limb *r,
                     size_t first, size_t n, struct bm_arena *arena);

/* For operands of at most size.digits words. Returns, in the scratch, the coefficients of their
 * product modulo X^size.digits + 1, each plus `lift`; or null if it only counts, or has been
 * cancelled. */
const uint64_t *bm_fft_convolve(const struct bm_job *job, const struct bm_fft_factors *f, limb lift,
                                struct bm_arena *arena);

#endif
