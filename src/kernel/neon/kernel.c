/* The kernel for AArch64: a NEON transform, and the portable schoolbook. */
#include "kernel/dispatch.h"
#include "kernel/neon/lanes.h"
#include "kernel/portable/portable.h"

#include "kernel/generic/arithmetic/doubles.h"

#include "kernel/generic/ntt/scalar_carry.h"
#include "kernel/generic/ntt/transform.h"
#include "kernel/generic/sums/doubles.h"

static const struct bm_transform transform = GENERIC_TRANSFORM;

const struct bm_kernel bm_kernel_neon = {
    .name = "neon",
    /* The portable kernel's, not measured on any AArch64. */
    .thresholds = {.karatsuba = 40,
                   .karatsuba_square = 42,
                   .ntt = 407,
                   .ntt_square = 244,
                   .ntt_unbalanced = 101,
                   .reduce_by_products = 300,
                   .short_area = 500,
                   .short_product = 50},
    .mul = bm_portable_mul,
    .sqr = bm_portable_sqr,
    .add = bm_portable_add,
    .reduce = bm_portable_reduce,
    .select = bm_portable_select,
    .tft = bm_neon_tft,
    .transform = &transform,
    .sums = &double_sums,
    .integer = &bm_kernel_portable,
};
