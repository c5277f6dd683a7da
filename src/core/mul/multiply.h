/* Products in scratch memory, by whichever method suits their shape. Nothing here can fail. */
#ifndef BM_MUL_MULTIPLY_H
#define BM_MUL_MULTIPLY_H

#include "base/compiler.h"
#include "fft/product.h"
#include "ntt/convolution.h"
#include "run/arena.h"

/* An operand that has been transformed down to rows, for many products. */
struct bm_spectrum {
    uint64_t *rows;
    size_t digits; /* 0 if there is no spectrum */
    unsigned bits;
    bool is_fft; /* it then serves its own length alone, where the NTT's serves shorter ones too */
    size_t longest; /* of the other operand, or of a slice of it, in limbs */
};

/* All that the choice of a method may depend on. an and bn are at least 1, in either order. */
struct bm_shape {
    size_t an, bn;
    bool square;                        /* b is a */
    const struct bm_spectrum *spectrum; /* of b, or null. Planning reads its size alone. */
};

/* r[0 .. an + bn) <- a b. r and the scratch overlap nothing. */
struct bm_product {
    limb *r;
    const limb *a, *b;
    struct bm_shape shape;
};

/* A transform for a product of integers, and its "window": the limbs that are wanted of it. */
struct bm_transformed {
    bool is_fft;       /* the complex transform, which wraps round with a minus sign, or the NTT */
    enum bm_kind kind; /* of the NTT */
    unsigned bits;
    size_t digits;
    size_t first, limbs; /* for the NTT, `first` is a multiple of `bits` */
};

struct bm_choice {
    enum { SCHOOLBOOK, KARATSUBA, SLICES, STREAM, TRANSFORM } method;
    size_t step;               /* of a slice, in limbs */
    struct bm_transformed how; /* for a transform */
};

/* A product is planned by the first of these, sized by the second, and run by the third. */
void bm_choose(struct bm_choice *choice, const struct bm_job *job, struct bm_shape shape);
size_t bm_choice_scratch(const struct bm_job *job, struct bm_shape shape,
                         const struct bm_choice *choice);
void bm_multiply_as(const struct bm_job *job, const struct bm_product *product,
                    const struct bm_choice *choice, limb *scratch);

/* A small product takes a few nanoseconds, less than planning it would. This says at once whether
 * the choice is the kernel's schoolbook, for a job that is not watched. */
static inline bool is_plain_schoolbook(const struct bm_kernel *kernel, size_t an, size_t bn)
{
    const struct bm_product_tuning *from = &kernel->tuning.products;
    const size_t shorter = min_size(an, bn);
    return shorter < from->karatsuba &&
           (shorter < from->transform_unbalanced || max_size(an, bn) < from->transform);
}

/* For 2 >= an >= bn, where even a call costs more than the product. */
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
        kernel->limbs.mul(r, b, bn, a, an);
    else if (an <= 2)
        tiny_product(r, a, an, b, bn);
    else if (a == b && an == bn)
        kernel->limbs.sqr(r, a, an);
    else
        kernel->limbs.mul(r, a, an, b, bn);
}

/* For a product whose plan is not worth keeping: its scratch in limbs, and the product itself. */
size_t bm_multiply_scratch(const struct bm_job *job, struct bm_shape shape);

static FORCE_INLINE void bm_multiply(const struct bm_job *job, struct bm_product p, limb *scratch)
{
    if (!job->watched && is_plain_schoolbook(job->kernel, p.shape.an, p.shape.bn)) {
        plain_schoolbook(job->kernel, p.r, p.a, p.shape.an, p.b, p.shape.bn);
        return;
    }
    struct bm_choice choice;
    bm_choose(&choice, job, p.shape);
    bm_multiply_as(job, &(struct bm_product){p.r, p.a, p.b, p.shape}, &choice, scratch);
}

/* Spectra */

/* The size of the spectrum with which b is best multiplied by numbers of up to `an` limbs. It has
 * no digits if b is better left as it is. */
struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn);

/* Gives a spectrum its memory, if it has digits. */
static inline void place_spectrum(struct bm_spectrum *spectrum, struct bm_arena *arena)
{
    if (spectrum->digits != 0)
        spectrum->rows = take_aligned(
            arena, spectrum->is_fft
                       ? bm_fft_scratch((struct bm_fft_size){spectrum->digits, spectrum->bits},
                                        FACTOR_ROWS)
                       : INTEGER_PRIMES * spectrum->digits);
}

/* Fills a spectrum, if it has digits. */
void bm_prepare(const struct bm_job *job, const struct bm_spectrum *spectrum, const limb *b,
                size_t bn);

/* The shape of a b, with b's spectrum if that has digits. */
static inline struct bm_shape shape_with(const struct bm_spectrum *spectrum, size_t an, size_t bn,
                                         bool square)
{
    return (struct bm_shape){an, bn, square && spectrum->digits == 0,
                             spectrum->digits != 0 ? spectrum : NULL};
}

#endif
