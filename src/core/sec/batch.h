/* Montgomery arithmetic for a "batch": one or several moduli of the same length. An "array" holds
 * one number for each of them, so that one product of arrays does the work for all. Numbers are in
 * the kernel's own digits if it has such forms (kernel/forms.h). Otherwise they are in limbs, and a
 * batch has one modulus. */
#ifndef BM_SEC_BATCH_H
#define BM_SEC_BATCH_H

#include "sec/montgomery.h"

struct bm_batch_layout {
    const struct bm_digit_forms *own; /* the kernel's own forms, or null for limbs */
    size_t n;
    unsigned ways;   /* how many numbers an array has room for */
    size_t words;    /* the size of an array */
    uint64_t r_bits; /* R is 2^r_bits */
    unsigned max_window;
};

/* The best layout for the next few of `count` >= 1 moduli of n limbs. */
struct bm_batch_layout bm_layout_for(const struct bm_kernel *kernel, size_t n, size_t count);

struct bm_batch {
    struct bm_batch_layout layout;
    size_t count;
    const limb *moduli;          /* one after the other */
    struct bm_montgomery mont;   /* for work in limbs, on one modulus at a time */
    struct bm_moduli own_moduli; /* for work in digits */
    limb *r_squared;             /* an array of R^2 mod m */
    limb *inverse;               /* room for mont.inverse */
    limb *arrays;                /* those that batch_array hands out */
};

/* The scratch of a batch whose caller needs so many arrays, at least one. */
uint64_t bm_batch_scratch(const struct bm_batch_layout *layout, size_t arrays);

/* Starts a batch of `count` <= layout->ways moduli. Products also need -1 / m and R^2 mod m, so
 * bm_batch_prepare or bm_batch_adopt comes next. */
void bm_batch_open(struct bm_batch *batch, const struct bm_batch_layout *layout, const limb *moduli,
                   size_t count, limb *scratch);

/* Computes those two for each modulus. */
void bm_batch_prepare(struct bm_batch *batch);

/* For a batch of one modulus: takes them, as limbs, from a caller who has them already. */
void bm_batch_adopt(struct bm_batch *batch, const limb *inverse, const limb *r_squared);

static inline limb *batch_array(const struct bm_batch *batch, size_t index)
{
    return batch->arrays + index * batch->layout.words;
}

/* r <- a b / R for each modulus. At most one factor may come straight from bm_batch_import: the
 * other has to be reduced, as products and R^2 mod m are. r may be a or b. */
static inline void batch_mul(const struct bm_batch *batch, limb *r, const limb *a, const limb *b)
{
    if (batch->layout.own != NULL)
        batch->layout.own->mul(r, a, b, &batch->own_moduli);
    else
        bm_montgomery_mul(&batch->mont, r, a, b);
}

/* r <- any numbers of n limbs, one for each modulus, or all 1 if `numbers` is null. This changes
 * their layout alone: they are neither reduced nor multiplied by R. */
void bm_batch_import(const struct bm_batch *batch, limb *r, const limb *numbers);

/* numbers <- those in a, which batch_mul gave, as limbs and below their moduli. */
void bm_batch_export(const struct bm_batch *batch, limb *numbers, const limb *a);

/* For modulus k, r <- entry indices[k], which is secret, of `entries` arrays. */
void bm_batch_select(const struct bm_batch *batch, limb *r, const limb *table, size_t entries,
                     const limb indices[MAX_WAYS]);

#endif
