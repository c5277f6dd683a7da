/* The public transforms in four doubles. generic/tft_field.h lists what they need of the lanes. */
#include "kernel/avx2/lanes.h"

static inline words first_lanes(size_t count)
{
    return _mm256_cmpgt_epi64(words_broadcast(count), _mm256_setr_epi64x(0, 1, 2, 3));
}

static inline words words_load_first(const void *memory, size_t count)
{
    return _mm256_maskload_epi64(memory, first_lanes(count));
}

static inline void words_store_first(void *memory, size_t count, words x)
{
    _mm256_maskstore_epi64(memory, first_lanes(count), x);
}

static inline words words_load_repeated(const uint64_t *memory, unsigned count)
{
    return count == 1 ? words_broadcast(*memory)
                      : _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)memory));
}

static inline void words_zip(words *x, words *y)
{
    const words even = _mm256_unpacklo_epi64(*x, *y), odd = _mm256_unpackhi_epi64(*x, *y);
    *x = _mm256_permute2x128_si256(even, odd, 0x20);
    *y = _mm256_permute2x128_si256(even, odd, 0x31);
}

static inline void words_unzip(words *x, words *y)
{
    const words low = _mm256_permute2x128_si256(*x, *y, 0x20);
    const words high = _mm256_permute2x128_si256(*x, *y, 0x31);
    *x = _mm256_unpacklo_epi64(low, high);
    *y = _mm256_unpackhi_epi64(low, high);
}

#include "kernel/generic/tft_doubles.h"

#include "kernel/generic/tft.h"

void bm_avx2_tft(const struct bm_tft *tft)
{
    tft_in_doubles(tft, run_tft);
}
