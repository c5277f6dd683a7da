/* From a finished convolution to the coefficients of a polynomial. */
#ifndef BM_POLY_COEFFICIENTS_H
#define BM_POLY_COEFFICIENTS_H

#include "ntt/convolution.h"

struct bm_coefficients {
    uint64_t *r;
    size_t count;
    uint64_t modulus; /* 0 for exact, wide coefficients */
    bool add;         /* to what r holds */
};

/* A bm_combine_fn, whose state is a struct bm_coefficients. */
void bm_put_coefficients(const struct bm_job *job, const struct bm_convolution *c, void *out);

#endif
