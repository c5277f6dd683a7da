/* The kernel for any CPU: schoolbook arithmetic in plain C. */
#include "kernel/dispatch.h"
#include "kernel/portable/lanes.h"
#include "kernel/portable/portable.h"
#include "kernel/sums.h"

#include "kernel/generic/limbs/add.h"
#include "kernel/generic/limbs/select.h"

/* r[0 .. n) += a b, and returns the limb above. */
static inline limb add_multiple(limb *r, const limb *a, size_t n, limb b)
{
    limb carry = 0;
    for (size_t i = 0; i < n; i++)
        r[i] = limb_mul_add(a[i], b, r[i], &carry);
    return carry;
}

void bm_portable_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    limb carry = 0;
    for (size_t i = 0; i < an; i++)
        r[i] = limb_mul_add(a[i], b[0], 0, &carry);
    r[an] = carry;
    for (size_t i = 1; i < bn; i++)
        r[an + i] = add_multiple(r + i, a, an, b[i]);
}

/* The products below the diagonal, doubled, plus the diagonal. */
void bm_portable_sqr(limb *r, const limb *a, size_t n)
{
    memset(r, 0, n * sizeof *r);
    for (size_t i = 0; i < n; i++)
        r[n + i] = add_multiple(r + 2 * i + 1, a + i + 1, n - i - 1, a[i]);

    limb carry = 0, top_bit = 0;
    for (size_t i = 0; i < n; i++) {
        const limb low = r[2 * i], high = r[2 * i + 1];
        r[2 * i] = limb_mul_add(a[i], a[i], low << 1 | top_bit, &carry);
        r[2 * i + 1] = limb_add(high << 1 | low >> 63, 0, &carry);
        top_bit = high >> 63;
    }
}

/* Each round clears one low limb, and leaves there the carry that belongs n limbs higher. */
void bm_portable_reduce(limb *t, const limb *m, size_t n, limb inverse)
{
    for (size_t i = 0; i < n; i++)
        t[i] = add_multiple(t + i, m, n, t[i] * inverse);
}

limb bm_portable_add(limb *r, const limb *a, size_t an, limb flip_a, const limb *b, size_t bn,
                     limb flip_b, limb carry)
{
    return add_limbs(r, a, an, flip_a, b, bn, flip_b, carry);
}

void bm_portable_select(limb *r, const limb *table, size_t n, size_t count, limb index)
{
    select_entry(r, table, n, count, index);
}

const struct bm_kernel bm_kernel_portable = {
    .name = "portable",
    /* From bench/thresholds on an AMD EPYC (Zen 5). Those for polynomials are estimates. */
    .thresholds = {.karatsuba = 28,
                   .karatsuba_square = 42,
                   .transform = 215,
                   .transform_square = 234,
                   .transform_unbalanced = 60,
                   .reduce_by_products = 121,
                   .short_area = 500,
                   .short_product = 50,
                   .arith = PORTABLE_ARITH_THRESHOLDS,
                   .poly_schoolbook = {28, 28, 20, 20}},
    .mul = bm_portable_mul,
    .sqr = bm_portable_sqr,
    .add = bm_portable_add,
    .reduce = bm_portable_reduce,
    .select = bm_portable_select,
    .tft = bm_portable_tft,
    .transform = &bm_portable_transform,
    .sums = &bm_portable_sums,
    .integer = &bm_kernel_portable,
};
