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

/* A segment has to be at least as long as what the one below leaves over. */
static struct sliced plan_sliced(const struct bm_job *job, struct bm_shape shape, size_t step)
{
    struct sliced s = {
        NULL, bm_plan_slices(job, shape.an, step, step >= shape.bn ? step + shape.bn : SIZE_MAX)};
    const size_t last = (shape.an - 1) % step + 1;
    s.kept = shape.bn + (s.slices.segments > 1 ? step + shape.bn : 0);
    s.each = s.kept + max_size(bm_multiply_scratch(&s.slices.job, slice_shape(shape, step)),
                               bm_multiply_scratch(&s.slices.job, slice_shape(shape, last)));
    return s;
}

size_t bm_slices_scratch(const struct bm_job *job, struct bm_shape shape, size_t step)
{
    const struct sliced s = plan_sliced(job, shape, step);
    return s.slices.segments * s.each;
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

void bm_slices(const struct bm_job *job, const struct bm_product *p, size_t step, limb *scratch)
{
    const size_t an = p->shape.an, bn = p->shape.bn;
    struct sliced s = plan_sliced(job, p->shape, step);
    CHECK_ROOM(job, scratch, s.slices.segments * s.each);
    s.product = p;
    s.scratch = scratch;
    bm_for_each_slice(job, &s.slices, multiply_slice, &s);

    limb carry = 0;
    for (size_t i = 1; i < s.slices.segments; i++) {
        const size_t first = segment_start(&s.slices, i), end = segment_start(&s.slices, i + 1);
        const limb *top = scratch + (i - 1) * s.each + bn + step;
        carry = bm_add(job, p->r + first, p->r + first, end - first + (end == an ? bn : 0), 0, top,
                       bn, 0, carry);
    }
}

size_t bm_stream_scratch(const struct bm_job *job, struct bm_shape shape)
{
    struct bm_arena arena = {0};
    struct bm_spectrum spectrum = bm_spectrum_for(job, shape.an, shape.bn);
    place_spectrum(&spectrum, &arena);
    return arena.taken + bm_multiply_scratch(job, shape_with(&spectrum, shape.an, shape.bn, false));
}

void bm_stream(const struct bm_job *job, const struct bm_product *p, limb *scratch)
{
    const size_t an = p->shape.an, bn = p->shape.bn;
    struct bm_arena arena = arena_at(scratch);
    struct bm_spectrum spectrum = bm_spectrum_for(job, an, bn);
    place_spectrum(&spectrum, &arena);
    bm_prepare(job, &spectrum, p->b, bn);
    bm_multiply(job, (struct bm_product){p->r, p->a, p->b, {an, bn, false, &spectrum}},
                rest_of(job, &arena));
}
