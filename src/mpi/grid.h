/* How a transform is shared out.
 *
 * Its digits are a grid of granules by columns (ntt/plan.h), which cross in "cells". Each rank has
 * a range of the columns throughout. The granules are done in rounds, in which each rank is lent
 * the cells of a few.
 *
 *                   rank 0's columns   rank 1's   rank 2's
 *     granule 0     |   |   |   |      |   |   |  |   |   |     lent to rank 0  \
 *     granule 1     |   |   |   |      |   |   |  |   |   |     lent to rank 1   } a round
 *     granule 2     |   |   |   |      |   |   |  |   |   |     lent to rank 2  /
 *     ...
 *
 * A column's cells lie one after the other. So it is a transform of its own, with cells for
 * granules, and its limbs are a number of their own.
 */
#ifndef BM_MPI_GRID_H
#define BM_MPI_GRID_H

#include "ntt/plan.h"

/* With more, a product that is too small to share would not fit one message. */
enum { MAX_RANKS = 1 << 16 };

/* What all ranks know about a product. */
struct bm_totals {
    size_t ranks;
    size_t an, bn;
    bool square;
    unsigned threads; /* the most that a rank has */
};

struct bm_grid {
    struct bm_totals totals;
    struct bm_plan whole, column;
    size_t columns;
    size_t batch; /* granules for each rank in a round */
};

/* False if the product is too small to share. an and bn are at least 1. */
bool bm_plan_grid(struct bm_grid *grid, const struct bm_job *job, struct bm_totals totals);

/* The items from `first` on, `count` of them. */
struct bm_span {
    size_t first, count;
};

/* A rank's part, when `items` are dealt out evenly and in order. */
static inline struct bm_span span_of(const struct bm_grid *grid, size_t rank, size_t items)
{
    const size_t first = (size_t)((uint64_t)items * rank / grid->totals.ranks);
    return (struct bm_span){first,
                            (size_t)((uint64_t)items * (rank + 1) / grid->totals.ranks) - first};
}

static inline struct bm_span columns_of(const struct bm_grid *grid, size_t rank)
{
    return span_of(grid, rank, grid->columns);
}

/* A cell's limbs of a number, and its words when it is parked or shipped. */
static inline size_t cell_limbs(const struct bm_grid *grid)
{
    return limb_count(grid->column.width, grid->column.bits);
}

static inline size_t cell_words(const struct bm_grid *grid)
{
    return grid->column.width / DIGIT_UNIT * PARKED_WORDS;
}

static inline size_t granule_limbs(const struct bm_grid *grid)
{
    return grid->columns * cell_limbs(grid);
}

/* The granules that a number of n limbs reaches into. */
static inline size_t granules_for(const struct bm_grid *grid, size_t n)
{
    return divide_up(n, granule_limbs(grid));
}

#endif
