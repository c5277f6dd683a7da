/* Square roots. The top part of a root comes by recursion. The rest comes in blocks, as in a
 * division by twice the root so far, and all of them use the reciprocal of that top part. */
#include "arith/estimator.h"
#include "arith/passes.h"
#include "arith/schoolbook.h"
#include "bigmul/arith.h"
#include "run/arguments.h"

/* Progress: the top part and its reciprocal each cost about as much as a block. */
enum { TOP_PARTS = 2 };

/* root[0 .. n) <- the root of a[0 .. an), whose top limb is not 0, and rest[0 .. n] <- its
 * remainder if that is wanted. `rest` is working space either way. */
struct square_root {
    limb *root, *rest;
    const limb *a;
    size_t an;
    bool wants_rest;
};

static size_t root_limbs(size_t an)
{
    return (an + 1) / 2;
}

/* `count` blocks of k limbs, below a top part of at least k + 2. */
struct blocks {
    size_t count, k;
};

static struct blocks plan_blocks(const struct bm_tuning *tuning, size_t n)
{
    const size_t parts = max_size((n - 2) / tuning->root_block, 2);
    const size_t count = min_size(parts - 1, tuning->root_blocks);
    return (struct blocks){count, (n - 2) / (count + 1)};
}

static struct bm_difference remainder_shape(size_t an)
{
    const size_t n = root_limbs(an);
    return (struct bm_difference){n, n, an, n + 1};
}

static size_t root_scratch(const struct bm_call *call, size_t an)
{
    const size_t n = root_limbs(an);
    size_t beside = bm_difference_scratch(&call->job, remainder_shape(an));
    if (n <= call->tuning->schoolbook_root)
        return max_size(schoolbook_root_scratch(n), beside);
    const struct blocks blocks = plan_blocks(call->tuning, n);
    for (size_t i = 1; i < blocks.count; i++) {
        const struct bm_difference shape = remainder_shape(an - 2 * i * blocks.k);
        beside = max_size(beside, bm_difference_scratch(&call->job, shape));
    }
    return max_size(root_scratch(call, an - 2 * blocks.count * blocks.k),
                    bm_estimator_scratch(call, blocks.k, blocks.count, beside));
}

/* The problem without the low `limbs` limbs of the root. */
static struct square_root top_part(const struct square_root *whole, size_t limbs)
{
    return (struct square_root){whole->root + limbs, whole->rest, whole->a + 2 * limbs,
                                whole->an - 2 * limbs, limbs != 0 || whole->wants_rest};
}

/* Completes a problem whose root is there, but may be 1 too small unless it `is_exact`. */
static void settle(const struct bm_call *call, const struct square_root *p, bool is_exact,
                   limb *scratch)
{
    if (is_exact && !p->wants_rest)
        return;
    const size_t n = root_limbs(p->an);
    bm_difference(&call->job, remainder_shape(p->an), p->rest, p->a, p->root, p->root, NULL,
                  scratch);
    if (!is_exact && !bm_pass_is_at_most_twice(call, p->rest, p->root, n)) {
        bm_pass_sub(call, p->rest, n + 1, p->root, n);
        bm_pass_increase(call, p->root, n, 1);
        bm_pass_sub(call, p->rest, n + 1, p->root, n);
    }
    CHECK_RESULT(call, bm_pass_is_at_most_twice(call, p->rest, p->root, n));
}

/* Solves a problem whose top part, all but the estimator's k limbs, has been solved. */
static void append_block(const struct bm_call *call, const struct square_root *p,
                         const struct bm_estimator *estimator, limb *scratch)
{
    const size_t k = estimator->k, known = root_limbs(p->an) - k;
    const struct bm_call estimating = call_part(call, 0, 1, 2), settling = call_part(call, 1, 1, 2);
    limb *top = p->rest + known - (k + 2);
    bm_pass_shift(call, top, top, k + 2, 1);
    const bool is_exact = bm_estimate(&estimating, estimator, top, scratch);
    bm_pass_copy(call, p->root, estimator->block, k);
    settle(&settling, p, is_exact, scratch);
}

static void find_root(const struct bm_call *call, const struct square_root *p, limb *scratch)
{
    const size_t n = root_limbs(p->an);
    if (n <= call->tuning->schoolbook_root) {
        bm_schoolbook_root(call->job.kernel, p->root, p->a, p->an, scratch);
        settle(call, p, true, scratch);
        return;
    }
    const struct blocks blocks = plan_blocks(call->tuning, n);
    const size_t parts = TOP_PARTS + blocks.count;
    const struct square_root top = top_part(p, blocks.count * blocks.k);
    const struct bm_call first = call_part(call, 0, 1, parts),
                         second = call_part(call, 1, 1, parts);
    find_root(&first, &top, scratch);
    const struct bm_estimator estimator =
        bm_take_estimator(&second, top.root, root_limbs(top.an), blocks.k, blocks.count, &scratch);

    for (size_t done = 0; done < blocks.count && !is_cancelled(call); done++) {
        const struct bm_call part = call_part(call, TOP_PARTS + done, 1, parts);
        const struct square_root longer = top_part(p, (blocks.count - 1 - done) * blocks.k);
        append_block(&part, &longer, &estimator, scratch);
    }
}

/* The caller's arrays, where root has n limbs. `an` leaves out a's zero limbs on top. */
struct request {
    limb *root, *r;
    const limb *a;
    size_t an, n;
};

static size_t request_scratch(const struct bm_call *call, const void *problem)
{
    const struct request *request = problem;
    if (request->an == 0)
        return 0;
    return (request->r == NULL ? root_limbs(request->an) + 1 : 0) + root_scratch(call, request->an);
}

static void request_work(const struct bm_call *call, const void *problem, limb *scratch)
{
    const struct request *request = problem;
    const size_t n = root_limbs(request->an);
    if (request->r != NULL)
        bm_pass_zero(call, request->r + n, request->n + 1 - n);
    if (request->n > n)
        bm_pass_zero(call, request->root + n, request->n - n);
    if (n == 0)
        return;
    limb *rest = request->r != NULL ? request->r : take(&scratch, n + 1);
    const struct square_root p = {request->root, rest, request->a, request->an, request->r != NULL};
    find_root(call, &p, scratch);
}

bigmul_status bm_sqrtrem(bigmul_ctx *ctx, const struct bm_tuning *tuning, limb *root, limb *r,
                         const limb *a, size_t an)
{
    if (too_large(an, 0))
        return BIGMUL_ERR_TOO_LARGE;
    const size_t n = root_limbs(an), rn = r != NULL ? n + 1 : 0;
    if (is_missing(root, n) || is_missing(a, an))
        return BIGMUL_ERR_ARGUMENT;
    if (overlaps(root, n, a, an) || overlaps(r, rn, a, an) || overlaps(root, n, r, rn))
        return BIGMUL_ERR_OVERLAP;
    return bm_call_run(ctx, tuning, (struct bm_operation){request_scratch, request_work},
                       &(struct request){root, r, a, significant_limbs(a, an), n});
}

bigmul_status bigmul_sqrtrem(bigmul_ctx *ctx, bigmul_limb *root, bigmul_limb *r,
                             const bigmul_limb *a, size_t an)
{
    return bm_sqrtrem(ctx, &bm_default_tuning, root, r, a, an);
}
