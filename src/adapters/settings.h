/* BIGMUL_THREADS and BIGMUL_STATS. */
#ifndef BM_ADAPTERS_SETTINGS_H
#define BM_ADAPTERS_SETTINGS_H

#include "adapters/adapter.h"

unsigned bm_thread_count(void);

bool bm_counts_calls(void);

/* A child of fork then counts only its own calls. */
void bm_start_counting(const struct bm_adapter *adapter);

/* Prints the counts, if asked to, on the standard error that the program started with. */
void bm_print_statistics(const struct bm_adapter *adapter);

#endif
