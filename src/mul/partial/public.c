/* The public range of a product. */
#include "kernel/dispatch.h"
#include "mul/partial/methods.h"
#include "run/arguments.h"
#include "run/context.h"
#include "run/pass.h"

struct call {
    limb *r;
    const limb *a, *b;
    struct bm_range range;
};

static void do_range(const struct bm_job *job, const void *argument, limb *scratch)
{
    const struct call *c = argument;
    if (c->range.an == 0 || c->range.bn == 0)
        bm_clear(job, c->r, c->range.to - c->range.from);
    else
        bm_range_product(job, c->range, c->r, c->a, c->b, NULL, scratch);
}

bigmul_status bigmul_ctx_mul_range(bigmul_ctx *ctx, bigmul_limb *r, const bigmul_limb *a, size_t an,
                                   const bigmul_limb *b, size_t bn, size_t from, size_t to)
{
    if (too_large(an, bn))
        return BIGMUL_ERR_TOO_LARGE;
    if (from > to || to > an + bn)
        return BIGMUL_ERR_ARGUMENT;
    if (to - from == an + bn)
        return bigmul_ctx_mul(ctx, r, a, an, b, bn);
    const bigmul_status status = check_product(r, to - from, a, an, b, bn);
    if (status != BIGMUL_OK)
        return status;

    const struct call call = {r, a, b, {an, bn, from, to}};
    const struct bm_kernel *kernel = ctx != NULL ? ctx->kernel : current_kernel();
    if (an != 0 && bn != 0 && from != to && is_small_range(kernel, call.range)) {
        limb whole[SMALL_RANGE_LIMBS];
        small_range(kernel, call.range, r, a, b, whole);
        return BIGMUL_OK;
    }
    struct bm_job job = bm_job_of(ctx);
    size_t scratch = an == 0 || bn == 0 ? 0 : bm_range_scratch(&job, call.range);
    if (scratch > max_size(bm_scratch_limit(ctx), STACK_LIMBS)) {
        job.frugal = true;
        scratch = bm_range_scratch(&job, call.range);
    }
    return bm_run(ctx, job, scratch, do_range, &call);
}
