#include "run/call.h"

#include "base/check.h"
#include "base/size.h"

/* Scratch does not fall steadily with size, so tiles are tried in turn, each smaller by this
 * fraction. */
enum { SHRINKING_FRACTION = 32 };

bool bm_find_approach(struct bm_approach *approach, const bigmul_ctx *ctx, size_t an, size_t bn,
                      bm_scratch_fn *scratch_for, const void *product)
{
    CHECK(an >= bn && bn >= 1);
    const size_t limit = bm_scratch_limit(ctx);
    *approach = (struct bm_approach){bm_job_of(ctx), an, bn};
    for (int frugal = 0; frugal <= 1; frugal++) {
        approach->job.frugal = frugal;
        approach->scratch = scratch_for(approach, product);
        if (approach->scratch <= max_size(limit, STACK_LIMBS))
            return true;
    }

    const size_t least = min_size(approach->job.schedule->min_tile_limbs, an);
    for (size_t size = min_size(an, limit); size >= least;
         size -= divide_up(size, SHRINKING_FRACTION)) {
        approach->tile_an = even_part(an, size);
        approach->tile_bn = even_part(bn, approach->tile_an);
        approach->scratch = scratch_for(approach, product);
        if (approach->scratch <= limit)
            return true;
    }
    return false;
}

void bm_for_each_tile(const struct bm_job *job, const struct bm_approach *approach,
                      bm_tile_fn *visit, void *state)
{
    const size_t an = approach->an, bn = approach->bn;
    for (struct bm_tile tile = {0}; tile.j < bn && !team_cancelled(job->team); tile.j += tile.bn) {
        tile.bn = min_size(approach->tile_bn, bn - tile.j);
        const struct bm_job row = job_part(job, tile.j, tile.bn, bn);
        for (tile.i = 0; tile.i < an && !team_cancelled(job->team); tile.i += tile.an) {
            tile.an = min_size(approach->tile_an, an - tile.i);
            const struct bm_job part = job_part(&row, tile.i, tile.an, an);
            visit(&part, tile, state);
        }
    }
}
