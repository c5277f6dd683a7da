/* The floating-point state of x86-64, for `enter` and `leave` in kernel/kernel.h. */
#ifndef BM_KERNEL_AVX2_STATE_H
#define BM_KERNEL_AVX2_STATE_H

#include <stdint.h>

/* Rounding to nearest, with every exception masked, and zero in place of any subnormal number. */
static inline uint64_t state_enter(void)
{
    const uint32_t wanted = 0x9fc0;
    uint32_t saved = 0;
    __asm__ volatile("vstmxcsr %0\n\tvldmxcsr %1" : "=m"(saved) : "m"(wanted) : "memory");
    return saved;
}

static inline void state_leave(uint64_t saved)
{
    const uint32_t csr = (uint32_t)saved;
    __asm__ volatile("vldmxcsr %0" : : "m"(csr) : "memory");
}

#endif
