/* `extract` and `insert` of kernel/sums.h. The kernel's lanes.h has to come first. */
#ifndef BM_KERNEL_GENERIC_SUMS_SLOTS_H
#define BM_KERNEL_GENERIC_SUMS_SLOTS_H

#include "base/limb.h"

static void extract_slots(uint64_t *r, const uint64_t *x, size_t n, unsigned shift, unsigned bits)
{
    const limb mask = ~(ALL_ONES << bits);
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        words_store(r + i, words_and(words_right(words_load(x + i), shift), words_broadcast(mask)));
    for (; i < n; i++)
        r[i] = x[i] >> shift & mask;
}

static void insert_slots(uint64_t *r, const uint64_t *x, size_t n, unsigned shift)
{
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        words_store(r + i, words_xor(words_load(r + i), words_left(words_load(x + i), shift)));
    for (; i < n; i++)
        r[i] ^= x[i] << shift;
}

#endif
