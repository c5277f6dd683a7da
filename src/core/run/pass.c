#include "run/pass.h"

#include <string.h>

/* r[first .. end) <- x, or zeros if that is null. */
struct filling {
    limb *r;
    const limb *x;
};

static void fill(const void *argument, size_t first, size_t end)
{
    const struct filling *f = argument;
    if (f->x != NULL)
        memcpy(f->r + first, f->x + first, (end - first) * sizeof *f->r);
    else
        memset(f->r + first, 0, (end - first) * sizeof *f->r);
}

void bm_clear(const struct bm_job *job, limb *r, size_t n)
{
    if (job->team != NULL)
        bm_visit(job, 0, n, fill, &(struct filling){r, NULL});
    else if (n != 0)
        memset(r, 0, n * sizeof *r);
}

void bm_copy(const struct bm_job *job, limb *r, const limb *x, size_t n)
{
    if (job->team != NULL && (uintptr_t)r - (uintptr_t)x >= n * sizeof *r) {
        bm_visit(job, 0, n, fill, &(struct filling){r, x});
        return;
    }
    FOR_EACH_STRETCH (job, n)
        memmove(r + n - at - stretch, x + n - at - stretch, stretch * sizeof *r);
}

limb bm_add(const struct bm_job *job, limb *r, const limb *a, size_t an, limb flip_a, const limb *b,
            size_t bn, limb flip_b, limb carry)
{
    FOR_EACH_STRETCH (job, an) {
        const size_t from = min_size(at, bn);
        carry = job->kernel->limbs.add(r + at, a + at, stretch, flip_a, b + from,
                                       min_size(stretch, bn - from), flip_b, carry);
    }
    return carry;
}

void bm_increase(const struct bm_job *job, limb *r, size_t n, limb x)
{
    for (size_t i = 0; x != 0 && i < n && goes_on(job, i); i++) {
        r[i] += x;
        x = r[i] < x;
    }
}

void bm_decrease(const struct bm_job *job, limb *r, size_t n, limb x)
{
    for (size_t i = 0; x != 0 && i < n && goes_on(job, i); i++) {
        const limb borrow = r[i] < x;
        r[i] -= x;
        x = borrow;
    }
}

/* A stretch of a visit is long enough to pay for a task, and short enough for threads to share. */
enum { VISIT_STRETCH = 1 << 14 };

struct visit {
    bm_visit_fn *visit;
    const void *argument;
    size_t first, end, stretch;
};

static void visit_stretch(const void *argument, size_t index)
{
    const struct visit *v = argument;
    const size_t first = v->first + index * v->stretch;
    v->visit(v->argument, first, min_size(first + v->stretch, v->end));
}

void bm_visit(const struct bm_job *job, size_t first, size_t end, bm_visit_fn *visit,
              const void *argument)
{
    const size_t n = end - first;
    const size_t stretch =
        job->team == NULL
            ? n
            : round_up(min_size(VISIT_STRETCH, job->schedule->report_limbs), DIGIT_UNIT);
    bm_run_round(job, &(struct bm_round){visit_stretch,
                                         &(struct visit){visit, argument, first, end, stretch},
                                         n <= stretch ? n != 0 : divide_up(n, stretch),
                                         min_size(stretch, n), n > job->schedule->thread_digits});
}
