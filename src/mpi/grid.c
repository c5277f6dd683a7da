#include "mpi/grid.h"

enum {
    /* With so many, the buffers of a round are small beside a rank's share, and a last round that
     * is not full wastes little. */
    GRANULES_PER_THREAD = 64,
    /* So that no rank has much more than another. The second is the least that is worth sharing. */
    COLUMNS_PER_THREAD = 16,
    MIN_COLUMNS_PER_RANK = 2,
    MIN_GRANULES = 16,
    /* For one rank. It keeps counts within an int, and messages under 2^31 bytes. */
    COLUMN_WIDTH = 4096, /* not the schedule's, which differs between CPUs */
    MAX_ROUND_DIGITS = 1 << 26
};

bool bm_plan_grid(struct bm_grid *grid, const struct bm_job *job, struct bm_totals totals)
{
    const unsigned bits = bm_plan_bits(job, min_size(totals.an, totals.bn));
    const size_t digits = digit_count(totals.an + totals.bn, bits);
    const size_t workers = ceil_power_of_two(totals.ranks * totals.threads);
    const size_t least = ceil_power_of_two(totals.ranks) * MIN_COLUMNS_PER_RANK * DIGIT_UNIT;
    if (digits <= job->schedule->column_digits || digits / MIN_GRANULES < least)
        return false;

    struct bm_schedule schedule = *job->schedule;
    schedule.granules = min_size(max_size(schedule.granules, GRANULES_PER_THREAD * workers),
                                 ceil_power_of_two(digits) / least);
    schedule.max_granule = max_size(schedule.max_granule, least);
    *grid = (struct bm_grid){totals};
    bm_plan(&grid->whole, &(struct bm_job){job->kernel, &schedule, .threads = 1},
            (struct bm_request){KIND_PRODUCT, totals.square ? FACTOR_SAME : FACTOR_BLOCK,
                                INTEGER_PRIMES, bits, digits});

    /* A column takes no more of the cache than on one machine. */
    const size_t granule = grid->whole.granule;
    const size_t cached = (size_t)COLUMN_WIDTH * job->schedule->granules / schedule.granules;
    const size_t even = granule / (COLUMNS_PER_THREAD * workers);
    grid->column = grid->whole;
    grid->column.granule = grid->column.width = max_size(min_size(cached, even), DIGIT_UNIT);
    grid->columns = granule / grid->column.width;
    grid->batch = min_size(totals.threads, max_size(MAX_ROUND_DIGITS / granule, 1));
    return true;
}
