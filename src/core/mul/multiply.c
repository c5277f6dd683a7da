/* The choice of a method for a whole product of integers. */
#include "mul/multiply.h"

#include "mul/methods.h"

static bool wants_transform(const struct bm_job *job, struct bm_shape shape)
{
    const struct bm_product_tuning *from = &job->kernel->tuning.products;
    const size_t longer = max_size(shape.an, shape.bn), shorter = min_size(shape.an, shape.bn);
    if (shorter >= (shape.square ? from->transform_square : from->transform))
        return bm_digit_bits(shorter) != 0; /* the very longest take one step of Karatsuba's */
    if (shape.square || shorter < from->transform_unbalanced)
        return false;
    /* Between the two thresholds, the crossover moves in step with shorter / longer. */
    return (uint64_t)(shorter - from->transform_unbalanced) * longer >=
           (uint64_t)(from->transform - from->transform_unbalanced) * shorter;
}

/* Just above a power of two, Coxon's steps cost more than wrapping round and unwrapping. */
static struct bm_transformed ntt_for(const struct bm_job *job, size_t an, size_t bn, unsigned bits)
{
    const size_t rn = an + bn, digits = digit_count(rn, bits);
    const size_t below = floor_power_of_two(digits), wrapped = limb_count(below, bits);
    const bool just_above =
        below >= MIN_DIGITS && digits - below <= below / job->kernel->tuning.common.ntt_wrap;
    const size_t limbs = just_above && wrapped >= max_size(an, bn) ? min_size(wrapped, rn) : rn;
    return (struct bm_transformed){false, KIND_PRODUCT, bits, digit_count(limbs, bits), 0, limbs};
}

/* The transform for a whole product, or for a slice's. */
static struct bm_transformed transform_for(const struct bm_job *job, size_t an, size_t bn,
                                           bool may_wrap)
{
    const size_t rn = an + bn;
    const size_t limit = fft_limit(job), holding = max_size(an, bn) + 1;
    struct bm_transformed how;
    if (rn < limit) {
        how = fft_for(an, bn,
                      may_wrap ? max_size(rn - rn / job->kernel->tuning.common.fft_wrap, holding)
                               : rn + 1);
        /* After rows of 5, the next length costs hardly more than wrapping. */
        if (how.limbs <= rn && how.digits % 5 == 0)
            how = fft_for(an, bn, rn + 1);
    } else if (may_wrap && holding <= limit && rn < limit / 2 * 3) {
        /* It wraps further and further, until it is as slow as the NTT. */
        how = fft_for(an, bn, limit);
    } else {
        return ntt_for(job, an, bn, bm_plan_bits(job, min_size(an, bn)));
    }
    how.limbs = min_size(how.limbs, rn);
    return how;
}

/* The length of a's slices, if a is so long that it should stream past b's spectrum, or else 0. */
static size_t stream_step(const struct bm_job *job, size_t an, size_t bn)
{
    if (an <= 2 * bn)
        return 0;
    if (3 * bn < fft_limit(job)) {
        /* Slices fill up a transform of about the best length, and are then made even. */
        const size_t best =
            max_size(job->kernel->tuning.common.fft_slices * bn, job->schedule->stream_digits / 4);
        const size_t room = fft_limit(job) - 1 - bn;
        if (an <= min_size(best, room))
            return 0;
        const size_t most =
            best >= room ? room : min_size(fft_for(best, bn, best + bn + 1).limbs - 1 - bn, room);
        return an > most ? even_part(an, most) : 0;
    }
    const unsigned bits = bm_plan_bits(job, bn);
    const size_t limbs = limb_count(bm_stream_digits(job, digit_count(bn, bits)), bits);
    return is_worth_streaming(an, limbs) ? limbs - bn : 0;
}

struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn)
{
    /* If b is the one that streams, it is transformed in the cache for less than reading it costs.
     */
    if (!wants_transform(job, (struct bm_shape){.an = an, .bn = bn}) ||
        stream_step(job, bn, an) != 0)
        return (struct bm_spectrum){0};
    const size_t step = stream_step(job, an, bn), longest = step != 0 ? step : an;
    struct bm_transformed how = transform_for(job, longest, bn, step == 0);
    if (!how.is_fft) /* a shorter a may not wrap round, and so need more */
        how.digits = digit_count(longest + bn, how.bits);
    return bm_spectrum_of(job, &how, longest);
}

static struct bm_transformed
transform_with(const struct bm_job *job, const struct bm_spectrum *spectrum, size_t an, size_t bn)
{
    if (!spectrum->is_fft)
        return ntt_for(job, an, bn, spectrum->bits);
    return (struct bm_transformed){true, .bits = spectrum->bits, spectrum->digits, 0,
                                   min_size(limb_count(spectrum->digits, spectrum->bits), an + bn)};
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
    const struct bm_product_tuning *from = &job->kernel->tuning.products;
    shape = longer_first(shape);
    if (shape.spectrum != NULL) {
        choice->step = shape.spectrum->longest;
        choice->method = shape.an > choice->step ? SLICES : TRANSFORM;
        choice->how = transform_with(job, shape.spectrum, shape.an, shape.bn);
    } else if (wants_transform(job, shape)) {
        choice->method = stream_step(job, shape.an, shape.bn) != 0 ? STREAM : TRANSFORM;
        choice->how = transform_for(job, shape.an, shape.bn, true);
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
        count_product(job, p->shape.an + p->shape.bn);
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
