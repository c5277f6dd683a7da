#include "run/pieces.h"

void bm_for_each_tile(const struct bm_job *job, const struct bm_tiles *tiles, bm_tile_fn *visit,
                      void *state)
{
    const size_t an = tiles->an, bn = tiles->bn;
    for (struct bm_tile tile = {0}; tile.j < bn && !is_cancelled(job); tile.j += tile.bn) {
        tile.bn = min_size(tiles->tile_bn, bn - tile.j);
        for (tile.i = 0; tile.i < an && !is_cancelled(job); tile.i += tile.an) {
            tile.an = min_size(tiles->tile_an, an - tile.i);
            visit(job, tile, state);
        }
    }
}

struct bm_slices bm_plan_slices(const struct bm_job *job, size_t length, size_t step,
                                size_t product_length)
{
    struct bm_slices slices = {length, step, divide_up(length, step), 1, *job};
    const size_t shared = job->schedule->thread_digits;
    if (job->threads > 1 && !job->frugal && length > shared && product_length <= shared) {
        slices.segments = min_size(job->threads, slices.count);
        slices.job = job_for_task(job);
    }
    return slices;
}

/* A round, in which each segment does `count` more slices. */
struct turn {
    const struct bm_slices *slices;
    bm_slice_fn *visit;
    const void *state;
    struct bm_job job;
    size_t done, count;
};

static void continue_segment(const void *argument, size_t segment)
{
    const struct turn *turn = argument;
    const size_t step = turn->slices->step, start = segment_start(turn->slices, segment);
    const size_t end = segment_start(turn->slices, segment + 1);
    size_t first = start + turn->done * step;
    for (size_t i = 0; i < turn->count && first < end && !is_cancelled(&turn->job); i++) {
        const size_t next = min_size(first + step, end);
        turn->visit(&turn->job,
                    (struct bm_slice){first, next, segment, first == start, next == end},
                    turn->state);
        first = next;
    }
}

void bm_for_each_slice(const struct bm_job *job, const struct bm_slices *slices, bm_slice_fn *visit,
                       const void *state)
{
    if (slices->segments == 1) {
        continue_segment(&(struct turn){slices, visit, state, *job, 0, slices->count}, 0);
        return;
    }
    const size_t most = divide_up(slices->count, slices->segments);
    struct turn turn = {slices, visit,
                        state,  job_for_task(job),
                        0,      divide_up(job->schedule->report_limbs, slices->step)};
    for (; turn.done < most && !is_cancelled(job); turn.done += turn.count) {
        turn.count = min_size(turn.count, most - turn.done);
        bm_run_round(job, &(struct bm_round){continue_segment, &turn, slices->segments,
                                             PRODUCT_WORK * turn.count * slices->step, true});
    }
}
