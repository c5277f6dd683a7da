/* Who runs a convolution's stages. */
#ifndef BM_NTT_SCHEDULE_H
#define BM_NTT_SCHEDULE_H

#include "ntt/stages.h"

/* A short convolution runs on the calling thread alone. It enters the transform's state just once,
 * in the first of these, and the second leaves it and counts the work of so many stages. */
uint64_t bm_stages_begin(const struct bm_convolution *c);
void bm_stages_end(const struct bm_job *job, const struct bm_convolution *c, uint64_t saved,
                   unsigned stages);

/* Does a stage on all of its items, or as many as come before a cancellation. */
void bm_run_stage(const struct bm_job *job, enum bm_stage stage, const struct bm_work *work);

#endif
