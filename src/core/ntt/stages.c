#include "ntt/stages.h"

#include "base/check.h"
#include "base/coxon.h"

/* The column's part of the window, from x to its home. */
static void park(const struct bm_work *work, const struct bm_column *column)
{
    const struct bm_convolution *c = work->convolution;
    for (size_t g = 0; g < c->plan.length; g++) {
        const size_t start = g * c->plan.granule;
        const size_t end = min_size(start + column->offset + c->plan.width, c->layout.end);
        for (size_t digit = max_size(start + column->offset, c->layout.window.first);
             digit < end;) {
            const struct bm_home home = bm_home_of(&c->layout, &c->plan, work->prime, digit);
            const size_t count = min_size(end, home.end) - digit;
            c->transform->park(home.x, home.stride, column->tables,
                               granule_at(&work->x, g) + (digit - start), count,
                               bm_scale_at(c->transform, &c->plan, digit).levels);
            digit += count;
        }
    }
}

static void on_column(enum bm_stage stage, const struct bm_work *work, size_t index)
{
    const struct bm_convolution *c = work->convolution;
    const struct bm_column column = {c->transform, &c->tables[work->prime], &c->plan,
                                     stage == STAGE_FORWARD_B ? work->y : work->x,
                                     index * c->plan.width};
    CHECK(column.offset < c->plan.granule);
    if (stage == STAGE_FORWARD_A) {
        (c->plan.kind == KIND_MIDDLE ? bm_column_solve : bm_column_forward)(&column, &c->a);
    } else if (stage == STAGE_FORWARD_B) {
        bm_column_forward(&column, &c->b);
    } else {
        bm_column_inverse(&column);
        if (is_parked(&c->plan, work->prime))
            park(work, &column);
    }
}

/* The block of `size` granules at g. If it is not the `last`, the next is fetched meanwhile. */
static void on_block(enum bm_stage stage, const struct bm_work *work, size_t g, size_t size,
                     bool last)
{
    const struct bm_convolution *c = work->convolution;
    const struct bm_plan *plan = &c->plan;
    const struct bm_tables *tables = &c->tables[work->prime];
    const size_t part = min_size(part_at(plan, g), size), row = c->transform->row_size;
    if (stage == STAGE_MULTIPLY) {
        struct bm_factors factors = {granule_at(&work->x, g),
                                     granule_at(&work->y, g),
                                     plan->factor,
                                     size * plan->granule,
                                     node_of(plan, g, size),
                                     part * plan->granule,
                                     plan->columns && !last ? work->y.pitch : 0};
        for (size_t i = 0; plan->factor == FACTOR_SUM && i < SUM_TERMS; i++)
            factors.terms[i] = rows_of(&c->spectrum[i], plan, work->prime).x + g * plan->granule;
        c->transform->convolve(tables, &factors);
        return;
    }
    const unsigned levels = floor_log2(part * plan->granule) - floor_log2(row);
    for (size_t i = g; i < g + size; i += part)
        c->transform->forward(tables, &(struct bm_block){granule_at(&work->y, i),
                                                         node_of(plan, i, part), levels, row, row});
}

void bm_stage(enum bm_stage stage, const struct bm_work *work, size_t first, size_t end)
{
    const struct bm_plan *plan = &work->convolution->plan;
    for (size_t item = first, size = 1; item < end; item += size) {
        if (stage < STAGE_MULTIPLY) {
            on_column(stage, work, item);
        } else {
            size = coxon_block(item, end, plan->columns ? 1 : plan->half);
            on_block(stage, work, item, size, item + size == end);
        }
    }
}
