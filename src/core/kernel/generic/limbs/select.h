/* The kernel's `select`. Its lanes.h has to come first. */
#ifndef BM_KERNEL_GENERIC_LIMBS_SELECT_H
#define BM_KERNEL_GENERIC_LIMBS_SELECT_H

#include "base/check.h"
#include "base/compiler.h"
#include "kernel/kernel.h"

enum { MAX_SELECT_VECTORS = 4 };

/* Selects from word i on, `vectors` vectors at a time, and returns how far that got. */
static FORCE_INLINE size_t select_run(limb *r, const limb *table, size_t n, size_t count,
                                      const limb *masks, bool by_lane, size_t i, size_t vectors)
{
    for (; i + vectors * LANES <= n; i += vectors * LANES) {
        words found[MAX_SELECT_VECTORS];
        UNROLL
        for (size_t v = 0; v < vectors; v++)
            found[v] = words_broadcast(0);
        for (size_t entry = 0; entry < count; entry++) {
            const words mask =
                by_lane ? words_load(masks + entry * LANES) : words_broadcast(masks[entry]);
            UNROLL
            for (size_t v = 0; v < vectors; v++)
                found[v] = words_xor(
                    found[v], words_and(words_load(table + entry * n + i + v * LANES), mask));
        }
        UNROLL
        for (size_t v = 0; v < vectors; v++)
            words_store(r + i + v * LANES, found[v]);
    }
    return i;
}

/* Selects the whole vectors, and returns how far that got. Each entry has one mask or, `by_lane`,
 * a vector of them. */
static FORCE_INLINE size_t select_vectors(limb *r, const limb *table, size_t n, size_t count,
                                          const limb *masks, bool by_lane)
{
    const size_t i = select_run(r, table, n, count, masks, by_lane, 0, MAX_SELECT_VECTORS);
    return select_run(r, table, n, count, masks, by_lane, i, 1);
}

static inline void select_entry(limb *r, const limb *table, size_t n, size_t count, limb index)
{
    CHECK(count <= 1 << MAX_SELECT_BITS);
    limb masks[1 << MAX_SELECT_BITS];
    for (size_t entry = 0; entry < count; entry++)
        masks[entry] = mask_if_equal(entry, index);
    for (size_t i = select_vectors(r, table, n, count, masks, false); i < n; i++) {
        limb found = 0;
        for (size_t entry = 0; entry < count; entry++)
            found ^= table[entry * n + i] & masks[entry];
        r[i] = found;
    }
}

#endif
