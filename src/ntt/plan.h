/* The shape of a convolution, and of its memory.
 *
 * The transform's length is a whole number of "granules", which are the elements of Coxon's steps.
 * The levels above a granule mix only residues at the same place in their granules. So a long
 * transform takes a "column", the same few residues of every granule, through all those levels
 * while it is in the cache, and then each granule through the rest. Columns and granules are also
 * the tasks for threads, and the steps of progress. A short transform is one column of whole
 * granules.
 */
#ifndef BM_NTT_PLAN_H
#define BM_NTT_PLAN_H

#include "ntt/job.h"

/* Threads share the work evenly if each gets about this many tasks. */
enum { TASKS_PER_THREAD = 8 };

/* Words that threads pass from one granule's carries to the next's. */
enum { SEAM_WORDS = 3 };

struct bm_plan {
    enum bm_factor factor;
    unsigned bits;  /* of a digit */
    size_t granule; /* digits */
    size_t length;  /* granules, at least 2 */
    size_t half;    /* coxon_half(length) */
    size_t width;   /* of a column, in digits */
    bool columns;   /* whether the transform is long */
    unsigned threads;

    /* For the last prime, the second factor is transformed this many granules at a time. Until then
     * it borrows the last prime's array. */
    size_t piece;

    /* If `parks`, the first prime's residues wait in the output: of each of the first `parked`
     * granules, the first `kept` residues, at the limb where that granule's digits will begin.
     * The others wait in the spill. */
    bool parks;
    size_t parked, kept;

    /* Offsets in the scratch, in words after alignment, and the size of all of it. */
    size_t at_piece, at_spill, at_seams, scratch;
};

static inline size_t plan_digits(const struct bm_plan *plan)
{
    return plan->length * plan->granule;
}

/* The limbs that a granule's digits fill. */
static inline size_t plan_granule_limbs(const struct bm_plan *plan)
{
    return plan->granule / DIGIT_UNIT * plan->bits;
}

/* The width of the digits for a product whose shorter operand has `limbs` limbs. */
unsigned bm_plan_bits(const struct bm_job *job, size_t limbs);

/* Whether a transform of `digits` digits goes by columns. */
bool bm_plan_has_columns(const struct bm_job *job, size_t digits);

/* A convolution of at least `digits` digits. It is cyclic if that is a power of two from
 * 2 DIGIT_UNIT up. It may park residues in an output of `output_limbs` limbs, which may be 0. */
void bm_plan(struct bm_plan *plan, const struct bm_job *job, size_t digits, unsigned bits,
             enum bm_factor factor, size_t output_limbs);

#endif
