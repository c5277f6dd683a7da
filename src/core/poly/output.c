#include "poly/output.h"

#include "base/check.h"

struct bm_coefficients bm_remainders(const struct bm_kernel *kernel, uint64_t modulus)
{
    struct bm_coefficients of = {kernel->sums, divisor_of(modulus), modulus - 1};
    if ((modulus & (modulus - 1)) == 0)
        of.low_bits = floor_log2(modulus);
    const uint64_t saved = kernel->transform->enter();
    of.sums->weigh(&of.unit, (const limb[]){1}, 1, &of.by);
    kernel->transform->leave(saved);
    return of;
}

void bm_visit_output(const struct bm_job *job, const struct bm_output *out, size_t count,
                     bm_visit_fn *visit, const void *argument)
{
    const size_t below = min_size(excess(out->wrap, out->offset), count);
    bm_visit(job, 0, below, visit, argument);
    bm_visit(job, below, count, visit, argument);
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

void bm_put_words(const struct bm_output *out, size_t first, size_t n, const uint64_t *x,
                  unsigned bits)
{
    struct bm_term term = out->of->unit;
    term.x = x;
    if (out->of->low_bits != 0 && is_stored(out, first + n))
        bm_reduce(out->of, out->r + out->offset + first, x, n);
    else
        bm_put_sum(out, first, n, (struct bm_sum){&term, 1, bits});
}

void bm_reduce(const struct bm_coefficients *of, uint64_t *r, const uint64_t *x, size_t n)
{
    struct bm_term term = of->unit;
    term.x = x;
    if (of->low_bits != 0)
        of->sums->extract(r, x, n, 0, of->low_bits);
    else
        of->sums->sum(r, n, &(struct bm_sum){&term, 1, 64}, &of->by);
}
