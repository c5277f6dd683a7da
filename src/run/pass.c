#include "run/pass.h"

#include <string.h>

#include "base/size.h"

/* The length of the next piece of a pass that has reached `at` of n, after reporting the last. 0 if
 * the pass is over. */
static size_t next_piece(const struct bm_job *job, size_t at, size_t n)
{
    if (job->team == NULL)
        return n - at;
    const size_t step = job->schedule->report_limbs;
    if (at != 0)
        bm_team_report(job->team, job->from, min_size(step, n));
    return team_cancelled(job->team) ? 0 : min_size(step, n - at);
}

void bm_clear(const struct bm_job *job, limb *r, size_t n)
{
    for (size_t at = 0, limbs = 0; (limbs = next_piece(job, at, n)) != 0; at += limbs)
        memset(r + at, 0, limbs * sizeof *r);
}

void bm_copy(const struct bm_job *job, limb *r, const limb *x, size_t n)
{
    for (size_t at = 0, limbs = 0; (limbs = next_piece(job, at, n)) != 0; at += limbs)
        memcpy(r + at, x + at, limbs * sizeof *r);
}

limb bm_add(const struct bm_job *job, limb *r, const limb *a, size_t an, limb flip_a, const limb *b,
            size_t bn, limb flip_b, limb carry)
{
    for (size_t at = 0, limbs = 0; (limbs = next_piece(job, at, an)) != 0; at += limbs) {
        const size_t from = min_size(at, bn);
        carry = job->kernel->add(r + at, a + at, limbs, flip_a, b + from,
                                 min_size(limbs, bn - from), flip_b, carry);
    }
    return carry;
}
