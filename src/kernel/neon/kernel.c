/* The kernel for AArch64: a NEON transform, and the portable schoolbook. */
#include "kernel/dispatch.h"
#include "kernel/fft.h"
#include "kernel/neon/lanes.h"
#include "kernel/portable/portable.h"

#include "kernel/generic/arithmetic/doubles.h"

#include "kernel/generic/ntt/scalar_carry.h"
#include "kernel/generic/ntt/transform.h"
#include "kernel/generic/sums/doubles.h"

static const struct bm_transform transform = GENERIC_TRANSFORM;

const struct bm_kernel bm_kernel_neon = {
    .name = "neon",
    /* Estimates, from the other kernels' figures. None has been measured on an AArch64. */
    .thresholds = {.karatsuba = 40,
                   .karatsuba_square = 42,
                   .transform = 100,
                   .transform_square = 120,
                   .transform_unbalanced = 45,
                   .fft_limbs = 40000,
                   .reduce_by_products = 300,
                   .short_area = 500,
                   .short_product = 35,
                   .arith = PORTABLE_ARITH_THRESHOLDS,
                   .poly_schoolbook = {24, 24, 12, 12}},
    .mul = bm_portable_mul,
    .sqr = bm_portable_sqr,
    .add = bm_portable_add,
    .reduce = bm_portable_reduce,
    .select = bm_portable_select,
    .tft = bm_neon_tft,
    .transform = &transform,
    .sums = &double_sums,
    .fft = &bm_neon_fft,
    .integer = &bm_kernel_portable,
};
