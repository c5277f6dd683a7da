#include "mul/tiles.h"

#include "run/pass.h"

size_t bm_tiles_scratch(const struct bm_approach *approach)
{
    const size_t of_a[2] = {approach->tile_an, (approach->an - 1) % approach->tile_an + 1};
    const size_t of_b[2] = {approach->tile_bn, (approach->bn - 1) % approach->tile_bn + 1};
    size_t most = 0;
    for (size_t i = 0; i < 4; i++) {
        const struct bm_shape tile = {.an = of_a[i / 2], .bn = of_b[i % 2]};
        most = max_size(most, bm_multiply_scratch(&approach->job, tile));
    }
    return approach->tile_an + approach->tile_bn + most;
}

struct sum {
    const struct bm_approach *approach;
    limb *r, *scratch;
    const limb *a, *b;
    limb low_carry, high_carry;
};

/* Along a, the low parts of the tiles follow each other without a gap, and so do their high parts.
 * Each sequence has its own carry, so none has to ripple on. All of the last tile counts as low. */
static void add_tile(const struct bm_job *job, struct bm_tile tile, void *state)
{
    struct sum *s = state;
    const size_t step = s->approach->tile_an, left = s->approach->an + tile.bn - tile.i;
    const size_t low = tile.i + tile.an == s->approach->an ? left : step;
    limb *product = s->scratch, *r = s->r + tile.i + tile.j;
    bm_multiply(
        job,
        (struct bm_product){product, s->a + tile.i, s->b + tile.j, {.an = tile.an, .bn = tile.bn}},
        s->scratch + step + tile.bn);
    if (tile.i == 0)
        s->low_carry = s->high_carry = 0;
    s->low_carry = bm_add(job, r, r, low, 0, product, low, 0, s->low_carry);
    if (left > step)
        s->high_carry = bm_add(job, r + step, r + step, min_size(step, left - step), 0,
                               product + low, tile.an + tile.bn - low, 0, s->high_carry);
}

void bm_multiply_tiles(const struct bm_job *job, const struct bm_product *p,
                       const struct bm_approach *approach, limb *scratch)
{
    const bool swap = p->shape.an < p->shape.bn;
    struct sum sum = {approach, p->r, scratch, swap ? p->b : p->a, swap ? p->a : p->b};
    bm_clear(job, p->r, approach->an + approach->bn);
    bm_for_each_tile(job, approach, add_tile, &sum);
}
