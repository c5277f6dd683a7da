#include "arith/reciprocal.h"

#include "arith/passes.h"
#include "arith/schoolbook.h"

/* What keeps each kind of result below the reciprocal of all of [x, x + 1). */
enum { SCHOOLBOOK_BIAS = 2, NEWTON_BIAS = 5 };

/* A step from the top `half` limbs of v to all n. Both of its products are by that half. If it is
 * prepared, the second is padded to the shape of the first, and they share the spectrum. */
struct step {
    size_t half, spectrum_limbs;
    struct bm_range residual, correction;
};

static struct step step_to(const struct bm_call *call, size_t n)
{
    const size_t half = n / 2 + 1;
    const struct bm_range residual = {n, half, half, n + 1};
    const size_t spectrum_limbs = range_spectrum_limbs(call, residual, 2);
    const size_t factor_limbs = spectrum_limbs != 0 ? n : n + 1 - half;
    return (struct step){half, spectrum_limbs, residual, {factor_limbs, half, half, n + 1}};
}

size_t bm_reciprocal_scratch(const struct bm_call *call, size_t n)
{
    if (n <= call->tuning->schoolbook_reciprocal)
        return 3 * n + 1 + schoolbook_divide_scratch(n);
    const struct step step = step_to(call, n);
    const size_t products = max_size(bm_range_scratch(&call->job, step.residual),
                                     bm_range_scratch(&call->job, step.correction));
    const size_t own = step.correction.an + (n + 1 - step.half) + step.spectrum_limbs + products;
    return max_size(own, bm_reciprocal_scratch(call, step.half));
}

/* v <- floor((B^(2 n) / 2 - 1) / x) - SCHOOLBOOK_BIAS. */
static void schoolbook_reciprocal(const struct bm_call *call, limb *v, const limb *x, size_t n,
                                  limb *scratch)
{
    limb *a = take(&scratch, 2 * n), *q = take(&scratch, n + 1);
    for (size_t i = 0; i < 2 * n; i++)
        a[i] = ALL_ONES;
    a[2 * n - 1] >>= 1;
    bm_schoolbook_divide(call, &(struct bm_division){q, NULL, a, x, 2 * n, 0, n}, scratch);
    bm_pass_copy(call, v, q, n);
    bm_pass_decrease(call, v, n, SCHOOLBOOK_BIAS);
}

/* As fractions: y <- y + y e, where e = 1 - 2 x y. */
static void newton_step(const struct bm_call *call, const struct step *step, limb *v, const limb *x,
                        size_t n, limb *scratch)
{
    const size_t fresh = n - step->half;
    limb *y = v + fresh;
    limb *e = take(&scratch, step->correction.an), *correction = take(&scratch, fresh + 1);
    const limb *spectrum = bm_take_spectrum(call, step->residual, 2, y, &scratch);
    const struct bm_job first = job_part(&call->job, 0, 1, 2);
    const struct bm_job second = job_part(&call->job, 1, 1, 2);

    call->tuning->range_product(&first, step->residual, e, x, y, spectrum, scratch);
    bm_pass_double_complement(call, e, fresh + 1);
    CHECK_RESULT(call, e[fresh] <= (limb)2 * RECIPROCAL_ERROR);
    bm_pass_zero(call, e + fresh + 1, step->correction.an - (fresh + 1));

    call->tuning->range_product(&second, step->correction, correction, e, y, spectrum, scratch);
    bm_pass_increase(call, correction, fresh + 1, 1); /* as it may have wrapped round to -1 */
    bm_pass_copy(call, v, correction, fresh);
    bm_pass_increase(call, y, step->half, correction[fresh]);
    bm_pass_decrease(call, v, n, NEWTON_BIAS);
}

void bm_reciprocal(const struct bm_call *call, limb *v, const limb *x, size_t n, limb *scratch)
{
    if (is_cancelled(call))
        return;
    CHECK(n >= 2 && x[n - 1] >> 63 == 1);
    if (n <= call->tuning->schoolbook_reciprocal) {
        schoolbook_reciprocal(call, v, x, n, scratch);
        return;
    }
    const struct step step = step_to(call, n);
    const struct bm_call before = call_part(call, 0, 1, 2), last = call_part(call, 1, 1, 2);
    bm_reciprocal(&before, v + n - step.half, x + n - step.half, step.half, scratch);
    newton_step(&last, &step, v, x, n, scratch);
}
