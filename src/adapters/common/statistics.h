/* BIGMUL_STATS: at its exit, a process reports how many calls were taken and forwarded. */
#ifndef BM_ADAPTERS_STATISTICS_H
#define BM_ADAPTERS_STATISTICS_H

#include "adapters/common/adapter.h"

/* The counts of the adapter's functions, or null if nobody has asked for them. */
struct bm_count *bm_counts_for(const struct bm_adapter *adapter);

#endif
