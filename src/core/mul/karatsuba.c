/* Karatsuba's method, over products of any kind. */
#include "kernel/generic/limbs/karatsuba.h"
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

void bm_karatsuba(const struct bm_job *job, const struct bm_product *p, struct bm_arena *arena)
{
    bm_add_fn *add = job->kernel->limbs.add;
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
    limb *of_b = p->shape.square ? r : r + half;
    const limb negative = distance(add, r, p->a, p->shape.an, half);
    const limb differ =
        p->shape.square ? 0 : negative ^ distance(add, of_b, p->b, p->shape.bn, half);
    bm_multiply(job, (struct bm_product){middle, r, of_b, low}, rest);
    bm_multiply(job, (struct bm_product){r, p->a, p->b, low}, rest);
    bm_multiply(job, (struct bm_product){r + 2 * half, p->a + half, p->b + half, high}, rest);
    join_halves(add, r, rn, middle, half, differ);
}
