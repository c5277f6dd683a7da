#include "mul/tiles.h"

#include <string.h>

static size_t tiles_scratch(const struct bm_job *job, size_t an, size_t bn,
                            const struct bm_tiling *tiling)
{
    const size_t of_a[2] = {tiling->an, (an - 1) % tiling->an + 1};
    const size_t of_b[2] = {tiling->bn, (bn - 1) % tiling->bn + 1};
    size_t most = 0;
    for (size_t i = 0; i < 4; i++) {
        const struct bm_shape tile = {.an = of_a[i / 2], .bn = of_b[i % 2]};
        most = max_size(most, bm_multiply_scratch(job, tile));
    }
    return tiling->an + tiling->bn + most;
}

bool bm_find_tiling(struct bm_tiling *tiling, const struct bm_job *job, struct bm_shape shape,
                    size_t limit)
{
    const size_t an = max_size(shape.an, shape.bn), bn = min_size(shape.an, shape.bn);
    const size_t least = min_size(job->schedule->min_tile_limbs, an);
    /* Scratch does not fall steadily with size, so try sizes in turn. */
    for (size_t size = min_size(an, limit); size >= least; size -= divide_up(size, 32)) {
        tiling->an = even_part(an, size);
        tiling->bn = even_part(bn, tiling->an);
        tiling->scratch = tiles_scratch(job, an, bn, tiling);
        if (tiling->scratch <= limit)
            return true;
    }
    return false;
}

void bm_clear(const struct bm_job *job, limb *r, size_t n)
{
    const size_t step = job->schedule->report_limbs;
    for (size_t at = 0; at < n && !team_cancelled(job->team); at += step) {
        memset(r + at, 0, min_size(step, n - at) * sizeof *r);
        bm_team_report(job->team, job->from, step);
    }
}

/* r[0 .. n) += x[0 .. xn) + carry, in pieces between which progress is reported. */
static limb accumulate(const struct bm_job *job, limb *r, size_t n, const limb *x, size_t xn,
                       limb carry)
{
    const size_t step = job->schedule->report_limbs;
    for (size_t at = 0; at < n && !team_cancelled(job->team); at += step) {
        const size_t limbs = min_size(step, n - at), from = min_size(at, xn);
        carry = job->kernel->add(r + at, r + at, limbs, 0, x + from, min_size(limbs, xn - from), 0,
                                 carry);
        bm_team_report(job->team, job->from, limbs);
    }
    return carry;
}

/* r[0 .. an + bn) += a b, where the sum fits. The low parts of the tiles follow each other without
 * a gap, and so do their high parts; each sequence has its own carry, so none has to ripple on. All
 * of the last tile counts as low. */
static void add_row(const struct bm_job *job, const struct bm_product *row, size_t step,
                    limb *scratch)
{
    const size_t an = row->shape.an, bn = row->shape.bn;
    limb *tile = scratch, low_carry = 0, high_carry = 0;
    for (size_t at = 0; at < an && !team_cancelled(job->team); at += step) {
        const size_t limbs = min_size(step, an - at);
        const struct bm_job part = job_part(job, at, limbs, an);
        bm_multiply(&part, (struct bm_product){tile, row->a + at, row->b, {.an = limbs, .bn = bn}},
                    scratch + step + bn);
        limb *r = row->r + at;
        const size_t left = an + bn - at, low = at + limbs == an ? left : step;
        low_carry = accumulate(&part, r, low, tile, low, low_carry);
        if (left > step)
            high_carry = accumulate(&part, r + step, min_size(step, left - step), tile + low,
                                    limbs + bn - low, high_carry);
    }
}

void bm_multiply_tiles(const struct bm_job *job, const struct bm_product *p,
                       const struct bm_tiling *tiling, limb *scratch)
{
    const bool swap = p->shape.an < p->shape.bn;
    const limb *a = swap ? p->b : p->a, *b = swap ? p->a : p->b;
    const size_t an = max_size(p->shape.an, p->shape.bn), bn = min_size(p->shape.an, p->shape.bn);
    bm_clear(job, p->r, an + bn);
    for (size_t at = 0; at < bn && !team_cancelled(job->team); at += tiling->bn) {
        const size_t limbs = min_size(tiling->bn, bn - at);
        const struct bm_job part = job_part(job, at, limbs, bn);
        const struct bm_product row = {p->r + at, a, b + at, {.an = an, .bn = limbs}};
        add_row(&part, &row, tiling->an, scratch);
    }
}
