/* Products by one transform. */
#include "mul/methods.h"
#include "ntt/carries.h"
#include "run/pass.h"

static enum bm_factor factor_of(struct bm_shape shape)
{
    return shape.spectrum != NULL ? FACTOR_ROWS : shape.square ? FACTOR_SAME : FACTOR_BLOCK;
}

static void plan_ntt(struct bm_convolution *c, const struct bm_job *job, struct bm_shape shape,
                     const struct bm_transformed *how)
{
    CHECK(how->bits <= bm_digit_bits(min_size(shape.an, shape.bn)) && how->first % how->bits == 0);
    bm_convolution_init(
        c, job,
        (struct bm_request){how->kind, factor_of(shape), INTEGER_PRIMES, how->bits, how->digits},
        (struct bm_window){digit_count(how->first, how->bits), how->limbs, true});
}

struct bm_spectrum bm_spectrum_of(const struct bm_job *job, const struct bm_transformed *how,
                                  size_t an)
{
    if (how->is_fft)
        return (struct bm_spectrum){NULL, how->digits, how->bits, true, an};
    struct bm_plan plan;
    bm_plan(&plan, job,
            (struct bm_request){how->kind, FACTOR_ROWS, INTEGER_PRIMES, how->bits, how->digits});
    return (struct bm_spectrum){NULL, plan_digits(&plan), how->bits, false, an};
}

void bm_prepare(const struct bm_job *job, const struct bm_spectrum *s, const limb *b, size_t bn)
{
    if (s->digits == 0 || is_cancelled(job))
        return;
    if (s->is_fft)
        bm_fft_prepare(job, (struct bm_fft_size){s->digits, s->bits}, s->rows, b, bn);
    else
        bm_spectrum_fill(job, &(struct bm_residue_rows){s->rows, s->digits, s->bits},
                         job->kernel->transform->tables(), INTEGER_PRIMES, b, bn);
}

size_t bm_window_scratch(const struct bm_job *job, struct bm_shape shape,
                         const struct bm_transformed *how)
{
    if (how->is_fft)
        return bm_fft_scratch((struct bm_fft_size){how->digits, how->bits}, factor_of(shape));
    struct bm_convolution c;
    plan_ntt(&c, job, shape, how);
    return c.layout.scratch;
}

pair bm_multiply_window(const struct bm_job *job, const struct bm_product *p,
                        const struct bm_transformed *how, limb *scratch)
{
    static const struct bm_spectrum none = {0};
    const struct bm_spectrum *s = p->shape.spectrum != NULL ? p->shape.spectrum : &none;
    if (how->is_fft) {
        const struct bm_fft_factors factors = {
            {how->digits, how->bits}, p->a,   p->b, p->shape.an, p->shape.bn,
            factor_of(p->shape),      s->rows};
        return bm_fft_multiply(job, &factors, p->r, how->first, how->limbs, scratch);
    }
    struct bm_convolution c;
    plan_ntt(&c, job, p->shape, how);
    CHECK_ROOM(job, scratch, c.layout.scratch);
    bm_place(&c.layout, scratch, p->r);
    c.a = (struct bm_digits){p->a, p->shape.an, how->bits};
    c.b = (struct bm_digits){p->b, p->shape.bn, how->bits};
    c.spectrum = &(struct bm_residue_rows){s->rows, s->digits, s->bits};
    pair above = pair_of(0, 0);
    bm_convolve(job, &c, bm_carry_out, &above);
    return above;
}

/* r[0 .. n) <- (x ^ flip) + y + carry, where y has yn limbs and a sign. Returns the carry out. */
static limb add_signed(const struct bm_job *job, limb *r, const limb *x, size_t n, limb flip,
                       const limb *y, size_t yn, limb carry)
{
    const size_t both = min_size(n, yn);
    carry = bm_add(job, r, x, both, flip, y, both, 0, carry);
    return bm_add(job, r + both, x + both, n - both, flip, y, 0, mask_of_bit(y[yn - 1] >> 63),
                  carry);
}

/* d differs from t + above X by a multiple of X - 1 or X + 1. So for some u,
 *
 *     d = (t + u) + (above - u) X,   or   d = (t + u) + (above + u) X.
 *
 * u is hardly longer than the n - k limbs that wrapped round, and modulo X it is d - t. */
void bm_unwrap(const struct bm_job *job, limb *r, size_t n, struct bm_wrapped d, limb *low)
{
    const size_t e = unwrapping_limbs(n, d.k);
    limb *u = low;
    CHECK(e <= d.k);
    (void)bm_add(job, u, low, e, 0, d.t, e, ALL_ONES, 1);
    const limb carry = add_signed(job, r, d.t, min_size(n, d.k), 0, u, e, 0) - (u[e - 1] >> 63);
    if (n > d.k) {
        const pair small = pair_add(d.above, pair_of(carry, mask_of_bit(carry >> 63)));
        (void)add_signed(job, r + d.k, u, n - d.k, d.is_fft ? 0 : ALL_ONES,
                         (limb[]){pair_low(small), pair_high(small)}, 2, !d.is_fft);
    }
}

/* The part of a product that decides its low `limbs` limbs. */
static struct bm_shape low_shape(struct bm_shape shape, size_t limbs)
{
    return (struct bm_shape){min_size(shape.an, limbs), min_size(shape.bn, limbs), shape.square};
}

/* Booth's digits reach one place further than the limbs do. */
static bool wraps(const struct bm_transformed *how, size_t rn)
{
    return how->is_fft ? limb_count(how->digits, how->bits) <= rn : how->limbs < rn;
}

size_t bm_transformed_scratch(const struct bm_job *job, struct bm_shape shape,
                              const struct bm_transformed *how)
{
    const size_t rn = shape.an + shape.bn, k = how->limbs, e = unwrapping_limbs(rn, k);
    return max_size(bm_window_scratch(job, shape, how),
                    !wraps(how, rn) ? 0 : 2 * e + bm_multiply_scratch(job, low_shape(shape, e)));
}

void bm_multiply_transformed(const struct bm_job *job, const struct bm_product *p,
                             const struct bm_transformed *how, limb *scratch)
{
    const size_t rn = p->shape.an + p->shape.bn, k = how->limbs, e = unwrapping_limbs(rn, k);
    if (!wraps(how, rn)) {
        (void)bm_multiply_window(job, p, how, scratch);
        return;
    }
    const pair above = bm_multiply_window(job, p, how, scratch);
    bm_multiply(job, (struct bm_product){scratch, p->a, p->b, low_shape(p->shape, e)},
                scratch + 2 * e);
    bm_unwrap(job, p->r, rn, (struct bm_wrapped){k, how->is_fft, p->r, above}, scratch);
}
