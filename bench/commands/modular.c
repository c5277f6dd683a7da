/* The single calls from which protocols are made, against OpenSSL's and GMP's for secrets. */
#include <stdlib.h>
#include <string.h>

#include "../support/measure.h"
#include "../support/table.h"
#include "bigmul/sec.h"
#include "commands.h"
#include "openssl.h"
#include "support/numbers.h"
#include "support/oracles.h"

enum { SQUARES = 1000 };

/* m is odd and has n limbs. a has an, of which the low n are below m, as b is. */
struct operands {
    size_t an, n, limbs;
    uint64_t *a, *b, *m, *q, *r, *mont, *scratch;
    uint64_t *gmp_a, *gmp_result, *gmp_scratch; /* GMP overwrites its operand */
#ifdef HAVE_OPENSSL
    BN_CTX *ctx;
    BN_MONT_CTX *their_mont;
    BIGNUM *their_a, *their_b, *their_r;
#endif
};

static mp_size_t gmp_size(size_t n)
{
    return (mp_size_t)(n * 64 / GMP_LIMB_BITS);
}

static struct operands new_operands(size_t an, size_t n)
{
    uint64_t state = n;
    const size_t limbs = bigmul_sec_powm_scratch(n, 0) + bigmul_sec_divrem_scratch(an, n) +
                         bigmul_sec_invert_scratch(n);
    const mp_size_t gmp_limbs =
        mpn_sec_div_qr_itch(gmp_size(an), gmp_size(n)) + mpn_sec_invert_itch(gmp_size(n));
    struct operands o = {an, n, limbs, .scratch = new_limbs(limbs)};
    o.a = new_number(an, RANDOM, &state);
    o.b = new_number(n, RANDOM, &state);
    o.m = new_number(n, RANDOM, &state);
    o.q = new_limbs(an);
    o.r = new_limbs(n);
    o.mont = new_limbs(bigmul_sec_mont_limbs(n));
    o.gmp_a = new_limbs(an);
    o.gmp_result = new_limbs(an);
    o.gmp_scratch = new_limbs((size_t)gmp_limbs);
    o.m[0] |= 1;
    o.m[n - 1] |= UINT64_C(1) << 63;
    o.a[n - 1] >>= 1;
    o.b[n - 1] >>= 1;
    return o;
}

static void free_operands(struct operands *o)
{
    uint64_t *owned[] = {o->a,    o->b,       o->m,     o->q,          o->r,
                         o->mont, o->scratch, o->gmp_a, o->gmp_result, o->gmp_scratch};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        free(owned[i]);
}

/* Each product takes the one before as a factor, as in a protocol. */
static void run_products(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_mont_mul(o->r, i == 0 ? o->a : o->r, o->b, o->mont, o->n, o->scratch,
                                    o->limbs) == BIGMUL_OK);
}

static void run_squares(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_mont_sqr_times(o->r, o->a, SQUARES, o->mont, o->n, o->scratch,
                                          o->limbs) == BIGMUL_OK);
}

#ifdef HAVE_OPENSSL
static void run_their_products(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(openssl.BN_mod_mul_montgomery(o->their_r, i == 0 ? o->their_a : o->their_r,
                                              o->their_b, o->their_mont, o->ctx) == 1);
}

static void run_their_squares(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats * SQUARES; i++) {
        const BIGNUM *x = i == 0 ? o->their_a : o->their_r;
        REQUIRE(openssl.BN_mod_mul_montgomery(o->their_r, x, x, o->their_mont, o->ctx) == 1);
    }
}

/* Also checks that both libraries give the same forms. */
static void open_theirs(struct operands *o)
{
    BIGNUM *m = openssl_number(o->m, o->n);
    o->ctx = openssl.BN_CTX_new();
    o->their_mont = openssl.BN_MONT_CTX_new();
    o->their_a = openssl_number(o->a, o->n);
    o->their_b = openssl_number(o->b, o->n);
    o->their_r = openssl.BN_new();
    REQUIRE(openssl.BN_MONT_CTX_set(o->their_mont, m, o->ctx) == 1);
    openssl.BN_free(m);
    run_products(o, 3);
    run_their_products(o, 3);
    require_same_as_openssl(o->r, o->n, o->their_r);
    run_squares(o, 1);
    run_their_squares(o, 1);
    require_same_as_openssl(o->r, o->n, o->their_r);
}

static void close_theirs(struct operands *o)
{
    openssl.BN_free(o->their_a);
    openssl.BN_free(o->their_b);
    openssl.BN_free(o->their_r);
    openssl.BN_MONT_CTX_free(o->their_mont);
    openssl.BN_CTX_free(o->ctx);
}
#else
#define open_theirs(o) ((void)0)
#define close_theirs(o) ((void)0)
#define run_their_products NULL
#define run_their_squares NULL
#endif

void bench_mont(const struct options *options)
{
    struct table table = {options->csv,
                          {"bits", "mul_ns", "openssl_x", "square_ns", "openssl_sqr_x"}};
    choose_openssl();
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        struct operands o = new_operands(options->sizes[i], options->sizes[i]);
        struct contender c[] = {{run_products, &o},
                                {run_their_products, &o},
                                {run_squares, &o},
                                {run_their_squares, &o}};
        REQUIRE(bigmul_sec_mont_init(o.mont, o.m, o.n, o.scratch, o.limbs) == BIGMUL_OK);
        open_theirs(&o);
        race(c, 4, options->budget);
        table_row(&table,
                  (double[]){64.0 * (double)o.n, 1e9 * c[0].seconds, c[1].seconds / c[0].seconds,
                             1e9 * c[2].seconds / (double)SQUARES, c[3].seconds / c[2].seconds});
        close_theirs(&o);
        free_operands(&o);
    }
    table_end(&table);
}

/* q[0] says whether the inverse exists. */
static void run_inverse(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_invert(o->r, o->q, o->a, o->m, o->n, o->scratch, o->limbs) == BIGMUL_OK);
}

static void run_gmp_inverse(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++) {
        memcpy(o->gmp_a, o->a, o->n * sizeof *o->a);
        REQUIRE(mpn_sec_invert((mp_ptr)o->gmp_result, (mp_ptr)o->gmp_a, (mp_ptr)o->m,
                               gmp_size(o->n), (mp_bitcnt_t)(128 * o->n),
                               (mp_ptr)o->gmp_scratch) == 1);
    }
}

void bench_sec_invert(const struct options *options)
{
    struct table table = {options->csv, {"bits", "invert_us", "gmp_sec_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        struct operands o = new_operands(options->sizes[i], options->sizes[i]);
        struct contender c[] = {{run_inverse, &o}, {run_gmp_inverse, &o}};
        do {
            o.a[0]++;
            run_inverse(&o, 1);
        } while (o.q[0] == 0);
        race(c, 2, options->budget);
        REQUIRE(memcmp(o.r, o.gmp_result, o.n * sizeof *o.r) == 0);
        table_row(&table,
                  (double[]){64.0 * (double)o.n, 1e6 * c[0].seconds, c[1].seconds / c[0].seconds});
        free_operands(&o);
    }
    table_end(&table);
}

static void run_division(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_divrem(o->q, o->r, o->a, o->an, o->m, o->n, o->scratch, o->limbs) ==
                BIGMUL_OK);
}

static void run_gmp_division(void *argument, size_t repeats)
{
    const struct operands *o = argument;
    for (size_t i = 0; i < repeats; i++) {
        memcpy(o->gmp_a, o->a, o->an * sizeof *o->a);
        (void)mpn_sec_div_qr((mp_ptr)o->gmp_result, (mp_ptr)o->gmp_a, gmp_size(o->an), (mp_ptr)o->m,
                             gmp_size(o->n), (mp_ptr)o->gmp_scratch);
    }
}

void bench_sec_divide(const struct options *options)
{
    struct table table = {options->csv, {"bits", "by_bits", "divrem_us", "gmp_sec_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t n = options->sizes[i], more = longer_size(options, n);
        struct operands o = new_operands(n + more, n);
        struct contender c[] = {{run_division, &o}, {run_gmp_division, &o}};
        race(c, 2, options->budget);
        REQUIRE(memcmp(o.r, o.gmp_a, n * sizeof *o.r) == 0);
        REQUIRE(memcmp(o.q, o.gmp_result, more * sizeof *o.q) == 0);
        table_row(&table, (double[]){64.0 * (double)o.an, 64.0 * (double)n, 1e6 * c[0].seconds,
                                     c[1].seconds / c[0].seconds});
        free_operands(&o);
    }
    table_end(&table);
}
