/* Turns a fuzzer's few bytes into choices, lengths and operands. Past their end, bytes are zero.
 * Our harnesses and the installed kit share it, so it knows neither GMP nor bigmul's internals. */
#ifndef FUZZ_GENERATOR_H
#define FUZZ_GENERATOR_H

#include "support/numbers.h"

struct input {
    const uint8_t *bytes;
    size_t left;
};

/* A length at which the code under test may change its method. input.c supplies this for our
 * harnesses, and kit/trial.c for the kit. */
size_t take_threshold(struct input *input);

/* Makes an input of at most `most` random bytes, and returns its size. */
size_t draw_input(uint8_t *data, size_t most, uint64_t seed);

/* The work of LLVMFuzzerCustomMutator, given the engine's LLVMFuzzerMutate. */
size_t draw_or_mutate(uint8_t *data, size_t size, size_t most, uint64_t seed,
                      size_t (*mutate)(uint8_t *data, size_t size, size_t most));

/* A number of `count` <= 8 bytes. */
uint64_t take_bytes(struct input *input, size_t count);

static inline size_t take_below(struct input *input, size_t bound)
{
    return (size_t)(take_bytes(input, bound > 256 ? 3 : 1) % bound);
}

/* At most `most`; mostly short, and often beside a power of two or a threshold. */
size_t take_length(struct input *input, size_t most);

/* From malloc, of exactly n limbs: a pattern, with a few limbs changed. */
uint64_t *take_number(struct input *input, size_t n);

/* Two such numbers, often changed so that their product is beside a power of two. */
void take_factors(struct input *input, uint64_t **a, size_t an, uint64_t **b, size_t bn);

/* For a square, b is a and bn is an. b may also be a low part of a. */
struct factors {
    const uint64_t *a, *b;
    size_t an, bn;
    uint64_t *allocated[2];
};

static inline bool is_square(const struct factors *factors)
{
    return factors->a == factors->b && factors->an == factors->bn;
}

/* Factors of any shape, each of 0 to `most` limbs. */
struct factors take_product(struct input *input, size_t most);
void free_factors(const struct factors *factors);

#endif
