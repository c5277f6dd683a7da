/* Who runs a convolution's stages, and what progress they report. */
#ifndef BM_NTT_SCHEDULE_H
#define BM_NTT_SCHEDULE_H

#include "ntt/stages.h"

/* Progress is shared out by the time that a stage takes for one granule and prime, roughly as a
 * profile of a million limbs shows it. A column has half of the levels; multiplying has the other
 * half three times, and the rows. */
enum { COLUMN_WEIGHT = 2, MULTIPLY_WEIGHT = 6, ROWS_WEIGHT = 2, COMBINE_WEIGHT = 1 };

/* A convolution under way. A short one runs on the calling thread, and reports once at its end. */
struct bm_agenda {
    const struct bm_job *job;
    const struct bm_convolution *convolution;
    size_t done, total; /* in weighted granules */
    uint64_t saved;     /* by the transform's `enter`, if it is short */
};

/* For a `whole` convolution, or else for a spectrum. */
struct bm_agenda bm_agenda_open(const struct bm_job *job, const struct bm_convolution *c,
                                bool whole);

/* Does a stage on all of its items, or as many as come before a cancellation. */
void bm_run_stage(struct bm_agenda *agenda, enum bm_stage stage, const struct bm_work *work);

/* Returns the job for what is left: combining the residues. */
struct bm_job bm_agenda_close(const struct bm_agenda *agenda);

#endif
