/* Unbalanced products. Each slice's product is written over the top bn limbs of the one before,
 * which are saved and added back. */
#include <string.h>

#include "mul/methods.h"

static struct bm_shape slice_shape(struct bm_shape shape, size_t limbs)
{
    return (struct bm_shape){limbs, shape.bn, false, shape.spectrum};
}

size_t bm_slices_scratch(const struct bm_job *job, struct bm_shape shape, size_t step)
{
    const size_t last = (shape.an - 1) % step + 1;
    return shape.bn + max_size(bm_multiply_scratch(job, slice_shape(shape, step)),
                               bm_multiply_scratch(job, slice_shape(shape, last)));
}

void bm_slices(const struct bm_job *job, const struct bm_product *p, size_t step, limb *scratch)
{
    const size_t an = p->shape.an, bn = p->shape.bn;
    limb *saved = scratch;
    for (size_t at = 0; at < an && !team_cancelled(job->team); at += step) {
        const size_t limbs = min_size(step, an - at);
        const struct bm_job part = job_part(job, at, limbs, an);
        const struct bm_product slice = {p->r + at, p->a + at, p->b, slice_shape(p->shape, limbs)};
        if (at > 0)
            memcpy(saved, slice.r, bn * sizeof *saved);
        bm_multiply(&part, slice, scratch + bn);
        if (at > 0)
            (void)kernel_add(job->kernel, slice.r, slice.r, limbs + bn, saved, bn);
    }
}

size_t bm_stream_scratch(const struct bm_job *job, struct bm_shape shape)
{
    const struct bm_spectrum spectrum = bm_spectrum_for(job, shape.an, shape.bn);
    shape.spectrum = &spectrum;
    return ALIGNMENT_WORDS + PRIME_COUNT * spectrum.digits + bm_multiply_scratch(job, shape);
}

void bm_stream(const struct bm_job *job, const struct bm_product *p, limb *scratch)
{
    const size_t an = p->shape.an, bn = p->shape.bn;
    struct bm_spectrum spectrum = bm_spectrum_for(job, an, bn);
    spectrum.rows = align_to_line(scratch);
    limb *rest = spectrum.rows + PRIME_COUNT * spectrum.digits;
    const struct bm_job filling = job_part(job, 0, bn, an + bn);
    const struct bm_job streaming = job_part(job, bn, an, an + bn);
    bm_spectrum_fill(&filling, &spectrum, p->b, bn);
    bm_multiply(&streaming, (struct bm_product){p->r, p->a, p->b, {an, bn, false, &spectrum}},
                rest);
}
