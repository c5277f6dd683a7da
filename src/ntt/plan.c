#include "ntt/plan.h"

#include "ntt/coxon.h"

/* From `bench/bench products` and `threads` on an AMD EPYC (Zen 5), against half and double. */
const struct bm_schedule bm_default_schedule = {
    .max_bits = 64,
    .granules = 128,
    .max_granule = (size_t)1 << 23,
    .column_width = 4096,
    .column_digits = (size_t)1 << 17,
    .thread_digits = (size_t)1 << 17,
    .stream_digits = 1024,
    .report_limbs = (size_t)1 << 19,
    .min_tile_limbs = 256,
};

unsigned bm_plan_bits(const struct bm_job *job, size_t limbs)
{
    const unsigned bits = bm_digit_bits(limbs);
    return bits < job->schedule->max_bits ? bits : job->schedule->max_bits;
}

static bool uses_threads(const struct bm_job *job, size_t digits)
{
    return job->threads > 1 && digits > job->schedule->thread_digits;
}

bool bm_plan_has_columns(const struct bm_job *job, size_t digits)
{
    return digits > job->schedule->column_digits || uses_threads(job, digits);
}

/* The largest piece with which `used` more words stay within the budget: 2.4 times the output,
 * which leaves room to round up to huge pages. A smaller piece reads the limbs more often. */
static size_t piece_for(const struct bm_plan *plan, bool frugal, size_t used, size_t output_limbs)
{
    const size_t budget = frugal ? 0 : output_limbs / 5 * 12;
    size_t piece = plan->half;
    while (piece > 1 && piece > plan->half / (frugal ? 8 : 16) &&
           used + piece * plan->granule > budget)
        piece /= 2;
    return piece;
}

static void lay_out(struct bm_plan *plan, bool frugal, size_t output_limbs)
{
    const bool lean = plan->columns || frugal;
    plan->parks = lean && output_limbs != 0;
    plan->parked = plan->kept = 0;
    if (plan->parks) {
        plan->parked = min_size(output_limbs / plan_granule_limbs(plan), plan->length);
        plan->kept = plan_granule_limbs(plan) / DIGIT_UNIT * DIGIT_UNIT;
    }
    const size_t arrays = (plan->parks ? PRIME_COUNT - 1 : PRIME_COUNT) * plan_digits(plan);
    const size_t spill = plan->parks ? plan_digits(plan) - plan->parked * plan->kept : 0;

    const size_t seams = plan->threads > 1 ? SEAM_WORDS * plan->length : 0;

    plan->piece = plan->half;
    if (plan->parks)
        plan->piece = piece_for(plan, frugal, arrays + spill, output_limbs);
    else if (lean)
        plan->piece = max_size(plan->half / 2, 1);

    plan->at_piece = arrays;
    plan->at_spill = arrays + (plan->factor == FACTOR_BLOCK ? plan->piece * plan->granule : 0);
    plan->at_seams = plan->at_spill + spill;
    plan->scratch = plan->at_seams + seams + ALIGNMENT_WORDS;
}

/* Wide columns suit the memory, but each thread should get several. */
static size_t column_width(const struct bm_plan *plan, const struct bm_schedule *schedule)
{
    const size_t tasks =
        plan->threads > 1 ? ceil_power_of_two((size_t)TASKS_PER_THREAD / 2 * plan->threads) : 1;
    return min_size(schedule->column_width, max_size(plan->granule / tasks, DIGIT_UNIT));
}

/* A length is a sum of blocks, one for each bit. In a short transform, Coxon's steps for one block
 * cost about as much as two more granules would. A longer length never gets a shorter answer. */
static size_t cheapest_length(size_t least)
{
    size_t best = least;
    for (size_t length = least; (length & (length - 1)) != 0;) {
        length += length & (0 - length);
        if (length + 2 * count_ones(length) < best + 2 * count_ones(best))
            best = length;
    }
    return best;
}

void bm_plan(struct bm_plan *plan, const struct bm_job *job, size_t digits, unsigned bits,
             enum bm_factor factor, size_t output_limbs)
{
    const struct bm_schedule *schedule = job->schedule;
    const size_t even_share = ceil_power_of_two(digits) >> floor_log2(schedule->granules);
    plan->factor = factor;
    plan->bits = bits;
    plan->granule = min_size(max_size(even_share, DIGIT_UNIT), schedule->max_granule);
    plan->length = max_size(round_up(digits, plan->granule) >> floor_log2(plan->granule), 2);
    if (digits <= schedule->column_digits)
        plan->length = cheapest_length(plan->length);
    plan->half = coxon_half(plan->length);
    plan->columns = bm_plan_has_columns(job, digits);
    plan->threads = uses_threads(job, digits) ? job->threads : 1;
    plan->width = plan->columns ? column_width(plan, schedule) : plan->granule;
    lay_out(plan, job->frugal, output_limbs);
}
