/* What our harnesses share: the generator, the oracles, and a way to run on each kernel. */
#ifndef FUZZ_INPUT_H
#define FUZZ_INPUT_H

#include <stdlib.h>
#include <string.h>

#include "base/size.h"
#include "generator.h"
#include "support/oracles.h"
#include "support/setups.h"

/* Each harness defines this. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Calls `check` with an installed setup. A variant is a kernel, either as shipped or shrunken by
 * `seed`. A new input runs the one that `seed` chooses, and a saved one runs them all. `limbs`
 * measures the work, of which the slowest kernel is spared the long. */
void for_each_variant(uint64_t seed, size_t limbs, void (*check)(struct setup *, const void *),
                      const void *argument);

/* z <- a number of up to so many limbs, whose top limb may have any number of bits. */
void take_gmp(struct input *input, mpz_t z, size_t most);

void require_equal(const uint64_t *actual, const uint64_t *expected, size_t n);

#endif
