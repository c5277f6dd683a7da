/* The parts of the portable kernel, which other kernels borrow. kernel.h has their contracts. */
#ifndef BM_KERNEL_PORTABLE_PORTABLE_H
#define BM_KERNEL_PORTABLE_PORTABLE_H

#include "kernel/kernel.h"

void bm_portable_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn);
void bm_portable_sqr(limb *r, const limb *a, size_t n);
void bm_portable_reduce(limb *t, const limb *m, size_t n, limb inverse);
limb bm_portable_add(limb *r, const limb *a, size_t an, limb flip_a, const limb *b, size_t bn,
                     limb flip_b, limb carry);
void bm_portable_select(limb *r, const limb *table, size_t n, size_t count, limb index);

extern const struct bm_transform bm_portable_transform;

/* For a kernel with this schoolbook. From bench/tuning on an AMD EPYC (Zen 5). */
#define PORTABLE_ARITH_THRESHOLDS                                                           \
    {                                                                                       \
        .schoolbook_divisor = 16, .schoolbook_products = 1500, .schoolbook_reciprocal = 28, \
        .schoolbook_root = 32, .block_weight = 7, .longest_block = 16, .root_blocks = 3,    \
        .root_block = 40, .written_leaf = 96, .read_leaf = 96                               \
    }

#endif
