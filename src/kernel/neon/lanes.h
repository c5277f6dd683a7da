/* Two lanes of AArch64's NEON. generic/lanes.h and generic/reals.h have the contract. */
#ifndef BM_KERNEL_NEON_LANES_H
#define BM_KERNEL_NEON_LANES_H

#include <arm_neon.h>
#include <stdbool.h>

enum { LANES = 2 };

typedef uint64x2_t words, unsigned_words;
typedef float64x2_t vec;

#include "kernel/generic/reals.h"

/* An FPCR of zero rounds to nearest and traps nothing. FPSR has the flags. Each uses 32 bits. */
static inline uint64_t state_enter(void)
{
    uint64_t control = 0, status = 0;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr\n\tmsr fpcr, xzr"
                     : "=r"(control), "=r"(status)
                     :
                     : "memory");
    return control << 32 | (uint32_t)status;
}

static inline void state_leave(uint64_t saved)
{
    __asm__ volatile("msr fpsr, %1\n\tmsr fpcr, %0"
                     :
                     : "r"(saved >> 32), "r"(saved & UINT32_MAX)
                     : "memory");
}

static inline words words_broadcast(uint64_t x)
{
    return vdupq_n_u64(x);
}

static inline words words_rotate(words x)
{
    return vextq_u64(x, x, 1);
}

static inline words words_field(words low, words high, words shift, words mask)
{
    const int64x2_t down = vnegq_s64(vreinterpretq_s64_u64(shift));
    const int64x2_t up = vaddq_s64(down, vdupq_n_s64(64));
    return vandq_u64(vorrq_u64(vshlq_u64(low, down), vshlq_u64(high, up)), mask);
}

static inline vec real_opaque(vec x)
{
    __asm__("" : "+w"(x));
    return x;
}

static inline vec real_broadcast(double x)
{
    return vdupq_n_f64(x);
}

static inline vec real_mul_add(vec x, vec y, vec z)
{
    return vfmaq_f64(z, x, y);
}

static inline vec real_mul_sub(vec x, vec y, vec z)
{
    return vfmaq_f64(vnegq_f64(z), x, y);
}

static inline vec real_sub_mul(vec z, vec x, vec y)
{
    return vfmsq_f64(z, x, y);
}

static inline vec real_if_negative(vec x, vec y)
{
    return real_of_bits(vandq_u64(vcltzq_f64(x), bits_of_real(y)));
}

static inline vec vec_shift_up(vec x, vec below, unsigned lanes)
{
    return lanes == 0 ? x : vextq_f64(below, x, 1);
}

static inline words words_load_first(const uint64_t *memory, size_t count)
{
    if (count == LANES)
        return words_load(memory);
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

#endif
