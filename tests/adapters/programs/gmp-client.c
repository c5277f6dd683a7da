/* A program that calls only mpz functions, from two threads, and prints digests of its results. */
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

static const unsigned long sizes[] = {1, 5, 12, 21, 60, 100, 300, 999, 2048, 4100, 12000, 33000};

enum {
    SIZES = sizeof sizes / sizeof *sizes,
    KINDS = 3,
    LARGE = 710000,
};

static void absorb(uint64_t *digest, const mpz_t z)
{
    *digest += (uint64_t)mpz_sgn(z);
    for (size_t i = 0; i < mpz_size(z); i++)
        *digest = (*digest ^ *digest >> 31 ^ mpz_getlimbn(z, (mp_size_t)i)) * 0x9e3779b97f4a7c15;
}

/* Random, long runs, or all ones, which is 0 modulo many B^n - 1. */
static void make(mpz_t z, unsigned long limbs, size_t kind, gmp_randstate_t random)
{
    if (kind == 2) {
        mpz_ui_pow_ui(z, 2, 64 * limbs);
        mpz_sub_ui(z, z, 1);
    } else {
        (kind == 0 ? mpz_urandomb : mpz_rrandomb)(z, random, 64 * limbs);
    }
}

static uint64_t exercise(unsigned long limbs, size_t kind, gmp_randstate_t random)
{
    uint64_t digest = 0;
    mpz_t a, b, x, y;
    mpz_inits(a, b, x, y, NULL);
    make(a, limbs, kind, random);
    make(b, limbs / 3 * 2 + 1, kind, random);
    mpz_neg(b, b);
    mpz_mul(x, a, b);
    absorb(&digest, x);
    mpz_pow_ui(x, a, 3);
    absorb(&digest, x);
    mpz_tdiv_qr(x, y, x, b);
    absorb(&digest, x);
    absorb(&digest, y);
    mpz_sqrtrem(x, y, a);
    absorb(&digest, x);
    absorb(&digest, y);
    (void)mpz_root(x, a, 3);
    absorb(&digest, x);
    mpz_mul(x, a, a);
    mpz_divexact(x, x, a);
    absorb(&digest, x);
    mpz_gcd(x, a, b);
    absorb(&digest, x);
    mpz_gcdext(x, y, NULL, a, b);
    absorb(&digest, x);
    absorb(&digest, y);
    mpz_setbit(a, 0);
    mpz_set_ui(y, 1000003);
    mpz_powm(x, b, y, a);
    absorb(&digest, x);
    if (limbs <= 300) {
        mpz_ui_pow_ui(y, 3, 200);
        mpz_mul(x, a, b);
        mpz_add(x, x, b);
        mpz_abs(x, x);
        mpz_powm_sec(x, x, y, a);
        absorb(&digest, x);
        mpz_add_ui(x, a, 1);
        mpz_powm(x, b, y, x);
        absorb(&digest, x);
    }
    if (limbs <= 100) {
        mpz_powm(x, b, x, a);
        absorb(&digest, x);
        digest += (uint64_t)mpz_probab_prime_p(a, 1);
    }
    mpz_pow_ui(x, a, 2);
    digest += (uint64_t)(mpz_perfect_square_p(x) != 0);
    mpz_tdiv_q(x, x, b);
    absorb(&digest, x);
    char *text = mpz_get_str(NULL, 10, a);
    (void)mpz_set_str(x, text, 11);
    absorb(&digest, x);
    free(text);
    mpz_clears(a, b, x, y, NULL);
    return digest;
}

static void *exercise_all(void *digests)
{
    gmp_randstate_t random;
    gmp_randinit_default(random);
    for (size_t i = 0; i < (size_t)SIZES * KINDS; i++)
        ((uint64_t *)digests)[i] = exercise(sizes[i / KINDS], i % KINDS, random);
    gmp_randclear(random);
    return NULL;
}

int main(void)
{
    uint64_t digests[SIZES * KINDS + 1] = {0};
    pthread_t thread;
    if (pthread_create(&thread, NULL, exercise_all, digests + 1) != 0)
        return 1;
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    mpz_ui_pow_ui(a, 3, 41UL * LARGE);
    mpz_mul(b, a, a);
    mpz_mul(b, b, a);
    absorb(digests, b);
    mpz_clears(a, b, NULL);
    (void)pthread_join(thread, NULL);
    for (size_t i = 0; i < sizeof digests / sizeof *digests; i++)
        printf("%016llx\n", (unsigned long long)digests[i]);
    return 0;
}
