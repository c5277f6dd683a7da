/* The kernel for x86-64 with AVX2, FMA, BMI2 and ADX. */
#include "kernel/avx2/adx.h"
#include "kernel/avx2/lanes.h"
#include "kernel/dispatch.h"
#include "kernel/fft.h"
#include "kernel/generic/arithmetic/doubles.h"
#include "kernel/portable/portable.h"

#include "kernel/generic/limbs/add.h"
#include "kernel/generic/limbs/select.h"
#include "kernel/generic/ntt/scalar_carry.h"
#include "kernel/generic/ntt/transform.h"
#include "kernel/generic/sums/doubles.h"

static const struct bm_transform transform = GENERIC_TRANSFORM;

#define LIMB_FUNCTIONS                                                            \
    .mul = adx_mul, .sqr = bm_adx_sqr, .add = add_limbs, .reduce = bm_adx_reduce, \
    .reduce_short = bm_adx_reduce_short, .select = select_entry

/* The functions for secrets use the first of these two records, which has no doubles.
 *
 * The thresholds are from an AMD EPYC (Zen 5). Those for products are from bench/thresholds,
 * adjusted by `bench/bench products` and `divide`. Those in `arith` are from bench/tuning. Those
 * for polynomials are estimates. */
static const struct bm_kernel integer_kernel = {
    .name = "avx2",
    .thresholds = {.karatsuba = 45,
                   .karatsuba_square = 72,
                   .transform = 1013,
                   .transform_square = 1661,
                   .transform_unbalanced = 278,
                   .reduce_by_products = 424,
                   .short_area = 500,
                   .short_product = 120},
    LIMB_FUNCTIONS,
    .tft = bm_portable_tft,
    .transform = &bm_portable_transform,
    .sums = &bm_portable_sums,
    .integer = &integer_kernel,
};

const struct bm_kernel bm_kernel_avx2 = {
    .name = "avx2",
    .thresholds = {.karatsuba = 45,
                   .karatsuba_square = 66,
                   .transform = 50,
                   .transform_square = 66,
                   .transform_unbalanced = 21,
                   .fft_limbs = FFT_MAX_LIMBS,
                   .reduce_by_products = 224,
                   .short_area = 500,
                   .short_product = 18,
                   .arith = {.schoolbook_divisor = 8,
                             .schoolbook_products = 1100,
                             .schoolbook_reciprocal = 20,
                             .schoolbook_root = 32,
                             .block_weight = 7,
                             .longest_block = 32,
                             .root_blocks = 3,
                             .root_block = 16,
                             .written_leaf = 64,
                             .read_leaf = 64},
                   .poly_schoolbook = {24, 24, 12, 12}},
    LIMB_FUNCTIONS,
    .tft = bm_avx2_tft,
    .transform = &transform,
    .sums = &double_sums,
    .fft = &bm_avx2_fft,
    .integer = &integer_kernel,
};
