#include "run/context.h"

#include <stdlib.h>

#include "base/compiler.h"
#include "base/size.h"
#include "kernel/dispatch.h"

static bigmul_ctx default_context(void)
{
    return (bigmul_ctx){THIS_RELEASE, current_kernel(), &bm_default_schedule, .threads = 1};
}

bigmul_ctx *bigmul_ctx_new(void)
{
    bigmul_ctx *ctx = malloc(sizeof *ctx);
    if (ctx != NULL)
        *ctx = default_context();
    return ctx;
}

void bigmul_ctx_free(bigmul_ctx *ctx)
{
    if (ctx != NULL)
        bm_memory_release(&ctx->allocator, &ctx->workspace);
    free(ctx);
}

bigmul_status bigmul_ctx_set_threads(bigmul_ctx *ctx, unsigned count)
{
    if (ctx == NULL || count == 0)
        return BIGMUL_ERR_ARGUMENT;
    ctx->threads = count < MAX_THREADS ? count : MAX_THREADS;
    return BIGMUL_OK;
}

bigmul_status bigmul_ctx_set_memory_limit(bigmul_ctx *ctx, size_t bytes)
{
    if (ctx == NULL)
        return BIGMUL_ERR_ARGUMENT;
    ctx->limit = bytes;
    if (bytes != 0 && ctx->workspace.bytes > bytes)
        bm_memory_release(&ctx->allocator, &ctx->workspace);
    return BIGMUL_OK;
}

bigmul_status bigmul_ctx_set_allocator(bigmul_ctx *ctx, bigmul_allocate_fn allocate,
                                       bigmul_release_fn release, void *user)
{
    if (ctx == NULL || (allocate == NULL) != (release == NULL))
        return BIGMUL_ERR_ARGUMENT;
    bm_memory_release(&ctx->allocator, &ctx->workspace);
    ctx->allocator = (struct bm_allocator){allocate, release, user};
    return BIGMUL_OK;
}

bigmul_status bigmul_ctx_set_progress(bigmul_ctx *ctx, bigmul_progress_fn progress, void *user)
{
    if (ctx == NULL)
        return BIGMUL_ERR_ARGUMENT;
    ctx->progress = progress;
    ctx->progress_user = user;
    return BIGMUL_OK;
}

struct bm_job bm_job_of(const bigmul_ctx *ctx)
{
    if (ctx == NULL)
        return (struct bm_job){current_kernel(), &bm_default_schedule, .threads = 1};
    return (struct bm_job){ctx->kernel, ctx->schedule, ctx->threads,
                           ctx->progress != NULL || ctx->threads > 1, .to = PROGRESS_TOTAL};
}

size_t bm_scratch_limit(const bigmul_ctx *ctx)
{
    return ctx == NULL || ctx->limit == 0 ? SIZE_MAX : ctx->limit / sizeof(limb);
}

/* Work, and the memory for it. */
struct call {
    bm_work_fn *work;
    const void *argument;
    limb *scratch;
    const struct bm_memory *fresh; /* null if the scratch has been used before */
};

static void do_work(const struct bm_job *job, const struct call *call)
{
    if (call->fresh != NULL)
        bm_memory_touch(job, call->fresh);
    call->work(job, call->argument, call->scratch);
}

static NO_INLINE bigmul_status run_with_team(const bigmul_ctx *ctx, struct bm_job job,
                                             const struct call *call)
{
    struct bm_team team;
    bm_team_init(&team, job.threads, ctx->progress, ctx->progress_user, job.schedule->report_limbs);
    job.team = &team;
    do_work(&job, call);
    bm_team_finish(&team);
    return team_cancelled(&team) ? BIGMUL_ERR_CANCELLED : BIGMUL_OK;
}

static bigmul_status run_call(const bigmul_ctx *ctx, const struct bm_job *job,
                              const struct call *call)
{
    if (ctx != NULL && job->watched)
        return run_with_team(ctx, *job, call);
    do_work(job, call);
    return BIGMUL_OK;
}

static NO_INLINE bigmul_status run_on_stack(const bigmul_ctx *ctx, const struct bm_job *job,
                                            bm_work_fn *work, const void *argument)
{
    limb scratch[STACK_LIMBS];
    return run_call(ctx, job, &(struct call){work, argument, scratch, NULL});
}

bigmul_status bm_run(bigmul_ctx *ctx, struct bm_job job, size_t limbs, bm_work_fn *work,
                     const void *argument)
{
    if (limbs <= STACK_LIMBS)
        return run_on_stack(ctx, &job, work, argument);
    if (limbs > bm_scratch_limit(ctx))
        return BIGMUL_ERR_MEMORY;

    bigmul_ctx temporary = default_context();
    bigmul_ctx *owner = ctx != NULL ? ctx : &temporary;
    struct bm_memory *workspace = &owner->workspace;
    const bool grows = workspace->size < limbs;
    if (grows) {
        bm_memory_release(&owner->allocator, workspace);
        if (!bm_memory_allocate(&owner->allocator, workspace, limbs, owner->limit != 0))
            return BIGMUL_ERR_MEMORY;
    }
    const bigmul_status status = run_call(
        ctx, &job, &(struct call){work, argument, workspace->limbs, grows ? workspace : NULL});
    bm_memory_release(&temporary.allocator, &temporary.workspace);
    return status;
}
