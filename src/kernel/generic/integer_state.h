/* An integer transform has no floating-point state to set or restore. */
#ifndef BM_KERNEL_GENERIC_INTEGER_STATE_H
#define BM_KERNEL_GENERIC_INTEGER_STATE_H

#include <stdint.h>

static inline uint64_t state_enter(void)
{
    return 0;
}

static inline void state_leave(uint64_t saved)
{
    (void)saved;
}

#endif
