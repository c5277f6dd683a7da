/* Products by one transform. */
#include "base/check.h"
#include "mul/methods.h"
#include "ntt/carries.h"
#include "run/pass.h"

static void plan_convolution(struct bm_convolution *c, const struct bm_job *job,
                             struct bm_shape shape, struct bm_transformed how)
{
    const enum bm_factor factor = shape.spectrum != NULL ? FACTOR_ROWS
                                  : shape.square         ? FACTOR_SAME
                                                         : FACTOR_BLOCK;
    CHECK(how.bits <= bm_digit_bits(min_size(shape.an, shape.bn)));
    bm_convolution_init(c, job,
                        (struct bm_request){how.kind, factor, INTEGER_PRIMES, how.bits, how.digits},
                        how.window);
}

size_t bm_multiply_window_scratch(const struct bm_job *job, struct bm_shape shape,
                                  struct bm_transformed how)
{
    struct bm_convolution c;
    plan_convolution(&c, job, shape, how);
    return c.layout.scratch;
}

pair bm_multiply_window(const struct bm_job *job, const struct bm_product *p,
                        struct bm_transformed how, limb *scratch)
{
    struct bm_convolution c;
    plan_convolution(&c, job, p->shape, how);
    bm_place(&c.layout, scratch, p->r);
    c.a = (struct bm_digits){p->a, p->shape.an, how.bits};
    c.b = (struct bm_digits){p->b, p->shape.bn, how.bits};
    c.spectrum = p->shape.spectrum;
    pair above = pair_of(0, 0);
    bm_convolve(job, &c, bm_carry_out, &above);
    return above;
}

static struct bm_transformed low_limbs(size_t rn, unsigned bits)
{
    return (struct bm_transformed){KIND_PRODUCT, bits, digit_count(rn, bits), {0, rn, true}};
}

/* The part of a product that decides its low `limbs` limbs. */
static struct bm_shape low_shape(struct bm_shape shape, size_t limbs)
{
    return (struct bm_shape){min_size(shape.an, limbs), min_size(shape.bn, limbs), shape.square,
                             NULL};
}

size_t bm_ntt_scratch(const struct bm_job *job, struct bm_shape shape, unsigned bits, size_t rn)
{
    const size_t own = bm_multiply_window_scratch(job, shape, low_limbs(rn, bits));
    const size_t wrapped = shape.an + shape.bn - rn;
    if (wrapped == 0)
        return own;
    return max_size(own, 2 * wrapped + bm_multiply_scratch(job, low_shape(shape, wrapped)));
}

/* Let X = 2^(64 n). The coefficients that wrapped round add up to some k of e limbs, and were
 * counted as k instead of k X. So with the sum s that is in r[0 .. n) and `above`,
 *
 *     a b = s - k + k X,   and   k = s - a b  mod 2^(64 e).
 */
static void mend(const struct bm_job *job, const struct bm_product *p, size_t n, pair above,
                 limb *scratch)
{
    const size_t e = p->shape.an + p->shape.bn - n;
    limb *low = scratch, *k = p->r + n;
    bm_multiply(job, (struct bm_product){low, p->a, p->b, low_shape(p->shape, e)}, scratch + 2 * e);
    (void)bm_add(job, k, p->r, e, 0, low, e, ALL_ONES, 1);
    const limb no_borrow = bm_add(job, p->r, p->r, n, 0, k, e, ALL_ONES, 1);
    const limb above_limbs[2] = {pair_low(above), pair_high(above)};
    (void)bm_add(job, k, k, e, 0, above_limbs, min_size(e, 2), 0, 0);
    (void)bm_add(job, k, k, e, 0, k, 0, ALL_ONES, no_borrow);
}

void bm_ntt(const struct bm_job *job, const struct bm_product *p, unsigned bits, size_t rn,
            limb *scratch)
{
    /* Mending is a product of twice the length that wrapped. */
    const size_t mended = 2 * (p->shape.an + p->shape.bn - rn);
    const struct bm_job convolving = job_part(job, 0, rn, rn + mended);
    const pair above = bm_multiply_window(&convolving, p, low_limbs(rn, bits), scratch);
    if (mended != 0) {
        const struct bm_job mending = job_part(job, rn, mended, rn + mended);
        mend(&mending, p, rn, above, scratch);
    }
}
