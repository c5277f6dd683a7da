#include "arith/estimator.h"

#include "arith/passes.h"
#include "arith/reciprocal.h"

/* An estimate has one limb after the point, and falls short by less than this many units of it:
 * the reciprocal's error twice, 1 for cutting w, 2 for the range product and 1 for the shift. */
enum { ESTIMATE_ERROR = 2 * RECIPROCAL_ERROR + 4 };

static struct bm_range range_for(size_t k)
{
    return (struct bm_range){k + 2, k + 1, k + 1, 2 * k + 3};
}

size_t bm_estimator_scratch(const struct bm_call *call, size_t k, size_t uses, size_t beside)
{
    const size_t in_use = range_spectrum_limbs(call, range_for(k), uses) +
                          max_size(bm_range_scratch(&call->job, range_for(k)), beside);
    return (k + 1) + (k + 2) + max_size(bm_reciprocal_scratch(call, k + 1), in_use);
}

struct bm_estimator bm_take_estimator(const struct bm_call *call, const limb *d, size_t dn,
                                      size_t k, size_t uses, limb **scratch)
{
    limb *reciprocal = take(scratch, k + 1), *x = take(scratch, k + 2);
    const unsigned shift = is_cancelled(call) ? 0 : leading_zeros(d[dn - 1]);

    /* The divisor's top limbs borrow the estimates' place. */
    const size_t known = min_size(dn, k + 2);
    bm_pass_zero(call, x, k + 2 - known);
    bm_pass_copy(call, x + k + 2 - known, d + dn - known, known);
    if (shift != 0)
        bm_pass_shift(call, x, x, k + 1, 64 - shift);
    bm_reciprocal(call, reciprocal, shift != 0 ? x : x + 1, k + 1, *scratch);

    const limb *spectrum = bm_take_spectrum(call, range_for(k), uses, reciprocal, scratch);
    return (struct bm_estimator){k, shift, reciprocal, spectrum, x + 1};
}

bool bm_estimate(const struct bm_call *call, const struct bm_estimator *estimator, const limb *top,
                 limb *scratch)
{
    const size_t k = estimator->k;
    limb *estimate = estimator->block - 1;
    call->tuning->range_product(&call->job, range_for(k), estimate, top, estimator->reciprocal,
                                estimator->spectrum, scratch);
    const bool wrapped_below_zero = estimate[k + 1] > top[k + 1];
    if (wrapped_below_zero)
        bm_pass_zero(call, estimate, k + 2);
    CHECK_RESULT(call, estimate[k + 1] >> (63 - estimator->shift) == 0);
    bm_pass_shift(call, estimate, estimate, k + 1, 63 - estimator->shift);
    return estimate[0] <= ALL_ONES - ESTIMATE_ERROR;
}
