/* The public transforms in two doubles. generic/tft/field.h lists what they need of the lanes. */
#include <stddef.h>

#include "kernel/neon/lanes.h"

static inline words words_load_first(const uint64_t *memory, size_t count)
{
    return vsetq_lane_u64(count != 0 ? *memory : 0, words_broadcast(0), 0);
}

static inline void words_store_first(uint64_t *memory, size_t count, words x)
{
    if (count != 0)
        *memory = vgetq_lane_u64(x, 0);
}

static inline words words_load_repeated(const uint64_t *memory, unsigned count)
{
    (void)count; /* it can only be 1 */
    return words_broadcast(*memory);
}

static inline void words_zip(words *x, words *y)
{
    const words first = vzip1q_u64(*x, *y);
    *y = vzip2q_u64(*x, *y);
    *x = first;
}

static inline void words_unzip(words *x, words *y)
{
    words_zip(x, y);
}

#include "kernel/generic/tft/doubles.h"

void bm_neon_tft(const struct bm_tft *tft)
{
    run_best_tft(tft, tft_in_doubles, bm_portable_tft, bm_portable_tft);
}
