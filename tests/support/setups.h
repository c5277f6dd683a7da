/* Contexts that run a chosen kernel, with sizes that may be shrunken so that small operands reach
 * the code for huge ones. */
#ifndef TESTS_SUPPORT_SETUPS_H
#define TESTS_SUPPORT_SETUPS_H

#include "kernel/dispatch.h"
#include "kernel/parts.h"
#include "run/context.h"

/* The second is the IFMA kernel over lanes in plain C. */
const struct bm_kernel *portable_kernel(void);
const struct bm_kernel *plain_ifma_kernel(void);

/* Each kernel that this CPU can run, then unless it is emulated the IFMA algorithms over plain
 * lanes, then null. */
const struct bm_kernel *const *all_kernels(void);

/* A setup points into itself, so it must not be copied. */
struct setup {
    struct bm_kernel kernel;
    struct bm_schedule schedule;
    bigmul_ctx *ctx;
    const struct bm_kernel *original;
    struct bm_kernel integer;
    bool shrunken;
};

/* With the shipped thresholds and schedule, but as many threads as are asked for. */
void setup_open(struct setup *setup, const struct bm_kernel *kernel);
void setup_close(struct setup *setup);

/* Makes the setup's kernel the process's, for functions that take no context, until it
 * is closed. */
void setup_install(struct setup *setup);

/* Send every product through the NTT; or through the complex transform, as far as there is one. */
void setup_force_ntt(struct setup *setup);
void setup_force_fft(struct setup *setup);

/* Columns, threads and reports from a few hundred limbs. */
void setup_miniature(struct setup *setup);

/* Draws small thresholds, a small schedule and a digit width. */
void setup_shrink(struct setup *setup, uint64_t *state);

#endif
