/* Products of polynomials, through the convolution of the integer path. Coefficients are its
 * digits, and it takes as many primes as their sums need. */
#include <string.h>

#include "bigmul/poly.h"
#include "mul/approach.h"
#include "mul/arguments.h"
#include "mul/linear.h"
#include "poly/coefficients.h"

struct request {
    const uint64_t *a, *b;
    size_t an, bn; /* an >= bn */
    unsigned bits;
    struct bm_coefficients out;
    struct bm_approach approach;
    limb *scratch;
};

static size_t words_of(const struct bm_coefficients *out, size_t count)
{
    return out->modulus != 0 ? count : BIGMUL_POLY_WIDE_LIMBS * count;
}

/* Every tile has the plan of a full one. */
static void plan_tile(struct bm_convolution *c, const struct bm_approach *approach,
                      const struct request *q)
{
    const bool whole = approach->tile_an == 0, square = whole && q->a == q->b && q->an == q->bn;
    const size_t bn = whole ? q->bn : approach->tile_bn;
    const size_t count = (whole ? q->an : approach->tile_an) + bn - 1;
    unsigned primes = 1;
    while (bn > bm_max_terms(primes, 2 * q->bits))
        primes++;
    bm_convolution_init(
        c, &approach->job,
        (struct bm_request){KIND_PRODUCT, square ? FACTOR_SAME : FACTOR_BLOCK, primes, 64, count},
        (struct bm_window){0, count, whole && q->out.modulus != 0});
}

static size_t scratch_for(const struct bm_approach *approach, const void *request)
{
    struct bm_convolution c;
    plan_tile(&c, approach, request);
    return c.layout.scratch;
}

static void multiply_tile(const struct bm_job *job, struct bm_tile tile, void *request)
{
    const struct request *q = request;
    struct bm_coefficients out = q->out;
    out.r += words_of(&out, tile.i + tile.j);
    out.count = tile.an + tile.bn - 1;
    out.add = q->approach.tile_an != 0;
    struct bm_convolution c = {.a = {q->a + tile.i, tile.an, 64},
                               .b = {q->b + tile.j, tile.bn, 64}};
    plan_tile(&c, &q->approach, q);
    bm_place(&c.layout, q->scratch, out.r);
    bm_convolve(job, &c, bm_put_coefficients, &out);
}

static void follow_approach(const struct bm_job *job, const void *request, limb *scratch)
{
    struct request q = *(const struct request *)request;
    q.scratch = scratch;
    if (q.approach.tile_an == 0) {
        multiply_tile(job, (struct bm_tile){0, q.an, 0, q.bn}, &q);
    } else {
        bm_clear(job, q.out.r, words_of(&q.out, q.out.count));
        bm_for_each_tile(job, &q.approach, multiply_tile, &q);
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
    if (!bm_find_approach(&q.approach, ctx, q.an, q.bn, scratch_for, &q))
        return BIGMUL_ERR_MEMORY;
    return bm_run(ctx, q.approach.job, q.approach.scratch, follow_approach, &q);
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
