#include "kernel/avx2/target.h"
#ifdef HAVE_X86_KERNELS
#include "kernel/avx2/adx.h"

#include <string.h>

#include "base/compiler.h"

/* The width of the first strip, such that all others are full. */
static size_t first_width(size_t n)
{
    return (n - 1) % STRIP_LIMBS + 1;
}

void bm_adx_mul_strips(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    bm_adx_mul_strip[first_width(bn) - 1](r, a, an, b);
    for (size_t i = first_width(bn); i < bn; i += STRIP_LIMBS)
        bm_adx_add_strip(r + i, a, an, b + i);
}

static NO_INLINE void sqr_strips(limb *r, const limb *a, size_t n)
{
    memset(r, 0, n * sizeof *r);
    r[2 * n - 1] = 0;
    for (size_t i = 0; i + 1 < n; i += STRIP_LIMBS)
        bm_adx_triangle_strip(r + 2 * i, a + i, n - i);
    bm_adx_add_diagonal(r, a, n);
}

void bm_adx_sqr(limb *r, const limb *a, size_t n)
{
    if (n <= 6) /* too short for the second pass to pay */
        bm_adx_mul_strip[n - 1](r, a, n, a);
    else
        sqr_strips(r, a, n);
}

void bm_adx_reduce(limb *t, const limb *m, size_t n, limb inverse)
{
    bm_adx_reduce_strip[first_width(n) - 1](t, m, n, inverse);
    for (size_t i = first_width(n); i < n; i += STRIP_LIMBS)
        bm_adx_reduce_strip[STRIP_LIMBS - 1](t + i, m, n, inverse);
}

END_TARGET
#endif
