/* Which library a call was meant for. */
#ifndef BM_ADAPTERS_LOOKUP_H
#define BM_ADAPTERS_LOOKUP_H

#include "adapters/adapter.h"

/* Fills in the host's symbols, and narrows its range of callers unless the library serves all of
 * them. Returns whether it has every helper. If no library has the function, this ends the program,
 * as the dynamic linker would have. */
bool bm_look_up(struct bm_host *host, const struct bm_adapter *adapter, size_t function,
                uintptr_t caller);

#endif
