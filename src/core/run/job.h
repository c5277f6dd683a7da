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
    uint64_t from, to;    /* this job's part of the progress */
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

/* The job for parts [first, first + count) of `parts` equal ones. */
static inline struct bm_job job_part(const struct bm_job *job, size_t first, size_t count,
                                     size_t parts)
{
    struct bm_job part = *job;
    if (job->watched) {
        const uint64_t each = (job->to - job->from) / parts;
        part.from = job->from + each * first;
        part.to = part.from + each * count;
    }
    return part;
}

/* Notes that work on `limbs` more limbs has brought the job to done / total. */
static inline void report_share(const struct bm_job *job, size_t done, size_t total, size_t limbs)
{
    if (job->team != NULL)
        bm_team_report(job->team, job_part(job, 0, done, total).to, limbs);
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
