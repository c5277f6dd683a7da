/* Turns a fuzzer's few bytes into choices, lengths and operands. Past their end, bytes are zero. */
#ifndef FUZZ_INPUT_H
#define FUZZ_INPUT_H

#include <stdlib.h>
#include <string.h>

#include "base/size.h"
#include "support/numbers.h"
#include "support/oracles.h"
#include "support/setups.h"

/* Each harness defines this. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct input {
    const uint8_t *bytes;
    size_t left;
};

/* A number of `count` <= 8 bytes. */
uint64_t take_bytes(struct input *input, size_t count);

static inline size_t take_below(struct input *input, size_t bound)
{
    return (size_t)(take_bytes(input, bound > 256 ? 3 : 1) % bound);
}

/* At most `most`; mostly short, and often beside a power of two or some kernel's threshold. */
size_t take_length(struct input *input, size_t most);

/* From malloc, of exactly n limbs: a pattern, with a few limbs changed. */
uint64_t *take_number(struct input *input, size_t n);

/* Two such numbers, often changed so that their product is beside a power of two. */
void take_factors(struct input *input, uint64_t **a, size_t an, uint64_t **b, size_t bn);

/* Calls `check` with an installed setup for every kernel: as shipped, and shrunken by `seed`. The
 * plain-C lanes are slow, so they sit out work of more than a few hundred `limbs` if real
 * ones ran. */
void for_each_variant(uint64_t seed, size_t limbs, void (*check)(struct setup *, const void *),
                      const void *argument);

void require_equal(const uint64_t *actual, const uint64_t *expected, size_t n);

#endif
