/* Contexts, and how a call runs under one. */
#ifndef BM_RUN_CONTEXT_H
#define BM_RUN_CONTEXT_H

#include "run/job.h"
#include "run/memory.h"

/* libbigmul-mpi has its own copy of the library, which must not read another release's context. */
enum {
    THIS_RELEASE = BIGMUL_VERSION_MAJOR << 16 | BIGMUL_VERSION_MINOR << 8 | BIGMUL_VERSION_PATCH
};

struct bigmul_ctx {
    uintptr_t release;              /* the first member in every release */
    const struct bm_kernel *kernel; /* only tests change these two */
    const struct bm_schedule *schedule;
    unsigned threads;
    size_t limit; /* in bytes; 0 for none */
    struct bm_allocator allocator;
    bigmul_progress_fn progress;
    void *progress_user;
    struct bm_memory workspace;
};

/* Scratch of up to this many limbs comes from the stack. */
enum { STACK_LIMBS = 2048 };

/* The settings of a context, which may be null, as a job for planning. */
struct bm_job bm_job_of(const bigmul_ctx *ctx);

/* The most scratch that a call may ask for, in limbs. */
size_t bm_scratch_limit(const bigmul_ctx *ctx);

typedef void bm_work_fn(const struct bm_job *job, const void *argument, limb *scratch);

/* Finds `limbs` limbs of scratch and a team for the job, and does the work. */
bigmul_status bm_run(bigmul_ctx *ctx, struct bm_job job, size_t limbs, bm_work_fn *work,
                     const void *argument);

#endif
