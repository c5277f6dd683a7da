/* Products by one transform. */
#include "mul/methods.h"
#include "ntt/carries.h"

static void plan_product(struct bm_plan *plan, const struct bm_job *job, struct bm_shape shape,
                         unsigned bits, size_t rn)
{
    const enum bm_factor factor = shape.spectrum != NULL ? FACTOR_ROWS
                                  : shape.square         ? FACTOR_SAME
                                                         : FACTOR_BLOCK;
    bm_plan(plan, job, digit_count(rn, bits), bits, factor, rn);
}

/* The part of a product that decides its low `limbs` limbs. */
static struct bm_shape low_shape(struct bm_shape shape, size_t limbs)
{
    return (struct bm_shape){min_size(shape.an, limbs), min_size(shape.bn, limbs), shape.square,
                             NULL};
}

size_t bm_ntt_scratch(const struct bm_job *job, struct bm_shape shape, unsigned bits, size_t rn)
{
    struct bm_plan plan;
    plan_product(&plan, job, shape, bits, rn);
    const size_t wrapped = shape.an + shape.bn - rn;
    if (wrapped == 0)
        return plan.scratch;
    return max_size(plan.scratch,
                    2 * wrapped + bm_multiply_scratch(job, low_shape(shape, wrapped)));
}

/* Let X = 2^(64 n). The coefficients that wrapped round add up to some k of e limbs, and were
 * counted as k instead of k X. So with the sum s that is in r[0 .. n) and `above`,
 *
 *     a b = s - k + k X,   and   k = s - a b  mod 2^(64 e).
 */
static void mend(const struct bm_job *job, const struct bm_product *p, size_t n, pair above,
                 limb *scratch)
{
    const struct bm_kernel *kernel = job->kernel;
    const size_t e = p->shape.an + p->shape.bn - n;
    limb *low = scratch, *k = p->r + n;
    bm_multiply(job, (struct bm_product){low, p->a, p->b, low_shape(p->shape, e)}, scratch + 2 * e);
    (void)kernel_sub(kernel, k, p->r, e, low, e);
    const limb borrow = kernel_sub(kernel, p->r, p->r, n, k, e);
    const limb above_limbs[2] = {pair_low(above), pair_high(above)};
    (void)kernel_add(kernel, k, k, e, above_limbs, min_size(e, 2));
    (void)kernel_sub(kernel, k, k, e, &borrow, 1);
}

void bm_ntt(const struct bm_job *job, const struct bm_product *p, unsigned bits, size_t rn,
            limb *scratch)
{
    struct bm_plan plan;
    plan_product(&plan, job, p->shape, bits, rn);
    const struct bm_job convolving = job_part(job, 0, 9, 10), carrying = job_part(job, 9, 1, 10);
    const struct bm_convolution convolution = {.job = &convolving,
                                               .plan = &plan,
                                               .a = {p->a, p->shape.an, bits},
                                               .b = {p->b, p->shape.bn, bits},
                                               .spectrum = p->shape.spectrum,
                                               .scratch = align_to_line(scratch),
                                               .output = p->r};
    bm_convolve(&convolution);
    const pair above = bm_carry_out(&carrying, &convolution, rn);
    if (rn < p->shape.an + p->shape.bn)
        mend(job, p, rn, above, scratch);
}
