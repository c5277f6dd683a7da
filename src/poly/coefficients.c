#include "poly/coefficients.h"

#include "base/size.h"
#include "bigmul/poly.h"
#include "poly/divisor.h"

struct task {
    const struct bm_convolution *convolution;
    struct bm_coefficients out;
    struct divisor divisor;
    limb weights[PRIME_COUNT]; /* of Garner's digits, as remainders */
};

/* The sum is below (3 * 2^50 + 1) d. */
static void put_reduced(const struct task *task, size_t first, size_t count, uint64_t *const v[])
{
    const struct divisor by = task->divisor;
    uint64_t *r = task->out.r + first;
    for (size_t i = 0; i < count; i++) {
        pair sum = pair_of(task->out.add ? r[i] << by.shift : 0, 0);
        for (size_t k = 0; k < PRIME_COUNT; k++)
            sum = pair_add(sum, pair_product(v[k][i], task->weights[k]));
        r[i] = remainder_of(sum, &by) >> by.shift;
    }
}

static void put_wide(const struct task *task, size_t first, size_t count, uint64_t *const v[])
{
    const limb factor = (limb)1 << task->out.shift;
    const bool add = task->out.add;
    for (size_t i = 0; i < count; i++) {
        uint64_t *r = task->out.r + BIGMUL_POLY_WIDE_LIMBS * (first + i);
        pair high = pair_of(0, 0);
        const limb low = garner_combine(v[0][i], v[1][i], v[2][i], &high);
        limb carry = 0;
        r[0] = limb_mul_add(low, factor, add ? r[0] : 0, &carry);
        r[1] = limb_mul_add(pair_low(high), factor, add ? r[1] : 0, &carry);
        r[2] = limb_mul_add(pair_high(high), factor, add ? r[2] : 0, &carry);
    }
}

static void put_granule(const void *argument, size_t index)
{
    enum { BATCH = 4 * DIGIT_UNIT };
    const struct task *task = argument;
    const struct bm_convolution *c = task->convolution;
    const struct bm_transform *transform = c->job->kernel->transform;
    const size_t end = (index + 1) * c->plan->granule, count = task->out.count;
    uint64_t digits[PRIME_COUNT][BATCH];
    uint64_t *const v[PRIME_COUNT] = {digits[0], digits[1], digits[2]};
    const uint64_t saved = transform->enter();
    for (size_t first = index * c->plan->granule; first < min_size(end, count); first += BATCH) {
        const struct bm_residues residues =
            bm_residues_from(c, first, min_size(first + BATCH, end));
        transform->garner(v, &residues);
        (task->out.modulus != 0 ? put_reduced : put_wide)(
            task, first, min_size(residues.count, count - first), v);
    }
    transform->leave(saved);
}

void bm_put_coefficients(const struct bm_job *job, const struct bm_convolution *convolution,
                         const struct bm_coefficients *out)
{
    struct task task = {convolution, *out};
    if (out->modulus != 0) {
        const limb factors[PRIME_COUNT] = {(limb)1 << out->shift, PRIME_0, PRIME_1};
        task.divisor = divisor_of(out->modulus);
        limb weight = (limb)1 << task.divisor.shift;
        for (size_t k = 0; k < PRIME_COUNT; k++)
            task.weights[k] = weight =
                remainder_of(pair_product(weight, factors[k]), &task.divisor);
    }
    const struct bm_plan *plan = convolution->plan;
    bm_run_tasks(job, plan, put_granule, &task, plan->length, plan->granule);
}
