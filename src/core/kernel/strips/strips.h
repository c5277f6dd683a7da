/* Schoolbook arithmetic in assembly, for x86-64 and AArch64. kernel.h has the contracts, and the
 * portable kernel has the same functions in C. */
#ifndef BM_KERNEL_STRIPS_STRIPS_H
#define BM_KERNEL_STRIPS_STRIPS_H

#include "kernel/kernel.h"

void bm_strips_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn);
void bm_strips_sqr(limb *r, const limb *a, size_t n);
void bm_strips_reduce(limb *t, const limb *m, size_t n, limb inverse);

/* From chains.S. A strip is up to STRIP_LIMBS limbs of one factor, multiplied by all of
 * the other. */
enum { STRIP_LIMBS = 8 };
_Static_assert((int)MAX_SHORT_LIMBS == STRIP_LIMBS, "a short modulus is one strip");

typedef void bm_strip_fn(limb *r, const limb *a, size_t an, const limb *b);
typedef void bm_reduce_strip_fn(limb *t, const limb *m, size_t n, limb inverse);

#pragma GCC visibility push(hidden)

/* Entry k - 1: r[0 .. an + k) <- a b[0 .. k). k <= an. */
extern bm_strip_fn *const bm_mul_strip[STRIP_LIMBS];

/* r[0 .. an + 8) <- r[0 .. an) + a b[0 .. 8). */
bm_strip_fn bm_add_strip;

/* r[0 .. n + min(n - 1, 8)) <- r[0 .. n) + the sum of a[i] a[j] 2^(64 (i + j)) over j < i, j < 8.
 * n >= 2. */
void bm_triangle_strip(limb *r, const limb *a, size_t n);

/* The same, as if r[1 .. n) were 0. */
void bm_first_triangle(limb *r, const limb *a, size_t n);

/* r[0 .. 2 n) <- 2 r + the sum of a[i]^2 2^(128 i). */
void bm_strips_add_diagonal(limb *r, const limb *a, size_t n);

/* Entry k - 1: adds to t[0 .. n) the multiple of m that clears its low k limbs, and leaves in those
 * the k limbs that overflow. k <= n. */
extern bm_reduce_strip_fn *const bm_reduce_strip[STRIP_LIMBS];

/* Only AArch64 has the first of these, and only x86-64 the rest. */
bm_add_fn bm_strips_add;
limb bm_strips_subtract_multiple(limb *r, const limb *a, size_t n, limb b);
void bm_strips_combine(limb *x, limb *y, size_t n, struct bm_combination *c);
extern bm_short_reduce_fn *const bm_strips_reduce_short[MAX_SHORT_LIMBS];

#pragma GCC visibility pop

static inline void strips_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    if (bn <= STRIP_LIMBS)
        bm_mul_strip[bn - 1](r, a, an, b);
    else
        bm_strips_mul(r, a, an, b, bn);
}

#endif
