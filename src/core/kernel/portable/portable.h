/* The parts of the portable kernel, which other kernels borrow. kernel.h has their contracts. */
#ifndef BM_KERNEL_PORTABLE_PORTABLE_H
#define BM_KERNEL_PORTABLE_PORTABLE_H

#include "kernel/kernel.h"

void bm_portable_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn);
void bm_portable_sqr(limb *r, const limb *a, size_t n);
limb bm_portable_subtract_multiple(limb *r, const limb *a, size_t n, limb b);
void bm_portable_combine(limb *x, limb *y, size_t n, struct bm_combination *c);
void bm_portable_reduce(limb *t, const limb *m, size_t n, limb inverse);

#endif
