/* The circumstances of a call: everything but its operands and its scratch. */
#ifndef BM_RUN_JOB_H
#define BM_RUN_JOB_H

#include "kernel/kernel.h"
#include "run/team.h"

struct bm_job {
    const struct bm_kernel *kernel;
    const struct bm_schedule *schedule;
    unsigned threads;
    bool watched; /* by a progress callback or, with threads, for signals: no step may be long */
    bool frugal;  /* memory counts for more than speed */

    /* These are not needed for planning. */
    struct bm_team *team; /* null unless it is watched */
    const limb *end; /* of the call's scratch, for the checked build; null if it is not known */
};

/* A job on one thread, which nobody watches. */
static inline struct bm_job plain_job(const struct bm_kernel *kernel)
{
    return (struct bm_job){kernel, &kernel->tuning.schedule, .threads = 1};
}

/* The job for one task of a round: on one thread, and unwatched. */
static inline struct bm_job job_for_task(const struct bm_job *job)
{
    return (struct bm_job){job->kernel, job->schedule, 1, .frugal = job->frugal, .end = job->end};
}

/* Notes that so much more work has been done: 1 for each limb of a linear pass. */
static inline void count_work(const struct bm_job *job, size_t work)
{
    if (job->team != NULL)
        bm_team_count(job->team, work);
}

/* The same for a product of so many limbs. */
static inline void count_product(const struct bm_job *job, size_t limbs)
{
    count_work(job, PRODUCT_WORK * limbs);
}

/* After a cancellation, products and passes leave their outputs unwritten. What follows them must
 * then end soon and stay within its arrays, whatever they hold. */
static inline bool is_cancelled(const struct bm_job *job)
{
    return job->team != NULL && job->team->cancelled;
}

/* An assertion about results, which a cancellation voids. */
#define CHECK_RESULT(job, condition) CHECK((condition) || is_cancelled(job))

#endif
