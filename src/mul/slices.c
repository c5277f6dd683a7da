/* Unbalanced products. Each slice's product is written over the top bn limbs of the one before,
 * which are saved and added back. */
#include "mul/methods.h"
#include "run/pass.h"

static struct bm_shape slice_shape(struct bm_shape shape, size_t limbs)
{
    return (struct bm_shape){limbs, shape.bn, false, shape.spectrum};
}

static size_t slice_scratch(const struct bm_job *job, struct bm_shape shape, size_t limbs)
{
    return shape.bn + bm_multiply_scratch(job, slice_shape(shape, limbs));
}

/* The slices of a's limbs [from, to). The one at `first` has none before it. */
static void run_slices(const struct bm_job *job, const struct bm_product *p, size_t step,
                       size_t first, size_t from, size_t to, limb *scratch)
{
    const size_t bn = p->shape.bn;
    limb *saved = scratch;
    for (size_t at = from; at < to && !team_cancelled(job->team); at += step) {
        const size_t limbs = min_size(step, to - at);
        const struct bm_job part = job_part(job, at - from, limbs, to - from);
        const struct bm_product slice = {p->r + at, p->a + at, p->b, slice_shape(p->shape, limbs)};
        if (at > first)
            bm_copy(&part, saved, slice.r, bn);
        bm_multiply(&part, slice, scratch + bn);
        if (at > first)
            (void)bm_add(&part, slice.r, slice.r, limbs + bn, 0, saved, bn, 0, 0);
    }
}

/* Where a slice is too short for threads to share, each takes a "segment" of a, of equally many
 * slices. What is left of a follows on the calling thread. */
struct segments {
    struct bm_job job; /* of a task */
    const struct bm_product *product;
    size_t step;
    size_t count, limbs; /* of segments, and of each */
    size_t from, to;     /* the limbs of each that this round does */
    limb *scratch;
    size_t scratch_each; /* the first bn of which keep the segment's head */
};

static struct segments segments_of(const struct bm_job *job, struct bm_shape shape, size_t step)
{
    struct segments s = {job_for_task(job), .step = step};
    const size_t shared = job->schedule->thread_digits;
    if (job->threads == 1 || shape.an <= shared || step + shape.bn > shared || step < shape.bn)
        return s;
    /* With no more segments than each has slices, little is left over. */
    const size_t slices = shape.an / step;
    s.count = min_size(job->threads, (size_t)1 << floor_log2(slices) / 2);
    s.limbs = slices / s.count * step;
    s.scratch_each = shape.bn + slice_scratch(&s.job, shape, step) + LINE_WORDS;
    return s;
}

static void continue_segment(const void *argument, size_t index)
{
    const struct segments *s = argument;
    const size_t first = index * s->limbs;
    run_slices(&s->job, s->product, s->step, first, first + s->from, first + s->to,
               s->scratch + index * s->scratch_each + s->product->shape.bn);
}

static void run_round(const struct bm_job *job, struct segments *s, size_t limbs)
{
    const struct bm_job part = job_part(job, s->to, limbs, s->limbs);
    s->from = s->to;
    s->to += limbs;
    bm_team_run(job->team,
                &(struct bm_round){continue_segment, s, s->count, limbs, part.from, part.to, true});
}

/* A segment's last slice overwrites the head of the next, so the heads are saved before those. */
static void run_segments(const struct bm_job *job, struct segments *s)
{
    const size_t bn = s->product->shape.bn,
                 most = max_size(job->schedule->report_limbs / s->step, 1);
    limb *r = s->product->r, carry = 0;
    while (s->to + s->step < s->limbs && !team_cancelled(job->team))
        run_round(job, s, min_size(most * s->step, s->limbs - s->step - s->to));
    for (size_t i = 1; i < s->count; i++)
        bm_copy(job, s->scratch + i * s->scratch_each, r + i * s->limbs, bn);
    run_round(job, s, s->step);
    for (size_t i = 1; i < s->count; i++)
        carry = bm_add(job, r + i * s->limbs, r + i * s->limbs, s->limbs + (i + 1 == s->count) * bn,
                       0, s->scratch + i * s->scratch_each, bn, 0, carry);
}

size_t bm_slices_scratch(const struct bm_job *job, struct bm_shape shape, size_t step)
{
    const struct segments s = segments_of(job, shape, step);
    const size_t last = (shape.an - 1) % step + 1;
    return max_size(max_size(slice_scratch(job, shape, step), slice_scratch(job, shape, last)),
                    s.count > 1 ? s.count * s.scratch_each : 0);
}

void bm_slices(const struct bm_job *job, const struct bm_product *p, size_t step, limb *scratch)
{
    struct segments s = segments_of(job, p->shape, step);
    const size_t an = p->shape.an, done = s.count > 1 ? s.count * s.limbs : 0;
    const struct bm_job shared = job_part(job, 0, done, an),
                        rest = job_part(job, done, an - done, an);
    s.product = p;
    s.scratch = scratch;
    if (done != 0)
        run_segments(&shared, &s);
    run_slices(&rest, p, step, 0, done, an, scratch);
}

size_t bm_stream_scratch(const struct bm_job *job, struct bm_shape shape)
{
    const struct bm_spectrum spectrum = bm_spectrum_for(job, shape.an, shape.bn);
    shape.spectrum = &spectrum;
    return spectrum_limbs(&spectrum) + bm_multiply_scratch(job, shape);
}

void bm_stream(const struct bm_job *job, const struct bm_product *p, limb *scratch)
{
    const size_t an = p->shape.an, bn = p->shape.bn;
    struct bm_spectrum spectrum = bm_spectrum_for(job, an, bn);
    const struct bm_job filling = job_part(job, 0, bn, an + bn);
    const struct bm_job streaming = job_part(job, bn, an, an + bn);
    bm_prepare(&filling, &spectrum, scratch, p->b, bn);
    bm_multiply(&streaming, (struct bm_product){p->r, p->a, p->b, {an, bn, false, &spectrum}},
                scratch + spectrum_limbs(&spectrum));
}
