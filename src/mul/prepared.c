/* Prepared operands: one allocation holds the handle, a copy of the limbs, and their spectrum. */
#include "mul/product.h"
#include "run/arguments.h"
#include "run/pass.h"

struct bigmul_prepared {
    struct bm_allocator allocator;
    struct bm_memory memory;
    const struct bm_kernel *kernel;
    struct bm_spectrum spectrum; /* of no digits if no product will need it */
    size_t bn, max_an;
    const limb *b; /* after the handle */
};

enum { HEADER_LIMBS = (sizeof(bigmul_prepared) + sizeof(limb) - 1) / sizeof(limb) };

struct filling {
    bigmul_prepared *prepared;
    const limb *b;
};

/* Touching the memory may change it, so the handle moves in afterwards. */
static void fill(const struct bm_job *job, const void *argument, limb *scratch)
{
    const struct filling *f = argument;
    bigmul_prepared *handle = f->prepared;
    limb *copy = handle->memory.limbs + HEADER_LIMBS;
    (void)scratch;
    handle->b = copy;
    bm_memory_touch(job, &handle->memory);
    bm_copy(job, copy, f->b, handle->bn);
    if (handle->spectrum.digits != 0 && !team_cancelled(job->team))
        bm_prepare(job, &handle->spectrum, copy + handle->bn, copy, handle->bn);
}

bigmul_status bigmul_prepare(bigmul_ctx *ctx, bigmul_prepared **prepared, const bigmul_limb *b,
                             size_t bn, size_t max_an)
{
    if (too_large(max_an, bn))
        return BIGMUL_ERR_TOO_LARGE;
    if (prepared == NULL || is_missing(b, bn))
        return BIGMUL_ERR_ARGUMENT;

    const struct bm_job job = bm_job_of(ctx);
    const struct bm_allocator allocator = ctx != NULL ? ctx->allocator : (struct bm_allocator){0};
    bigmul_prepared handle = {allocator, {0},   job.kernel, bm_spectrum_for(&job, max_an, bn),
                              bn,        max_an};
    if (!bm_memory_allocate(&allocator, &handle.memory,
                            HEADER_LIMBS + bn + spectrum_limbs(&handle.spectrum), false))
        return BIGMUL_ERR_MEMORY;

    const bigmul_status status = bm_run(ctx, job, 0, fill, &(struct filling){&handle, b});
    bigmul_prepared *made = (void *)handle.memory.limbs;
    *made = handle;
    if (status == BIGMUL_OK)
        *prepared = made;
    else
        bigmul_prepared_free(made);
    return status;
}

bigmul_status bigmul_prepared_mul(bigmul_ctx *ctx, bigmul_limb *r, const bigmul_limb *a, size_t an,
                                  const bigmul_prepared *b)
{
    if (too_large(an, b != NULL ? b->bn : 0))
        return BIGMUL_ERR_TOO_LARGE;
    if (b == NULL || an > b->max_an)
        return BIGMUL_ERR_ARGUMENT;
    const bigmul_status status = check_product(r, an + b->bn, a, an, b->b, b->bn);
    if (status != BIGMUL_OK)
        return status;

    const struct bm_job job = bm_job_of(ctx);
    struct bm_product product = {r, a, b->b, {.an = an, .bn = b->bn}};
    const bool has_spectrum = b->spectrum.digits != 0 && job.kernel == b->kernel;
    if (has_spectrum && bm_spectrum_for(&job, an, b->bn).digits != 0)
        product.shape.spectrum = &b->spectrum;
    return bm_product_run(ctx, product);
}

void bigmul_prepared_free(bigmul_prepared *prepared)
{
    if (prepared == NULL)
        return;
    const struct bm_allocator allocator = prepared->allocator;
    struct bm_memory memory = prepared->memory;
    bm_memory_release(&allocator, &memory);
}
