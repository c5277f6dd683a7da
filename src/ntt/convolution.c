#include "ntt/convolution.h"

#include <string.h>

#include "ntt/column.h"
#include "ntt/coxon.h"

/* A range of granules for one prime: the argument of every task here. */
struct sweep {
    const struct bm_convolution *convolution;
    unsigned prime;
    size_t first, end;
    uint64_t *x, *y;                /* granule `first` of the two factors */
    const struct bm_digits *number; /* what is loaded into x */
};

/* The array in which a prime's convolution is done. The first two share one if the plan parks. */
static uint64_t *array_of(const struct bm_convolution *c, unsigned prime)
{
    const size_t index = c->plan->parks && prime > 0 ? prime - 1 : prime;
    return c->scratch + index * plan_digits(c->plan);
}

/* Where a finished residue waits. */
static uint64_t *home_of(const struct bm_convolution *c, unsigned prime, size_t granule,
                         size_t offset)
{
    const struct bm_plan *plan = c->plan;
    const size_t digit = granule * plan->granule + offset;
    if (prime > 0 || !plan->parks)
        return array_of(c, prime) + digit;
    if (granule < plan->parked && offset < plan->kept)
        return c->output + granule * plan_granule_limbs(plan) + offset;
    return c->scratch + plan->at_spill + digit - min_size(granule + 1, plan->parked) * plan->kept;
}

static const struct bm_transform *transform_of(const struct sweep *sweep)
{
    return sweep->convolution->job->kernel->transform;
}

static struct bm_column column_of(const struct sweep *sweep, size_t index)
{
    const struct bm_plan *plan = sweep->convolution->plan;
    return (struct bm_column){transform_of(sweep), plan,         sweep->prime, sweep->x,
                              index * plan->width, sweep->first, sweep->end};
}

/* Granules of the second factor that are transformed at a time. */
static size_t piece_of(const struct bm_plan *plan, unsigned prime)
{
    return plan->factor == FACTOR_BLOCK && prime == PRIME_COUNT - 1 ? plan->piece : plan->length;
}

/* Columns are split into granules. A short transform is only split as far as the pieces, since the
 * kernel does best with large blocks. */
static size_t stop_of(const struct bm_column *column)
{
    return column->plan->columns ? 1 : piece_of(column->plan, column->prime);
}

/* From limbs to blocks. */
static void forward_column(const void *argument, size_t index)
{
    const struct sweep *sweep = argument;
    const struct bm_column column = column_of(sweep, index);
    const uint64_t saved = column.transform->enter();
    bm_column_forward(&column, sweep->number, stop_of(&column));
    column.transform->leave(saved);
}

static void park(const struct bm_convolution *c, const struct bm_column *column)
{
    const size_t width = c->plan->width,
                 kept = min_size(excess(c->plan->kept, column->offset), width);
    for (size_t g = 0; g < column->end; g++) {
        const uint64_t *x = column_at(column, g);
        memcpy(home_of(c, 0, g, column->offset), x, kept * sizeof *x);
        if (kept < width)
            memcpy(home_of(c, 0, g, column->offset + kept), x + kept, (width - kept) * sizeof *x);
    }
}

/* From blocks to coefficients. */
static void inverse_column(const void *argument, size_t index)
{
    const struct sweep *sweep = argument;
    const struct bm_column column = column_of(sweep, index);
    const uint64_t saved = column.transform->enter();
    bm_column_inverse(&column, stop_of(&column));
    column.transform->leave(saved);
    if (column.plan->parks && sweep->prime == 0)
        park(sweep->convolution, &column);
}

/* Granules to a task. Neighbours are fetched ahead, so a task takes several, as long as every
 * thread still gets many and progress is reported often enough. */
static size_t task_granules(const struct sweep *sweep)
{
    const struct bm_convolution *c = sweep->convolution;
    const size_t granules = sweep->end - sweep->first;
    if (!c->plan->columns)
        return granules;
    const size_t share =
        c->plan->threads > 1 ? granules / ((size_t)TASKS_PER_THREAD * c->plan->threads) : granules;
    return max_size(min_size(share, 4 * c->job->schedule->report_limbs / c->plan->granule), 1);
}

/* The blocks that forward_column left: convolved or, if there is no second factor, split
 * into rows. */
static void finish_blocks(const void *argument, size_t index)
{
    const struct sweep *sweep = argument;
    const struct bm_plan *plan = sweep->convolution->plan;
    const struct bm_transform *transform = transform_of(sweep);
    const size_t count = task_granules(sweep), first = sweep->first + index * count;
    const size_t end = min_size(first + count, sweep->end);
    const uint64_t saved = transform->enter();
    for (size_t g = first, granules = 0; g < end; g += granules) {
        granules = coxon_block(g, end, plan->columns ? 1 : plan->half);
        const size_t at = (g - sweep->first) * plan->granule, size = granules * plan->granule;
        const size_t node = g >> floor_log2(granules);
        if (sweep->y != NULL)
            transform->convolve(sweep->prime, sweep->x + at, sweep->y + at, plan->factor, size,
                                node, plan->columns && g + 1 < end);
        else
            transform->forward(sweep->prime, sweep->x + at, size, node, transform->row_size,
                               transform->row_size);
    }
    transform->leave(saved);
}

void bm_run_tasks(const struct bm_job *job, const struct bm_plan *plan, bm_task_fn *task,
                  const void *argument, size_t count, size_t digits)
{
    const struct bm_round round = {task,    argument,         count, digits, job->from,
                                   job->to, plan->threads > 1};
    bm_team_run(job->team, &round);
}

static void run_columns(struct bm_job job, bm_task_fn *task, const struct sweep *sweep)
{
    const struct bm_plan *plan = sweep->convolution->plan;
    bm_run_tasks(&job, plan, task, sweep, plan->granule >> floor_log2(plan->width),
                 (sweep->end - sweep->first) * plan->width);
}

static void run_blocks(struct bm_job job, const struct sweep *sweep)
{
    const struct bm_plan *plan = sweep->convolution->plan;
    const size_t each = task_granules(sweep);
    bm_run_tasks(&job, plan, finish_blocks, sweep,
                 plan->columns ? divide_up(sweep->end - sweep->first, each) : 1,
                 each * plan->granule);
}

/* x <- x b, for granules [first, end). */
static void multiply_piece(const struct bm_job *job, const struct sweep *whole, size_t first,
                           size_t end)
{
    const struct bm_convolution *c = whole->convolution;
    const struct bm_plan *plan = c->plan;
    struct sweep piece = *whole;
    piece.first = first;
    piece.end = end;
    if (plan->factor == FACTOR_BLOCK) {
        const bool last = whole->prime == PRIME_COUNT - 1;
        piece.x = piece.y = last ? c->scratch + plan->at_piece : array_of(c, PRIME_COUNT - 1);
        piece.number = &c->b;
        run_columns(job_part(job, 0, 1, 5), forward_column, &piece);
    } else if (plan->factor == FACTOR_ROWS) {
        piece.y = c->spectrum->rows + whole->prime * c->spectrum->digits;
    } else {
        piece.y = whole->x;
    }
    piece.x = whole->x + first * plan->granule;
    run_blocks(job_part(job, 1, 4, 5), &piece);
}

void bm_convolve(const struct bm_convolution *c)
{
    const struct bm_plan *plan = c->plan;
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        const struct bm_job job = job_part(c->job, prime, 1, PRIME_COUNT);
        const struct sweep whole = {.convolution = c,
                                    .prime = prime,
                                    .end = plan->length,
                                    .x = array_of(c, prime),
                                    .number = &c->a};
        run_columns(job_part(&job, 0, 1, 6), forward_column, &whole);

        const struct bm_job middle = job_part(&job, 1, 4, 6);
        const size_t piece = piece_of(plan, prime);
        for (size_t first = 0; first < plan->length; first += piece) {
            const size_t count = min_size(piece, plan->length - first);
            const struct bm_job part = job_part(&middle, first, count, plan->length);
            multiply_piece(&part, &whole, first, first + count);
        }
        run_columns(job_part(&job, 5, 1, 6), inverse_column, &whole);
    }
}

struct bm_residues bm_residues_from(const struct bm_convolution *c, size_t first, size_t end)
{
    const struct bm_plan *plan = c->plan;
    const size_t granule = first >> floor_log2(plan->granule), offset = first & (plan->granule - 1);

    /* The middle granules take no part in the top level. */
    const size_t middle = plan->length - plan->half;
    const bool in_middle = granule >= middle && granule < plan->half;
    size_t stop = (in_middle          ? plan->half
                   : granule < middle ? middle
                                      : plan->length) *
                  plan->granule;
    if (middle == plan->half)
        stop = plan_digits(plan);
    if (plan->parks)
        stop = first - offset + (offset < plan->kept ? plan->kept : plan->granule);

    struct bm_residues residues = {.count = min_size(stop, end) - first};
    residues.levels = floor_log2(plan->half * plan->granule) -
                      floor_log2(c->job->kernel->transform->row_size) + (in_middle ? 0 : 1);
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++)
        residues.of_prime[prime] = home_of(c, prime, granule, offset);
    return residues;
}

void bm_spectrum_fill(const struct bm_job *job, const struct bm_spectrum *spectrum, const limb *b,
                      size_t bn)
{
    struct bm_plan plan;
    bm_plan(&plan, job, spectrum->digits, spectrum->bits, FACTOR_SAME, 0);
    const struct bm_convolution c = {job, &plan, .a = {b, bn, spectrum->bits}};
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        const struct bm_job part = job_part(job, prime, 1, PRIME_COUNT);
        const struct sweep whole = {.convolution = &c,
                                    .prime = prime,
                                    .end = plan.length,
                                    .x = spectrum->rows + prime * spectrum->digits,
                                    .number = &c.a};
        run_columns(job_part(&part, 0, 1, 2), forward_column, &whole);
        run_blocks(job_part(&part, 1, 1, 2), &whole);
    }
}
