#include "ntt/column.h"

#include "ntt/coxon.h"

static void step_granules(const void *self, enum bm_step step, size_t x, size_t y, size_t count,
                          size_t node)
{
    const struct bm_column *column = self;
    column->transform->step(column->prime, step, column_at(column, x), column_at(column, y),
                            count * column->plan->width, node);
}

/* Loads granules [from, to), which lie in one node of `size` granules, `borrow` places lower. */
static void load_granules(const struct bm_column *column, const struct bm_digits *number,
                          size_t size, size_t from, size_t to, size_t borrow)
{
    const size_t granule = column->plan->granule, width = column->plan->width;
    const size_t together = width == granule ? to - from : 1;
    for (size_t g = from; g < to; g += together)
        column->transform->load(column->prime, column_at(column, g - borrow), number,
                                (g & (size - 1)) * granule + column->offset, together * width,
                                size * granule, g >> floor_log2(size));
}

/* The limbs are still there, which saves two parts of Coxon's forward transform. His descent starts
 * at the smallest node that holds the tail, since that can be loaded directly. And the space that it
 * borrows from the first half needs no restoring, since the first half is loaded afterwards. */
void bm_column_split(const struct bm_column *column, const struct bm_digits *number)
{
    const size_t half = column->plan->half, end = column->end;
    const size_t head = end - column->first > half ? half : 0;
    const size_t tail = column->first + head, size = ceil_power_of_two(end - tail);
    load_granules(column, number, size, tail, end, 0);
    load_granules(column, number, size, end, tail + size, head);
    bm_coxon_descend(&(struct bm_ring){step_granules, column}, end, size, head);
    load_granules(column, number, half, 0, head, 0);
}

void bm_column_blocks(const struct bm_column *column, enum bm_direction direction, size_t stop)
{
    const struct bm_transform *transform = column->transform;
    for (size_t g = column->first, size = 0; g < column->end; g += size) {
        size = coxon_block(g, column->end, column->plan->half);
        if (size * column->plan->width <= stop)
            return;
        (direction == FORWARD ? transform->forward : transform->inverse)(
            column->prime, column_at(column, g), size * column->plan->width, g >> floor_log2(size),
            stop);
    }
}

void bm_column_join(const struct bm_column *column)
{
    bm_coxon_join(&(struct bm_ring){step_granules, column}, column->end);
}
