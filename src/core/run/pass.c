#include "run/pass.h"

#include <string.h>

void bm_clear(const struct bm_job *job, limb *r, size_t n)
{
    FOR_EACH_RUN (job, n)
        memset(r + at, 0, run * sizeof *r);
}

void bm_copy(const struct bm_job *job, limb *r, const limb *x, size_t n)
{
    FOR_EACH_RUN (job, n)
        memmove(r + n - at - run, x + n - at - run, run * sizeof *r);
}

limb bm_add(const struct bm_job *job, limb *r, const limb *a, size_t an, limb flip_a, const limb *b,
            size_t bn, limb flip_b, limb carry)
{
    FOR_EACH_RUN (job, an) {
        const size_t from = min_size(at, bn);
        carry = job->kernel->limbs.add(r + at, a + at, run, flip_a, b + from,
                                       min_size(run, bn - from), flip_b, carry);
    }
    return carry;
}

/* A run of a visit is long enough to pay for a task, and short enough for threads to share. */
enum { VISIT_RUN = 1 << 14 };

struct visit {
    bm_visit_fn *visit;
    const void *argument;
    size_t first, end, run;
};

static void visit_run(const void *argument, size_t index)
{
    const struct visit *v = argument;
    const size_t first = v->first + index * v->run;
    v->visit(v->argument, first, min_size(first + v->run, v->end));
}

void bm_visit(const struct bm_job *job, size_t first, size_t end, bm_visit_fn *visit,
              const void *argument)
{
    const size_t n = end - first;
    const size_t run = job->team == NULL
                           ? n
                           : round_up(min_size(VISIT_RUN, job->schedule->report_limbs), DIGIT_UNIT);
    bm_run_round(job,
                 &(struct bm_round){visit_run, &(struct visit){visit, argument, first, end, run},
                                    n <= run ? n != 0 : divide_up(n, run), min_size(run, n),
                                    n > job->schedule->thread_digits});
}
