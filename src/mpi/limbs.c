/* Limbs between the caller's portions and the columns. In each round every rank moves an
 * "instalment" of its portion. A parcel has those limbs of an instalment that lie in one rank's
 * columns, in order. What stays on its rank is copied directly. */
#include <string.h>

#include "mpi/share.h"

struct move {
    const struct bm_share *share;
    const struct bm_cells *cells;
    const limb *from; /* the portion, when dealing */
    limb *to;         /* the portion, when collecting */
    bool collecting;
    size_t round;
};

/* A rank's limbs within each granule. */
static struct bm_span limbs_of(const struct bm_grid *grid, size_t rank)
{
    const struct bm_span columns = columns_of(grid, rank);
    return (struct bm_span){columns.first * cell_limbs(grid), columns.count * cell_limbs(grid)};
}

/* How many of the number's limbs below `index` lie in a rank's columns. */
static size_t count_below(const struct bm_grid *grid, size_t rank, size_t index)
{
    const struct bm_span own = limbs_of(grid, rank);
    return index / granule_limbs(grid) * own.count +
           min_size(excess(index % granule_limbs(grid), own.first), own.count);
}

/* The parcel between one rank's portion and another's columns, counted in the latter's limbs. */
static struct bm_span parcel_of(const struct move *move, size_t portion_rank, size_t column_rank)
{
    const struct bm_grid *grid = &move->share->grid;
    const uint64_t *starts = move->share->starts + portion_rank;
    const size_t instalment = grid->batch * granule_limbs(grid), end = (size_t)starts[1];
    const size_t begin = min_size((size_t)starts[0] + move->round * instalment, end);
    const size_t first = count_below(grid, column_rank, begin);
    return (struct bm_span){
        first, count_below(grid, column_rank, min_size(begin + instalment, end)) - first};
}

/* Where limb `index` of a rank's columns lies in this rank's portion. */
static size_t in_portion(const struct bm_share *share, size_t rank, size_t index)
{
    const struct bm_span own = limbs_of(&share->grid, rank);
    return index / own.count * granule_limbs(&share->grid) + own.first + index % own.count -
           (size_t)share->starts[share->group->rank];
}

static void copy_with_portion(const struct move *move, limb *other, size_t at, size_t count)
{
    if (move->collecting)
        memcpy(move->to + at, other, count * sizeof *other);
    else
        memcpy(other, move->from + at, count * sizeof *other);
}

static void copy_at_portion(const void *argument, size_t peer)
{
    const struct move *move = argument;
    const struct bm_share *share = move->share;
    const struct bm_span parcel = parcel_of(move, share->group->rank, peer);
    const size_t size = limbs_of(&share->grid, peer).count;
    limb *words = share->far_words[0] + share->far_parcels.starts[peer];
    for (size_t done = 0, run = 0; peer != share->group->rank && done < parcel.count; done += run) {
        run = min_size(size - (parcel.first + done) % size, parcel.count - done);
        copy_with_portion(move, words + done, in_portion(share, peer, parcel.first + done), run);
    }
}

static void copy_at_columns(const void *argument, size_t peer)
{
    const struct move *move = argument;
    const struct bm_share *share = move->share;
    const struct bm_span parcel = parcel_of(move, peer, share->group->rank);
    const size_t size = cell_limbs(&share->grid);
    limb *words = share->near_words + share->near_parcels.starts[peer];
    for (size_t done = 0, run = 0; done < parcel.count; done += run) {
        const size_t cell = (parcel.first + done) / size, offset = (parcel.first + done) % size;
        limb *at =
            cell_at(share, move->cells, cell % share->columns, cell / share->columns) + offset;
        run = min_size(size - offset, parcel.count - done);
        if (peer == share->group->rank)
            copy_with_portion(move, at, in_portion(share, peer, parcel.first + done), run);
        else if (move->collecting)
            memcpy(words + done, at, run * sizeof *at);
        else
            memcpy(at, words + done, run * sizeof *at);
    }
}

/* Lists the round's parcels. False if no rank has any. */
static bool list_parcels(const struct move *move)
{
    const struct bm_share *share = move->share;
    const size_t rank = share->group->rank;
    const size_t moved = move->round * share->grid.batch * granule_limbs(&share->grid);
    bool any = false;
    for (size_t peer = 0; peer < share->group->size; peer++) {
        set_parcel(&share->far_parcels, peer, peer != rank ? parcel_of(move, rank, peer).count : 0);
        set_parcel(&share->near_parcels, peer,
                   peer != rank ? parcel_of(move, peer, rank).count : 0);
        any |= share->starts[peer + 1] - share->starts[peer] > moved;
    }
    return any;
}

static void for_each_peer(struct bm_share *share, bm_task_fn *task, const struct move *move)
{
    const size_t digits = share->grid.batch * share->columns * share->grid.column.width;
    bm_share_run(share, task, move, share->group->size, digits);
}

void bm_deal(struct bm_share *share, const struct bm_cells *cells, const limb *portion, size_t n)
{
    for (size_t column = 0; column < share->columns; column++)
        memset(cell_at(share, cells, column, cells->granules - 1), 0,
               cell_limbs(&share->grid) * sizeof(limb));
    bm_find_starts(share->group, share->starts, n);
    for (struct move move = {share, cells, .from = portion};
         bm_share_goes_on(share) && list_parcels(&move); move.round++) {
        for_each_peer(share, copy_at_portion, &move);
        send_to_columns(share);
        for_each_peer(share, copy_at_columns, &move);
    }
}

void bm_collect(struct bm_share *share, limb *portion, size_t n, const struct bm_cells *cells)
{
    bm_find_starts(share->group, share->starts, n);
    for (struct move move = {share, cells, .to = portion, .collecting = true};
         bm_share_goes_on(share) && list_parcels(&move); move.round++) {
        for_each_peer(share, copy_at_columns, &move);
        send_from_columns(share, 0);
        for_each_peer(share, copy_at_portion, &move);
    }
}
