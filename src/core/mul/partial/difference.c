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

/* Returns k, or 0 if the low n limbs of a b cost less. */
static size_t choose_cyclic(struct bm_transformed *how, const struct bm_job *job,
                            const struct bm_difference *shape)
{
    const struct bm_range all = low_range(shape, shape->n);
    if (bm_is_short_product(job, &all, shape->n))
        return 0;
    *how = bm_choose_transform(
        job, &(struct bm_wanted){WANT_RESIDUE, shape->an, shape->bn, 0, shape->n});
    const size_t k = how->limbs, cost = how->cost;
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
    bm_place_spectrum(&plan->spectrum, arena);
    struct bm_arena own = {.taken = plan->how.limbs, .needed = e + plan->low.scratch};
    need_window(&own, job, shape_of(plan), &plan->how);
    need(arena, arena_limbs(&own));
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
    const bool is_negacyclic = plan->how.kind == KIND_NEGACYCLIC;
    limb *t = scratch, *low = scratch + tn;
    const pair above = bm_multiply_window(job, &(struct bm_product){t, a, b, shape_of(plan)},
                                          &plan->how, ARENA_AT(low));

    /* c wraps round as the product did: it is the sum of its pieces of k limbs, with alternating
     * signs if it is negacyclic. What those sums carry out, less `above`, goes on top of t.
     * In two's complement, -above - 1 is ~above. */
    pair top = pair_of(~pair_low(above), ~pair_high(above));
    top = pair_add_limb(top, subtract_from(job, t, c, cn, t, tn));
    for (size_t at = k; at < cn; at += k) {
        const limb minus = is_negacyclic && at / k % 2 != 0 ? ALL_ONES : 0;
        const limb carry =
            bm_add(job, t, t, tn, 0, c + at, min_size(tn, cn - at), minus, minus & 1);
        top = pair_add(pair_add_limb(top, carry), pair_of(minus, minus));
    }

    low_difference(job, plan, low, e, c, a, b, low);
    bm_unwrap(job, r, n, (struct bm_wrapped){k, is_negacyclic, t, top}, low);
}
