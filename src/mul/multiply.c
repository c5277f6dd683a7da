/* The choice of a method for a whole product of integers. */
#include "mul/multiply.h"

#include "mul/methods.h"

/* From `bench/bench products`, with and without --ratio, on an AMD EPYC (Zen 5). */
enum {
    WRAP_FRACTION = 32,       /* wrap round if the length is at most 1/32 above a power of two */
    SHORT_WRAP_FRACTION = 14, /* or 1/14 above one of at most */
    SHORT_WRAP_DIGITS = 4096  /* so many digits */
};

static bool wants_transform(const struct bm_job *job, struct bm_shape shape)
{
    const struct bm_thresholds *from = &job->kernel->thresholds;
    const size_t longer = max_size(shape.an, shape.bn), shorter = min_size(shape.an, shape.bn);
    if (shorter >= (shape.square ? from->transform_square : from->transform))
        return bm_digit_bits(shorter) != 0; /* the very longest take one step of Karatsuba's */
    if (shape.square || shorter < from->transform_unbalanced)
        return false;
    /* Between the two thresholds, the crossover moves in step with shorter / longer. */
    return (uint64_t)(shorter - from->transform_unbalanced) * longer >=
           (uint64_t)(from->transform - from->transform_unbalanced) * shorter;
}

static bool wants_stream(const struct bm_job *job, size_t an, size_t bn, unsigned bits)
{
    return an > bn &&
           is_worth_streaming(an, limb_count(bm_stream_digits(job, digit_count(bn, bits)), bits));
}

static struct bm_transformed low_limbs(size_t rn, unsigned bits)
{
    return (struct bm_transformed){KIND_PRODUCT, bits, digit_count(rn, bits), {0, rn, true}};
}

struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn)
{
    if (!wants_transform(job, (struct bm_shape){.an = an, .bn = bn}))
        return (struct bm_spectrum){0};
    const unsigned bits = bm_plan_bits(job, min_size(an, bn));
    if (wants_stream(job, bn, an, bits)) /* b itself would stream, in the cache */
        return (struct bm_spectrum){0};
    if (wants_stream(job, an, bn, bits))
        return (struct bm_spectrum){NULL, bm_stream_digits(job, digit_count(bn, bits)), bits};
    const struct bm_transformed whole = low_limbs(an + bn, bits);
    return bm_spectrum_of(job, &whole);
}

/* Just above a power of two, Coxon's steps cost more than wrapping round and unwrapping. */
static struct bm_transformed choose_length(struct bm_shape shape, unsigned bits)
{
    const size_t rn = shape.an + shape.bn, digits = digit_count(rn, bits);
    const size_t below = floor_power_of_two(digits), wrapped = limb_count(below, bits);
    const size_t fraction = below <= SHORT_WRAP_DIGITS ? SHORT_WRAP_FRACTION : WRAP_FRACTION;
    const bool just_above = below >= MIN_DIGITS && digits - below <= below / fraction;
    const bool operands_fit = wrapped >= max_size(shape.an, shape.bn);
    return low_limbs(just_above && operands_fit ? min_size(wrapped, rn) : rn, bits);
}

static bool needs_swap(struct bm_shape shape)
{
    return shape.an < shape.bn && shape.spectrum == NULL;
}

static struct bm_shape longer_first(struct bm_shape shape)
{
    return needs_swap(shape) ? (struct bm_shape){.an = shape.bn, .bn = shape.an} : shape;
}

void bm_choose(struct bm_choice *choice, const struct bm_job *job, struct bm_shape shape)
{
    CHECK(shape.an >= 1 && shape.bn >= 1 && (!shape.square || shape.an == shape.bn));
    const struct bm_thresholds *from = &job->kernel->thresholds;
    shape = longer_first(shape);
    if (shape.spectrum != NULL) {
        choice->step = limb_count(shape.spectrum->digits, shape.spectrum->bits) - shape.bn;
        choice->method = shape.an > choice->step ? SLICES : TRANSFORM;
        choice->how = choose_length(shape, shape.spectrum->bits);
    } else if (wants_transform(job, shape)) {
        const unsigned bits = bm_plan_bits(job, shape.bn);
        choice->method = wants_stream(job, shape.an, shape.bn, bits) ? STREAM : TRANSFORM;
        choice->how = choose_length(shape, bits);
    } else if (shape.bn >= (shape.square ? from->karatsuba_square : from->karatsuba)) {
        const bool both_have_halves = 2 * shape.bn > shape.an + 1;
        choice->method = both_have_halves ? KARATSUBA : SLICES;
        choice->step = shape.bn;
    } else {
        choice->step = max_size(job->schedule->report_limbs, shape.bn);
        choice->method = job->watched && shape.an > choice->step ? SLICES : SCHOOLBOOK;
    }
}

size_t bm_choice_scratch(const struct bm_job *job, struct bm_shape shape,
                         const struct bm_choice *choice)
{
    shape = longer_first(shape);
    switch (choice->method) {
    case SCHOOLBOOK:
        return 0;
    case KARATSUBA:
        return bm_karatsuba_scratch(job, shape);
    case SLICES:
        return bm_slices_scratch(job, shape, choice->step);
    case STREAM:
        return bm_stream_scratch(job, shape);
    default:
        return bm_transformed_scratch(job, shape, &choice->how);
    }
}

size_t bm_multiply_scratch(const struct bm_job *job, struct bm_shape shape)
{
    if (!job->watched && is_plain_schoolbook(job->kernel, shape.an, shape.bn))
        return 0;
    struct bm_choice choice;
    bm_choose(&choice, job, shape);
    return bm_choice_scratch(job, shape, &choice);
}

void bm_multiply_as(const struct bm_job *job, const struct bm_product *p,
                    const struct bm_choice *choice, limb *scratch)
{
    if (is_cancelled(job))
        return;
    struct bm_product swapped;
    if (needs_swap(p->shape)) {
        swapped = (struct bm_product){p->r, p->b, p->a, longer_first(p->shape)};
        p = &swapped;
    }
    switch (choice->method) {
    case SCHOOLBOOK:
        plain_schoolbook(job->kernel, p->r, p->a, p->shape.an, p->b, p->shape.bn);
        report_share(job, 1, 1, p->shape.an + p->shape.bn);
        break;
    case KARATSUBA:
        bm_karatsuba(job, p, scratch);
        break;
    case SLICES:
        bm_slices(job, p, choice->step, scratch);
        break;
    case STREAM:
        bm_stream(job, p, scratch);
        break;
    default:
        bm_multiply_transformed(job, p, &choice->how, scratch);
    }
}
