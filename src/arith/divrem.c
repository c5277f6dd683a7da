/* The public division. A short quotient without its remainder comes from the top limbs alone, as
 * far as they decide it, so its memory does not grow with the divisor, and its time seldom does. */
#include "arith/division.h"
#include "arith/passes.h"
#include "bigmul/arith.h"
#include "run/arguments.h"

enum {
    SHORT_RATIO = 3, /* a quotient is short if the divisor is more than this many times as long */
    SLICE_RATIO = 3  /* the limbs that were cut come back in slices of this many quotients */
};

/* The division without the low `cut` limbs of both operands. Its divisor is longer than its
 * quotient, which is therefore at most 1 too large. */
struct top {
    struct bm_division division;
    size_t cut, slice;
};

static struct top top_of(const struct bm_tuning *tuning, const struct bm_division *whole)
{
    const size_t qn = quotient_limbs(whole), cut = whole->dn - (qn + 1);
    return (struct top){{whole->q, NULL, whole->a + cut, whole->d + cut, 2 * qn, 0, qn + 1},
                        cut,
                        min_size(cut, SLICE_RATIO * max_size(qn, tuning->longest_block))};
}

/* A remainder of qn limbs above a slice of the dividend, less q times the divisor's slice. */
static struct bm_difference slice_shape(size_t qn, size_t slice)
{
    return (struct bm_difference){qn, slice, qn + slice, qn + slice + 1};
}

static size_t short_quotient_scratch(const struct bm_call *call, const void *problem)
{
    const struct top top = top_of(call->tuning, problem);
    const size_t qn = quotient_limbs(problem), last = (top.cut - 1) % top.slice + 1;
    const size_t slices = max_size(bm_difference_scratch(&call->job, slice_shape(qn, top.slice)),
                                   bm_difference_scratch(&call->job, slice_shape(qn, last)));
    return qn + top.slice + 1 + max_size(bm_divide_scratch(call, &top.division), slices);
}

/* A remainder of B^qn or more stays positive, whatever limbs are yet to come. */
static void short_quotient_work(const struct bm_call *call, const void *problem, limb *scratch)
{
    const struct bm_division *whole = problem;
    const size_t qn = quotient_limbs(whole);
    struct top top = top_of(call->tuning, whole);
    limb *rest = top.division.r = take(&scratch, qn + top.slice + 1);
    const struct bm_call first = call_part(call, 0, 1, 2), second = call_part(call, 1, 1, 2);
    bm_divide(&first, &top.division, scratch);

    size_t n = qn + 1;
    for (size_t left = top.cut; left != 0 && !is_cancelled(call);) {
        if (significant_limbs(rest + qn, n - qn) != 0)
            return;
        const size_t slice = min_size(left, top.slice);
        const struct bm_job part = job_part(&second.job, top.cut - left, slice, top.cut);
        left -= slice;
        n = qn + slice + 1;
        bm_pass_copy(call, rest + slice, rest, qn);
        bm_pass_copy(call, rest, whole->a + left, slice);
        bm_difference(&part, slice_shape(qn, slice), rest, rest, whole->q, whole->d + left, NULL,
                      scratch);
        const bool is_negative = rest[n - 1] != 0;
        if (is_negative) {
            CHECK_RESULT(call, rest[n - 1] == ALL_ONES);
            bm_pass_decrease(call, whole->q, qn, 1);
            return;
        }
    }
}

static size_t division_scratch(const struct bm_call *call, const void *division)
{
    return bm_divide_scratch(call, division);
}

static void division_work(const struct bm_call *call, const void *division, limb *scratch)
{
    bm_divide(call, division, scratch);
}

bigmul_status bm_divrem(bigmul_ctx *ctx, const struct bm_tuning *tuning, limb *q, limb *r,
                        const limb *a, size_t an, const limb *d, size_t dn)
{
    if (too_large(an, 0) || too_large(dn, 0))
        return BIGMUL_ERR_TOO_LARGE;
    if (a == NULL || d == NULL || dn == 0 || an < dn || d[dn - 1] == 0)
        return BIGMUL_ERR_ARGUMENT;
    const size_t qn = q != NULL ? an - dn + 1 : 0, rn = r != NULL ? dn : 0;
    const bool q_overlaps = overlaps(q, qn, a, an) || overlaps(q, qn, d, dn);
    const bool r_overlaps = overlaps(r, rn, a, an) || overlaps(r, rn, d, dn);
    if (q_overlaps || r_overlaps || overlaps(q, qn, r, rn))
        return BIGMUL_ERR_OVERLAP;
    if (q == NULL && r == NULL)
        return BIGMUL_OK;
    struct bm_operation operation = {division_scratch, division_work};
    if (r == NULL && dn > SHORT_RATIO * qn)
        operation = (struct bm_operation){short_quotient_scratch, short_quotient_work};
    return bm_call_run(ctx, tuning, operation, &(struct bm_division){q, r, a, d, an, 0, dn});
}

bigmul_status bigmul_divrem(bigmul_ctx *ctx, bigmul_limb *q, bigmul_limb *r, const bigmul_limb *a,
                            size_t an, const bigmul_limb *d, size_t dn)
{
    return bm_divrem(ctx, &bm_default_tuning, q, r, a, an, d, dn);
}
