/* What the functions for secrets do to the CPU's registers. `traits` are those of bm_traits_of. */
#ifndef BM_SEC_REGISTERS_H
#define BM_SEC_REGISTERS_H

#include "kernel/dispatch.h"

/* On CPUs without MCDT_NO, Intel promises that vector multiplications take the same time for all
 * values only with this in MXCSR: the default, with every exception's flag already raised. */
enum { STEADY_MXCSR = 0x1fbf };

#ifdef HAVE_X86_KERNELS

/* Returns the old value. The fences keep multiplications on their own side of the change. */
static inline uint32_t exchange_mxcsr(uint32_t value)
{
    uint32_t old = 0;
    __asm__ volatile("lfence; stmxcsr %0; ldmxcsr %1; lfence" : "=m"(old) : "m"(value) : "memory");
    return old;
}

#define EACH_OF_16 ".irp i,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n"
#define XMM_0_TO_15                                                                          \
    "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", \
        "xmm11", "xmm12", "xmm13", "xmm14", "xmm15"
#ifdef __AVX512F__ /* otherwise the compiler neither knows nor uses them */
#define AVX512_REGISTERS                                                                          \
    "xmm16", "xmm17", "xmm18", "xmm19", "xmm20", "xmm21", "xmm22", "xmm23", "xmm24", "xmm25",     \
        "xmm26", "xmm27", "xmm28", "xmm29", "xmm30", "xmm31", "k0", "k1", "k2", "k3", "k4", "k5", \
        "k6", "k7"
#else
#define AVX512_REGISTERS "cc"
#endif

/* Zeroes the registers that a call need not preserve. */
static inline void wipe_registers(unsigned traits)
{
    if (traits & HAS_32_ZMM)
        __asm__ volatile(".irp i,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
                         "vpxord %%xmm\\i, %%xmm\\i, %%xmm\\i\n.endr\n"
                         ".irp i,0,1,2,3,4,5,6,7\n"
                         "kxorw %%k\\i, %%k\\i, %%k\\i\n.endr" ::
                             : AVX512_REGISTERS);
    if (traits & HAS_YMM)
        __asm__ volatile(EACH_OF_16 "vpxor %%xmm\\i, %%xmm\\i, %%xmm\\i\n.endr" ::: XMM_0_TO_15);
    else
        __asm__ volatile(EACH_OF_16 "pxor %%xmm\\i, %%xmm\\i\n.endr" ::: XMM_0_TO_15);
    __asm__ volatile(".irp r,eax,ecx,edx,esi,edi,r8d,r9d,r10d,r11d\n"
                     "xor %%\\r, %%\\r\n.endr" ::
                         : "rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "cc");
}

#else

static inline uint32_t exchange_mxcsr(uint32_t value)
{
    return value;
}

static inline void wipe_registers(unsigned traits)
{
    (void)traits;
}

#endif

#endif
