#include "kernel/targets.h"
#ifdef HAVE_STRIPS
#include "kernel/strips/strips.h"

#include "base/compiler.h"

/* The width of the first strip, such that all others are full. */
static size_t first_width(size_t n)
{
    return (n - 1) % STRIP_LIMBS + 1;
}

void bm_strips_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    bm_mul_strip[first_width(bn) - 1](r, a, an, b);
    for (size_t i = first_width(bn); i < bn; i += STRIP_LIMBS)
        bm_add_strip(r + i, a, an, b + i);
}

static NO_INLINE void sqr_strips(limb *r, const limb *a, size_t n)
{
    r[0] = r[2 * n - 1] = 0;
    bm_first_triangle(r, a, n);
    for (size_t i = STRIP_LIMBS; i + 1 < n; i += STRIP_LIMBS)
        bm_triangle_strip(r + 2 * i, a + i, n - i);
    bm_strips_add_diagonal(r, a, n);
}

void bm_strips_sqr(limb *r, const limb *a, size_t n)
{
    if (n <= 6) /* too short for the second pass to pay */
        bm_mul_strip[n - 1](r, a, n, a);
    else
        sqr_strips(r, a, n);
}

void bm_strips_reduce(limb *t, const limb *m, size_t n, limb inverse)
{
    bm_reduce_strip[first_width(n) - 1](t, m, n, inverse);
    for (size_t i = first_width(n); i < n; i += STRIP_LIMBS)
        bm_reduce_strip[STRIP_LIMBS - 1](t + i, m, n, inverse);
}

#endif
