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
    ZEROS,
    PATTERNS
};

/* A repeatable stream; any value of *state will do. */
uint64_t next_random(uint64_t *state);

/* Below `bound`, which is at least 1. */
size_t random_below(uint64_t *state, size_t bound);

void fill_limbs(uint64_t *x, size_t n, enum pattern pattern, uint64_t *state);

/* From malloc, and dirty. Aborts if there is no memory. */
uint64_t *new_limbs(size_t n);

/* Whether x is as new_limbs left it. */
bool is_untouched(const uint64_t *x, size_t n);

uint64_t *new_number(size_t n, enum pattern pattern, uint64_t *state);

#endif
