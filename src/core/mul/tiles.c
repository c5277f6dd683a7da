/* Products of integers as sums of tiles. */
#include "mul/methods.h"
#include "run/pass.h"

struct sum {
    const struct bm_tiles *tiles;
    limb *r, *product, *scratch;
    const limb *a, *b;
    limb low_carry, high_carry;
};

/* Along a, the low parts of the tiles follow each other without a gap, and so do their high parts.
 * Each sequence has its own carry, so none has to ripple on. All of the last tile counts as low. */
static void add_tile(const struct bm_job *job, struct bm_tile tile, void *state)
{
    struct sum *s = state;
    const size_t step = s->tiles->tile_an, left = s->tiles->an + tile.bn - tile.i;
    const size_t low = tile.i + tile.an == s->tiles->an ? left : step;
    limb *product = s->product, *r = s->r + tile.i + tile.j;
    bm_multiply(
        job,
        (struct bm_product){product, s->a + tile.i, s->b + tile.j, {.an = tile.an, .bn = tile.bn}},
        s->scratch);
    if (tile.i == 0)
        s->low_carry = s->high_carry = 0;
    s->low_carry = bm_add(job, r, r, low, 0, product, low, 0, s->low_carry);
    if (left > step)
        s->high_carry = bm_add(job, r + step, r + step, min_size(step, left - step), 0,
                               product + low, tile.an + tile.bn - low, 0, s->high_carry);
}

void bm_multiply_tiles(const struct bm_job *job, const struct bm_product *p,
                       const struct bm_tiles *tiles, struct bm_arena *arena)
{
    limb *product = take(arena, tiles->tile_an + tiles->tile_bn);
    if (is_counting(arena)) {
        for (size_t i = 0; i < TILE_SHAPES; i++)
            bm_need_product(arena, job,
                            (struct bm_shape){tile_shape(tiles, i).an, tile_shape(tiles, i).bn});
        return;
    }
    const bool swap = p->shape.an < p->shape.bn;
    struct sum sum = {
        tiles, p->r, product, rest_of(job, arena), swap ? p->b : p->a, swap ? p->a : p->b};
    bm_clear(job, p->r, tiles->an + tiles->bn);
    bm_for_each_tile(job, tiles, add_tile, &sum);
}
