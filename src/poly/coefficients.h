/* From a finished convolution to the coefficients of a polynomial. */
#ifndef BM_POLY_COEFFICIENTS_H
#define BM_POLY_COEFFICIENTS_H

#include "ntt/convolution.h"

struct bm_coefficients {
    uint64_t *r;
    size_t count;
    uint64_t modulus; /* 0 for exact, wide coefficients */
    unsigned shift;   /* each is multiplied by 2^shift, which is at most 2^32, */
    bool add;         /* and added to what r holds, if this is set */
};

void bm_put_coefficients(const struct bm_job *job, const struct bm_convolution *convolution,
                         const struct bm_coefficients *out);

#endif
