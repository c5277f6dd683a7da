/* A progress bar on standard error, which appears once the work has taken a while. */
#ifndef BM_CLI_PROGRESS_H
#define BM_CLI_PROGRESS_H

#include <stdint.h>

/* Starts as all zeros. */
struct progress {
    int64_t due; /* of the next drawing, in milliseconds */
    int drawn;   /* characters */
};

/* A bigmul_progress_fn. */
int progress_draw(void *progress, uint64_t done, uint64_t total);

void progress_erase(const struct progress *progress);

#endif
