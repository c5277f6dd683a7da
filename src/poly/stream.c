/* Products in which a long operand streams past the spectrum of a short one.
 *
 * A "slice" of the product needs the same slice of a, and the bn - 1 coefficients below it. Their
 * cyclic convolution with b wraps round only onto the places below the slice. So slices are
 * independent, and nothing has to be added up.
 */
#include "base/check.h"
#include "poly/coefficients.h"

struct stream {
    const struct bm_polynomials *p;
    const struct bm_poly_choice *choice;
    struct bm_spectrum spectrum;
    size_t overlap, step, slices;

    /* Where a slice is too short for threads to share, each takes a run of slices. */
    size_t runs;
    struct bm_job job; /* of a run */
    size_t room;       /* for the remainders of a slice */
    size_t scratch;    /* for its convolution */

    limb *memory;
    size_t first, end; /* the slices of this round */
};

static void plan_slice(struct bm_convolution *c, const struct bm_job *job, const struct stream *s,
                       size_t digits, struct bm_window window)
{
    bm_convolution_init(
        c, job, (struct bm_request){KIND_PRODUCT, FACTOR_ROWS, s->choice->primes, 64, digits},
        window);
}

static struct stream plan_stream(const struct bm_job *job, const struct bm_polynomials *p,
                                 const struct bm_poly_choice *choice)
{
    const size_t digits = choice->digits, shared = job->schedule->thread_digits;
    struct stream s = {p, choice, {NULL, digits, 64}, round_up(p->bn - 1, DIGIT_UNIT)};
    CHECK(is_power_of_two(digits) && digits > s.overlap && p->out.wrap == NO_WRAP);
    s.step = digits - s.overlap;
    s.slices = divide_up(coefficient_count(p), s.step);
    const bool by_runs = p->an > shared && digits <= shared && !job->frugal;
    s.runs = by_runs ? min_size(job->threads, s.slices) : 1;
    s.job = s.runs > 1 ? job_for_task(job) : *job;
    s.room = digits_room(choice, digits);
    struct bm_convolution c;
    plan_slice(&c, &s.job, &s, digits, (struct bm_window){0, s.step});
    s.scratch = round_up(c.layout.scratch, LINE_WORDS);
    return s;
}

size_t bm_poly_stream_scratch(const struct bm_job *job, const struct bm_polynomials *p,
                              const struct bm_poly_choice *choice)
{
    const struct stream s = plan_stream(job, p, choice);
    return ALIGNMENT_WORDS + choice->primes * choice->digits + s.runs * (s.room + s.scratch);
}

/* At the end of a, a shorter transform will do, unless its layout takes more memory. */
static void multiply_slice(const struct bm_job *job, const struct stream *s, size_t slice,
                           limb *memory)
{
    const struct bm_polynomials *p = s->p;
    const size_t first = slice * s->step, end = min_size(first + s->step, coefficient_count(p));
    const size_t from = excess(first, s->overlap), an = min_size(end, p->an) - from;
    const struct bm_window window = {first - from, end - first};
    struct bm_convolution c;
    plan_slice(&c, job, s, min_size(an + p->bn - 1, s->spectrum.digits), window);
    if (c.layout.scratch > s->scratch)
        plan_slice(&c, job, s, s->spectrum.digits, window);
    CHECK(c.layout.scratch <= s->scratch);

    struct bm_output out = p->out;
    out.offset += first;
    bm_place(&c.layout, memory + s->room, NULL);
    c.a = bm_digits_of(job, out.of, s->choice, p->a + from, an, memory);
    c.spectrum = &s->spectrum;
    bm_convolve_to(job, &c, s->choice, out);
}

static void multiply_run(const void *argument, size_t run)
{
    const struct stream *s = argument;
    const size_t each = divide_up(s->end - s->first, s->runs), first = s->first + run * each;
    for (size_t slice = first; slice < min_size(first + each, s->end); slice++)
        multiply_slice(&s->job, s, slice, s->memory + run * (s->room + s->scratch));
}

void bm_poly_stream(const struct bm_job *job, const struct bm_polynomials *p,
                    const struct bm_poly_choice *choice, limb *scratch)
{
    struct stream s = plan_stream(job, p, choice);
    s.spectrum.rows = align_to_line(scratch);
    s.memory = s.spectrum.rows + choice->primes * choice->digits;

    /* The spectrum counts as one slice. */
    const struct bm_job filling = job_part(job, 0, 1, s.slices + 1);
    const struct bm_digits b = bm_digits_of(job, p->out.of, choice, p->b, p->bn, s.memory);
    bm_spectrum_fill(&filling, &s.spectrum,
                     choice->own ? p->out.of->own_tables : job->kernel->transform->tables(),
                     choice->primes, b.limbs, b.size);

    const size_t each = s.runs > 1 ? divide_up(job->schedule->report_limbs, s.step) : 1;
    for (; s.first < s.slices && !team_cancelled(job->team); s.first = s.end) {
        s.end = min_size(s.first + s.runs * each, s.slices);
        const struct bm_job part = job_part(job, s.first + 1, s.end - s.first, s.slices + 1);
        if (s.runs == 1)
            multiply_slice(&part, &s, s.first, s.memory);
        else
            bm_team_run(job->team, &(struct bm_round){multiply_run, &s, s.runs, each * s.step,
                                                      part.from, part.to, true});
    }
}
