/* The functions of <bigmul/arith.h>, compared with GMP. These end the program at the first
 * difference. */
#ifndef TESTS_SUPPORT_ARITHMETIC_H
#define TESTS_SUPPORT_ARITHMETIC_H

#include "support/oracles.h"
#include "support/setups.h"

/* setup_shrink, and small thresholds for this layer. Its ranges of products are then exact, or as
 * they come, or always 1 too small. */
void setup_shrink_arithmetic(struct setup *setup, uint64_t *state);

/* Opens a setup on the variant's kernel. If that is shrunken, `state` shrinks the arithmetic. */
static inline void setup_open_like(struct setup *setup, const struct setup *variant, uint64_t state)
{
    setup_open(setup, variant->original);
    if (variant->shrunken)
        setup_shrink_arithmetic(setup, &state);
}

/* Calls `check` on every kernel: once with the shipped sizes, then with `shrunken` small ones,
 * except on the slow plain lanes. */
void for_each_arithmetic_setup(void (*check)(struct setup *), size_t shrunken, uint64_t *state);

/* Each asks for every choice of outputs. `padding` zero limbs go on top of a. */
void require_division(const struct setup *setup, const mpz_t a, size_t padding, const mpz_t d);
void require_root(const struct setup *setup, const mpz_t a, size_t padding);

/* The gcd in both orders and, unless b is 0, the cofactor of a modulo b. */
void require_gcd(const struct setup *setup, const mpz_t a, size_t padding, const mpz_t b);
void require_power(const struct setup *setup, const mpz_t a, const mpz_t e, size_t padding,
                   const mpz_t m);

/* (a, b) <- (q a + b, a), so that Euclid's algorithm finds the quotient q first. */
void prepend_quotient(mpz_t a, mpz_t b, const mpz_t q);

/* Converts both ways: into ample room, exactly enough, and too little. `padding` zeros also go in
 * front of the text that is read. */
void require_text(const struct setup *setup, const mpz_t a, size_t padding, unsigned base);

/* The limbs of a >= 0, without zeros on top. */
size_t limbs_in_gmp(const mpz_t a);

/* z <- a new number of up to n limbs, in some pattern, shifted down by up to 63 bits. */
void draw_gmp(mpz_t z, size_t n, uint64_t *state);

#endif
