/* Products in scratch memory, by whichever method suits their shape. Nothing here can fail. */
#ifndef BM_MUL_MULTIPLY_H
#define BM_MUL_MULTIPLY_H

#include "base/size.h"
#include "ntt/convolution.h"

/* All that the choice of a method may depend on. an and bn are at least 1. */
struct bm_shape {
    size_t an, bn;
    bool square;                        /* b is a */
    const struct bm_spectrum *spectrum; /* of b, or null */
};

/* r[0 .. an + bn) <- a b. r and the scratch overlap nothing. */
struct bm_product {
    limb *r;
    const limb *a, *b;
    struct bm_shape shape;
};

/* The scratch that bm_multiply needs, in limbs. Of a spectrum it reads the size alone. */
size_t bm_multiply_scratch(const struct bm_job *job, struct bm_shape shape);

void bm_multiply(const struct bm_job *job, struct bm_product product, limb *scratch);

/* A small product takes a few nanoseconds, so callers may go straight to the kernel where this says
 * that bm_multiply would, with no scratch. */
static inline bool is_plain_schoolbook(const struct bm_kernel *kernel, size_t an, size_t bn)
{
    const size_t shorter = min_size(an, bn);
    return shorter != 0 && shorter < kernel->thresholds.karatsuba &&
           shorter < kernel->thresholds.ntt_unbalanced;
}

static inline void plain_schoolbook(const struct bm_kernel *kernel, limb *r, const limb *a, size_t an,
                                    const limb *b, size_t bn)
{
    if (a == b && an == bn)
        kernel->sqr(r, a, an);
    else if (an >= bn)
        kernel->mul(r, a, an, b, bn);
    else
        kernel->mul(r, b, bn, a, an);
}

/* Whether a product is long enough for the transform. */
bool bm_wants_transform(const struct bm_job *job, struct bm_shape shape);

/* The size of the spectrum with which b is best multiplied by numbers of up to `an` limbs. */
struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn);

#endif
