/* Ranges of products. What is left out lies below the range, and sums to less than one unit of it,
 * so the result is at most 1 too small. */
#include <string.h>

#include "mul/methods.h"
#include "mul/partial/partial.h"
#include "run/pass.h"

enum {
    /* Where a kernel has no range of its own, b is cut into this many strips, of whole multiples of
     * STRIP_UNIT limbs, and each takes only the limbs of a that it needs. */
    STRIPS = 4,
    STRIP_UNIT = 8
};

/* The products of limbs a[i] b[j] with from <= i + j < to: a rectangle without two corners.
 * Roughly, and for lengths below 2^31. */
static uint64_t area_of(const struct bm_range *range)
{
    const size_t shorter = min_size(range->an, range->bn), longer = max_size(range->an, range->bn);
    uint64_t twice = UINT64_C(2) * shorter * longer;
    for (int side = 0; side < 2; side++) {
        const size_t corner = side == 0 ? range->from : range->an + range->bn - range->to;
        const uint64_t past_shorter = excess(corner, shorter), past_longer = excess(corner, longer);
        twice -=
            (uint64_t)corner * corner - past_shorter * past_shorter - past_longer * past_longer;
    }
    return twice / 2;
}

bool bm_is_short_product(const struct bm_job *job, const struct bm_range *range, size_t limbs)
{
    const size_t each = job->kernel->tuning.products.short_product,
                 shorter = min_size(range->an, range->bn);
    if (shorter < each && limbs >= range->to - range->from)
        return true;
    return (range->an | range->bn) >> 31 == 0 && area_of(range) < (uint64_t)each * limbs;
}

/* Drops the limbs that cannot reach the range. Each operand loses less than 1 / B of a unit. */
static void trim(struct bm_range_plan *plan, const struct bm_range *asked)
{
    const size_t an = min_size(asked->an, asked->to), bn = min_size(asked->bn, asked->to);
    plan->a_from = excess(asked->from, bn + 1);
    plan->b_from = excess(asked->from, an + 1);
    const size_t below = plan->a_from + plan->b_from;
    plan->range = (struct bm_range){an - plan->a_from, bn - plan->b_from, asked->from - below,
                                    asked->to - below, asked->square};
}

/* Takes a transform's window, unless the whole product has a better method and is hardly longer. */
static void choose_window(struct bm_range_plan *plan, const struct bm_job *job)
{
    const struct bm_range range = plan->range;
    const size_t rn = range.an + range.bn;
    bm_choose(&plan->product, job, (struct bm_shape){.an = range.an, .bn = range.bn});
    const bool is_transform = plan->product.method == TRANSFORM;
    if (!is_transform && plan->product.method != KARATSUBA)
        return;
    const struct bm_transformed how = bm_choose_transform(
        job, &(struct bm_wanted){WANT_RANGE, range.an, range.bn, range.from, range.to});
    const bool whole_is_better = !is_transform || plan->product.how.limbs < rn;
    if (how.digits == 0 || (whole_is_better && 8 * how.cost > 7 * rn))
        return;
    plan->method = BY_WINDOW;
    plan->product.how = how;
    plan->made = how.limbs;
    plan->padding = how.padding;
    plan->skipped = how.padding + range.from - how.first;
    plan->swap = how.kind == KIND_MIDDLE && range.an < range.bn;
    plan->range.square &= how.kind != KIND_MIDDLE;
}

/* Takes a method that leaves out limb products, if that saves a third of them. */
static void choose_short(struct bm_range_plan *plan, const struct bm_kernel *kernel)
{
    const struct bm_range range = plan->range;
    const size_t shorter = min_size(range.an, range.bn);
    const uint64_t all = (uint64_t)range.an * range.bn, area = area_of(&plan->range);
    if (3 * area > 2 * all || area < kernel->tuning.products.short_area)
        return;
    plan->method = shorter <= kernel->limbs.range_limbs ? BY_KERNEL : BY_STRIPS;
    plan->swap = range.an < range.bn;
}

/* Strip j of b has bn limbs, and takes the an limbs of a from i on. */
static struct bm_tile strip_at(struct bm_range range, size_t j)
{
    const size_t bn = min_size(round_up(divide_up(range.bn, STRIPS), STRIP_UNIT), range.bn - j);
    const size_t i = excess(range.from, j + bn + 1);
    return (struct bm_tile){i, excess(min_size(range.an, range.to - j), i), j, bn};
}

/* The strips are summed from the limb where the first one begins. */
static void plan_strips(struct bm_range_plan *plan, const struct bm_job *job,
                        struct bm_arena *arena)
{
    const struct bm_range range = plan->range;
    plan->made = range.to - strip_at(range, 0).i;
    plan->skipped = range.from - strip_at(range, 0).i;
    for (struct bm_tile s = {0}; s.j + s.bn < range.bn;) {
        s = strip_at(range, s.j + s.bn);
        struct bm_arena strip = {.taken = s.an + s.bn};
        if (s.an != 0)
            bm_need_product(&strip, job, (struct bm_shape){s.an, s.bn});
        need(arena, arena_limbs(&strip));
    }
}

/* Each strip leaves out less than 1 / B of a unit. */
static void sum_strips(const struct bm_job *job, const struct bm_range_plan *plan, limb *sum,
                       const limb *a, const limb *b, limb *scratch)
{
    const struct bm_range range = plan->range;
    memset(sum, 0, plan->made * sizeof *sum);
    for (struct bm_tile s = {0}; s.j + s.bn < range.bn;) {
        s = strip_at(range, s.j + s.bn);
        if (s.an == 0)
            continue;
        const size_t left = range.to - s.i - s.j;
        limb *at = sum + (plan->made - left);
        bm_multiply(job, (struct bm_product){scratch, a + s.i, b + s.j, {s.an, s.bn}},
                    scratch + s.an + s.bn);
        (void)kernel_add(job->kernel, at, at, left, scratch, min_size(s.an + s.bn, left));
    }
}

/* The scratch begins with what is made, unless that is just the range, and then has a's copy. */
static size_t buffer_limbs(const struct bm_range_plan *plan)
{
    return plan->made != plan->range.to - plan->range.from ? plan->made : 0;
}

static struct bm_shape shape_of(const struct bm_range_plan *plan)
{
    return shape_with(&plan->spectrum, plan->padding + plan->range.an, plan->range.bn,
                      plan->range.square);
}

void bm_plan_range(struct bm_range_plan *plan, const struct bm_job *job,
                   const struct bm_range *asked, size_t uses, struct bm_arena *arena)
{
    CHECK(asked->from < asked->to && asked->to <= asked->an + asked->bn);
    trim(plan, asked);
    const struct bm_range range = plan->range;
    const size_t longer = max_size(range.an, range.bn), shorter = min_size(range.an, range.bn);
    plan->method = BY_WHOLE;
    plan->swap = false;
    plan->made = longer + shorter;
    plan->skipped = range.from;
    plan->padding = plan->spectrum.digits = 0;

    const size_t transform = min_size(range.to - range.from + shorter, longer + shorter);
    bool by_kernel = false;
    if (is_small_range(job->kernel, &plan->range, &by_kernel)) {
        plan->method = by_kernel ? BY_KERNEL : BY_WHOLE;
        plan->swap = by_kernel && range.an < range.bn;
    } else if (longer <= job->schedule->report_limbs &&
               bm_is_short_product(job, &plan->range, transform)) {
        choose_short(plan, job->kernel);
    } else {
        choose_window(plan, job);
    }
    if (plan->swap) {
        plan->range.an = range.bn;
        plan->range.bn = range.an;
    }

    struct bm_arena own = {0};
    const bool prepares = may_prepare(job, uses) && !plan->swap;
    if (plan->method == BY_KERNEL) {
        plan->made = range.to - range.from;
    } else if (plan->method == BY_STRIPS) {
        plan_strips(plan, job, &own);
    } else if (plan->method == BY_WHOLE) {
        if (prepares)
            plan->spectrum = bm_spectrum_for(job, range.an, range.bn);
        bm_choose(&plan->product, job, shape_of(plan));
        need_chosen(&own, job, shape_of(plan), &plan->product);
    } else {
        if (prepares)
            plan->spectrum = bm_spectrum_of(job, &plan->product.how, plan->padding + range.an);
        (void)take(&own, plan->padding != 0 ? shape_of(plan).an : 0);
        need_window(&own, job, shape_of(plan), &plan->product.how);
    }
    plan->scratch = buffer_limbs(plan) + arena_limbs(&own);
    bm_place_spectrum(&plan->spectrum, arena);
    need(arena, plan->scratch);
}

void bm_prepare_range(const struct bm_job *job, const struct bm_range_plan *plan, const limb *b)
{
    if (plan->spectrum.digits == 0)
        return;
    bm_prepare(job, &plan->spectrum, b + plan->b_from, plan->range.bn);
}

/* Tests see the range as it was asked for, less only the limbs above it. */
static void alter(const struct bm_job *job, const struct bm_range_plan *plan, limb *r,
                  const limb *a, const limb *b)
{
    const struct bm_range range = plan->range;
    const size_t below = plan->a_from + plan->b_from;
    job->schedule->alter_range(r, a, plan->a_from + (plan->swap ? range.bn : range.an), b,
                               plan->b_from + (plan->swap ? range.an : range.bn),
                               below + range.from, below + range.to);
}

void bm_range_product(const struct bm_job *job, const struct bm_range_plan *plan, limb *r,
                      const limb *a, const limb *b, limb *scratch)
{
    if (is_cancelled(job))
        return;
    CHECK_ROOM(job, scratch, plan->scratch);
    const struct bm_range *range = &plan->range;
    const limb *x = plan->swap ? b + plan->b_from : a + plan->a_from;
    const limb *y = plan->swap ? a + plan->a_from : b + plan->b_from;
    limb *made = buffer_limbs(plan) != 0 ? scratch : r, *rest = scratch + buffer_limbs(plan);
    if (plan->padding != 0) {
        bm_clear(job, rest, plan->padding);
        bm_copy(job, rest + plan->padding, x, range->an);
        x = rest;
        rest += plan->padding + range->an;
    }

    if (plan->method == BY_KERNEL) {
        job->kernel->limbs.range(r, x, range->an, y, range->bn, range->from, range->to);
        count_product(job, range->an + range->bn);
    } else if (plan->method == BY_STRIPS) {
        sum_strips(job, plan, made, x, y, rest);
    } else if (plan->method == BY_WHOLE) {
        bm_multiply_as(job, &(struct bm_product){made, x, y, shape_of(plan)}, &plan->product,
                       ARENA_AT(rest));
    } else {
        (void)bm_multiply_window(job, &(struct bm_product){made, x, y, shape_of(plan)},
                                 &plan->product.how, ARENA_AT(rest));
    }
    if (made != r)
        bm_copy(job, r, made + plan->skipped, range->to - range->from);
    if (job->schedule->alter_range != NULL && !is_cancelled(job))
        alter(job, plan, r, a, b);
}
