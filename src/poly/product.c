/* The public products of polynomials: their checks, their memory, and a modulus's own tables. */
#include <string.h>

#include "base/compiler.h"
#include "poly/methods.h"
#include "run/arguments.h"
#include "run/call.h"
#include "run/pass.h"

struct request {
    struct bm_polynomials p;
    struct bm_approach approach;
    limb *scratch;
};

static void put_longer_first(struct bm_polynomials *p)
{
    if (p->an < p->bn)
        *p = (struct bm_polynomials){p->b, p->a, p->bn, p->an, p->out};
}

static size_t output_words(const struct bm_polynomials *p)
{
    return words_of(p->out.of, min_size(excess(p->an + p->bn, 1), p->out.wrap));
}

static struct bm_polynomials tile_of(const struct bm_polynomials *p, struct bm_tile tile)
{
    struct bm_polynomials part = {p->a + tile.i, p->b + tile.j, tile.an, tile.bn, p->out};
    part.out.offset = tile.i + tile.j;
    part.out.add = true;
    put_longer_first(&part);
    return part;
}

/* Only the last tile of each operand is shorter. */
static size_t scratch_for(const struct bm_approach *approach, const void *polynomials)
{
    if (approach->tile_an == 0)
        return bm_poly_scratch(&approach->job, polynomials);
    const size_t of_a[2] = {approach->tile_an, (approach->an - 1) % approach->tile_an + 1};
    const size_t of_b[2] = {approach->tile_bn, (approach->bn - 1) % approach->tile_bn + 1};
    size_t most = 0;
    for (size_t i = 0; i < 4; i++) {
        const struct bm_polynomials part =
            tile_of(polynomials, (struct bm_tile){0, of_a[i / 2], 0, of_b[i % 2]});
        most = max_size(most, bm_poly_scratch(&approach->job, &part));
    }
    return most;
}

static void multiply_tile(const struct bm_job *job, struct bm_tile tile, void *request)
{
    const struct request *q = request;
    const struct bm_polynomials part = tile_of(&q->p, tile);
    bm_poly_multiply(job, &part, q->scratch);
}

static void follow_approach(const struct bm_job *job, const void *request, limb *scratch)
{
    const struct request *q = request;
    if (q->approach.tile_an == 0) {
        bm_poly_multiply(job, &q->p, scratch);
        return;
    }
    bm_clear(job, q->p.out.r, output_words(&q->p));
    bm_for_each_tile(job, &q->approach, multiply_tile,
                     &(struct request){q->p, q->approach, scratch});
}

/* For valid arguments, with the longer operand first. */
static bigmul_status multiply(bigmul_ctx *ctx, const struct bm_polynomials *p)
{
    if (p->bn == 0) {
        if (output_words(p) != 0)
            memset(p->out.r, 0, output_words(p) * sizeof *p->out.r);
        return BIGMUL_OK;
    }
    struct request q = {*p};
    if (!bm_find_approach(&q.approach, ctx, p->an, p->bn, scratch_for, p))
        return BIGMUL_ERR_MEMORY;
    return bm_run(ctx, q.approach.job, q.approach.scratch, follow_approach, &q);
}

static NO_INLINE bigmul_status multiply_by_own_prime(bigmul_ctx *ctx, struct bm_polynomials p)
{
    const struct bm_transform *transform = bm_job_of(ctx).kernel->transform;
    struct bm_coefficients of = *p.out.of;
    struct bm_prime prime;
    struct bm_tables tables;
    bm_prime_init(&prime, of.by.modulus);
    const uint64_t saved = transform->enter();
    transform->fill_tables(&tables, &prime);
    transform->leave(saved);
    of.own_tables = &tables;
    p.out.of = &of;
    return multiply(ctx, &p);
}

/* Whether a product that may use the modulus for its transforms would, and the modulus is prime. */
static bool wants_own_prime(const struct bm_job *job, const struct bm_polynomials *p)
{
    if (p->out.of->own_digits == 0 || p->bn == 0 || !bm_poly_choose(job, p).own)
        return false;
    const struct bm_modular modular = bm_modular_of(p->out.of->by.modulus);
    return bm_is_prime(&modular);
}

/* Checks a product by a modulus, whose output lacks its coefficients, and makes it. */
static bigmul_status multiply_by_modulus(bigmul_ctx *ctx, struct bm_polynomials p, uint64_t modulus)
{
    const size_t count = min_size(excess(p.an + p.bn, 1), p.out.wrap);
    const bigmul_status status = check_product(p.out.r, count, p.a, p.an, p.b, p.bn);
    if (status == BIGMUL_ERR_TOO_LARGE)
        return status;
    if (modulus < 2)
        return BIGMUL_ERR_ARGUMENT;
    if (status != BIGMUL_OK)
        return status;

    const struct bm_job job = bm_job_of(ctx);
    struct bm_coefficients of = bm_remainders(job.kernel, modulus);
    put_longer_first(&p);
    p.out.of = &of;
    p.out.twist %= modulus;
    of.own_digits = bm_own_digits(&job, modulus, count);
    if (wants_own_prime(&job, &p))
        return multiply_by_own_prime(ctx, p);
    of.own_digits = 0;
    return multiply(ctx, &p);
}

bigmul_status bigmul_poly_mul_mod(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                  size_t bn, uint64_t modulus)
{
    return multiply_by_modulus(
        NULL, (struct bm_polynomials){a, b, an, bn, {.r = r, .wrap = NO_WRAP}}, modulus);
}

bigmul_status bigmul_poly_mul_twisted(bigmul_ctx *ctx, uint64_t *r, const uint64_t *a,
                                      const uint64_t *b, size_t n, uint64_t twist, uint64_t modulus)
{
    return multiply_by_modulus(
        ctx, (struct bm_polynomials){a, b, n, n, {.r = r, .wrap = n, .twist = twist}}, modulus);
}

static bool has_bits_from(const uint64_t *a, size_t n, unsigned bits)
{
    if (bits == 64)
        return false;
    uint64_t all = 0;
    for (size_t i = 0; i < n; i++)
        all |= a[i];
    return opaque(all >> bits) != 0;
}

bigmul_status bigmul_poly_mul(bigmul_ctx *ctx, bigmul_limb *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn, unsigned bits)
{
    const bool has_bound = bits >= 1 && bits <= 64;
    const struct bm_coefficients of = {bm_job_of(ctx).kernel->sums,
                                       .largest = has_bound ? ALL_ONES >> (64 - bits) : 0};
    struct bm_polynomials p = {a, b, an, bn, {&of, r, .wrap = NO_WRAP}};
    put_longer_first(&p);
    const bigmul_status status = check_product(r, output_words(&p), a, an, b, bn);
    if (status == BIGMUL_ERR_TOO_LARGE || status == BIGMUL_ERR_ARGUMENT)
        return status;
    if (!has_bound || has_bits_from(a, an, bits) || has_bits_from(b, bn, bits))
        return BIGMUL_ERR_ARGUMENT;
    return status != BIGMUL_OK ? status : multiply(ctx, &p);
}
