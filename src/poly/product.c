/* Products of polynomials, through the convolution of the integer path. Coefficients are its
 * digits.
 *
 * Where the three primes cannot hold a sum, b's coefficients are cut into halves, which are
 * convolved in turn. Under a memory limit both operands are cut into tiles.
 */
#include <string.h>

#include "bigmul/poly.h"
#include "mul/arguments.h"
#include "mul/context.h"
#include "mul/tiles.h"
#include "poly/coefficients.h"

enum { HALF_BITS = 32 };

struct request {
    const uint64_t *a, *b;
    size_t an, bn; /* an >= bn */
    unsigned bits;
    struct bm_coefficients out;
    size_t tile; /* the most coefficients of each operand in one convolution */
};

static size_t words_of(const struct bm_coefficients *out, size_t count)
{
    return out->modulus != 0 ? count : BIGMUL_POLY_WIDE_LIMBS * count;
}

static bool needs_halves(const struct bm_job *job, const struct request *q)
{
    return min_size(q->bn, q->tile) > bm_max_terms(q->bits, q->bits) ||
           q->bits > job->schedule->max_bits;
}

/* Every tile has the plan of a full one. */
static void plan_tile(struct bm_plan *plan, const struct bm_job *job, const struct request *q)
{
    const bool square = q->a == q->b && q->an == q->bn && q->tile == q->an && !needs_halves(job, q);
    bm_plan(plan, job, q->tile + min_size(q->bn, q->tile) - 1, 64,
            square ? FACTOR_SAME : FACTOR_BLOCK, 0);
}

static size_t scratch_for(const struct bm_job *job, const struct request *q)
{
    struct bm_plan plan;
    plan_tile(&plan, job, q);
    return plan.scratch + (needs_halves(job, q) ? min_size(q->bn, q->tile) : 0);
}

static void convolve(const struct bm_job *job, struct bm_convolution c,
                     const struct bm_coefficients *out)
{
    const struct bm_job convolving = job_part(job, 0, 4, 5), putting = job_part(job, 4, 1, 5);
    c.job = &convolving;
    bm_convolve(&c);
    bm_put_coefficients(&putting, &c, out);
}

/* The tile at coefficient i of a and j of b. */
static void multiply_tile(const struct bm_job *job, const struct request *q, size_t i, size_t j,
                          limb *scratch)
{
    struct bm_plan plan;
    plan_tile(&plan, job, q);
    const size_t an = min_size(q->tile, q->an - i), bn = min_size(q->tile, q->bn - j);
    struct bm_convolution c = {.plan = &plan,
                               .a = {q->a + i, an, 64},
                               .b = {q->b + j, bn, 64},
                               .scratch = align_to_line(scratch)};
    struct bm_coefficients out = q->out;
    out.r += words_of(&out, i + j);
    out.count = an + bn - 1;
    out.add = q->tile < q->an;
    if (!needs_halves(job, q)) {
        convolve(job, c, &out);
        return;
    }
    limb *halves = scratch + plan.scratch;
    c.b.limbs = halves;
    for (; out.shift < 64; out.shift += HALF_BITS, out.add = true) {
        for (size_t k = 0; k < bn; k++)
            halves[k] = (uint32_t)(q->b[j + k] >> out.shift);
        const struct bm_job part = job_part(job, out.shift, HALF_BITS, 64);
        convolve(&part, c, &out);
    }
}

static void multiply_tiles(const struct bm_job *job, const void *argument, limb *scratch)
{
    const struct request *q = argument;
    if (q->tile < q->an)
        bm_clear(job, q->out.r, words_of(&q->out, q->out.count));
    for (size_t j = 0; j < q->bn && !team_cancelled(job->team); j += q->tile) {
        const struct bm_job row = job_part(job, j, min_size(q->tile, q->bn - j), q->bn);
        for (size_t i = 0; i < q->an && !team_cancelled(job->team); i += q->tile) {
            const struct bm_job part = job_part(&row, i, min_size(q->tile, q->an - i), q->an);
            multiply_tile(&part, q, i, j, scratch);
        }
    }
}

static bigmul_status multiply(bigmul_ctx *ctx, struct request q)
{
    if (q.an == 0 || q.bn == 0) {
        if (q.out.count != 0)
            memset(q.out.r, 0, words_of(&q.out, q.out.count) * sizeof *q.out.r);
        return BIGMUL_OK;
    }
    if (q.an < q.bn)
        q = (struct request){q.b, q.a, q.bn, q.an, q.bits, q.out};
    struct bm_job job = bm_job_of(ctx);
    const size_t limit = max_size(bm_scratch_limit(ctx), STACK_LIMBS);
    for (size_t most = q.tile = q.an; scratch_for(&job, &q) > limit; job.frugal = true) {
        most -= job.frugal ? divide_up(most, 32) : 0;
        if (most < job.schedule->min_tile_limbs)
            return BIGMUL_ERR_MEMORY;
        q.tile = even_part(q.an, most);
    }
    return bm_run(ctx, job, scratch_for(&job, &q), multiply_tiles, &q);
}

static bool has_bits_from(const uint64_t *a, size_t n, unsigned bits)
{
    uint64_t all = 0;
    for (size_t i = 0; bits < 64 && i < n; i++)
        all |= a[i] >> bits;
    return opaque(all) != 0;
}

static bigmul_status check_and_multiply(bigmul_ctx *ctx, struct request q, bool valid)
{
    q.out.count = excess(q.an + q.bn, 1);
    const bigmul_status status =
        check_product(q.out.r, words_of(&q.out, q.out.count), q.a, q.an, q.b, q.bn);
    if (status == BIGMUL_ERR_TOO_LARGE || status == BIGMUL_ERR_ARGUMENT)
        return status;
    if (!valid || has_bits_from(q.a, q.an, q.bits) || has_bits_from(q.b, q.bn, q.bits))
        return BIGMUL_ERR_ARGUMENT;
    return status != BIGMUL_OK ? status : multiply(ctx, q);
}

bigmul_status bigmul_poly_mul_mod(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                  size_t bn, uint64_t modulus)
{
    return check_and_multiply(NULL, (struct request){a, b, an, bn, 64, {r, .modulus = modulus}},
                              modulus >= 2);
}

bigmul_status bigmul_poly_mul(bigmul_ctx *ctx, bigmul_limb *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn, unsigned bits)
{
    return check_and_multiply(ctx, (struct request){a, b, an, bn, bits, {r}},
                              bits >= 1 && bits <= 64);
}
