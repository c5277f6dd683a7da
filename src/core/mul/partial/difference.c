/* Differences c - a b that are known to be small, such as the remainder of a division.
 *
 * The high limbs of c and a b cancel, so there is no need to compute them. A cyclic product of
 * about as many limbs as the difference has gives that modulo B^k - 1 or B^k + 1, and a short
 * product gives its low limbs. bm_unwrap puts the two together.
 */
#include "mul/methods.h"
#include "mul/partial/partial.h"
#include "run/pass.h"

static struct bm_range low_range(const struct bm_difference *shape, size_t limbs)
{
    return (struct bm_range){shape->an, shape->bn, 0, min_size(limbs, shape->an + shape->bn),
                             shape->square};
}

/* The power of two above n or, while the short product stays cheap, the one below. */
static size_t cyclic_digits(size_t n, unsigned bits)
{
    const size_t digits = max_size(digit_count(n, bits), MIN_DIGITS);
    const size_t below = floor_power_of_two(digits);
    return digits - below <= below / 8 * 3 ? below : 2 * below;
}

/* The NTT for a difference; one without digits if there is none. An operand that wraps round
 * several times brings that many more terms to a coefficient. */
static struct bm_transformed cyclic_ntt(const struct bm_job *job, const struct bm_difference *shape)
{
    const size_t shorter = min_size(shape->an, shape->bn), longer = max_size(shape->an, shape->bn);
    for (unsigned bits = bm_plan_bits(job, shorter); bits >= MIN_DIGIT_BITS; bits--) {
        const size_t digits = cyclic_digits(shape->n, bits), k = limb_count(digits, bits);
        if (bm_digit_bits((uint64_t)(shorter + 1) * divide_up(longer, k)) >= bits)
            return (struct bm_transformed){false, KIND_PRODUCT, bits, digits, 0, k};
    }
    return (struct bm_transformed){0};
}

/* Returns k, or 0 if the low n limbs of a b cost less. */
static size_t choose_cyclic(struct bm_transformed *how, const struct bm_job *job,
                            const struct bm_difference *shape)
{
    const struct bm_range all = low_range(shape, shape->n);
    if (bm_is_short_product(job, &all, shape->n))
        return 0;
    const size_t least = max_size(shape->n, max_size(shape->an, shape->bn) + 1);
    *how = least <= fft_limit(job) ? fft_for(shape->an, shape->bn, least) : cyclic_ntt(job, shape);
    const size_t k = how->limbs, cost = k + 2 * excess(shape->n, k);
    const bool saves = cost < min_size(shape->an, shape->n) + min_size(shape->bn, shape->n);
    how->limbs = min_size(k, max_size(shape->n, SMALL_LIMBS));
    return saves && !bm_is_short_product(job, &all, cost) ? k : 0;
}

static struct bm_shape shape_of(const struct bm_difference_plan *plan)
{
    return shape_with(&plan->spectrum, plan->shape.an, plan->shape.bn, plan->shape.square);
}

/* The scratch holds the cyclic product, if there is one, and then the low limbs. */
void bm_plan_difference(struct bm_difference_plan *plan, const struct bm_job *job,
                        const struct bm_difference *shape, size_t uses, struct bm_arena *arena)
{
    plan->shape = *shape;
    const struct bm_range all = low_range(shape, shape->n);
    plan->spectrum.digits = 0;
    plan->k = choose_cyclic(&plan->how, job, shape);
    if (plan->k == 0) {
        bm_plan_range(&plan->low, job, &all, uses, arena);
        need(arena, shape->n + plan->low.scratch);
        return;
    }
    const size_t e = unwrapping_limbs(shape->n, plan->k);
    const struct bm_range low = low_range(shape, e);
    bm_plan_range(&plan->low, job, &low, 1, arena);
    if (may_prepare(job, uses))
        plan->spectrum = bm_spectrum_of(job, &plan->how, shape->an);
    place_spectrum(&plan->spectrum, arena);
    need(arena, plan->how.limbs + max_size(e + plan->low.scratch,
                                           bm_window_scratch(job, shape_of(plan), &plan->how)));
}

void bm_prepare_difference(const struct bm_job *job, const struct bm_difference_plan *plan,
                           const limb *b)
{
    bm_prepare_range(job, &plan->low, b);
    bm_prepare(job, &plan->spectrum, b, plan->shape.bn);
}

/* r[0 .. n) <- c[0 .. cn) - x[0 .. n), and returns 1 unless that borrowed. r may be c or x. */
static limb subtract_from(const struct bm_job *job, limb *r, const limb *c, size_t cn,
                          const limb *x, size_t n)
{
    return bm_add(job, r, x, n, ALL_ONES, c, min_size(cn, n), 0, 1);
}

/* r[0 .. n) <- c - a b mod B^n. r may be c or the scratch. */
static void low_difference(const struct bm_job *job, const struct bm_difference_plan *plan, limb *r,
                           size_t n, const limb *c, const limb *a, const limb *b, limb *scratch)
{
    const size_t made = plan->low.range.to;
    bm_range_product(job, &plan->low, scratch, a, b, scratch + n);
    if (made < n)
        bm_clear(job, scratch + made, n - made);
    (void)subtract_from(job, r, c, plan->shape.cn, scratch, n);
}

void bm_difference(const struct bm_job *job, const struct bm_difference_plan *plan, limb *r,
                   const limb *c, const limb *a, const limb *b, limb *scratch)
{
    const size_t n = plan->shape.n, cn = plan->shape.cn, k = plan->k;
    if (k == 0) {
        low_difference(job, plan, r, n, c, a, b, scratch);
        return;
    }
    const size_t e = unwrapping_limbs(n, k), tn = plan->how.limbs;
    limb *t = scratch, *low = scratch + tn;
    const pair above =
        bm_multiply_window(job, &(struct bm_product){t, a, b, shape_of(plan)}, &plan->how, low);

    /* c wraps round as the product did: it is the sum of its pieces of k limbs, with alternating
     * signs for the complex transform. What those sums carry out, less `above`, goes on top of t.
     * In two's complement, -above - 1 is ~above. */
    pair top = pair_of(~pair_low(above), ~pair_high(above));
    top = pair_add_limb(top, subtract_from(job, t, c, cn, t, tn));
    for (size_t at = k; at < cn; at += k) {
        const limb minus = plan->how.is_fft && at / k % 2 != 0 ? ALL_ONES : 0;
        const limb carry =
            bm_add(job, t, t, tn, 0, c + at, min_size(tn, cn - at), minus, minus & 1);
        top = pair_add(pair_add_limb(top, carry), pair_of(minus, minus));
    }

    low_difference(job, plan, low, e, c, a, b, low);
    bm_unwrap(job, r, n, (struct bm_wrapped){k, plan->how.is_fft, t, top}, low);
}
