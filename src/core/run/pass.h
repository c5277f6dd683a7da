/* Linear passes, which may be too long to keep a progress callback waiting. They go in runs, report
 * after each, and stop at a cancellation. */
#ifndef BM_RUN_PASS_H
#define BM_RUN_PASS_H

#include "base/size.h"
#include "run/job.h"

/* The length of a pass's next run, if `left` limbs are left; 0 if it has been cancelled. */
static inline size_t next_run(const struct bm_job *job, size_t left)
{
    if (job->team == NULL)
        return left;
    const size_t run = min_size(left, job->schedule->report_limbs);
    bm_team_count(job->team, run);
    return is_cancelled(job) ? 0 : run;
}

/* Declares `at` and `run` for the next statement: the runs [at, at + run) make up [0, n), in order.
 */
#define FOR_EACH_RUN(job, n) \
    for (size_t at = 0, run = 0; (run = next_run(job, (n)-at)) != 0; at += run)

void bm_clear(const struct bm_job *job, limb *r, size_t n);

/* r[0 .. n) <- x. They may overlap if r lies above x. */
void bm_copy(const struct bm_job *job, limb *r, const limb *x, size_t n);

/* The kernel's `add`. */
limb bm_add(const struct bm_job *job, limb *r, const limb *a, size_t an, limb flip_a, const limb *b,
            size_t bn, limb flip_b, limb carry);

/* A pass whose runs are independent. They are tasks of a round. */
typedef void bm_visit_fn(const void *argument, size_t first, size_t end);

/* Visits the indices [first, end), in runs that begin a multiple of DIGIT_UNIT after `first`. */
void bm_visit(const struct bm_job *job, size_t first, size_t end, bm_visit_fn *visit,
              const void *argument);

#endif
