/* Four lanes of AVX2 and FMA. generic/arithmetic/doubles.h builds the modular arithmetic on them.
 */
#ifndef BM_KERNEL_AVX2_LANES_H
#define BM_KERNEL_AVX2_LANES_H

#include <immintrin.h>

#include "base/compiler.h"
#include "kernel/generic/limbs/lane_carries.h"

enum { LANES = 4 };

typedef __m256i words;
typedef __m256d vec;

/* Rounding to nearest, with every exception masked. */
static inline uint64_t state_enter(void)
{
    const uint32_t wanted = 0x1f80;
    uint32_t saved = 0;
    __asm__ volatile("vstmxcsr %0\n\tvldmxcsr %1" : "=m"(saved) : "m"(wanted) : "memory");
    return saved;
}

static inline void state_leave(uint64_t saved)
{
    const uint32_t csr = (uint32_t)saved;
    __asm__ volatile("vldmxcsr %0" : : "m"(csr) : "memory");
}

static inline words words_load(const void *memory)
{
    return _mm256_loadu_si256(memory);
}

static inline void words_store(void *memory, words x)
{
    _mm256_storeu_si256(memory, x);
}

static inline words words_broadcast(uint64_t x)
{
    words all = _mm256_set1_epi64x((long long)x);
    if (__builtin_constant_p(x) && x != 0) /* which gcc would build afresh at each use */
        __asm__("" : "+x"(all));
    return all;
}

static inline words words_and(words x, words y)
{
    return _mm256_and_si256(x, y);
}

static inline words words_xor(words x, words y)
{
    return _mm256_xor_si256(x, y);
}

static inline words words_left(words x, unsigned count)
{
    return _mm256_slli_epi64(x, (int)count);
}

static inline words words_right(words x, unsigned count)
{
    return _mm256_srli_epi64(x, (int)count);
}

static inline words words_rotate(words x)
{
    return _mm256_permute4x64_epi64(x, _MM_SHUFFLE(2, 1, 0, 3));
}

static inline words words_field(words low, words high, words shift, words mask)
{
    const words up = _mm256_sllv_epi64(high, _mm256_sub_epi64(words_broadcast(64), shift));
    return _mm256_and_si256(_mm256_or_si256(_mm256_srlv_epi64(low, shift), up), mask);
}

static inline vec real_of_bits(words x)
{
    return _mm256_castsi256_pd(x);
}

static inline words bits_of_real(vec x)
{
    return _mm256_castpd_si256(x);
}

static inline unsigned words_top_bits(words x)
{
    return (unsigned)_mm256_movemask_pd(real_of_bits(x));
}

static inline words words_add_carrying(words x, words y, limb *carry)
{
    const words sum = _mm256_add_epi64(x, y);
    const words overflow =
        _mm256_or_si256(_mm256_and_si256(x, y), _mm256_andnot_si256(sum, _mm256_or_si256(x, y)));
    const words full = _mm256_cmpeq_epi64(sum, words_broadcast(ALL_ONES));
    const words lanes =
        words_broadcast(lane_carries(words_top_bits(overflow), words_top_bits(full), LANES, carry));
    const words bits = _mm256_srlv_epi64(lanes, _mm256_setr_epi64x(0, 1, 2, 3));
    return _mm256_add_epi64(sum, _mm256_and_si256(bits, words_broadcast(1)));
}

/* Keeps the compiler from fusing or regrouping the operation that made x. */
static inline vec real_opaque(vec x)
{
    __asm__("" : "+x"(x));
    return x;
}

static inline vec real_broadcast(double x)
{
    return _mm256_set1_pd(x);
}

static inline vec real_add(vec x, vec y)
{
    return _mm256_add_pd(x, y);
}

static inline vec real_sub(vec x, vec y)
{
    return _mm256_sub_pd(x, y);
}

static inline vec real_mul(vec x, vec y)
{
    return _mm256_mul_pd(x, y);
}

static inline vec real_div(vec x, vec y)
{
    return _mm256_div_pd(x, y);
}

/* x y + z, rounded once, like the next two. */
static inline vec real_mul_add(vec x, vec y, vec z)
{
    return _mm256_fmadd_pd(x, y, z);
}

/* x y - z */
static inline vec real_mul_sub(vec x, vec y, vec z)
{
    return _mm256_fmsub_pd(x, y, z);
}

/* z - x y */
static inline vec real_sub_mul(vec z, vec x, vec y)
{
    return _mm256_fnmadd_pd(x, y, z);
}

/* y where x < 0, and 0 elsewhere, -0.0 included. */
static inline vec real_if_negative(vec x, vec y)
{
    return _mm256_and_pd(_mm256_cmp_pd(x, _mm256_setzero_pd(), _CMP_LT_OQ), y);
}

/* x moved up by `lanes` lanes, with the top lanes of `below` moving in. */
static FORCE_INLINE vec vec_shift_up(vec x, vec below, unsigned lanes)
{
    const vec two = _mm256_permute2f128_pd(below, x, 0x21);
    if (lanes % 2 == 0)
        return lanes == 0 ? x : two;
    return lanes == 1 ? _mm256_shuffle_pd(two, x, 5) : _mm256_shuffle_pd(below, two, 5);
}

#endif
