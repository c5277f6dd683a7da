/* Unbalanced products. Each slice's product is written over the top bn limbs of the one before,
 * which are saved and added back. */
#include "mul/methods.h"
#include "run/pass.h"

struct sliced {
    const struct bm_product *product;
    struct bm_slices slices;
    size_t kept, each; /* of a segment's scratch: what comes before its products', and all of it */
    limb *scratch;
};

static struct bm_shape slice_shape(struct bm_shape shape, size_t limbs)
{
    return (struct bm_shape){limbs, shape.bn, false, shape.spectrum};
}

/* The top of a segment's last slice lies in the next segment, which another thread is writing. So
 * that slice is made in the scratch, and its top waits there. */
static void multiply_slice(const struct bm_job *job, struct bm_slice slice, const void *state)
{
    const struct sliced *s = state;
    const struct bm_product *p = s->product;
    const size_t limbs = slice.end - slice.first, bn = p->shape.bn;
    const bool waits = slice.is_last && slice.end != p->shape.an;
    limb *saved = s->scratch + slice.segment * s->each, *r = p->r + slice.first;
    limb *made = waits ? saved + bn : r;
    if (!slice.is_first)
        bm_copy(job, saved, r, bn);
    bm_multiply(job,
                (struct bm_product){made, p->a + slice.first, p->b, slice_shape(p->shape, limbs)},
                saved + s->kept);
    if (!slice.is_first)
        (void)bm_add(job, made, made, limbs + bn, 0, saved, bn, 0, 0);
    if (waits)
        bm_copy(job, r, made, limbs);
}

/* A segment has to be at least as long as what the one below leaves over. */
void bm_slices(const struct bm_job *job, const struct bm_product *p, size_t step,
               struct bm_arena *arena)
{
    const size_t an = p->shape.an, bn = p->shape.bn;
    struct sliced s = {p, bm_plan_slices(job, an, step, step >= bn ? step + bn : SIZE_MAX)};
    struct bm_arena segment = {.taken = s.kept = bn + (s.slices.segments > 1 ? step + bn : 0)};
    bm_need_product(&segment, &s.slices.job, slice_shape(p->shape, step));
    bm_need_product(&segment, &s.slices.job, slice_shape(p->shape, (an - 1) % step + 1));
    s.each = arena_limbs(&segment);
    s.scratch = take(arena, s.slices.segments * s.each);
    if (is_counting(arena))
        return;
    CHECK_ROOM(job, arena->memory, arena->taken);
    bm_for_each_slice(job, &s.slices, multiply_slice, &s);

    limb carry = 0;
    for (size_t i = 1; i < s.slices.segments; i++) {
        const size_t first = segment_start(&s.slices, i), end = segment_start(&s.slices, i + 1);
        const limb *top = s.scratch + (i - 1) * s.each + bn + step;
        carry = bm_add(job, p->r + first, p->r + first, end - first + (end == an ? bn : 0), 0, top,
                       bn, 0, carry);
    }
}

void bm_stream(const struct bm_job *job, const struct bm_product *p, struct bm_arena *arena)
{
    struct bm_spectrum spectrum = bm_spectrum_for(job, p->shape.an, p->shape.bn);
    const struct bm_shape shape = shape_with(&spectrum, p->shape.an, p->shape.bn, false);
    bm_place_spectrum(&spectrum, arena);
    if (is_counting(arena)) {
        bm_need_product(arena, job, shape);
        return;
    }
    bm_prepare(job, &spectrum, p->b, shape.bn);
    bm_multiply(job, (struct bm_product){p->r, p->a, p->b, shape}, rest_of(job, arena));
}
