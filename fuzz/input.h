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

/* Makes an input of at most `most` random bytes, and returns its size. */
size_t draw_input(uint8_t *data, size_t most, uint64_t seed);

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

/* Calls `check` with an installed setup. A variant is a kernel, either as shipped or shrunken by
 * `seed`. A new input runs the one that `seed` chooses, and a saved one runs them all. `limbs`
 * measures the work, of which the slowest kernel is spared the long. */
void for_each_variant(uint64_t seed, size_t limbs, void (*check)(struct setup *, const void *),
                      const void *argument);

void require_equal(const uint64_t *actual, const uint64_t *expected, size_t n);

#endif
