/* What products of polynomials ask of a kernel, beside its transform: weighted sums of arrays, by
 * any modulus. They reduce operands, turn Garner's form into remainders, and are the schoolbook.
 *
 * The rules of kernel.h hold, and the modulus is public. These functions too run only between the
 * `enter` and `leave` of the kernel's transform.
 */
#ifndef BM_KERNEL_SUMS_H
#define BM_KERNEL_SUMS_H

#include "base/divisor.h"
#include "kernel/tuning.h"

enum {
    MAX_TERMS = 128,
    /* A sum of many terms is at its best for at least this many elements. */
    SUM_GROUP = 64
};

/* An array, and its weight in a format of the kernel's own. */
struct bm_term {
    const uint64_t *x;
    limb weight[4];
};

struct bm_sum {
    const struct bm_term *terms;
    size_t count;  /* 1 to MAX_TERMS */
    unsigned bits; /* all elements are below 2^bits */
};

struct bm_sums {
    /* Gives `count` terms their weights, which are any words. */
    void (*weigh)(struct bm_term *terms, const uint64_t *weights, size_t count,
                  const struct divisor *by);

    /* r[i] <- the sum of weight x[i] over the terms, reduced, for i < n. r may be the x of a term,
     * if the remainders too are below 2^bits. */
    void (*sum)(uint64_t *r, size_t n, const struct bm_sum *sum, const struct divisor *by);

    /* r[i] <- the `bits` bits of x[i] from bit `shift` up. Both are below 64. */
    void (*extract)(uint64_t *r, const uint64_t *x, size_t n, unsigned shift, unsigned bits);

    /* Puts x[i] into r[i], from bit `shift` up, where that has zeros. */
    void (*insert)(uint64_t *r, const uint64_t *x, size_t n, unsigned shift);
};

/* The portable kernel's, which also serve for moduli that are too large for another's lanes. */
extern const struct bm_sums bm_portable_sums;

#endif
