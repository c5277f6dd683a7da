#include "ntt/column.h"

#include "ntt/coxon.h"

/* How many of `count` neighbouring granules' parts of the column make one run in memory. */
static size_t together(const struct bm_column *column, size_t count)
{
    return column->plan->width == column->plan->granule ? count : 1;
}

static void step_granules(const void *self, enum bm_step step, size_t x, size_t y, size_t count,
                          size_t node)
{
    const struct bm_column *column = self;
    const size_t run = together(column, count);
    for (size_t i = 0; i < count; i += run)
        column->transform->step(column->prime, step, column_at(column, x + i),
                                column_at(column, y + i), run * column->plan->width, node);
}

/* Takes the whole blocks of granules [first, end), of at most `most` granules, to or
 * from `stop`. */
static void pass_blocks(const struct bm_column *column, enum bm_direction direction, size_t first,
                        size_t end, size_t most, size_t stop)
{
    const struct bm_transform *transform = column->transform;
    const struct bm_plan *plan = column->plan;
    for (size_t g = first, size = 0; g < end; g += size) {
        size = coxon_block(g, end, most);
        if (size <= stop)
            return;
        (direction == FORWARD ? transform->forward : transform->inverse)(
            column->prime, column_at(column, g), size * plan->granule, g >> floor_log2(size),
            stop * plan->granule, stop * plan->width);
    }
}

/* Granules [first, end), which begin a node. The rest of that node is put `borrow` places lower. */
static void forward_node(const struct bm_column *column, const struct bm_digits *number,
                         size_t first, size_t end, size_t borrow, size_t stop)
{
    const struct bm_plan *plan = column->plan;
    const size_t size = ceil_power_of_two(end - first);
    const bool split = size >= LOAD_PARTS * stop;
    const size_t part = split ? size / LOAD_PARTS : size, straddle = (end - first) & (part - 1);
    struct bm_load load = {number, size * plan->granule, first >> floor_log2(size), .split = split};
    for (size_t i = 0, run = 0; i < part; i += run) {
        run = together(column, (i < straddle ? straddle : part) - i);
        load.first = i * plan->granule + column->offset;
        load.count = run * plan->width;
        for (size_t k = 0, g = first + i; g < first + size; k++, g += part)
            load.to[k] = column_at(column, g < end ? g : g - borrow);
        column->transform->load(column->prime, &load);
    }
    bm_coxon_descend(&(struct bm_ring){step_granules, column}, end, part, borrow);
    pass_blocks(column, FORWARD, first, end, part, stop);
}

/* The limbs are still there, which saves two parts of Coxon's forward transform. His descent starts
 * at the smallest node that holds the tail, since that can be loaded directly. And the space that
 * it borrows from the first half needs no restoring, since the first half is loaded afterwards. */
void bm_column_forward(const struct bm_column *column, const struct bm_digits *number, size_t stop)
{
    const size_t half = column->plan->half;
    if (column->end - column->first <= half) {
        forward_node(column, number, column->first, column->end, 0, stop);
    } else {
        forward_node(column, number, half, column->end, half, stop);
        forward_node(column, number, 0, half, 0, stop);
    }
}

void bm_column_inverse(const struct bm_column *column, size_t stop)
{
    pass_blocks(column, INVERSE, 0, column->end, column->plan->half, stop);
    bm_coxon_join(&(struct bm_ring){step_granules, column}, column->end);
}
