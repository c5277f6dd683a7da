#include "poly/output.h"

#include "base/check.h"

/* A piece of a pass is long enough to pay for a task, and short enough for threads to share. */
enum { PIECE = 1 << 14 };

struct bm_coefficients bm_remainders(const struct bm_kernel *kernel, uint64_t modulus)
{
    struct bm_coefficients of = {kernel->sums, divisor_of(modulus), modulus - 1};
    const uint64_t saved = kernel->transform->enter();
    of.sums->weigh(&of.unit, (const limb[]){1}, 1, &of.by);
    kernel->transform->leave(saved);
    return of;
}

struct pass {
    const struct bm_transform *transform;
    bm_visit_fn *visit;
    const void *argument;
    size_t first, end, piece;
};

static void visit_piece(const void *argument, size_t index)
{
    const struct pass *pass = argument;
    const size_t first = pass->first + index * pass->piece;
    const uint64_t saved = pass->transform->enter();
    pass->visit(pass->argument, first, min_size(first + pass->piece, pass->end));
    pass->transform->leave(saved);
}

/* The indices [first, end), of `count`. */
static void visit_part(const struct bm_job *job, size_t first, size_t end, size_t count,
                       bm_visit_fn *visit, const void *argument)
{
    if (first == end)
        return;
    struct pass pass = {job->kernel->transform, visit, argument, first, end, end - first};
    if (job->team == NULL) {
        visit_piece(&pass, 0);
        return;
    }
    const struct bm_job part = job_part(job, first, end - first, count);
    pass.piece = round_up(min_size(PIECE, job->schedule->report_limbs), DIGIT_UNIT);
    const bool shared = job->threads > 1 && count > job->schedule->thread_digits;
    bm_team_run(job->team,
                &(struct bm_round){visit_piece, &pass, divide_up(end - first, pass.piece),
                                   pass.piece, part.from, part.to, shared});
}

void bm_visit(const struct bm_job *job, size_t count, bm_visit_fn *visit, const void *argument)
{
    visit_part(job, 0, count, count, visit, argument);
}

void bm_visit_output(const struct bm_job *job, const struct bm_output *out, size_t count,
                     bm_visit_fn *visit, const void *argument)
{
    const size_t below = min_size(excess(out->wrap, out->offset), count);
    visit_part(job, 0, below, count, visit, argument);
    visit_part(job, below, count, count, visit, argument);
}

void bm_put_sum(const struct bm_output *out, size_t first, size_t n, struct bm_sum sum)
{
    const struct bm_coefficients *of = out->of;
    const size_t at = out->offset + first;
    if (is_stored(out, first + n)) {
        of->sums->sum(out->r + at, n, &sum, &of->by);
        return;
    }
    const bool wrapped = at >= out->wrap;
    CHECK(n <= BATCH && (wrapped || at + n <= out->wrap));
    uint64_t remainders[BATCH], *r = out->r + (wrapped ? at - out->wrap : at);
    struct bm_term terms[2] = {of->unit, of->unit};
    if (wrapped)
        of->sums->weigh(&terms[1], &out->twist, 1, &of->by);
    terms[0].x = r;
    terms[1].x = remainders;
    of->sums->sum(remainders, n, &sum, &of->by);
    of->sums->sum(r, n, &(struct bm_sum){terms, 2, bits_of_operand(of)}, &of->by);
}

void bm_reduce(const struct bm_coefficients *of, uint64_t *r, const uint64_t *x, size_t n)
{
    struct bm_term term = of->unit;
    term.x = x;
    of->sums->sum(r, n, &(struct bm_sum){&term, 1, 64}, &of->by);
}
