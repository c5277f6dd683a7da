/* Division, roots and text, compared with GMP. These end the program at the first difference. */
#ifndef TESTS_SUPPORT_ARITHMETIC_H
#define TESTS_SUPPORT_ARITHMETIC_H

#include "arith/call.h"
#include "support/oracles.h"
#include "support/setups.h"

/* A setup, with a tuning for the layer above it. */
struct trial {
    struct setup setup;
    struct bm_tuning tuning;
};

/* With the shipped sizes. Close its setup afterwards. */
void trial_open(struct trial *trial, const struct bm_kernel *kernel);

/* Draws a small tuning, whose range products are exact, as they come, or always 1 too small. */
void trial_shrink(struct trial *trial, uint64_t *state);

/* Calls `check` on every kernel: once with the shipped sizes, then with `shrunken` small ones,
 * except on the slow plain lanes. */
void for_each_trial(void (*check)(struct trial *), size_t shrunken, uint64_t *state);

/* Each asks for every choice of outputs. `padding` zero limbs go on top of a. */
void require_division(const struct trial *trial, const mpz_t a, size_t padding, const mpz_t d);
void require_root(const struct trial *trial, const mpz_t a, size_t padding);

/* Converts both ways: into ample room, exactly enough, and too little. `padding` zeros also go in
 * front of the text that is read. */
void require_text(const struct trial *trial, const mpz_t a, size_t padding, unsigned base);

/* The limbs of a >= 0, without zeros on top. */
size_t limbs_in_gmp(const mpz_t a);

/* z <- a new number of up to n limbs, in some pattern, shifted down by up to 63 bits. */
void draw_gmp(mpz_t z, size_t n, uint64_t *state);

#endif
