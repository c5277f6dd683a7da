/* Products in scratch memory, by whichever method suits their shape. Nothing here can fail. */
#ifndef BM_MUL_MULTIPLY_H
#define BM_MUL_MULTIPLY_H

#include "base/compiler.h"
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
 * that bm_multiply would, with no scratch. an and bn are at least 1. */
static inline bool is_plain_schoolbook(const struct bm_kernel *kernel, size_t an, size_t bn)
{
    const size_t shorter = min_size(an, bn);
    return shorter < kernel->thresholds.karatsuba && shorter < kernel->thresholds.ntt_unbalanced;
}

/* Up to two limbs each, even a call costs more than the product. */
static FORCE_INLINE void tiny_product(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    limb carry = 0;
    r[0] = limb_mul_add(a[0], b[0], 0, &carry);
    if (an == 2)
        r[1] = limb_mul_add(a[1], b[0], 0, &carry);
    r[an] = carry;
    if (bn == 2) {
        carry = 0;
        r[1] = limb_mul_add(a[0], b[1], r[1], &carry);
        r[2] = limb_mul_add(a[1], b[1], r[2], &carry);
        r[3] = carry;
    }
}

static FORCE_INLINE void plain_schoolbook(const struct bm_kernel *kernel, limb *r, const limb *a,
                                          size_t an, const limb *b, size_t bn)
{
    if (an < bn)
        kernel->mul(r, b, bn, a, an);
    else if (an <= 2)
        tiny_product(r, a, an, b, bn);
    else if (a == b && an == bn)
        kernel->sqr(r, a, an);
    else
        kernel->mul(r, a, an, b, bn);
}

/* Whether a product is long enough for the transform. */
bool bm_wants_transform(const struct bm_job *job, struct bm_shape shape);

/* The size of the spectrum with which b is best multiplied by numbers of up to `an` limbs. It has
 * no digits if b is better left as it is. */
struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn);

/* The memory for a spectrum. */
static inline size_t spectrum_limbs(const struct bm_spectrum *spectrum)
{
    return spectrum->digits == 0 ? 0 : ALIGNMENT_WORDS + INTEGER_PRIMES * spectrum->digits;
}

/* Gives a spectrum that has digits its memory, and fills it. */
void bm_prepare(const struct bm_job *job, struct bm_spectrum *spectrum, limb *memory, const limb *b,
                size_t bn);

#endif
