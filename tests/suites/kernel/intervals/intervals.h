/* A proof of the lazy bounds, for all inputs.
 *
 * The generic transform is compiled over a third kind of arithmetic, in which a residue is the
 * interval of all values that it could have. It is compiled once for each real arithmetic, with
 * that one's shipped bounds. What is assumed of single operations is
 * generic/arithmetic/contract.h's contract, which bounds.c derives and extremes.c tries.
 */
#ifndef TESTS_SUITES_KERNEL_INTERVALS_INTERVALS_H
#define TESTS_SUITES_KERNEL_INTERVALS_INTERVALS_H

#include <string.h>

#include "kernel/bounds.h"
#include "kernel/kernel.h"

struct model {
    const struct bounds *bounds;
    struct bm_transform transform;
};

extern const struct model ifma_model, portable_model, double_model;

/* An interval fills a word. Its ends are short binary fractions, so their sums are exact. */
static inline uint64_t word_of_interval(struct interval interval)
{
    const float ends[2] = {(float)interval.low, (float)interval.high};
    uint64_t word = 0;
    memcpy(&word, ends, sizeof word);
    return word;
}

static inline struct interval interval_of_word(uint64_t word)
{
    float ends[2];
    memcpy(ends, &word, sizeof ends);
    return (struct interval){ends[0], ends[1]};
}

/* Notes a gap in the proof, unless the condition holds. */
void prove(bool condition);

/* Whether the fold or centring that is written at this place is to be left out. */
bool is_left_out(const char *file, int line);

#endif
