/* What surrounds all work on secrets:
 *
 *     const struct bm_guard guard = guard_begin();
 *     work(...);    which must not be inlined, so that its frames lie below the caller's
 *     guard_end(guard, scratch, limbs);
 */
#ifndef BM_SEC_GUARD_H
#define BM_SEC_GUARD_H

#include "base/compiler.h"
#include "base/wipe.h"
#include "sec/registers.h"

/* How much of the stack is wiped, in bytes. tests/constant-time/depth measures what is used. */
#if defined(__OPTIMIZE__) && !defined(BIGMUL_CHECKED)
enum {
    SCHOOLBOOK_DEPTH = 6144, /* at -O1 and -Os, IFMA keeps its sums on the stack */
    FULL_DEPTH = 20480,
};
#else
enum {
    SCHOOLBOOK_DEPTH = 16384,
    FULL_DEPTH = 40960,
};
#endif

/* This CPU's traits and TRAITS_KNOWN, or 0 before bm_first_guard has returned them. */
enum { TRAITS_KNOWN = 1 << 8 };
extern _Atomic unsigned bm_guard_traits HIDDEN;

unsigned bm_first_guard(void);

/* Each zeroes the registers, and the stack below its caller. */
void bm_wipe_schoolbook_stack(unsigned traits);
void bm_wipe_stack(unsigned traits);

struct bm_guard {
    unsigned traits;
    uint32_t callers_mxcsr;
};

static inline struct bm_guard guard_begin(void)
{
    struct bm_guard guard = {atomic_load_explicit(&bm_guard_traits, memory_order_acquire)};
    if (guard.traits == 0)
        guard.traits = bm_first_guard();
    if (guard.traits & TIMING_DEPENDS_ON_MXCSR)
        guard.callers_mxcsr = exchange_mxcsr(STEADY_MXCSR);
    return guard;
}

static inline void restore_mxcsr(struct bm_guard guard)
{
    if (guard.traits & TIMING_DEPENDS_ON_MXCSR)
        (void)exchange_mxcsr(guard.callers_mxcsr);
}

/* Always inlined, since a frame of its own would cover part of the work's. */
static inline __attribute__((always_inline)) void guard_end(struct bm_guard guard, limb *scratch,
                                                            size_t limbs)
{
    restore_mxcsr(guard);
    wipe(scratch, limbs * sizeof *scratch);
    bm_wipe_stack(guard.traits);
}

/* For work without scratch, that goes no deeper than a kernel's schoolbook product. */
static inline __attribute__((always_inline)) void guard_end_shallow(struct bm_guard guard)
{
    restore_mxcsr(guard);
    bm_wipe_schoolbook_stack(guard.traits);
}

#endif
