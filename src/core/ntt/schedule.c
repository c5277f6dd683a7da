#include "ntt/schedule.h"

static const size_t weights[STAGES] = {[STAGE_FORWARD_A] = COLUMN_WEIGHT,
                                       [STAGE_FORWARD_B] = COLUMN_WEIGHT,
                                       [STAGE_INVERSE] = COLUMN_WEIGHT,
                                       [STAGE_MULTIPLY] = MULTIPLY_WEIGHT,
                                       [STAGE_ROWS] = ROWS_WEIGHT};

/* For the pace of reports, a digit counts once for each stage and prime. */
enum { STAGES_OF_A_PRIME = 4 };

struct bm_agenda bm_agenda_open(const struct bm_job *job, const struct bm_convolution *c,
                                bool whole)
{
    const struct bm_plan *plan = &c->plan;
    size_t weight = plan->factor == FACTOR_BLOCK ? weights[STAGE_FORWARD_B] : 0;
    weight += whole ? weights[STAGE_FORWARD_A] + weights[STAGE_MULTIPLY] + weights[STAGE_INVERSE] +
                          COMBINE_WEIGHT
                    : weights[STAGE_ROWS];
    return (struct bm_agenda){job, c, 0, weight * plan->primes * plan->length,
                              plan->columns ? 0 : c->transform->enter()};
}

struct bm_job bm_agenda_close(const struct bm_agenda *agenda)
{
    const struct bm_plan *plan = &agenda->convolution->plan;
    const struct bm_job rest =
        job_part(agenda->job, agenda->done, agenda->total - agenda->done, agenda->total);
    if (!plan->columns) {
        agenda->convolution->transform->leave(agenda->saved);
        bm_team_report(rest.team, rest.from, plan_digits(plan) * plan->primes * STAGES_OF_A_PRIME);
    }
    return rest;
}

/* A stage's items [first, end), `each` to a task. */
struct tasks {
    enum bm_stage stage;
    const struct bm_work *work;
    size_t first, end, each;
};

static void run_task(const void *argument, size_t index)
{
    const struct tasks *t = argument;
    const size_t first = t->first + index * t->each;
    bm_stage(t->stage, t->work, first, min_size(first + t->each, t->end));
}

/* Neighbours are fetched ahead, so a task takes several items, as long as every thread still gets
 * many and progress is reported often enough. */
static size_t items_per_task(const struct bm_agenda *agenda, size_t items, size_t item_digits)
{
    const unsigned threads = agenda->convolution->plan.threads;
    const size_t share = threads > 1 ? items / ((size_t)TASKS_PER_THREAD * threads) : items;
    const size_t most = STAGES_OF_A_PRIME * agenda->job->schedule->report_limbs / item_digits;
    return max_size(min_size(share, most), 1);
}

void bm_run_stage(struct bm_agenda *agenda, enum bm_stage stage, const struct bm_work *work)
{
    const struct bm_plan *plan = &agenda->convolution->plan;
    const struct bm_granules *array =
        stage == STAGE_FORWARD_A || stage == STAGE_INVERSE ? &work->x : &work->y;
    const bool on_columns = stage < STAGE_MULTIPLY;
    const size_t granules = array->end - array->first, weight = weights[stage] * granules;
    struct tasks t = {stage, work, on_columns ? 0 : array->first,
                      on_columns ? plan->granule >> floor_log2(plan->width) : array->end};
    if (plan->columns) {
        const size_t item_digits = on_columns ? granules * plan->width : plan->granule;
        const struct bm_job part = job_part(agenda->job, agenda->done, weight, agenda->total);
        t.each = items_per_task(agenda, t.end - t.first, item_digits);
        bm_run_round(&part, &(struct bm_round){run_task, &t, divide_up(t.end - t.first, t.each),
                                               t.each * item_digits, plan->threads > 1});
    } else {
        bm_stage(stage, work, t.first, t.end);
    }
    agenda->done += weight;
}
