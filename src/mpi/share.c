#include "mpi/share.h"

/* y has room for up to this part of the transform. It leaves the memory under 4 times the share,
 * unless that is so short that the few granules of a round count. */
enum { Y_FRACTION = 3 };

static void place_limbs(struct bm_share *share, struct bm_arena *arena)
{
    const struct bm_grid *grid = &share->grid;
    const size_t each = share->columns * cell_limbs(grid);
    struct bm_arena operands = *arena;
    share->a.granules = granules_for(grid, grid->totals.an);
    share->a.limbs = take_aligned(&operands, share->a.granules * each);
    share->b = share->a;
    if (!grid->totals.square) {
        share->b.granules = granules_for(grid, grid->totals.bn);
        share->b.limbs = take_aligned(&operands, share->b.granules * each);
    }
    share->r =
        (struct bm_cells){take_aligned(arena, grid->whole.length * each), grid->whole.length};
    arena->taken = max_size(arena->taken, operands.taken);
}

/* As on one machine, prime 0 parks in the output if it can, and y spreads into the place of prime 1
 * until that is parked. */
static void place_residues(struct bm_share *share, const struct bm_portions *portions,
                           struct bm_arena *arena)
{
    const struct bm_plan *plan = &share->grid.column;
    const size_t each = share->columns * plan->width;
    const size_t parked = share->columns * plan->length * cell_words(&share->grid);
    const size_t piece = floor_power_of_two(plan->length / Y_FRACTION);
    const size_t spread = floor_power_of_two(piece + parked / each);
    share->pieces[0] = share->pieces[1] = min_size(spread, plan->half);
    share->pieces[2] = piece;
    share->x = take_aligned(arena, plan->length * each);
    share->y = take_aligned(arena, share->grid.totals.square ? 0 : piece * each);
    share->parked[1] = take_aligned(arena, parked);
    share->parked[0] = portions->rn >= parked ? portions->r : take_aligned(arena, parked);
}

static void place_buffers(struct bm_share *share, struct bm_arena *arena)
{
    const struct bm_grid *grid = &share->grid;
    const size_t ranks = grid->totals.ranks, lent = grid->batch * grid->whole.granule;
    uint64_t *lists = take_aligned(arena, 2 * parcel_list_words(ranks));
    if (lists != NULL) {
        share->near_parcels = parcels_at(lists, ranks);
        share->far_parcels = parcels_at(lists + parcel_list_words(ranks), ranks);
    }
    share->near_words =
        take_aligned(arena, ranks * grid->batch * share->columns * grid->column.width);
    for (size_t factor = 0; factor < 2; factor++) {
        share->lent[factor] = take_aligned(arena, lent);
        share->far_words[factor] = take_aligned(arena, lent);
    }
    share->starts = take_aligned(arena, ranks + 1);
    share->seams = take_aligned(arena, WORDS_PER_SEAM * (grid->whole.length + 1));
}

void bm_place_share(struct bm_share *share, const struct bm_portions *own, struct bm_arena *arena)
{
    share->columns = columns_of(&share->grid, share->group->rank).count;
    place_limbs(share, arena);
    place_residues(share, own, arena);
    place_buffers(share, arena);
}

void bm_share_run(struct bm_share *share, bm_task_fn *task, const void *argument, size_t count,
                  size_t digits)
{
    if (share->group->status == BIGMUL_OK && count != 0)
        bm_run_round(share->job, &(struct bm_round){task, argument, count, digits, true});
    dismiss_workers(share->job);
}

bool bm_share_goes_on(struct bm_share *share)
{
    return bm_agree(share->group, is_cancelled(share->job) ? BIGMUL_ERR_CANCELLED : BIGMUL_OK);
}
