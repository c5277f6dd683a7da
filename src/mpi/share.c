#include "mpi/share.h"

/* y has room for up to this part of the transform. It leaves the memory under 4 times the share,
 * unless that is so short that the few granules of a round count. */
enum { Y_FRACTION = 3 };

struct pool {
    uint64_t *words; /* null while counting */
    size_t taken;
};

static uint64_t *take(struct pool *pool, size_t words)
{
    uint64_t *at = pool->words != NULL ? pool->words + pool->taken : NULL;
    pool->taken += round_up(words, LINE_WORDS);
    return at;
}

static void place_limbs(struct bm_share *share, struct pool *pool)
{
    const struct bm_grid *grid = &share->grid;
    const size_t each = share->columns * cell_limbs(grid);
    struct pool operands = *pool;
    share->a.granules = granules_for(grid, grid->totals.an);
    share->a.limbs = take(&operands, share->a.granules * each);
    share->b = share->a;
    if (!grid->totals.square) {
        share->b.granules = granules_for(grid, grid->totals.bn);
        share->b.limbs = take(&operands, share->b.granules * each);
    }
    share->r = (struct bm_cells){take(pool, grid->whole.length * each), grid->whole.length};
    pool->taken = max_size(pool->taken, operands.taken);
}

/* As on one machine, prime 0 parks in the output if it can, and y spreads into the place of prime 1
 * until that is parked. */
static void place_residues(struct bm_share *share, const struct bm_slices *slices,
                           struct pool *pool)
{
    const struct bm_plan *plan = &share->grid.column;
    const size_t each = share->columns * plan->width;
    const size_t parked = share->columns * plan->length * cell_words(&share->grid);
    const size_t piece = floor_power_of_two(plan->length / Y_FRACTION);
    const size_t spread = floor_power_of_two(piece + parked / each);
    share->pieces[0] = share->pieces[1] = min_size(spread, plan->half);
    share->pieces[2] = piece;
    share->x = take(pool, plan->length * each);
    share->y = take(pool, share->grid.totals.square ? 0 : piece * each);
    share->parked[1] = take(pool, parked);
    share->parked[0] = slices->rn >= parked ? slices->r : take(pool, parked);
}

static void place_buffers(struct bm_share *share, struct pool *pool)
{
    const struct bm_grid *grid = &share->grid;
    const size_t ranks = grid->totals.ranks, lent = grid->batch * grid->whole.granule;
    uint64_t *lists = take(pool, 2 * parcel_list_words(ranks));
    if (pool->words != NULL) {
        share->near_parcels = parcels_at(lists, ranks);
        share->far_parcels = parcels_at(lists + parcel_list_words(ranks), ranks);
    }
    share->near_words = take(pool, ranks * grid->batch * share->columns * grid->column.width);
    for (size_t factor = 0; factor < 2; factor++) {
        share->lent[factor] = take(pool, lent);
        share->far_words[factor] = take(pool, lent);
    }
    share->starts = take(pool, ranks + 1);
    share->seams = take(pool, WORDS_PER_SEAM * (grid->whole.length + 1));
}

size_t bm_place_share(struct bm_share *share, const struct bm_slices *slices, limb *scratch)
{
    struct pool pool = {scratch != NULL ? align_to_line(scratch) : NULL};
    share->columns = columns_of(&share->grid, share->group->rank).count;
    place_limbs(share, &pool);
    place_residues(share, slices, &pool);
    place_buffers(share, &pool);
    return ALIGNMENT_WORDS + pool.taken;
}

void bm_share_run(struct bm_share *share, bm_task_fn *task, const void *argument, size_t count,
                  size_t digits, size_t weight)
{
    const struct bm_job part = job_part(share->job, share->done, weight, share->total);
    if (share->group->status == BIGMUL_OK && count != 0)
        bm_team_run(part.team,
                    &(struct bm_round){task, argument, count, digits, part.from, part.to, true});
    dismiss_workers(share->job);
    share->done += weight;
}

bool bm_share_goes_on(struct bm_share *share)
{
    return bm_agree(share->group,
                    team_cancelled(share->job->team) ? BIGMUL_ERR_CANCELLED : BIGMUL_OK);
}
