/* Gcds, cofactors and modular powers against GMP, and prepared divisors against plain division. A
 * branch predictor learns a gcd that is repeated, so each call gets the next of many operands. */
#include <stdlib.h>

#include "../support/measure.h"
#include "../support/table.h"
#include "bigmul/arith.h"
#include "commands.h"
#include "support/numbers.h"
#include "support/oracles.h"

enum work { GCD, COFACTOR, ODD_POWER, EVEN_POWER, PREPARED };

enum { POOL_LIMBS = 1 << 15, EXPONENT_LIMBS = 4 };

/* Operands begin at any limb of the pool. */
struct contest {
    enum work work;
    size_t n, next;
    uint64_t *pool, *out, *modulus;
    bigmul_ctx *ctx;
    bigmul_divisor *divisor;
    mpz_t g, s;
};

static const uint64_t *fresh(struct contest *c)
{
    c->next = (c->next + 7) % POOL_LIMBS;
    return c->pool + c->next;
}

static void run_bigmul(void *contest, size_t repeats)
{
    struct contest *c = contest;
    for (const size_t n = c->n; repeats-- > 0;) {
        const uint64_t *a = fresh(c);
        const bigmul_status status =
            c->work == GCD        ? bigmul_gcd(c->ctx, c->out, a, n, a + n, n)
            : c->work == COFACTOR ? bigmul_gcdext(c->ctx, c->out, c->out + n, a, n, a + n, n)
            : c->work == PREPARED
                ? bigmul_prepared_divrem(c->ctx, c->out + n, c->out, a, 2 * n, c->divisor)
                : bigmul_powm(c->ctx, c->out, a, n, a + n, EXPONENT_LIMBS, c->modulus, n);
        REQUIRE(status == BIGMUL_OK);
    }
}

static void run_other(void *contest, size_t repeats)
{
    struct contest *c = contest;
    mpz_t x, y, m;
    for (const size_t n = c->n; repeats-- > 0;) {
        const mp_limb_t *a = (const mp_limb_t *)fresh(c);
        const bool is_power = c->work == ODD_POWER || c->work == EVEN_POWER;
        (void)mpz_roinit_n(x, a, (mp_size_t)n);
        (void)mpz_roinit_n(y, a + n, is_power ? EXPONENT_LIMBS : (mp_size_t)n);
        if (c->work == GCD)
            mpz_gcd(c->g, x, y);
        else if (c->work == COFACTOR)
            mpz_gcdext(c->g, c->s, NULL, x, y);
        else if (is_power)
            mpz_powm(c->g, x, y, mpz_roinit_n(m, (mp_limb_t *)c->modulus, (mp_size_t)n));
        else
            REQUIRE(bigmul_divrem(NULL, c->out + n, c->out, (const uint64_t *)a, 2 * n, c->modulus,
                                  n) == BIGMUL_OK);
    }
}

static void *allocate(void *bytes_so_far, size_t bytes)
{
    *(size_t *)bytes_so_far += bytes;
    return malloc(bytes);
}

static void release(void *bytes_so_far, void *memory, size_t bytes)
{
    (void)bytes_so_far, (void)bytes;
    free(memory);
}

/* Does one more call of each on the same operands, and returns the workspace in sizes of an
 * operand. */
static double check_and_weigh(struct contest *c)
{
    size_t bytes = 0;
    mpz_t own;
    c->ctx = bigmul_ctx_new();
    REQUIRE(bigmul_ctx_set_allocator(c->ctx, allocate, release, &bytes) == BIGMUL_OK);
    c->next = 0;
    run_other(c, 1);
    if (c->work == PREPARED)
        mpz_import(c->g, c->n, -1, sizeof *c->out, 0, 0, c->out);
    c->next = 0;
    run_bigmul(c, 1);
    gmp_from_limbs(own, c->out, c->n);
    REQUIRE(mpz_cmp(own, c->g) == 0);
    mpz_clear(own);
    bigmul_ctx_free(c->ctx);
    return (double)bytes / (double)(c->n * sizeof *c->out);
}

static void bench_work(const struct options *options, enum work work)
{
    struct table table = {
        options->csv, {"limbs", "bigmul_us", work == PREPARED ? "divrem_x" : "gmp_x", "memory"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t n = options->sizes[i];
        uint64_t state = n;
        struct contest c = {work,
                            n,
                            0,
                            new_number(POOL_LIMBS + 2 * n + EXPONENT_LIMBS, RANDOM, &state),
                            new_limbs(2 * n + 1),
                            new_number(n, RANDOM, &state)};
        c.modulus[0] = (c.modulus[0] & ~UINT64_C(3)) | (work == EVEN_POWER ? 2 : 1);
        mpz_inits(c.g, c.s, NULL);
        REQUIRE(work != PREPARED ||
                bigmul_prepare_divisor(NULL, &c.divisor, c.modulus, n) == BIGMUL_OK);
        struct contender both[] = {{run_bigmul, &c}, {run_other, &c}};
        race(both, 2, options->budget);
        table_row(&table, (double[]){(double)n, 1e6 * both[0].seconds,
                                     both[1].seconds / both[0].seconds, check_and_weigh(&c)});
        bigmul_divisor_free(c.divisor);
        mpz_clears(c.g, c.s, NULL);
        free(c.pool), free(c.out), free(c.modulus);
    }
    table_end(&table);
}

void bench_gcd(const struct options *options)
{
    bench_work(options, GCD);
}

void bench_cofactor(const struct options *options)
{
    bench_work(options, COFACTOR);
}

void bench_powm(const struct options *options)
{
    bench_work(options, ODD_POWER);
    bench_work(options, EVEN_POWER);
}

void bench_prepared_divide(const struct options *options)
{
    bench_work(options, PREPARED);
}
