/* Horner's rule, a limb at a time. The kernel's products are not in place, so two arrays take
 * turns. */
#ifndef BM_ARITH_TEXT_HORNER_H
#define BM_ARITH_TEXT_HORNER_H

#include <string.h>

#include "base/check.h"
#include "kernel/kernel.h"

struct horner {
    limb *x, *spare;
    size_t n; /* of x */
};

/* For a number that grows to at most `limbs` limbs. */
static inline size_t horner_scratch(size_t limbs)
{
    return 2 * (limbs + 1);
}

static inline struct horner horner_start(limb first, size_t limbs, limb *scratch)
{
    scratch[0] = first;
    return (struct horner){scratch, scratch + limbs + 1, 1};
}

/* x <- x factor + addend. */
static inline void horner_step(const struct bm_kernel *kernel, struct horner *h, limb factor,
                               limb addend)
{
    limb *x = h->spare;
    kernel->limbs.mul(x, h->x, h->n, &factor, 1);
    x[0] += addend;
    limb carry = x[0] < addend;
    size_t i = 1;
    do { /* the first carry is too common for a branch, and the second is rare */
        x[i] += carry;
        carry = x[i++] < carry;
    } while (carry != 0);
    *h = (struct horner){x, h->x, h->n + (x[h->n] != 0)};
}

/* r[0 .. limbs) <- x. */
static inline void horner_finish(const struct horner *h, limb *r, size_t limbs)
{
    CHECK(h->n <= limbs);
    memcpy(r, h->x, h->n * sizeof *r);
    memset(r + h->n, 0, (limbs - h->n) * sizeof *r);
}

#endif
