/* The levels of the transform above a granule, for one prime and one column (see plan.h). */
#ifndef BM_NTT_COLUMN_H
#define BM_NTT_COLUMN_H

#include "ntt/plan.h"

/* The residues from `offset` on, plan->width of them, of granules [first, end), which begin at x.
 * The range is the whole transform, or begins a node that is no larger than plan->half. */
struct bm_column {
    const struct bm_transform *transform;
    const struct bm_plan *plan;
    unsigned prime;
    uint64_t *x;
    size_t offset, first, end;
};

static inline uint64_t *column_at(const struct bm_column *column, size_t granule)
{
    return column->x + (granule - column->first) * column->plan->granule + column->offset;
}

/* Blocks are split into, and joined from, blocks of `stop` granules where they are larger. `stop`
 * is 1 unless the column is as wide as a granule. */

/* Fills the column with the blocks of a number. Unless the range is the whole transform, x needs
 * room for a power of two of granules. */
void bm_column_forward(const struct bm_column *column, const struct bm_digits *number, size_t stop);

/* From the blocks of the whole transform back to coefficients, scaled as by bm_coxon_join. */
void bm_column_inverse(const struct bm_column *column, size_t stop);

#endif
