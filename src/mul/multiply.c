/* The one place that chooses an algorithm. */
#include "mul/multiply.h"

#include "mul/methods.h"

/* From `bench/bench products`, with and without --ratio, on an AMD EPYC (Zen 5). */
enum {
    WRAP_FRACTION = 8,       /* wrap round if the length is at most 1/8 above a power of two */
    STREAM_LENGTH_RATIO = 4, /* a streamed transform holds at least this many short operands */
    STREAM_MIN_HALVES = 5    /* and the long operand fills it 5/2 times */
};

struct choice {
    enum { SCHOOLBOOK, KARATSUBA, SLICES, STREAM, NTT } method;
    size_t limbs;  /* of a slice, or of the transform */
    unsigned bits; /* of its digits */
};

bool bm_wants_transform(const struct bm_job *job, struct bm_shape shape)
{
    const struct bm_thresholds *from = &job->kernel->thresholds;
    const size_t longer = max_size(shape.an, shape.bn), shorter = min_size(shape.an, shape.bn);
    if (shape.square)
        return shorter >= from->ntt_square;
    if (shorter >= from->ntt || shorter < from->ntt_unbalanced)
        return shorter >= from->ntt;
    /* Between the two thresholds, the crossover moves in step with shorter / longer. */
    return (uint64_t)(shorter - from->ntt_unbalanced) * longer >=
           (uint64_t)(from->ntt - from->ntt_unbalanced) * shorter;
}

static size_t limbs_in(size_t digits, unsigned bits)
{
    return digits / DIGIT_UNIT * bits;
}

/* The length of the transforms for a short operand of bn limbs and an endless long one. */
static size_t stream_digits(const struct bm_job *job, size_t bn, unsigned bits)
{
    size_t digits = STREAM_LENGTH_RATIO * digit_count(bn, bits);
    digits = max_size(digits, job->schedule->stream_digits);
    if (job->threads > 1)
        digits = max_size(digits, 4 * job->schedule->thread_digits);
    return ceil_power_of_two(max_size(digits, (size_t)2 * DIGIT_UNIT));
}

static bool wants_stream(const struct bm_job *job, size_t an, size_t bn, unsigned bits)
{
    return an > bn && an / STREAM_MIN_HALVES > limbs_in(stream_digits(job, bn, bits), bits) / 2;
}

struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn)
{
    const unsigned bits = bm_plan_bits(job, min_size(an, bn));
    if (wants_stream(job, an, bn, bits))
        return (struct bm_spectrum){NULL, stream_digits(job, bn, bits), bits};
    struct bm_plan plan;
    bm_plan(&plan, job, digit_count(an + bn, bits), bits, FACTOR_SAME, 0);
    return (struct bm_spectrum){NULL, plan_digits(&plan), bits};
}

/* Just above a power of two, Coxon's steps cost more than mending. But that is one long pass, which
 * threads do not share and progress does not interrupt. */
static struct choice choose_length(const struct bm_job *job, struct bm_shape shape, unsigned bits)
{
    const size_t rn = shape.an + shape.bn, digits = digit_count(rn, bits);
    const size_t below = floor_power_of_two(digits), wrapped = limbs_in(below, bits);
    const bool may_mend = !bm_plan_has_columns(job, below) || (job->threads == 1 && !job->watched);
    const bool wrap = below >= (size_t)2 * DIGIT_UNIT && digits - below <= below / WRAP_FRACTION &&
                      wrapped >= max_size(shape.an, shape.bn) && may_mend;
    return (struct choice){NTT, wrap ? min_size(wrapped, rn) : rn, bits};
}

/* Unless b has a spectrum, an >= bn. */
static struct choice choose(const struct bm_job *job, struct bm_shape shape)
{
    if (shape.spectrum != NULL) {
        const unsigned bits = shape.spectrum->bits;
        const size_t room = limbs_in(shape.spectrum->digits, bits) - shape.bn;
        return shape.an > room ? (struct choice){SLICES, room, 0} : choose_length(job, shape, bits);
    }
    if (bm_wants_transform(job, shape)) {
        const unsigned bits = bm_plan_bits(job, shape.bn);
        if (wants_stream(job, shape.an, shape.bn, bits))
            return (struct choice){.method = STREAM};
        return choose_length(job, shape, bits);
    }
    const struct bm_thresholds *from = &job->kernel->thresholds;
    if (shape.bn >= (shape.square ? from->karatsuba_square : from->karatsuba))
        return (struct choice){2 * shape.bn > shape.an + 1 ? KARATSUBA : SLICES, shape.bn, 0};
    if (job->watched && shape.an > max_size(job->schedule->report_limbs, shape.bn))
        return (struct choice){SLICES, max_size(job->schedule->report_limbs, shape.bn), 0};
    return (struct choice){.method = SCHOOLBOOK};
}

static bool needs_swap(struct bm_shape shape)
{
    return shape.an < shape.bn && shape.spectrum == NULL;
}

size_t bm_multiply_scratch(const struct bm_job *job, struct bm_shape shape)
{
    if (needs_swap(shape))
        shape = (struct bm_shape){.an = shape.bn, .bn = shape.an};
    const struct choice choice = choose(job, shape);
    switch (choice.method) {
    case SCHOOLBOOK:
        return 0;
    case KARATSUBA:
        return bm_karatsuba_scratch(job, shape);
    case SLICES:
        return bm_slices_scratch(job, shape, choice.limbs);
    case STREAM:
        return bm_stream_scratch(job, shape);
    default:
        return bm_ntt_scratch(job, shape, choice.bits, choice.limbs);
    }
}

void bm_multiply(const struct bm_job *job, struct bm_product p, limb *scratch)
{
    if (team_cancelled(job->team))
        return;
    if (needs_swap(p.shape))
        p = (struct bm_product){p.r, p.b, p.a, {.an = p.shape.bn, .bn = p.shape.an}};
    const struct choice choice = choose(job, p.shape);
    switch (choice.method) {
    case SCHOOLBOOK:
        if (p.shape.square)
            job->kernel->sqr(p.r, p.a, p.shape.an);
        else
            job->kernel->mul(p.r, p.a, p.shape.an, p.b, p.shape.bn);
        if (job->watched)
            bm_team_report(job->team, job->to, p.shape.an + p.shape.bn);
        break;
    case KARATSUBA:
        bm_karatsuba(job, &p, scratch);
        break;
    case SLICES:
        bm_slices(job, &p, choice.limbs, scratch);
        break;
    case STREAM:
        bm_stream(job, &p, scratch);
        break;
    default:
        bm_ntt(job, &p, choice.bits, choice.limbs, scratch);
    }
}
