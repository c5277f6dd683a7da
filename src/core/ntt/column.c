#include "ntt/column.h"

#include "base/check.h"
#include "base/coxon.h"

static uint64_t *column_at(const struct bm_column *column, size_t granule)
{
    return granule_at(&column->array, granule) + column->offset;
}

/* How many of `count` neighbouring granules' parts of the column make one run in memory. */
static size_t together(const struct bm_column *column, size_t count)
{
    return column->plan->width == column->array.pitch ? count : 1;
}

static void step_granules(const void *self, enum bm_step step, size_t x, size_t y, size_t count,
                          size_t node)
{
    const struct bm_column *column = self;
    const size_t run = together(column, count);
    for (size_t i = 0; i < count; i += run)
        column->transform->step(column->tables, step, column_at(column, x + i),
                                column_at(column, y + i), run * column->plan->width, node);
}

/* Takes the whole blocks of granules [first, end), of at most `most` granules, to or from parts. */
static void pass_blocks(const struct bm_column *column, enum bm_direction direction, size_t first,
                        size_t end, size_t most)
{
    const struct bm_plan *plan = column->plan;
    for (size_t g = first, size = 0; g < end; g += size) {
        const size_t part = part_at(plan, g);
        size = coxon_block(g, end, most);
        if (size <= part)
            return;
        const struct bm_block block = {column_at(column, g), node_of(plan, g, size),
                                       floor_log2(size) - floor_log2(part),
                                       part * column->array.pitch, part * plan->width};
        (direction == FORWARD ? column->transform->forward
                              : column->transform->inverse)(column->tables, &block);
    }
}

/* Granules [first, end), which begin a node. The rest of that node is put `borrow` places lower. */
static void forward_node(const struct bm_column *column, const struct bm_digits *number,
                         size_t first, size_t end, size_t borrow)
{
    const struct bm_plan *plan = column->plan;
    const size_t size = ceil_power_of_two(end - first);
    const bool split = size >= LOAD_PARTS;
    const size_t part = split ? size / LOAD_PARTS : size, straddle = (end - first) & (part - 1);
    struct bm_load load = {number, size * plan->granule, node_of(plan, first, size),
                           .split = split};
    for (size_t i = 0, run = 0; i < part; i += run) {
        run = together(column, (i < straddle && borrow != 0 ? straddle : part) - i);
        load.first = i * plan->granule + column->offset;
        load.count = run * plan->width;
        for (size_t k = 0, g = first + i; g < first + size; k++, g += part)
            load.to[k] = column_at(column, g < end ? g : g - borrow);
        column->transform->load(column->tables, &load);
    }
    bm_coxon_descend(&(struct bm_elements){step_granules, column}, end, part, borrow);
    if (plan->columns)
        pass_blocks(column, FORWARD, first, end, part);
}

/* Coxon's forward transform works in place, so it first folds the input down to the smallest node
 * that holds the tail, and later restores the space that it has borrowed from the first half. Both
 * steps are left out here, because any node can be loaded straight from the operand: the tail's
 * node is loaded first, and the first half afterwards, over what was borrowed. */
void bm_column_forward(const struct bm_column *column, const struct bm_digits *number)
{
    const size_t half = column->plan->half, first = column->array.first, end = column->array.end;
    if (end - first <= half) {
        CHECK(first % ceil_power_of_two(end - first) == 0);
        forward_node(column, number, first, end, 0);
    } else {
        CHECK(first == 0 && end == column->plan->length);
        forward_node(column, number, half, end, half);
        forward_node(column, number, 0, half, 0);
    }
}

void bm_column_solve(const struct bm_column *column, const struct bm_digits *number)
{
    const struct bm_plan *plan = column->plan;
    const size_t run = together(column, plan->length);
    CHECK(plan->kind == KIND_MIDDLE &&
          digit_count(number->size, number->bits) <= plan_digits(plan));
    for (size_t g = 0; g < plan->length; g += run) {
        const struct bm_load load = {number, .size = 2 * plan->half * plan->granule,
                                     .first = g * plan->granule + column->offset,
                                     .count = run * plan->width, .to = {column_at(column, g)}};
        column->transform->load(column->tables, &load);
    }
    bm_coxon_solve(&(struct bm_elements){step_granules, column}, plan->length);
    pass_blocks(column, FORWARD, 0, plan->length, plan->half);
}

void bm_column_inverse(const struct bm_column *column)
{
    const struct bm_plan *plan = column->plan;
    const struct bm_elements granules = {step_granules, column};
    const size_t length = plan->length;
    CHECK(column->array.first == 0 && column->array.end == length);
    if (plan->columns)
        pass_blocks(column, INVERSE, 0, length, length);
    if (plan->kind == KIND_MIDDLE)
        bm_coxon_extend(&granules, length);
    else if (!is_power_of_two(length))
        bm_coxon_join(&granules, length);
    else if (!plan->columns)
        step_granules(column, STEP_INVERSE_BUTTERFLY, 0, plan->half, plan->half,
                      node_of(plan, 0, length));
}

/* In Coxon's join, the granules that have no partner in the second half skip the top level. */
struct bm_scale bm_scale_at(const struct bm_transform *transform, const struct bm_plan *plan,
                            size_t digit)
{
    const size_t half = plan->half * plan->granule, all = plan_digits(plan), paired = all - half;
    const unsigned levels = floor_log2(2 * half) - floor_log2(transform->row_size);
    if (plan->kind == KIND_MIDDLE || paired == half || digit >= half)
        return (struct bm_scale){levels, all};
    return digit < paired ? (struct bm_scale){levels, paired} : (struct bm_scale){levels - 1, half};
}
