/* Powers as keys use them: several at once, and with a prepared modulus. OpenSSL gets its
 * Montgomery contexts beforehand. */
#include <stdlib.h>
#include <string.h>

#include "../support/measure.h"
#include "../support/table.h"
#include "bigmul/sec.h"
#include "commands.h"
#include "openssl.h"
#include "support/numbers.h"
#include "support/oracles.h"

enum {
    MAX_COUNT = 8,
    RSA_EXPONENT = 65537,
};

struct powers {
    size_t n, count, limbs;
    uint64_t *r, *bases, *exponents, *moduli, *mont, *scratch;
#ifdef HAVE_OPENSSL
    BN_CTX *ctx;
    struct theirs {
        BIGNUM *r, *base, *exponent, *modulus;
        BN_MONT_CTX *mont;
    } theirs[MAX_COUNT];
#endif
};

#ifdef HAVE_OPENSSL
static BIGNUM *their_number(const struct powers *p, const uint64_t *numbers, size_t k)
{
    return openssl_number(numbers + k * p->n, p->n);
}

static void open_theirs(struct powers *p)
{
    p->ctx = openssl.BN_CTX_new();
    for (size_t k = 0; k < p->count; k++) {
        p->theirs[k] = (struct theirs){openssl.BN_new(), their_number(p, p->bases, k),
                                       their_number(p, p->exponents, k),
                                       their_number(p, p->moduli, k), openssl.BN_MONT_CTX_new()};
        REQUIRE(openssl.BN_MONT_CTX_set(p->theirs[k].mont, p->theirs[k].modulus, p->ctx) == 1);
    }
}

/* Checks that OpenSSL's last results are those in p->r. */
static void close_theirs(struct powers *p)
{
    for (size_t k = 0; k < p->count; k++) {
        require_same_as_openssl(p->r + k * p->n, p->n, p->theirs[k].r);
        openssl.BN_free(p->theirs[k].r);
        openssl.BN_free(p->theirs[k].base);
        openssl.BN_free(p->theirs[k].exponent);
        openssl.BN_free(p->theirs[k].modulus);
        openssl.BN_MONT_CTX_free(p->theirs[k].mont);
    }
    openssl.BN_CTX_free(p->ctx);
}

static void run_their_pairs(void *argument, size_t repeats)
{
    const struct powers *p = argument;
    for (size_t i = 0; i < repeats; i++) {
        const struct theirs *x = p->theirs;
        for (size_t k = 1; k < p->count; k += 2, x += 2)
            REQUIRE(openssl.BN_mod_exp_mont_consttime_x2(x->r, x->base, x->exponent, x->modulus,
                                                         x->mont, x[1].r, x[1].base, x[1].exponent,
                                                         x[1].modulus, x[1].mont, p->ctx) == 1);
        if (p->count % 2 != 0)
            REQUIRE(openssl.BN_mod_exp_mont_consttime(x->r, x->base, x->exponent, x->modulus,
                                                      p->ctx, x->mont) == 1);
    }
}

static void run_their_public(void *argument, size_t repeats)
{
    const struct powers *p = argument;
    const struct theirs *x = p->theirs;
    REQUIRE(openssl.BN_set_word(x->exponent, RSA_EXPONENT) == 1);
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(openssl.BN_mod_exp_mont(x->r, x->base, x->exponent, x->modulus, p->ctx, x->mont) ==
                1);
}
#else
#define open_theirs(p) ((void)0)
#define close_theirs(p) ((void)0)
#define run_their_pairs NULL
#define run_their_public NULL
#endif

static struct powers new_powers(size_t n, size_t count)
{
    uint64_t state = n;
    const size_t all = count * n;
    const size_t limbs =
        bigmul_sec_powm_many_scratch(n, 64 * n, count) + bigmul_sec_powm_scratch(n, 64 * n);
    struct powers p = {.n = n, .count = count, .limbs = limbs, .scratch = new_limbs(limbs)};
    p.r = new_limbs(all);
    p.bases = new_number(all, RANDOM, &state);
    p.exponents = new_number(all, RANDOM, &state);
    p.moduli = new_number(all, RANDOM, &state);
    for (size_t at = 0; at < all; at += n) { /* or OpenSSL would not take them as pairs */
        p.moduli[at] |= 1;
        p.moduli[at + n - 1] |= UINT64_C(1) << 63;
        p.bases[at + n - 1] >>= 1;
    }
    p.mont = new_limbs(bigmul_sec_mont_limbs(n));
    REQUIRE(bigmul_sec_mont_init(p.mont, p.moduli, n, p.scratch, limbs) == BIGMUL_OK);
    open_theirs(&p);
    return p;
}

static void free_powers(struct powers *p)
{
    close_theirs(p);
    uint64_t *owned[] = {p->r, p->bases, p->exponents, p->moduli, p->mont, p->scratch};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        free(owned[i]);
}

static void run_many(void *argument, size_t repeats)
{
    const struct powers *p = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_powm_many(p->r, p->bases, p->exponents, 64 * p->n, p->moduli, p->n,
                                     p->count, p->scratch, p->limbs) == BIGMUL_OK);
}

static void run_singles(void *argument, size_t repeats)
{
    const struct powers *p = argument;
    for (size_t i = 0; i < repeats * p->count; i++) {
        const size_t at = i % p->count * p->n;
        REQUIRE(bigmul_sec_powm(p->r + at, p->bases + at, p->exponents + at, 64 * p->n,
                                p->moduli + at, p->n, p->scratch, p->limbs) == BIGMUL_OK);
    }
}

void bench_many(const struct options *options)
{
    struct table table = {options->csv, {"bits", "count", "all_us", "openssl_x", "singles_x"}};
    choose_openssl();
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        for (size_t count = 2; count <= MAX_COUNT; count++) {
            struct powers p = new_powers(options->sizes[i], count);
            struct contender c[] = {{run_many, &p}, {run_their_pairs, &p}, {run_singles, &p}};
            race(c, 3, options->budget);
            table_row(&table, (double[]){64.0 * (double)p.n, (double)count, 1e6 * c[0].seconds,
                                         c[1].seconds / c[0].seconds, c[2].seconds / c[0].seconds});
            run_many(&p, 1);
            free_powers(&p);
        }
    }
    table_end(&table);
}

static void raise_public(const struct powers *p, uint64_t exponent, size_t repeats)
{
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_mont_powm_public(p->r, p->bases, exponent, p->mont, p->n, p->scratch,
                                            p->limbs) == BIGMUL_OK);
}

static void run_public(void *argument, size_t repeats)
{
    raise_public(argument, RSA_EXPONENT, repeats);
}

/* The same with more squares, which shows what one costs. */
enum { MORE_SQUARES = 47 };

static void run_longer(void *argument, size_t repeats)
{
    raise_public(argument, ((uint64_t)(RSA_EXPONENT - 1) << MORE_SQUARES) + 1, repeats);
}

static void run_unprepared(void *argument, size_t repeats)
{
    const struct powers *p = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_sec_powm(p->r, p->bases, &(uint64_t){RSA_EXPONENT}, 17, p->moduli, p->n,
                                p->scratch, p->limbs) == BIGMUL_OK);
}

void bench_public_power(const struct options *options)
{
    struct table table = {options->csv, {"bits", "public_us", "products", "openssl_x", "powm_x"}};
    choose_openssl();
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        struct powers p = new_powers(options->sizes[i], 1);
        struct contender c[] = {
            {run_public, &p}, {run_longer, &p}, {run_their_public, &p}, {run_unprepared, &p}};
        race(c, 4, options->budget);
        const double ours = c[0].seconds, product = (c[1].seconds - ours) / (double)MORE_SQUARES;
        table_row(&table, (double[]){64.0 * (double)p.n, 1e6 * ours, ours / product,
                                     c[2].seconds / ours, c[3].seconds / ours});
        run_public(&p, 1);
        free_powers(&p);
    }
    table_end(&table);
}
