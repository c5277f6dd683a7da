/* Arrays of Montgomery forms, for one or several moduli of the same length at once. They are held
 * as the digits of the kernel's own product if it has one, and otherwise as limbs. */
#ifndef BM_SEC_BATCH_H
#define BM_SEC_BATCH_H

#include "sec/montgomery.h"

struct bm_batch_layout {
    const struct bm_digit_forms *own; /* null for limbs */
    size_t n;
    unsigned ways;   /* the most moduli */
    size_t words;    /* of an array */
    uint64_t r_bits; /* R is 2^r_bits */
    unsigned max_window;
};

/* The best layout for the next few of `count` >= 1 moduli of n limbs. */
struct bm_batch_layout bm_layout_for(const struct bm_kernel *kernel, size_t n, size_t count);

struct bm_batch {
    struct bm_batch_layout layout;
    size_t count;
    const limb *moduli; /* one after the other */
    struct bm_montgomery mont;
    struct bm_moduli own_moduli;
    limb *r_squared; /* an array */
    limb *inverse;   /* n limbs */
    limb *arrays;    /* the caller's */
};

/* The scratch of a batch with so many arrays, at least one, for its caller. */
uint64_t bm_batch_scratch(const struct bm_batch_layout *layout, size_t arrays);

/* Starts a batch of `count` <= layout->ways moduli, which one of the next two has to complete. */
void bm_batch_open(struct bm_batch *batch, const struct bm_batch_layout *layout, const limb *moduli,
                   size_t count, limb *scratch);

/* Computes the inverses, and R^2 mod m. */
void bm_batch_prepare(struct bm_batch *batch);

/* Takes those of the only modulus, as limbs. */
void bm_batch_adopt(struct bm_batch *batch, const limb *inverse, const limb *r_squared);

static inline limb *batch_array(const struct bm_batch *batch, size_t index)
{
    return batch->arrays + index * batch->layout.words;
}

/* r <- a b / R for each modulus. At most one factor may come straight from bm_batch_import. r may
 * be a or b. */
static inline void batch_mul(const struct bm_batch *batch, limb *r, const limb *a, const limb *b)
{
    if (batch->layout.own != NULL)
        batch->layout.own->mul(r, a, b, &batch->own_moduli);
    else
        bm_montgomery_mul(&batch->mont, r, a, b);
}

/* r <- any numbers of n limbs, one for each modulus, as they are. */
void bm_batch_import(const struct bm_batch *batch, limb *r, const limb *numbers);

/* r <- 1 for each modulus, as it is. */
void bm_batch_one(const struct bm_batch *batch, limb *r);

/* numbers <- the products in a, fully reduced. */
void bm_batch_export(const struct bm_batch *batch, limb *numbers, const limb *a);

/* For modulus k, r <- entry indices[k], which is secret, of `entries` arrays. */
void bm_batch_select(const struct bm_batch *batch, limb *r, const limb *table, size_t entries,
                     const limb indices[MAX_WAYS]);

#endif
