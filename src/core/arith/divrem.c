/* The public division, and its way with a quotient that is much shorter than the divisor.
 *
 * Such a quotient is found from the top limbs of both operands: all but the low `cut`. The divisor
 * that is left is still longer than the quotient, which is therefore right or 1 too large. The
 * limbs that were cut then settle which. The scratch for that does not grow with the divisor.
 */
#include "arith/division.h"
#include "arith/limbs.h"
#include "arith/schoolbook.h"
#include "bigmul/arith.h"
#include "run/arguments.h"

enum {
    /* With a remainder, a quotient counts as short only if the divisor is so long that the scratch
     * for plain division could leave the stack. */
    LONG_DIVISOR = STACK_LIMBS / 4,
    UNPLANNED_LIMBS =
        64,         /* of a divisor; planning would cost as much as a few limbs of the quotient */
    SLICE_RATIO = 3 /* without one, the cut limbs come back in slices of this many quotients */
};

struct problem {
    struct bm_division whole, top;
    struct bm_division_plan plan;
    size_t cut, slice;
    struct bm_difference_plan full_slice, last_slice;
};

static void plan_plain(const struct bm_job *job, void *problem, struct bm_arena *arena)
{
    struct problem *p = problem;
    bm_plan_division(&p->plan, job, &p->whole, arena);
}

static void divide_plain(const struct bm_job *job, const void *problem, limb *scratch)
{
    const struct problem *p = problem;
    bm_divide(job, &p->plan, &p->whole, scratch);
}

static NO_INLINE void divide_unplanned(const struct bm_job *job, const struct bm_division *division)
{
    limb scratch[2 * UNPLANNED_LIMBS + SLIDE_LIMBS];
    bm_schoolbook_divide(job, division, ARENA_AT(scratch));
}

/* A remainder of qn limbs above a slice of the dividend, less q times the divisor's slice. */
static struct bm_difference slice_shape(size_t qn, size_t slice)
{
    return (struct bm_difference){qn, slice, qn + slice, qn + slice + 1};
}

static void plan_short(const struct bm_job *job, void *problem, struct bm_arena *arena)
{
    struct problem *p = problem;
    const struct bm_division *whole = &p->whole;
    const size_t qn = quotient_limbs(whole), cut = p->cut = whole->dn - (qn + 1);
    const size_t longest = SLICE_RATIO * max_size(qn, job->kernel->tuning.arith.longest_block);
    p->slice = whole->r != NULL ? 0 : min_size(cut, longest);
    p->top = (struct bm_division){NULL, NULL, whole->a + cut, whole->d + cut, 2 * qn, 0, qn + 1};
    p->top.q = whole->q != NULL ? whole->q : take(arena, qn);
    p->top.r = take(arena, qn + p->slice + 1);
    bm_plan_division(&p->plan, job, &p->top, arena);
    if (whole->r != NULL) {
        bm_need_product(arena, job, (struct bm_shape){cut, qn});
    } else {
        const struct bm_difference full = slice_shape(qn, p->slice),
                                   last = slice_shape(qn, (cut - 1) % p->slice + 1);
        bm_plan_difference(&p->full_slice, job, &full, 1, arena);
        bm_plan_difference(&p->last_slice, job, &last, 1, arena);
    }
}

/* r <- the top's remainder above the cut limbs of a, less q times those of d. If that is negative,
 * q was too large. */
static void settle_with_remainder(const struct bm_job *job, const struct problem *p, limb *scratch)
{
    const struct bm_division *whole = &p->whole;
    const size_t qn = quotient_limbs(whole), cut = p->cut;
    limb *q = p->top.q, *r = whole->r;
    bm_multiply(job, (struct bm_product){r, whole->d, q, {cut, qn}}, scratch);
    r[cut + qn] = 0;
    const limb carry = bm_add(job, r, r, cut, ALL_ONES, whole->a, cut, 0, 1);
    if (bm_add(job, r + cut, r + cut, qn + 1, ALL_ONES, p->top.r, qn + 1, 0, carry) == 0) {
        (void)bm_add(job, r, r, whole->dn, 0, whole->d, whole->dn, 0, 0);
        bm_decrease(job, q, qn, 1);
    }
}

/* The same from the top down, only until the sign is known. A remainder of B^qn or more stays
 * positive, whatever limbs are yet to come, and nearly always the first is. */
static void settle_quotient(const struct bm_job *job, const struct problem *p, limb *scratch)
{
    const struct bm_division *whole = &p->whole;
    const size_t qn = quotient_limbs(whole);
    limb *rest = p->top.r;
    size_t n = qn + 1;
    for (size_t left = p->cut; left != 0 && !is_cancelled(job);) {
        if (bm_significant_limbs(job, rest + qn, n - qn) != 0)
            return;
        const size_t slice = min_size(left, p->slice);
        left -= slice;
        n = qn + slice + 1;
        bm_copy(job, rest + slice, rest, qn);
        bm_copy(job, rest, whole->a + left, slice);
        bm_difference(job, slice == p->slice ? &p->full_slice : &p->last_slice, rest, rest,
                      whole->q, whole->d + left, scratch);
        const bool is_negative = rest[n - 1] != 0;
        if (is_negative) {
            CHECK_RESULT(job, rest[n - 1] == ALL_ONES);
            bm_decrease(job, whole->q, qn, 1);
            return;
        }
    }
}

static void divide_short(const struct bm_job *job, const void *problem, limb *scratch)
{
    const struct problem *p = problem;
    bm_divide(job, &p->plan, &p->top, scratch);
    (p->whole.r != NULL ? settle_with_remainder : settle_quotient)(job, p, scratch);
}

bigmul_status bm_check_division(const struct bm_division *p)
{
    if (too_large(p->an, 0) || too_large(p->dn, 0))
        return BIGMUL_ERR_TOO_LARGE;
    if (p->a == NULL || p->an < p->dn || !has_top_limb(p->d, p->dn))
        return BIGMUL_ERR_ARGUMENT;
    return outputs_overlap(p->q, quotient_limbs(p), p->r, p->dn, p->a, p->an, p->d, p->dn)
               ? BIGMUL_ERR_OVERLAP
               : BIGMUL_OK;
}

bigmul_status bigmul_divrem(bigmul_ctx *ctx, bigmul_limb *q, bigmul_limb *r, const bigmul_limb *a,
                            size_t an, const bigmul_limb *d, size_t dn)
{
    struct problem problem;
    problem.whole = (struct bm_division){q, r, a, d, an, 0, dn};
    const bigmul_status status = bm_check_division(&problem.whole);
    if (status != BIGMUL_OK || (q == NULL && r == NULL))
        return status;
    const size_t quotient = an - dn + 1;
    const struct bm_common_tuning *ratios = &kernel_of(ctx)->tuning.common;
    const bool is_short =
        r == NULL ? dn > ratios->short_quotient * quotient
                  : dn > max_size(ratios->short_quotient_with_remainder * quotient, LONG_DIVISOR);
    const struct bm_job job = bm_job_of(ctx, an);
    if (!is_short && !job.watched && dn <= UNPLANNED_LIMBS &&
        !bm_wants_blocks(job.kernel, quotient, dn)) {
        divide_unplanned(&job, &problem.whole);
        return BIGMUL_OK;
    }
    return bm_run(ctx, &(struct bm_call){is_short ? plan_short : plan_plain,
                                         is_short ? divide_short : divide_plain, &problem, job,
                                         DIVISION_EFFORT * (uint64_t)an});
}
