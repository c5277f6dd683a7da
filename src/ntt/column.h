/* The levels of the transform above a granule, for one prime and one column (see plan.h). */
#ifndef BM_NTT_COLUMN_H
#define BM_NTT_COLUMN_H

#include "ntt/plan.h"

/* The residues from `offset` on, plan->width of them, of granules [first, end), packed at x. The
 * range is the whole transform, or begins a node that is no larger than plan->half. */
struct bm_column {
    const struct bm_transform *transform;
    const struct bm_plan *plan;
    unsigned prime;
    uint64_t *x;
    size_t offset, first, end;
};

static inline uint64_t *column_at(const struct bm_column *column, size_t granule)
{
    return column->x + (granule - column->first) * column->plan->width;
}

/* Fills the column with the whole blocks of a number. Unless the range is the whole transform, x
 * needs room for a power of two of granules. */
void bm_column_split(const struct bm_column *column, const struct bm_digits *number);

/* Takes each larger whole block forward to blocks of `stop` residues, or back from them. */
void bm_column_blocks(const struct bm_column *column, enum bm_direction direction, size_t stop);

/* From the whole blocks of the whole transform back to coefficients, as bm_coxon_join. */
void bm_column_join(const struct bm_column *column);

#endif
