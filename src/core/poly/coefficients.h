/* From coefficients to a convolution's digits, and from its residues back. */
#ifndef BM_POLY_COEFFICIENTS_H
#define BM_POLY_COEFFICIENTS_H

#include "ntt/convolution.h"
#include "poly/methods.h"

/* The words that bm_digits_of needs for n coefficients. */
static inline size_t digits_room(const struct bm_poly_choice *choice, size_t n)
{
    return choice->reduce ? round_up(n, LINE_WORDS) : 0;
}

/* x[0 .. n) as digits: itself, or its remainders in `room`. It does not advance the progress. */
struct bm_digits bm_digits_of(const struct bm_job *job, const struct bm_coefficients *of,
                              const struct bm_poly_choice *choice, const uint64_t *x, size_t n,
                              uint64_t *room);

/* Puts n integers as the coefficients from `first` on. The terms are their digits in Garner's form.
 */
void bm_put_integers(const struct bm_output *out, size_t first, size_t n, struct bm_sum v);

/* Runs a convolution that is ready but for its tables, and puts its window to `out`. */
void bm_convolve_to(const struct bm_job *job, struct bm_convolution *c,
                    const struct bm_poly_choice *choice, struct bm_output out);

#endif
