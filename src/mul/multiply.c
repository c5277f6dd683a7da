/* The one place that chooses an algorithm. */
#include "mul/multiply.h"

#include "base/check.h"
#include "mul/methods.h"

/* From `bench/bench products`, with and without --ratio, on an AMD EPYC (Zen 5). */
enum {
    WRAP_FRACTION = 32,       /* wrap round if the length is at most 1/32 above a power of two */
    SHORT_WRAP_FRACTION = 14, /* or 1/14 above one of at most */
    SHORT_WRAP_DIGITS = 4096,
    STREAM_LENGTH_RATIO = 4, /* a streamed transform holds at least this many short operands */
    STREAM_MIN_HALVES = 5    /* and the long operand fills it 5/2 times */
};

bool bm_wants_transform(const struct bm_job *job, struct bm_shape shape)
{
    const struct bm_thresholds *from = &job->kernel->thresholds;
    const size_t longer = max_size(shape.an, shape.bn), shorter = min_size(shape.an, shape.bn);
    if (shorter >= (shape.square ? from->ntt_square : from->ntt))
        return bm_digit_bits(shorter) != 0; /* the very longest take one step of Karatsuba's */
    if (shape.square || shorter < from->ntt_unbalanced)
        return false;
    /* Between the two thresholds, the crossover moves in step with shorter / longer. */
    return (uint64_t)(shorter - from->ntt_unbalanced) * longer >=
           (uint64_t)(from->ntt - from->ntt_unbalanced) * shorter;
}

/* The length of the transforms for a short operand of bn limbs and an endless long one. */
static size_t stream_digits(const struct bm_job *job, size_t bn, unsigned bits)
{
    const size_t least = max_size(job->schedule->stream_digits, MIN_DIGITS);
    return ceil_power_of_two(max_size(STREAM_LENGTH_RATIO * digit_count(bn, bits), least));
}

static bool wants_stream(const struct bm_job *job, size_t an, size_t bn, unsigned bits)
{
    return an > bn && an / STREAM_MIN_HALVES > limb_count(stream_digits(job, bn, bits), bits) / 2;
}

struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn)
{
    if (!bm_wants_transform(job, (struct bm_shape){.an = an, .bn = bn}))
        return (struct bm_spectrum){0};
    const unsigned bits = bm_plan_bits(job, min_size(an, bn));
    if (wants_stream(job, bn, an, bits)) /* b itself would stream, in the cache */
        return (struct bm_spectrum){0};
    if (wants_stream(job, an, bn, bits))
        return (struct bm_spectrum){NULL, stream_digits(job, bn, bits), bits};
    struct bm_plan plan;
    bm_plan(&plan, job,
            (struct bm_request){KIND_PRODUCT, FACTOR_ROWS, INTEGER_PRIMES, bits,
                                digit_count(an + bn, bits)});
    return (struct bm_spectrum){NULL, plan_digits(&plan), bits};
}

void bm_prepare(const struct bm_job *job, struct bm_spectrum *spectrum, limb *memory, const limb *b,
                size_t bn)
{
    CHECK(spectrum->digits != 0);
    spectrum->rows = align_to_line(memory);
    bm_spectrum_fill(job, spectrum, job->kernel->transform->tables(), INTEGER_PRIMES, b, bn);
}

/* Just above a power of two, Coxon's steps cost more than wrapping round and mending. */
static struct bm_choice choose_length(struct bm_shape shape, unsigned bits)
{
    const size_t rn = shape.an + shape.bn, digits = digit_count(rn, bits);
    const size_t below = floor_power_of_two(digits), wrapped = limb_count(below, bits);
    const size_t fraction = below <= SHORT_WRAP_DIGITS ? SHORT_WRAP_FRACTION : WRAP_FRACTION;
    const bool just_above = below >= MIN_DIGITS && digits - below <= below / fraction;
    const bool operands_fit = wrapped >= max_size(shape.an, shape.bn);
    return (struct bm_choice){NTT, just_above && operands_fit ? min_size(wrapped, rn) : rn, bits};
}

struct bm_choice bm_choose(const struct bm_job *job, struct bm_shape shape)
{
    CHECK(shape.an >= 1 && shape.bn >= 1 && (!shape.square || shape.an == shape.bn));
    if (shape.spectrum != NULL) {
        const unsigned bits = shape.spectrum->bits;
        const size_t room = limb_count(shape.spectrum->digits, bits) - shape.bn;
        return shape.an > room ? (struct bm_choice){SLICES, room, 0} : choose_length(shape, bits);
    }
    CHECK(shape.an >= shape.bn);
    if (bm_wants_transform(job, shape)) {
        const unsigned bits = bm_plan_bits(job, shape.bn);
        return wants_stream(job, shape.an, shape.bn, bits) ? (struct bm_choice){.method = STREAM}
                                                           : choose_length(shape, bits);
    }
    const struct bm_thresholds *from = &job->kernel->thresholds;
    if (shape.bn >= (shape.square ? from->karatsuba_square : from->karatsuba)) {
        const bool both_have_halves = 2 * shape.bn > shape.an + 1;
        return (struct bm_choice){both_have_halves ? KARATSUBA : SLICES, shape.bn, 0};
    }
    const size_t between_reports = max_size(job->schedule->report_limbs, shape.bn);
    if (job->watched && shape.an > between_reports)
        return (struct bm_choice){SLICES, between_reports, 0};
    return (struct bm_choice){.method = SCHOOLBOOK};
}

static bool needs_swap(struct bm_shape shape)
{
    return shape.an < shape.bn && shape.spectrum == NULL;
}

size_t bm_multiply_scratch(const struct bm_job *job, struct bm_shape shape)
{
    if (needs_swap(shape))
        shape = (struct bm_shape){.an = shape.bn, .bn = shape.an};
    const struct bm_choice choice = bm_choose(job, shape);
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
    const struct bm_choice choice = bm_choose(job, p.shape);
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
