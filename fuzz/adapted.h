/* For the harnesses that compare an adapter's functions with the originals. */
#ifndef FUZZ_ADAPTED_H
#define FUZZ_ADAPTED_H

#include "adapters/common/call.h"

/* Declares ours_NAME and theirs_NAME, by their symbols in the static adapter. */
#define DECLARE_BOTH(type, name, symbol)        \
    type ours_##name __asm__("__wrap_" symbol); \
    type theirs_##name __asm__("__real_" symbol)

/* Makes the adapter take even the smallest calls, so that any tuning is covered. This has to come
 * before the first call, and before any setup: a host keeps the thresholds of the kernel that it met. */
static inline void lower_thresholds(const struct bm_adapter *adapter)
{
    for (size_t i = 0; i < adapter->function_count; i++) {
        struct bm_call call;
        (void)bm_begin(&call, adapter, i, 0);
        adapter->functions[i].forward_below = adapter->functions[i].hosts->take_from = 1;
    }
}

#endif
