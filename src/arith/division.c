/* Long division, in blocks of many limbs. */
#include "arith/division.h"

#include "arith/estimator.h"
#include "arith/passes.h"
#include "arith/schoolbook.h"

/* Progress: the reciprocal costs about as much as this many blocks. */
enum { RECIPROCAL_PARTS = 1 };

/* `count` blocks of k limbs. The top one is padded with zeros. */
struct blocks {
    size_t count, k;
    struct bm_difference remainder;
    size_t spectrum_limbs; /* of the divisor */
};

static bool is_schoolbook(const struct bm_tuning *tuning, const struct bm_division *division)
{
    const pair products = pair_product(quotient_limbs(division), division->dn);
    return division->dn <= tuning->schoolbook_divisor ||
           (pair_high(products) == 0 && pair_low(products) <= tuning->schoolbook_products);
}

/* More blocks make the reciprocal shorter, but each needs a product by the whole divisor. */
static struct blocks plan_blocks(const struct bm_call *call, const struct bm_division *division)
{
    const size_t qn = quotient_limbs(division), dn = division->dn;
    const size_t square = call->tuning->block_weight * qn / dn; /* of the best count */
    size_t count = divide_up(qn, max_size(dn, call->tuning->longest_block));
    while (count < qn && count < divide_up(square, count + 1))
        count++;
    const size_t k = divide_up(qn, count);
    struct blocks blocks = {divide_up(qn, k), k, {k, dn, dn + k, dn + 1}};
    if (may_prepare(call, blocks.count))
        blocks.spectrum_limbs = bm_difference_spectrum_limbs(&call->job, blocks.remainder);
    return blocks;
}

size_t bm_divide_scratch(const struct bm_call *call, const struct bm_division *division)
{
    if (is_schoolbook(call->tuning, division))
        return schoolbook_divide_scratch(division->dn);
    const struct blocks blocks = plan_blocks(call, division);
    const size_t beside = bm_difference_scratch(&call->job, blocks.remainder);
    return blocks.remainder.cn + blocks.spectrum_limbs +
           bm_estimator_scratch(call, blocks.k, blocks.count, beside);
}

/* r[0 .. n) <- the dividend's limbs from `from` on. Zeros follow it. */
static void load(const struct bm_call *call, const struct bm_division *division, limb *r,
                 size_t from, size_t n)
{
    const size_t below = min_size(excess(division->zeros, from), n);
    const size_t first = min_size(excess(from, division->zeros), division->an);
    const size_t count = min_size(division->an - first, n - below);
    bm_pass_zero(call, r, below);
    bm_pass_copy(call, r + below, division->a + first, count);
    bm_pass_zero(call, r + below + count, n - below - count);
}

/* A division under way. */
struct state {
    const struct bm_division *division;
    struct blocks blocks;
    struct bm_estimator estimator;
    limb *window;   /* the remainder so far, above the next k limbs of the dividend */
    limb *spectrum; /* of the divisor, or null */
    limb *scratch;
};

/* Leaves the window's remainder in its low limbs, and makes the estimate exact. */
static void reduce_window(const struct bm_call *call, const struct state *p, bool is_exact)
{
    const limb *d = p->division->d;
    const size_t dn = p->division->dn;
    bm_difference(&call->job, p->blocks.remainder, p->window, p->window, p->estimator.block, d,
                  p->spectrum, p->scratch);
    if (!is_exact && !bm_pass_is_below(call, p->window, d, dn)) {
        bm_pass_sub(call, p->window, dn + 1, d, dn);
        bm_pass_increase(call, p->estimator.block, p->blocks.k, 1);
    }
    CHECK_RESULT(call, bm_pass_is_below(call, p->window, d, dn));
}

static void divide_block(const struct bm_call *call, const struct state *p, size_t index)
{
    const struct bm_division *division = p->division;
    const size_t k = p->blocks.k, dn = division->dn, at = index * k;
    const struct bm_call estimating = call_part(call, 0, 1, 2), reducing = call_part(call, 1, 1, 2);

    const bool is_first = index + 1 == p->blocks.count;
    if (!is_first)
        bm_pass_copy(call, p->window + k, p->window, dn);
    load(call, division, p->window, at, is_first ? dn + k : k);
    const bool is_exact = bm_estimate(&estimating, &p->estimator, p->window + dn - 2, p->scratch);
    const bool needs_remainder = index > 0 || division->r != NULL;
    if (needs_remainder || !is_exact)
        reduce_window(&reducing, p, is_exact);
    if (division->q != NULL)
        bm_pass_copy(call, division->q + at, p->estimator.block,
                     min_size(k, quotient_limbs(division) - at));
}

static void divide_in_blocks(const struct bm_call *call, const struct bm_division *division,
                             limb *scratch)
{
    struct state p = {division, plan_blocks(call, division)};
    const size_t count = p.blocks.count, parts = RECIPROCAL_PARTS + count;
    p.window = take(&scratch, p.blocks.remainder.cn);
    if (p.blocks.spectrum_limbs != 0) {
        const struct bm_job start = job_part(&call->job, 0, 0, 1);
        p.spectrum = take(&scratch, p.blocks.spectrum_limbs);
        bm_difference_prepare(&start, p.blocks.remainder, p.spectrum, division->d);
    }
    const struct bm_call inverting = call_part(call, 0, RECIPROCAL_PARTS, parts);
    p.estimator =
        bm_take_estimator(&inverting, division->d, division->dn, p.blocks.k, count, &scratch);
    p.scratch = scratch;

    for (size_t done = 0; done < count && !is_cancelled(call); done++) {
        const struct bm_call part = call_part(call, RECIPROCAL_PARTS + done, 1, parts);
        divide_block(&part, &p, count - 1 - done);
    }
    if (division->r != NULL)
        bm_pass_copy(call, division->r, p.window, division->dn);
}

void bm_divide(const struct bm_call *call, const struct bm_division *division, limb *scratch)
{
    if (is_schoolbook(call->tuning, division))
        bm_schoolbook_divide(call, division, scratch);
    else
        divide_in_blocks(call, division, scratch);
}
