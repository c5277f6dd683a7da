/* The public products. */
#include "mul/product.h"

#include <string.h>

#include "base/compiler.h"
#include "kernel/dispatch.h"
#include "mul/tiles.h"
#include "run/arguments.h"

struct planned {
    struct bm_approach approach;
    struct bm_product product;
};

static size_t scratch_for(const struct bm_approach *approach, const void *shape)
{
    if (approach->tile_an != 0)
        return bm_tiles_scratch(approach);
    return bm_multiply_scratch(&approach->job, *(const struct bm_shape *)shape);
}

static bool find_approach(struct bm_approach *approach, const bigmul_ctx *ctx,
                          struct bm_shape shape)
{
    return bm_find_approach(approach, ctx, max_size(shape.an, shape.bn),
                            min_size(shape.an, shape.bn), scratch_for, &shape);
}

static void follow_approach(const struct bm_job *job, const void *argument, limb *scratch)
{
    const struct planned *planned = argument;
    if (planned->approach.tile_an == 0)
        bm_multiply(job, planned->product, scratch);
    else
        bm_multiply_tiles(job, &planned->product, &planned->approach, scratch);
}

bigmul_status bm_product_run(bigmul_ctx *ctx, struct bm_product product)
{
    const size_t an = product.shape.an, bn = product.shape.bn;
    if (an == 0 || bn == 0) {
        if (product.r != NULL)
            memset(product.r, 0, (an + bn) * sizeof *product.r);
        return BIGMUL_OK;
    }
    struct planned planned = {.product = product};
    if (!find_approach(&planned.approach, ctx, product.shape))
        return BIGMUL_ERR_MEMORY;
    return bm_run(ctx, planned.approach.job, planned.approach.scratch, follow_approach, &planned);
}

static NO_INLINE bigmul_status check_and_run(limb *r, const limb *a, size_t an, const limb *b,
                                             size_t bn, bigmul_ctx *ctx)
{
    const bigmul_status status = check_product(r, an + bn, a, an, b, bn);
    if (status != BIGMUL_OK)
        return status;
    return bm_product_run(ctx, (struct bm_product){r, a, b, {an, bn, a == b && an == bn, NULL}});
}

/* A null kernel rules out the short cut. */
static FORCE_INLINE bigmul_status multiply(const struct bm_kernel *kernel, bigmul_ctx *ctx, limb *r,
                                           const limb *a, size_t an, const limb *b, size_t bn)
{
    if (kernel == NULL || !is_short_and_valid(r, a, an, b, bn) ||
        !is_plain_schoolbook(kernel, an, bn))
        return check_and_run(r, a, an, b, bn, ctx);
    plain_schoolbook(kernel, r, a, an, b, bn);
    return BIGMUL_OK;
}

bigmul_status bigmul(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                     size_t bn)
{
    return multiply(atomic_load_explicit(&bm_chosen_kernel, memory_order_relaxed), NULL, r, a, an,
                    b, bn);
}

bigmul_status bigmul_sqr(bigmul_limb *r, const bigmul_limb *a, size_t an)
{
    return multiply(atomic_load_explicit(&bm_chosen_kernel, memory_order_relaxed), NULL, r, a, an,
                    a, an);
}

bigmul_status bigmul_ctx_mul(bigmul_ctx *ctx, bigmul_limb *r, const bigmul_limb *a, size_t an,
                             const bigmul_limb *b, size_t bn)
{
    const struct bm_kernel *kernel = ctx != NULL ? ctx->kernel : current_kernel();
    return multiply(ctx != NULL && ctx->progress != NULL ? NULL : kernel, ctx, r, a, an, b, bn);
}

bigmul_status bigmul_ctx_sqr(bigmul_ctx *ctx, bigmul_limb *r, const bigmul_limb *a, size_t an)
{
    return bigmul_ctx_mul(ctx, r, a, an, a, an);
}

bigmul_status bigmul_ctx_mul_memory(const bigmul_ctx *ctx, size_t *bytes, size_t an, size_t bn)
{
    if (too_large(an, bn))
        return BIGMUL_ERR_TOO_LARGE;
    if (bytes == NULL)
        return BIGMUL_ERR_ARGUMENT;
    size_t limbs = 0;
    for (int square = 0; an != 0 && bn != 0 && square <= (an == bn); square++) {
        struct bm_approach approach;
        if (!find_approach(&approach, ctx, (struct bm_shape){an, bn, square, NULL}))
            return BIGMUL_ERR_MEMORY;
        limbs = max_size(limbs, approach.scratch);
    }
    *bytes = limbs <= STACK_LIMBS ? 0 : limbs * sizeof(limb);
    return BIGMUL_OK;
}
