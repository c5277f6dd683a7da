/* What fresh blinding adds to an RSA private operation. The steps are those of
 * examples/rsa-private.c, with the moduli prepared beforehand and no cost for random bits. */
#include <stdlib.h>
#include <string.h>

#include "../support/measure.h"
#include "../support/table.h"
#include "bigmul/sec.h"
#include "commands.h"
#include "support/numbers.h"
#include "support/oracles.h"

enum { MAX_LIMBS = 256, EXPONENT = 65537 };

#define MUST(call) REQUIRE((call) == BIGMUL_OK)

/* A pair has p's number, and then q's, of half the limbs each. */
struct key {
    size_t n, limbs;
    uint64_t modulus[MAX_LIMBS], primes[MAX_LIMBS], exponents[MAX_LIMBS];
    uint64_t q_inverse[MAX_LIMBS]; /* as a form */
    uint64_t input[MAX_LIMBS], output[MAX_LIMBS];
    uint64_t *by_modulus, *by_p, *scratch, state;
};

/* Puts a prime and its exponent into one side of the pairs. */
static void find_prime(struct key *key, size_t side, mpz_t prime)
{
    const size_t half = key->n / 2;
    uint64_t *limbs = key->primes + side * half;
    mpz_t e, order;
    fill_limbs(limbs, half, RANDOM, &key->state);
    limbs[half - 1] |= UINT64_C(3) << 62;
    gmp_from_limbs(prime, limbs, half);
    mpz_init_set_ui(e, EXPONENT);
    mpz_init(order);
    do {
        mpz_nextprime(prime, prime);
        mpz_sub_ui(order, prime, 1);
    } while (mpz_invert(order, e, order) == 0);
    limbs_from_gmp(limbs, half, prime);
    limbs_from_gmp(key->exponents + side * half, half, order);
    mpz_clears(e, order, NULL);
}

static void generate(struct key *key, size_t n)
{
    const size_t half = n / 2;
    REQUIRE(n % 2 == 0 && n <= MAX_LIMBS);
    const size_t needs[] = {bigmul_sec_powm_many_scratch(half, 64 * half, 2),
                            bigmul_sec_powm_scratch(n, 0), bigmul_sec_divrem_scratch(n, half),
                            bigmul_sec_invert_scratch(n)};
    *key = (struct key){n, .state = n};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        key->limbs += needs[i];
    key->scratch = new_limbs(key->limbs);
    key->by_modulus = new_limbs(bigmul_sec_mont_limbs(n));
    key->by_p = new_limbs(bigmul_sec_mont_limbs(half));

    mpz_t p, q;
    find_prime(key, 0, p);
    find_prime(key, 1, q);
    REQUIRE(mpz_invert(q, q, p) != 0);
    limbs_from_gmp(key->q_inverse, half, q);
    mpz_clears(p, q, NULL);
    uint64_t *s = key->scratch;
    MUST(bigmul_sec_mul(key->modulus, key->primes, half, key->primes + half, half, s, key->limbs));
    MUST(bigmul_sec_mont_init(key->by_modulus, key->modulus, n, s, key->limbs));
    MUST(bigmul_sec_mont_init(key->by_p, key->primes, half, s, key->limbs));
    MUST(bigmul_sec_mont_in(key->q_inverse, key->q_inverse, key->by_p, half, s, key->limbs));
    fill_limbs(key->input, n - 1, RANDOM, &key->state);
}

/* output <- x^d mod N, by the Chinese remainder theorem. */
static void raise_to_d(struct key *key, const uint64_t *x)
{
    const size_t n = key->n, half = n / 2, limbs = key->limbs;
    uint64_t bases[MAX_LIMBS], powers[MAX_LIMBS], h[MAX_LIMBS], *s = key->scratch;
    for (size_t at = 0; at < n; at += half)
        MUST(bigmul_sec_divrem(NULL, bases + at, x, n, key->primes + at, half, s, limbs));
    MUST(bigmul_sec_powm_many(powers, bases, key->exponents, 64 * half, key->primes, half, 2, s,
                              limbs));
    MUST(bigmul_sec_divrem(NULL, h, powers + half, half, key->primes, half, s, limbs));
    MUST(bigmul_sec_mont_sub(h, powers, h, key->by_p, half));
    MUST(bigmul_sec_mont_mul(h, h, key->q_inverse, key->by_p, half, s, limbs));
    MUST(bigmul_sec_mul(key->output, h, half, key->primes + half, half, s, limbs));
    MUST(bigmul_sec_add(key->output, NULL, key->output, n, powers + half, half));
}

static void raise_to_e(const struct key *key, uint64_t *r, const uint64_t *x)
{
    MUST(bigmul_sec_mont_powm_public(r, x, EXPONENT, key->by_modulus, key->n, key->scratch,
                                     key->limbs));
}

/* x <- x y mod N. */
static void multiply_by(const struct key *key, uint64_t *x, const uint64_t *y)
{
    MUST(bigmul_sec_mont_in(x, x, key->by_modulus, key->n, key->scratch, key->limbs));
    MUST(bigmul_sec_mont_mul(x, x, y, key->by_modulus, key->n, key->scratch, key->limbs));
}

static void check_output(const struct key *key)
{
    uint64_t x[MAX_LIMBS];
    int order = 1;
    raise_to_e(key, x, key->output);
    MUST(bigmul_sec_compare(&order, x, key->input, key->n));
    REQUIRE(order == 0);
}

static void run_plain(void *argument, size_t repeats)
{
    struct key *key = argument;
    for (size_t i = 0; i < repeats; i++) {
        raise_to_d(key, key->input);
        check_output(key);
    }
}

static void run_blinded(void *argument, size_t repeats)
{
    struct key *key = argument;
    uint64_t blind[MAX_LIMBS], inverse[MAX_LIMBS], exists = 0;
    for (size_t i = 0; i < repeats; i++) {
        fill_limbs(blind, key->n, RANDOM, &key->state);
        MUST(bigmul_sec_invert(inverse, &exists, blind, key->modulus, key->n, key->scratch,
                               key->limbs));
        raise_to_e(key, blind, blind);
        multiply_by(key, blind, key->input);
        raise_to_d(key, blind);
        multiply_by(key, key->output, inverse);
        check_output(key);
    }
}

void bench_rsa(const struct options *options)
{
    struct table table = {options->csv, {"bits", "plain_us", "blinded_us", "slower_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        static struct key key;
        generate(&key, options->sizes[i] + options->sizes[i] % 2);
        struct contender c[] = {{run_plain, &key}, {run_blinded, &key}};
        race(c, 2, options->budget);
        table_row(&table, (double[]){64.0 * (double)key.n, 1e6 * c[0].seconds, 1e6 * c[1].seconds,
                                     c[1].seconds / c[0].seconds});
        free(key.scratch);
        free(key.by_modulus);
        free(key.by_p);
    }
    table_end(&table);
}
