/* Answers from GMP and libtommath. These abort if either library fails. */
#ifndef TESTS_SUPPORT_ORACLES_H
#define TESTS_SUPPORT_ORACLES_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>
#include <tommath.h>

/* fuzz/build makes this 1. Runs then have to be many rather than thorough. */
#ifndef FUZZING
#define FUZZING 0
#endif

/* Ends the program, with a message, unless the condition holds. */
#define REQUIRE(condition) \
    ((condition) ? (void)0 : requirement_failed(__FILE__, __LINE__, #condition))
_Noreturn void requirement_failed(const char *file, int line, const char *condition);

/* These two initialise z. */
void gmp_from_limbs(mpz_t z, const uint64_t *x, size_t n);
void tommath_from_limbs(mp_int *z, const uint64_t *x, size_t n);

/* The magnitude must fit. */
void limbs_from_gmp(uint64_t *x, size_t n, const mpz_t z);
void limbs_from_tommath(uint64_t *x, size_t n, const mp_int *z);

/* Ways to make a product hold a long run of ones or zeros, through which a carry has to travel. */
enum relation {
    JUST_BELOW,    /* b becomes the largest that keeps a b below some power of two */
    JUST_ABOVE,    /* or one more */
    ALL_ONES_PAIR, /* a and b become B^m - 1 and B^m + 1 */
    RELATIONS
};

void relate(enum relation relation, uint64_t *a, size_t an, uint64_t *b, size_t bn);

/* a b, from malloc: GMP's, which libtommath confirms unless that would take it too long. */
uint64_t *expected_product(const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* base^exponent mod m, from malloc, likewise. The exponent has `bits` bits, and the rest
 * n limbs. */
uint64_t *expected_power(const uint64_t *base, const uint64_t *exponent, size_t bits,
                         const uint64_t *m, size_t n);

/* a b mod m, from malloc, likewise. All have n limbs. */
uint64_t *expected_modular_product(const uint64_t *a, const uint64_t *b, const uint64_t *m,
                                   size_t n);

/* The an + bn - 1 coefficients of a product of polynomials, from malloc: 3 limbs each, or reduced
 * by a modulus that is not 0. Both operands have at least one coefficient. */
uint64_t *expected_polynomial(const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                              uint64_t modulus);

/* The n >= 1 coefficients of a b modulo x^n - twist and the modulus, from malloc. */
uint64_t *expected_twisted(const uint64_t *a, const uint64_t *b, size_t n, uint64_t twist,
                           uint64_t modulus);

/* The polynomial's value at root^(the low `bits` bits of i, reversed), modulo a prime. */
uint64_t expected_value(const uint64_t *x, size_t length, uint64_t root, unsigned bits, size_t i,
                        uint64_t prime);

#endif
