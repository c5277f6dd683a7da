/* With a = a0 + a1 X and b = b0 + b1 X, where X is half of a's length:
 *
 *     a b = a0 b0 + (a0 b0 + a1 b1 - (a0 - a1)(b0 - b1)) X + a1 b1 X^2
 *
 * The signs of the differences are secret, so they are masks.
 */
#include "mul/methods.h"

static struct bm_shape low_shape(struct bm_shape shape)
{
    const size_t half = (shape.an + 1) / 2;
    return (struct bm_shape){half, half, shape.square, NULL};
}

static struct bm_shape high_shape(struct bm_shape shape)
{
    const size_t half = (shape.an + 1) / 2;
    return (struct bm_shape){shape.an - half, shape.bn - half, shape.square, NULL};
}

/* r[0 .. half) <- |x0 - x1| for x[0 .. n). Returns all ones if x0 < x1. */
static limb distance(const struct bm_kernel *kernel, limb *r, const limb *x, size_t n, size_t half)
{
    const limb borrow = kernel_sub(kernel, r, x, half, x + half, n - half);
    const limb negative = mask_of_bit(borrow);
    (void)kernel->limbs.add(r, r, half, negative, r, 0, 0, borrow);
    return negative;
}

void bm_karatsuba(const struct bm_job *job, const struct bm_product *p, struct bm_arena *arena)
{
    const struct bm_kernel *kernel = job->kernel;
    const struct bm_shape low = low_shape(p->shape), high = high_shape(p->shape);
    const size_t half = low.an, rn = p->shape.an + p->shape.bn;
    limb *r = p->r, *middle = take(arena, 2 * half + 1);
    if (is_counting(arena)) {
        bm_need_product(arena, job, low);
        if (high.bn != low.bn)
            bm_need_product(arena, job, high);
        return;
    }
    limb *rest = rest_of(job, arena);

    /* The differences wait in r. */
    limb *of_b = r, subtract = ALL_ONES;
    const limb a_negative = distance(kernel, r, p->a, p->shape.an, half);
    if (!p->shape.square) {
        of_b = r + half;
        subtract ^= a_negative ^ distance(kernel, of_b, p->b, p->shape.bn, half);
    }
    bm_multiply(job, (struct bm_product){middle, r, of_b, low}, rest);
    bm_multiply(job, (struct bm_product){r, p->a, p->b, low}, rest);
    bm_multiply(job, (struct bm_product){r + 2 * half, p->a + half, p->b + half, high}, rest);

    limb top = subtract +
               kernel->limbs.add(middle, middle, 2 * half, subtract, r, 2 * half, 0, subtract & 1);
    top += kernel_add(kernel, middle, middle, 2 * half, r + 2 * half, rn - 2 * half);
    middle[2 * half] = top;
    (void)kernel_add(kernel, r + half, r + half, rn - half, middle,
                     min_size(2 * half + 1, rn - half));
}
