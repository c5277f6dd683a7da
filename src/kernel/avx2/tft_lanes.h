/* What the public transforms need of four lanes, beyond lanes.h. generic/tft/field.h and
 * generic/tft/full.h list it. */
#ifndef BM_KERNEL_AVX2_TFT_LANES_H
#define BM_KERNEL_AVX2_TFT_LANES_H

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

static inline words words_add(words x, words y)
{
    return _mm256_add_epi64(x, y);
}

static inline words words_sub(words x, words y)
{
    return _mm256_sub_epi64(x, y);
}

/* z where x < y, and 0 elsewhere. The comparison is of signed numbers. */
static inline words words_if_below(words x, words y, words z)
{
    const words sign = words_broadcast(UINT64_C(1) << 63);
    return words_and(_mm256_cmpgt_epi64(words_xor(y, sign), words_xor(x, sign)), z);
}

/* The product of one half of x and one of y, each from bit 0 or 32. */
static FORCE_INLINE words half_product(words x, unsigned x_bit, words y, unsigned y_bit)
{
    return _mm256_mul_epu32(x_bit != 0 ? words_right(x, 32) : x,
                            y_bit != 0 ? words_right(y, 32) : y);
}

static FORCE_INLINE words words_mul_low(words x, words y)
{
    const words middle = words_add(half_product(x, 0, y, 32), half_product(x, 32, y, 0));
    return words_add(half_product(x, 0, y, 0), words_left(middle, 32));
}

/* A product of halves has room for two more halves. */
static FORCE_INLINE words words_mul_high(words x, words y)
{
    const words left =
        words_add(half_product(x, 32, y, 0), words_right(half_product(x, 0, y, 0), 32));
    const words right =
        words_add(half_product(x, 0, y, 32), words_and(left, words_broadcast(UINT32_MAX)));
    return words_add(half_product(x, 32, y, 32),
                     words_add(words_right(left, 32), words_right(right, 32)));
}

#endif
