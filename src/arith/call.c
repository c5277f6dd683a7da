#include "arith/call.h"

#include "run/context.h"

/* bench/tuning finds these. */
const struct bm_tuning bm_default_tuning = {
    .schoolbook_divisor = 4,
    .schoolbook_products = 700,
    .schoolbook_reciprocal = 20,
    .schoolbook_root = 32,
    .block_weight = 4,
    .longest_block = 96,
    .root_blocks = 3,
    .root_block = 16,
    .written_leaf = 48,
    .read_leaf = 48,
    .pass = (size_t)1 << 16,
    .range_product = bm_range_product,
};

const limb *bm_take_spectrum(const struct bm_call *call, struct bm_range range, size_t uses,
                             const limb *b, limb **scratch)
{
    const size_t limbs = range_spectrum_limbs(call, range, uses);
    if (limbs == 0)
        return NULL;
    limb *spectrum = take(scratch, limbs);
    const struct bm_job start = job_part(&call->job, 0, 0, 1);
    bm_range_prepare(&start, range, spectrum, b);
    return spectrum;
}

struct order {
    const struct bm_tuning *tuning;
    struct bm_operation operation;
    const void *problem;
    size_t limbs;
};

/* The checked build keeps this just past the scratch, which on the stack has no other fence. */
#define FENCE UINT64_C(0x9e3779b97f4a7c15)

static void follow_order(const struct bm_job *job, const void *argument, limb *scratch)
{
    const struct order *order = argument;
    if (CHECKED)
        scratch[order->limbs] = FENCE;
    order->operation.work(&(struct bm_call){*job, order->tuning}, order->problem, scratch);
    CHECK(scratch[order->limbs] == FENCE);
}

bigmul_status bm_call_run(bigmul_ctx *ctx, const struct bm_tuning *tuning,
                          struct bm_operation operation, const void *problem)
{
    struct bm_call call = {bm_job_of(ctx), tuning};
    size_t limbs = operation.scratch != NULL ? operation.scratch(&call, problem) : 0;
    if (limbs + CHECKED > max_size(STACK_LIMBS, bm_scratch_limit(ctx))) {
        call.job.frugal = true;
        limbs = operation.scratch(&call, problem);
    }
    return bm_run(ctx, call.job, limbs + CHECKED, follow_order,
                  &(struct order){tuning, operation, problem, limbs});
}
