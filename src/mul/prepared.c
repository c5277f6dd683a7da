/* Prepared operands: one allocation holds the handle, a copy of the limbs, and their spectrum. */
#include <string.h>

#include "mul/arguments.h"
#include "mul/product.h"

struct bigmul_prepared {
    struct bm_allocator allocator;
    struct bm_memory memory;
    const struct bm_kernel *kernel;
    struct bm_spectrum spectrum; /* of no digits if no product will need it */
    size_t bn, max_an;
    limb b[];
};

enum { HEADER_LIMBS = (sizeof(bigmul_prepared) + sizeof(limb) - 1) / sizeof(limb) };

static void fill_spectrum(const struct bm_job *job, const void *argument, limb *scratch)
{
    const bigmul_prepared *prepared = argument;
    (void)scratch;
    if (prepared->spectrum.digits != 0)
        bm_spectrum_fill(job, &prepared->spectrum, prepared->b, prepared->bn);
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
    struct bm_spectrum spectrum = {0};
    if (bm_wants_transform(&job, (struct bm_shape){.an = max_an, .bn = bn}))
        spectrum = bm_spectrum_for(&job, max_an, bn);
    struct bm_memory memory = {0};
    if (!bm_memory_allocate(&allocator, &memory,
                            HEADER_LIMBS + bn + ALIGNMENT_WORDS + PRIME_COUNT * spectrum.digits,
                            false))
        return BIGMUL_ERR_MEMORY;

    bigmul_prepared *made = (void *)memory.limbs;
    *made = (bigmul_prepared){allocator, memory, job.kernel, spectrum, bn, max_an};
    if (bn != 0)
        memcpy(made->b, b, bn * sizeof *b);
    made->spectrum.rows = align_to_line(made->b + bn);
    const bigmul_status status = bm_run(ctx, job, 0, fill_spectrum, made);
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
    if (b->spectrum.digits != 0 && job.kernel == b->kernel &&
        bm_wants_transform(&job, product.shape))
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
