/* Operands for tests, fuzzers and benchmarks. */
#ifndef TESTS_SUPPORT_NUMBERS_H
#define TESTS_SUPPORT_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum pattern {
    RANDOM,
    ONES,
    EDGES,      /* limbs at and beside 0, 2^63 and 2^64 */
    RUNS,       /* long runs of one bits and of zero bits */
    NEAR_POWER, /* a power of two, plus or minus a little */
    SPARSE,     /* a few bits, and zero limbs on top */
    TONE,       /* fill_tone, with any width and period */
    ZEROS,
    PATTERNS
};

/* A repeatable stream; any value of *state will do. */
uint64_t next_random(uint64_t *state);

/* Below `bound`, which is at least 1. */
size_t random_below(uint64_t *state, size_t bound);

void fill_limbs(uint64_t *x, size_t n, enum pattern pattern, uint64_t *state);

/* What rounds worst in a transform over floating point: digits of `bits` bits, each as large as a
 * signed one can be, whose signs follow a wave. That goes on by `step` / 2^64 of its period with
 * each digit, so 0 gives one sign, and 2^63 alternating ones. */
void fill_tone(uint64_t *x, size_t n, unsigned bits, uint64_t phase, uint64_t step);

/* From malloc, and dirty. Aborts if there is no memory. */
uint64_t *new_limbs(size_t n);

/* Whether x is as new_limbs left it. */
bool is_untouched(const uint64_t *x, size_t n);

uint64_t *new_number(size_t n, enum pattern pattern, uint64_t *state);

/* q[0 .. an - dn + 1) = a / d, rounded down. d's top limb is not 0. */
typedef void quotient_fn(uint64_t *q, const uint64_t *a, size_t an, const uint64_t *d, size_t dn);
quotient_fn find_quotient; /* from oracles.c, or in the fuzzing kit from bigmul */

/* The next two make a product hold a long run of ones or zeros, through which a carry has to
 * travel. Both lengths are at least 1. */

/* b becomes the largest that keeps a b below some power of two, or if `above`, one more. */
void fill_cofactor(uint64_t *b, size_t bn, const uint64_t *a, size_t an, bool above,
                   quotient_fn *divide);

/* a and b become 2^(64 m) - 1 and 2^(64 m) + 1, for the largest m that fits. */
void fill_ones_pair(uint64_t *a, size_t an, uint64_t *b, size_t bn);

#endif
