/* The functions for secrets: their speed, and whether their time shows the operands. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../support/table.h"
#include "bigmul/sec.h"
#include "commands.h"
#include "openssl.h"
#include "peers.h"
#include "support/numbers.h"

/* r = a b, or a^b mod m. */
struct secret {
    struct problem p;
    uint64_t *m, *scratch;
    size_t limbs;
};

static struct secret new_secret(size_t n, bool power)
{
    uint64_t state = ~n;
    const size_t limbs = power ? bigmul_sec_powm_scratch(n, 64 * n) : bigmul_sec_mul_scratch(n, n);
    struct secret s = {new_problem(n, n, false), new_number(n, RANDOM, &state), new_limbs(limbs),
                       limbs};
    s.m[0] |= 1;
    s.m[n - 1] |= UINT64_C(1) << 63;
    s.p.a[n - 1] >>= 1; /* the peers like it reduced */
    return s;
}

static void free_secret(struct secret *s)
{
    free_problem(&s->p);
    free(s->m);
    free(s->scratch);
}

static void run_product(void *argument, size_t repeats)
{
    const struct secret *s = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_mul(s->p.r, s->p.a, s->p.an, s->p.b, s->p.bn, s->scratch, s->limbs) ==
                BIGMUL_OK);
}

static void run_gmp_product(void *argument, size_t repeats)
{
    const struct problem *p = argument;
    const mp_size_t n = (mp_size_t)p->an * 64 / GMP_LIMB_BITS;
    REQUIRE(mpn_sec_mul_itch(n, n) == 0);
    for (size_t i = 0; i < repeats; i++)
        mpn_sec_mul((mp_ptr)p->r, (mp_ptr)p->a, n, (mp_ptr)p->b, n, NULL);
}

void bench_sec(const struct options *options)
{
    struct table table = {options->csv, {"limbs", "sec_us", "slower_x", "gmp_sec_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        struct secret s = new_secret(options->sizes[i], false);
        struct contender c[] = {
            {run_product, &s}, contender_for(BIGMUL, &s.p), {run_gmp_product, &s.p}};
        run_product(&s, 1);
        require_product(&s.p);
        race(c, 3, options->budget);
        table_row(&table, (double[]){(double)s.p.an, 1e6 * c[0].seconds,
                                     c[0].seconds / c[1].seconds, c[2].seconds / c[0].seconds});
        free_secret(&s);
    }
    table_end(&table);
}

static void run_power(void *argument, size_t repeats)
{
    const struct secret *s = argument;
    const size_t n = s->p.an;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_powm(s->p.r, s->p.a, s->p.b, 64 * n, s->m, n, s->scratch, s->limbs) ==
                BIGMUL_OK);
}

static void run_gmp_power(void *argument, size_t repeats)
{
    const struct secret *s = argument;
    mpz_t a, b, m;
    gmp_from_limbs(a, s->p.a, s->p.an);
    gmp_from_limbs(b, s->p.b, s->p.an);
    gmp_from_limbs(m, s->m, s->p.an);
    for (size_t i = 0; i < repeats; i++)
        mpz_powm_sec(a, a, b, m);
    limbs_from_gmp(s->p.r, s->p.an, a);
    mpz_clears(a, b, m, NULL);
}

#ifdef HAVE_OPENSSL
/* Like bigmul, it sets up the modulus in each call. Limbs are taken as little-endian bytes. */
static void run_openssl_power(void *argument, size_t repeats)
{
    const struct secret *s = argument;
    const int bytes = (int)(s->p.an * sizeof *s->m);
    BN_CTX *ctx = openssl.BN_CTX_new();
    BIGNUM *a = openssl_number(s->p.a, s->p.an), *b = openssl_number(s->p.b, s->p.an);
    BIGNUM *m = openssl_number(s->m, s->p.an), *r = openssl.BN_new();
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(openssl.BN_mod_exp_mont_consttime(r, a, b, m, ctx, NULL) == 1);
    REQUIRE(openssl.BN_bn2lebinpad(r, (void *)s->p.r, bytes) == bytes);
    openssl.BN_free(a);
    openssl.BN_free(b);
    openssl.BN_free(m);
    openssl.BN_free(r);
    openssl.BN_CTX_free(ctx);
}
#else
#define run_openssl_power NULL
#endif

void bench_powers(const struct options *options)
{
    struct table table = {options->csv, {"bits", "bigmul_us", "openssl_x", "gmp_sec_x"}};
    choose_openssl();
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t n = options->sizes[i];
        struct secret s = new_secret(n, true);
        struct contender c[] = {{run_power, &s}, {run_openssl_power, &s}, {run_gmp_power, &s}};
        uint64_t *expected = expected_power(s.p.a, s.p.b, 64 * n, s.m, n);
        for (size_t k = 0; k < 3; k++) {
            if (c[k].run != NULL)
                c[k].run(&s, 1);
            REQUIRE(memcmp(s.p.r, expected, n * sizeof *expected) == 0);
        }
        race(c, 3, options->budget);
        table_row(&table, (double[]){64.0 * (double)n, 1e6 * c[0].seconds,
                                     c[1].seconds / c[0].seconds, c[2].seconds / c[0].seconds});
        free(expected);
        free_secret(&s);
    }
    table_end(&table);
}

/* Welch's t between the times for operands of zeros and for random ones, in random order. Both are
 * made by the same instructions. Times over twice the best were interrupted, and are left out. */
static double fixed_against_random(struct contender contender, struct problem *p, double budget)
{
    double count[2] = {0}, sum[2] = {0}, squares[2] = {0};
    uint64_t state = 1;
    race(&contender, 1, 0.01);
    for (const double end = seconds_now() + budget; seconds_now() < end;) {
        const size_t is_random = next_random(&state) & 1;
        for (size_t i = 0; i < p->an; i++) {
            p->a[i] = next_random(&state) & (0 - (uint64_t)is_random);
            p->b[i] = next_random(&state) & (0 - (uint64_t)is_random);
        }
        const double start = seconds_now();
        contender.run(contender.argument, 1);
        const double over = (seconds_now() - start) / contender.seconds - 1;
        const double kept = over < 1;
        count[is_random] += kept;
        sum[is_random] += kept * over;
        squares[is_random] += kept * over * over;
    }
    double variance = 0;
    for (size_t k = 0; k < 2; k++)
        variance += (squares[k] - sum[k] * sum[k] / count[k]) / (count[k] - 1) / count[k];
    return fabs(sum[0] / count[0] - sum[1] / count[1]) / sqrt(variance);
}

/* Nothing but IFMA instructions, on all of b and this much of a. What that shows is the CPU's own
 * doing. */
enum { BARE_LIMBS = 32 };
#ifdef __x86_64__
static void run_bare_ifma(void *argument, size_t repeats)
{
    const struct problem *p = argument;
    for (size_t i = 0; i < repeats; i++) {
        __asm__ volatile(".irp r, 20, 21, 22, 23, 24, 25, 26, 27\n"
                         "vpxorq %%zmm\\r, %%zmm\\r, %%zmm\\r\n"
                         ".endr" ::);
        for (size_t k = 0; k < p->bn; k++)
            __asm__ volatile(
                "vpbroadcastq %1, %%zmm16\n"
                ".irp r, 20, 21, 22, 23, 24, 25, 26, 27, 20, 21, 22, 23, 24, 25, 26, 27\n"
                "vpmadd52luq (\\r & 3) * 64(%0), %%zmm16, %%zmm\\r\n"
                ".endr" ::"r"(p->a),
                "m"(p->b[k])
                : "memory");
    }
}
#else
#define run_bare_ifma NULL
#endif

void bench_leaks(const struct options *options)
{
    struct table table = {options->csv,
                          {"limbs", "bigmul", "sec_mul", "sec_powm", "gmp_mul", "bare_ifma"}};
    const bool has_ifma = strcmp(bigmul_kernel(), "avx512ifma") == 0;
    const double budget = 100 * options->budget;
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t n = options->sizes[i];
        struct secret s = new_secret(n, false), power = new_secret(n, true);
        const double row[] = {
            (double)n,
            fixed_against_random(contender_for(BIGMUL, &s.p), &s.p, budget),
            fixed_against_random((struct contender){run_product, &s}, &s.p, budget),
            n <= 64 ? fixed_against_random((struct contender){run_power, &power}, &power.p, budget)
                    : NAN,
            fixed_against_random(contender_for(GMP, &s.p), &s.p, budget),
            has_ifma && n >= BARE_LIMBS
                ? fixed_against_random((struct contender){run_bare_ifma, &s.p}, &s.p, budget)
                : NAN};
        table_row(&table, row);
        free_secret(&s);
        free_secret(&power);
    }
    printf("# |t| above 4.5 or so is a difference. GMP's ordinary product is there to show one.\n");
}
