/* The parts of the IFMA kernel. Built over plain lanes, they take other names, so that a test can
 * link both. */
#ifndef BM_KERNEL_AVX512IFMA_IFMA_H
#define BM_KERNEL_AVX512IFMA_IFMA_H

#ifdef PLAIN_LANES
#define bm_ifma_limbs bm_plain_ifma_limbs
#define bm_ifma_modular bm_plain_ifma_modular
#define bm_ifma_digit_forms bm_plain_ifma_digit_forms
#define bm_ifma_tft bm_plain_ifma_tft
#define bm_ifma_full_tft bm_plain_ifma_full_tft
#define bm_ifma_goldilocks_tft bm_plain_ifma_goldilocks_tft
#define bm_ifma_sums bm_plain_ifma_sums
#define bm_ifma_mul bm_plain_ifma_mul
#define bm_ifma_sqr bm_plain_ifma_sqr
#define bm_ifma_range bm_plain_ifma_range
#define bm_ifma_paired_mul bm_plain_ifma_paired_mul
#define bm_ifma_divide bm_plain_ifma_divide
#endif

#include "kernel/parts.h"

extern const struct bm_digit_forms bm_ifma_digit_forms;
extern const struct bm_sums bm_ifma_sums;

/* The kernel's `tft`, and those to which it leaves any larger prime, and 2^64 - 2^32 + 1. */
tft_fn bm_ifma_tft, bm_ifma_full_tft, bm_ifma_goldilocks_tft;

/* The longest bn, n or dn that the functions below take: their digits are on the stack. */
enum {
    IFMA_MUL_LIMBS = 104,
    IFMA_SQR_LIMBS = 312,
    IFMA_RANGE_LIMBS = 416,
    IFMA_PAIRED_LIMBS = 204,
    IFMA_DIVIDE_LIMBS = 117,
};

/* kernel.h has the contracts. */
void bm_ifma_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn);
void bm_ifma_sqr(limb *r, const limb *a, size_t n);
void bm_ifma_range(limb *r, const limb *a, size_t an, const limb *b, size_t bn, size_t from,
                   size_t to);
void bm_ifma_paired_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn);
void bm_ifma_divide(limb *q, limb *r, const limb *a, size_t an, size_t zeros, const limb *d,
                    size_t dn);

#endif
