/* Two lanes of AArch64's NEON. They mean the same as avx2/lanes.h. */
#ifndef BM_KERNEL_NEON_LANES_H
#define BM_KERNEL_NEON_LANES_H

#include <arm_neon.h>
#include <stdbool.h>

enum { LANES = 2 };

typedef uint64x2_t words;
typedef float64x2_t vec;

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

static inline words words_load(const void *memory)
{
    return vreinterpretq_u64_u8(vld1q_u8(memory));
}

static inline void words_store(uint64_t *memory, words x)
{
    vst1q_u64(memory, x);
}

static inline words words_broadcast(uint64_t x)
{
    return vdupq_n_u64(x);
}

static inline words words_xor(words x, words y)
{
    return veorq_u64(x, y);
}

static inline words words_and(words x, words y)
{
    return vandq_u64(x, y);
}

static inline words words_left(words x, unsigned count)
{
    return vshlq_u64(x, vdupq_n_s64(count));
}

static inline words words_right(words x, unsigned count)
{
    return vshlq_u64(x, vdupq_n_s64(-(int64_t)count));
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

static inline vec real_of_bits(words x)
{
    return vreinterpretq_f64_u64(x);
}

static inline words bits_of_real(vec x)
{
    return vreinterpretq_u64_f64(x);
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

static inline vec real_add(vec x, vec y)
{
    return vaddq_f64(x, y);
}

static inline vec real_sub(vec x, vec y)
{
    return vsubq_f64(x, y);
}

static inline vec real_mul(vec x, vec y)
{
    return vmulq_f64(x, y);
}

static inline vec real_div(vec x, vec y)
{
    return vdivq_f64(x, y);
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

#endif
