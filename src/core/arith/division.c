/* Long division, in blocks of many limbs. */
#include "arith/division.h"

#include "arith/limbs.h"
#include "arith/schoolbook.h"

/* More blocks make the reciprocal shorter, but each needs a product by the whole divisor. */
static size_t block_limbs(const struct bm_arith_tuning *thresholds, size_t qn, size_t dn)
{
    const size_t square = thresholds->block_weight * qn / dn; /* of the best count */
    size_t count = divide_up(qn, max_size(dn, thresholds->longest_block));
    while (count < qn && count < divide_up(square, count + 1))
        count++;
    return divide_up(qn, count);
}

void bm_plan_division(struct bm_division_plan *plan, const struct bm_job *job,
                      const struct bm_division *division, struct bm_arena *arena)
{
    const struct bm_arith_tuning *thresholds = &job->kernel->tuning.arith;
    const size_t qn = quotient_limbs(division), dn = division->dn;
    const pair products = pair_product(qn, dn);
    const bool are_few =
        pair_high(products) == 0 && pair_low(products) <= thresholds->schoolbook_products;
    if (are_few || dn <= thresholds->schoolbook_divisor || kernel_divides(job->kernel, qn, dn)) {
        plan->blocks = 0;
        struct bm_arena own = {0};
        bm_schoolbook_divide(job, division, &own);
        need(arena, own.taken);
        return;
    }
    const size_t k = block_limbs(thresholds, qn, dn);
    plan->blocks = divide_up(qn, k);
    plan->rest = take(arena, dn + k);
    bm_plan_estimator(&plan->estimator, job, k, plan->blocks, arena);
    bm_plan_difference(&plan->remainder, job, &(struct bm_difference){k, dn, dn + k, dn + 1},
                       plan->blocks, arena);
}

/* r[0 .. n) <- the dividend's limbs from `from` on. Zeros follow it. */
static void load(const struct bm_job *job, const struct bm_division *division, limb *r, size_t from,
                 size_t n)
{
    const size_t below = min_size(excess(division->zeros, from), n);
    const size_t first = min_size(excess(from, division->zeros), division->an);
    const size_t count = min_size(division->an - first, n - below);
    bm_clear(job, r, below);
    bm_copy(job, r + below, division->a + first, count);
    bm_clear(job, r + below + count, n - below - count);
}

/* rest <- rest - block d. If the block was 1 too small, that leaves one d too many. */
static void subtract_block(const struct bm_job *job, const struct bm_division_plan *plan,
                           const limb *d, bool is_exact, limb *scratch)
{
    const size_t dn = plan->remainder.shape.bn;
    limb *rest = plan->rest, *block = block_of(&plan->estimator);
    bm_difference(job, &plan->remainder, rest, rest, block, d, scratch);
    if (!is_exact && !bm_is_below(job, rest, d, dn)) {
        bm_subtract_from(job, rest, dn + 1, d, dn);
        bm_increase(job, block, plan->estimator.k, 1);
    }
    CHECK_RESULT(job, bm_is_below(job, rest, d, dn));
}

/* Brings down the dividend's limbs for a block, estimates it, and takes its multiple of d away. */
static void divide_block(const struct bm_job *job, const struct bm_division_plan *plan,
                         const struct bm_division *division, unsigned shift, size_t index,
                         limb *scratch)
{
    const size_t k = plan->estimator.k, dn = division->dn, at = index * k;

    const bool is_first = index + 1 == plan->blocks;
    if (!is_first)
        bm_copy(job, plan->rest + k, plan->rest, dn);
    load(job, division, plan->rest, at, is_first ? dn + k : k);
    const bool is_exact = bm_estimate(job, &plan->estimator, shift, plan->rest + dn - 2, scratch);
    const bool needs_remainder = index > 0 || division->r != NULL;
    if (needs_remainder || !is_exact)
        subtract_block(job, plan, division->d, is_exact, scratch);
    if (division->q != NULL)
        bm_copy(job, division->q + at, block_of(&plan->estimator),
                min_size(k, quotient_limbs(division) - at));
}

void bm_divide(const struct bm_job *job, const struct bm_division_plan *plan,
               const struct bm_division *division, limb *scratch)
{
    if (plan->blocks == 0) {
        bm_schoolbook_divide(job, division, ARENA_AT(scratch));
        return;
    }
    bm_prepare_difference(job, &plan->remainder, division->d);
    const unsigned shift =
        bm_prepare_estimator(job, &plan->estimator, division->d, division->dn, scratch);
    for (size_t done = 0; done < plan->blocks && !is_cancelled(job); done++) {
        divide_block(job, plan, division, shift, plan->blocks - 1 - done, scratch);
    }
    if (division->r != NULL)
        bm_copy(job, division->r, plan->rest, division->dn);
}
