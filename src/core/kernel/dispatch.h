/* The choice of a kernel. */
#ifndef BM_KERNEL_DISPATCH_H
#define BM_KERNEL_DISPATCH_H

#include <stdatomic.h>

#include "base/compiler.h"
#include "kernel/kernel.h"
#include "kernel/targets.h"

/* What an x86-64 says of itself. All zero on other CPUs. */
struct bm_cpu {
    uint32_t leaf1_ecx, leaf7_ebx, leaf7_ecx; /* from CPUID */
    uint64_t xcr0;                            /* the registers that the system saves */
    uint32_t leaf7_2_edx;                     /* subleaf 2 */
    bool is_intel, has_dit;
};

struct bm_cpu bm_this_cpu(void);

/* What code for secrets has to know of a CPU, whichever kernel runs: the C library and the compiler
 * use vectors too. */
enum bm_trait {
    HAS_YMM = 1,
    HAS_32_ZMM = 2,
    TIMING_DEPENDS_ON_MXCSR = 4,
    HAS_DIT = 8, /* Arm's bit for data-independent timing */
};

unsigned bm_traits_of(const struct bm_cpu *cpu);

/* The kernel called `name` if it was built and the CPU can run it, and otherwise the best one that
 * can. `name` may be null. */
const struct bm_kernel *bm_kernel_for(const struct bm_cpu *cpu, const char *name);

/* The process's kernel, or null before the first call of bm_choose_kernel. */
extern _Atomic(const struct bm_kernel *) bm_chosen_kernel HIDDEN;

const struct bm_kernel *bm_choose_kernel(void);

static inline const struct bm_kernel *current_kernel(void)
{
    const struct bm_kernel *kernel = atomic_load_explicit(&bm_chosen_kernel, memory_order_acquire);
    return kernel != NULL ? kernel : bm_choose_kernel();
}

#endif
