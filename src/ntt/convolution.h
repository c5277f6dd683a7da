/* Convolutions modulo the three primes: the order of the work, over primes, pieces and threads. */
#ifndef BM_NTT_CONVOLUTION_H
#define BM_NTT_CONVOLUTION_H

#include "ntt/plan.h"

/* A number transformed down to rows: `digits` residues for each prime in turn. A shorter transform
 * is a prefix of a longer one, so it serves every convolution up to that length. */
struct bm_spectrum {
    uint64_t *rows;
    size_t digits;
    unsigned bits;
};

struct bm_convolution {
    const struct bm_job *job;
    const struct bm_plan *plan;
    struct bm_digits a;
    struct bm_digits b;                 /* for FACTOR_BLOCK */
    const struct bm_spectrum *spectrum; /* for FACTOR_ROWS */
    uint64_t *scratch;                  /* aligned by align_to_line */
    limb *output;                       /* if the plan parks */
};

/* Leaves the residues of a b in the scratch and the output, for bm_residues_from. */
void bm_convolve(const struct bm_convolution *convolution);

/* The coefficients from `first` on, up to `end` or to where the next begin to lie or scale
 * differently. Both are multiples of DIGIT_UNIT. */
struct bm_residues bm_residues_from(const struct bm_convolution *convolution, size_t first,
                                    size_t end);

/* Runs `count` tasks of about `digits` digits on the plan's threads, as the job's progress. */
void bm_run_tasks(const struct bm_job *job, const struct bm_plan *plan, bm_task_fn *task,
                  const void *argument, size_t count, size_t digits);

/* Transforms b into spectrum->rows. spectrum->digits is the length of some plan. */
void bm_spectrum_fill(const struct bm_job *job, const struct bm_spectrum *spectrum, const limb *b,
                      size_t bn);

#endif
