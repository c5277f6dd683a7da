#include "poly/coefficients.h"

#include "base/size.h"
#include "bigmul/poly.h"
#include "ntt/schedule.h"
#include "poly/divisor.h"

enum { BATCH = 4 * DIGIT_UNIT };

struct task {
    const struct bm_convolution *convolution;
    struct bm_coefficients out;
    size_t digits; /* to a task */
    struct divisor divisor;
    limb weights[MAX_PRIMES]; /* of Garner's digits, as remainders */
};

/* The sum is below (4 * 2^48 + 1) d. */
static void put_reduced(const struct task *task, size_t first, size_t count, uint64_t *const v[])
{
    const struct divisor by = task->divisor;
    uint64_t *r = task->out.r + first;
    for (size_t i = 0; i < count; i++) {
        pair sum = pair_of(task->out.add ? r[i] << by.shift : 0, 0);
        for (size_t k = 0; k < MAX_PRIMES; k++)
            sum = pair_add(sum, pair_product(v[k][i], task->weights[k]));
        r[i] = remainder_of(sum, &by) >> by.shift;
    }
}

static void put_wide(const struct task *task, size_t first, size_t count, uint64_t *const v[])
{
    const bool add = task->out.add;
    for (size_t i = 0; i < count; i++) {
        uint64_t *r = task->out.r + BIGMUL_POLY_WIDE_LIMBS * (first + i);
        pair top = pair_of(0, 0);
        const pair inner = pair_add_limb(pair_product(v[3][i], PRIME_2), v[2][i]);
        limb carry = v[1][i];
        const limb low = limb_mul_add(pair_low(inner), PRIME_1, 0, &carry);
        top = pair_add_limb(pair_product(pair_high(inner), PRIME_1), carry);
        carry = v[0][i];
        r[0] = limb_mul_add(low, PRIME_0, add ? r[0] : 0, &carry);
        r[1] = limb_mul_add(pair_low(top), PRIME_0, add ? r[1] : 0, &carry);
        r[2] = limb_mul_add(pair_high(top), PRIME_0, add ? r[2] : 0, &carry);
    }
}

static void put_some(const void *argument, size_t index)
{
    const struct task *task = argument;
    const struct bm_convolution *c = task->convolution;
    const size_t count = task->out.count;
    const size_t end = min_size((index + 1) * task->digits, round_up(count, DIGIT_UNIT));
    uint64_t digits[MAX_PRIMES][BATCH] = {{0}}; /* those of unused primes stay so */
    uint64_t *const v[MAX_PRIMES] = {digits[0], digits[1], digits[2], digits[3]};
    const uint64_t saved = c->transform->enter();
    for (size_t first = index * task->digits; first < end;) {
        const struct bm_residues residues =
            bm_residues_from(c, first, min_size(first + BATCH, end));
        c->transform->garner(v, &residues);
        (task->out.modulus != 0 ? put_reduced : put_wide)(
            task, first, min_size(residues.count, count - first), v);
        first += residues.count;
    }
    c->transform->leave(saved);
}

void bm_put_coefficients(const struct bm_job *job, const struct bm_convolution *c, void *out)
{
    struct task task = {c, *(const struct bm_coefficients *)out,
                        c->plan.columns ? c->plan.granule : plan_digits(&c->plan)};
    if (task.out.modulus != 0) {
        const limb factors[MAX_PRIMES] = {1, PRIME_0, PRIME_1, PRIME_2};
        task.divisor = divisor_of(task.out.modulus);
        limb weight = (limb)1 << task.divisor.shift;
        for (size_t k = 0; k < MAX_PRIMES; k++)
            task.weights[k] = weight =
                remainder_of(pair_product(weight, factors[k]), &task.divisor);
    }
    bm_run_tasks(job, &c->plan, put_some, &task, divide_up(task.out.count, task.digits),
                 task.digits);
}
