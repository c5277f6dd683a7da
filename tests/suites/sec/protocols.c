/* RSA key generation and Paillier's scheme, with no arithmetic but that of <bigmul/sec.h>. GMP only
 * checks the results. */
#include "suites/sec/answers.h"
#include "suites/suites.h"

enum {
    HALF = 6,           /* the limbs of a prime */
    WHOLE = 2 * HALF,   /* of N */
    DOUBLE = 2 * WHOLE, /* of N^2 */
    ROUNDS = 8,         /* of Miller and Rabin's test */
    MONT_LIMBS = 200,
    SCRATCH_LIMBS = 8000,
};

#define MUST(call) assert_int_equal(call, BIGMUL_OK)

static uint64_t scratch[SCRATCH_LIMBS], mont[MONT_LIMBS];
static const uint64_t one[DOUBLE] = {1}, zero[DOUBLE], e = 65537;

static void prepare(const uint64_t *modulus, size_t n)
{
    assert_true(bigmul_sec_mont_limbs(n) <= MONT_LIMBS);
    MUST(bigmul_sec_mont_init(mont, modulus, n, scratch, SCRATCH_LIMBS));
}

static void multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn)
{
    MUST(bigmul_sec_mul(r, a, an, b, bn, scratch, SCRATCH_LIMBS));
}

static void divide(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an, const uint64_t *d,
                   size_t dn)
{
    MUST(bigmul_sec_divrem(q, r, a, an, d, dn, scratch, SCRATCH_LIMBS));
}

/* r <- r b by the prepared modulus, for plain numbers. */
static void multiply_by(uint64_t *r, const uint64_t *b, size_t n)
{
    MUST(bigmul_sec_mont_in(r, r, mont, n, scratch, SCRATCH_LIMBS));
    MUST(bigmul_sec_mont_mul(r, r, b, mont, n, scratch, SCRATCH_LIMBS));
}

static void raise_to(uint64_t *r, const uint64_t *base, const uint64_t *exponent, size_t en,
                     size_t n)
{
    MUST(bigmul_sec_mont_powm(r, base, exponent, 64 * en, mont, n, scratch, SCRATCH_LIMBS));
}

static bool are_equal(const uint64_t *a, const uint64_t *b, size_t n)
{
    int order = 1;
    MUST(bigmul_sec_compare(&order, a, b, n));
    return order == 0;
}

/* Miller and Rabin's test, for p = 1 + 2^twos odd. The caller chooses `twos`, so it is public. */
static bool seems_prime(const uint64_t *p, unsigned twos)
{
    uint64_t odd[HALF], x[HALF], plus[HALF], minus[HALF];
    divide(odd, NULL, p, HALF, &(uint64_t){UINT64_C(1) << twos}, 1);
    prepare(p, HALF);
    MUST(bigmul_sec_mont_in(plus, one, mont, HALF, scratch, SCRATCH_LIMBS));
    MUST(bigmul_sec_mont_sub(minus, zero, plus, mont, HALF));
    for (size_t round = 0; round < ROUNDS; round++) {
        fill_limbs(x, HALF, RANDOM, &seed);
        raise_to(x, x, odd, HALF, HALF);
        MUST(bigmul_sec_mont_in(x, x, mont, HALF, scratch, SCRATCH_LIMBS));
        bool passes = are_equal(x, plus, HALF);
        for (unsigned i = 0; i < twos; i++) {
            passes |= are_equal(x, minus, HALF);
            MUST(bigmul_sec_mont_sqr_times(x, x, 1, mont, HALF, scratch, SCRATCH_LIMBS));
        }
        if (!passes)
            return false;
    }
    return true;
}

/* Whether a has no factor in common with an odd limb. If so, *inverse <- 1 / a modulo that. */
static bool is_prime_to(uint64_t *inverse, const uint64_t *a, size_t n, uint64_t odd)
{
    uint64_t rest = 0, exists = 0;
    divide(NULL, &rest, a, n, &odd, 1);
    MUST(bigmul_sec_invert(inverse, &exists, &rest, &odd, 1, scratch, SCRATCH_LIMBS));
    return exists != 0;
}

/* Every verdict is also GMP's. */
static void find_prime(uint64_t *p, uint64_t *p_less_1, unsigned twos)
{
    const uint64_t odd_primes_to_53 = UINT64_C(16294579238595022365);
    for (bool found = false; !found;) {
        uint64_t unused = 0;
        mpz_t z;
        fill_limbs(p, HALF, RANDOM, &seed);
        p[0] = (p[0] | 1) << twos | 1;
        p[HALF - 1] |= UINT64_C(3) << 62;
        MUST(bigmul_sec_sub(p_less_1, NULL, p, HALF, one, 1));
        const bool prime = is_prime_to(&unused, p, HALF, odd_primes_to_53) && seems_prime(p, twos);
        gmp_from_limbs(z, p, HALF);
        assert_int_equal(prime, mpz_probab_prime_p(z, 20) != 0);
        mpz_clear(z);
        found = prime && is_prime_to(&unused, p_less_1, HALF, e);
    }
}

struct key {
    uint64_t p[HALF], q[HALF], n[WHOLE], phi[WHOLE];
};

static void generate(struct key *key)
{
    uint64_t p_less_1[HALF], q_less_1[HALF];
    find_prime(key->p, p_less_1, 1);
    find_prime(key->q, q_less_1, 3);
    multiply(key->n, key->p, HALF, key->q, HALF);
    multiply(key->phi, p_less_1, HALF, q_less_1, HALF);
}

/* phi is even, so the roles are swapped: with k = -1 / phi mod e, d is (1 + k phi) / e. */
static void find_private_exponent(uint64_t d[WHOLE + 1], const uint64_t *phi)
{
    uint64_t k = 0, multiple[WHOLE + 1], rest = 1;
    assert_true(is_prime_to(&k, phi, WHOLE, e));
    MUST(bigmul_sec_sub(&k, NULL, &e, 1, &k, 1));
    multiply(multiple, phi, WHOLE, &k, 1);
    MUST(bigmul_sec_add(multiple, NULL, multiple, WHOLE + 1, one, 1));
    divide(d, &rest, multiple, WHOLE + 1, &e, 1);
    assert_int_equal(rest, 0);
}

static void check_rsa(const struct key *key)
{
    uint64_t d[WHOLE + 1], q_inverse[HALF], exists = 0, message[WHOLE], x[WHOLE];
    mpz_t p, q, z;
    find_private_exponent(d, key->phi);
    MUST(bigmul_sec_invert(q_inverse, &exists, key->q, key->p, HALF, scratch, SCRATCH_LIMBS));
    gmp_from_limbs(p, key->p, HALF);
    gmp_from_limbs(q, key->q, HALF);
    mpz_init(z);
    assert_true(mpz_invert(z, q, p) != 0 && exists == 1 && equals_gmp(q_inverse, HALF, z));
    mpz_sub_ui(p, p, 1);
    mpz_sub_ui(q, q, 1);
    mpz_mul(p, p, q);
    mpz_set_ui(z, (unsigned long)e);
    assert_true(mpz_invert(z, z, p) != 0 && equals_gmp(d, WHOLE + 1, z));
    mpz_clears(p, q, z, NULL);

    fill_limbs(x, WHOLE, RANDOM, &seed);
    divide(NULL, message, x, WHOLE, key->n, WHOLE);
    prepare(key->n, WHOLE);
    MUST(bigmul_sec_mont_powm_public(x, message, e, mont, WHOLE, scratch, SCRATCH_LIMBS));
    raise_to(x, x, d, WHOLE, WHOLE);
    assert_limbs_equal(x, message, WHOLE);
}

/* c <- (1 + N)^message r^N mod N^2, which is prepared. The first factor is 1 + message N. */
static void encrypt(uint64_t *c, const uint64_t *message, const struct key *key)
{
    uint64_t r[DOUBLE] = {0};
    mpz_t n, n_squared, x, y;
    fill_limbs(r, WHOLE, RANDOM, &seed);
    gmp_from_limbs(n, key->n, WHOLE);
    gmp_from_limbs(x, message, WHOLE);
    gmp_from_limbs(y, r, WHOLE);

    multiply(c, message, WHOLE, key->n, WHOLE);
    MUST(bigmul_sec_mont_add(c, c, one, mont, DOUBLE));
    raise_to(r, r, key->n, WHOLE, DOUBLE);
    multiply_by(c, r, DOUBLE);

    mpz_init(n_squared);
    mpz_mul(n_squared, n, n);
    mpz_powm(y, y, n, n_squared);
    mpz_add_ui(n, n, 1);
    mpz_powm(x, n, x, n_squared);
    mpz_mul(x, x, y);
    mpz_mod(x, x, n_squared);
    assert_true(equals_gmp(c, DOUBLE, x));
    mpz_clears(n, n_squared, x, y, NULL);
}

/* message <- ((c^phi mod N^2) - 1) / N / phi mod N. N^2 is prepared before, and N afterwards. */
static void decrypt(uint64_t message[WHOLE + 1], const uint64_t *c, const struct key *key)
{
    uint64_t x[DOUBLE], inverse[WHOLE], exists = 0;
    raise_to(x, c, key->phi, WHOLE, DOUBLE);
    MUST(bigmul_sec_sub(x, NULL, x, DOUBLE, one, 1));
    divide(message, NULL, x, DOUBLE, key->n, WHOLE);
    MUST(bigmul_sec_invert(inverse, &exists, key->phi, key->n, WHOLE, scratch, SCRATCH_LIMBS));
    assert_int_equal(exists, 1);
    prepare(key->n, WHOLE);
    multiply_by(message, inverse, WHOLE);
}

/* The product of two ciphertexts holds the sum of their messages. */
static void check_paillier(const struct key *key)
{
    uint64_t n_squared[DOUBLE], messages[2][WHOLE], c[2][DOUBLE], sum[WHOLE + 1];
    multiply(n_squared, key->n, WHOLE, key->n, WHOLE);
    prepare(n_squared, DOUBLE);
    for (size_t i = 0; i < 2; i++) {
        fill_limbs(sum, WHOLE + 1, RANDOM, &seed);
        divide(NULL, messages[i], sum, WHOLE + 1, key->n, WHOLE);
        encrypt(c[i], messages[i], key);
    }
    multiply_by(c[0], c[1], DOUBLE);
    decrypt(sum, c[0], key);
    MUST(bigmul_sec_mont_sub(sum, sum, messages[0], mont, WHOLE));
    assert_limbs_equal(sum, messages[1], WHOLE);
}

static void check_protocols(struct setup *setup)
{
    struct key key;
    generate(&key);
    check_rsa(&key);
    check_paillier(&key);
    bigmul_sec_wipe(&key, sizeof key);
    (void)setup;
}

TEST(a_generated_key_serves_rsa_and_paillier)
{
    for_each_setup(check_protocols);
}

int suite_protocols(void)
{
    const struct CMUnitTest tests[] = {CASE(a_generated_key_serves_rsa_and_paillier)};
    return cmocka_run_group_tests_name("protocols", tests, NULL, NULL);
}
