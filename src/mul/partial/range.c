/* Ranges of products. What is left out lies below the range, and sums to less than one unit of it,
 * so the result is at most 1 too small. */
#include <string.h>

#include "base/check.h"
#include "mul/partial/methods.h"
#include "run/pass.h"

enum {
    /* The coefficients before a window carry less than 2^91 into it. */
    GUARD_LIMBS = 2,
    /* Where a kernel has no range of its own, b is cut into this many strips, of whole multiples of
     * STRIP_UNIT limbs, and each takes only the limbs of a that it needs. */
    STRIPS = 4,
    STRIP_UNIT = 8
};

/* The range of what is left of the operands, without limbs that cannot reach it. Each operand
 * loses less than 1 / B of a unit. */
struct trimmed {
    struct bm_range range;
    size_t a_from, b_from;
};

static struct trimmed trim(struct bm_range range)
{
    CHECK(range.from < range.to && range.to <= range.an + range.bn);
    const size_t an = min_size(range.an, range.to), bn = min_size(range.bn, range.to);
    const size_t a_from = excess(range.from, bn + 1), b_from = excess(range.from, an + 1);
    const size_t below = a_from + b_from;
    return (struct trimmed){
        {an - a_from, bn - b_from, range.from - below, range.to - below}, a_from, b_from};
}

struct choice {
    enum { BY_KERNEL, BY_STRIPS, BY_WHOLE, BY_WINDOW } method;
    bool swap; /* a and b change places */
    /* For a window: */
    struct bm_transformed how;
    size_t padding; /* a gains so many low zeros */
    size_t guard;   /* the window begins so many limbs below the range */
};

/* The whole product, or one that wraps round onto limbs below the range. */
static struct choice plain_window(struct bm_range range, unsigned bits)
{
    const size_t start = excess(range.from, GUARD_LIMBS) / bits * bits, rn = range.an + range.bn;
    const size_t unwrapped = ceil_power_of_two(digit_count(max_size(range.to, rn - start), bits));
    const struct bm_window window = {start / bits * DIGIT_UNIT, range.to - start, true};
    return (struct choice){
        BY_WINDOW, .how = {KIND_PRODUCT, bits, min_size(digit_count(rn, bits), unwrapped), window},
        .guard = range.from - start};
}

/* a is moved up until the window begins just where the middle does. A trimmed range never begins
 * higher than that. */
static struct choice middle_window(struct bm_range range, unsigned bits)
{
    const size_t first = round_up(digit_count(min_size(range.an, range.bn), bits) - 1, DIGIT_UNIT);
    const size_t limbs = range.to - range.from + GUARD_LIMBS;
    const size_t before = limb_count(first, bits) + GUARD_LIMBS;
    return (struct choice){
        BY_WINDOW,
        range.an < range.bn,
        {KIND_MIDDLE, bits, first + digit_count(limbs, bits), {first, limbs, true}},
        before - range.from,
        GUARD_LIMBS};
}

/* A middle product's extra steps cost about an eighth. */
static size_t cost_of(const struct choice *window)
{
    return window->how.digits + (window->how.kind == KIND_MIDDLE ? window->how.digits / 8 : 0);
}

static size_t strip_limbs(size_t bn)
{
    return round_up(divide_up(bn, STRIPS), STRIP_UNIT);
}

static struct choice choose(const struct bm_job *job, struct bm_range range)
{
    const size_t longer = max_size(range.an, range.bn), shorter = min_size(range.an, range.bn);
    const size_t least = min_size(range.to - range.from + shorter, longer + shorter);
    const bool swap = range.an < range.bn, in_one_go = longer <= job->schedule->report_limbs;
    if (in_one_go && is_short_product(job, range, least)) {
        const uint64_t area = range_area(range), all = (uint64_t)longer * shorter;
        const bool saves_a_third = 3 * area <= 2 * all;
        if (!saves_a_third || area < job->kernel->thresholds.short_area)
            return (struct choice){BY_WHOLE};
        return (struct choice){shorter <= job->kernel->range_limbs ? BY_KERNEL : BY_STRIPS, swap};
    }

    const unsigned bits = bm_plan_bits(job, shorter);
    const struct bm_choice whole = bm_choose(job, (struct bm_shape){.an = longer, .bn = shorter});
    if (bits == 0 || whole.method == STREAM || whole.method == SCHOOLBOOK || whole.method == SLICES)
        return (struct choice){BY_WHOLE};
    const struct choice plain = plain_window(range, bits), middle = middle_window(range, bits);
    const struct choice *best = cost_of(&middle) < cost_of(&plain) ? &middle : &plain;
    const bool whole_is_special = whole.method != NTT || whole.limbs < longer + shorter;
    const bool saves_little = 8 * cost_of(best) > 7 * digit_count(longer + shorter, bits);
    return whole_is_special && saves_little ? (struct choice){BY_WHOLE} : *best;
}

/* A range as it will be done: trimmed, and with the operands in their final order. */
struct planned {
    struct choice choice;
    struct bm_range range;
    size_t a_from, b_from; /* of the caller's operands */
};

static struct planned plan(const struct bm_job *job, struct bm_range range)
{
    const struct trimmed t = trim(range);
    struct planned p = {choose(job, t.range), t.range, t.a_from, t.b_from};
    if (p.choice.swap)
        p.range = (struct bm_range){t.range.bn, t.range.an, t.range.from, t.range.to};
    return p;
}

static struct bm_spectrum spectrum_of(const struct bm_job *job, const struct planned *p)
{
    if (p->choice.method == BY_WHOLE)
        return bm_spectrum_for(job, p->range.an, p->range.bn);
    if (p->choice.method == BY_WINDOW && !p->choice.swap)
        return spectrum_for_window(job, p->choice.how);
    return (struct bm_spectrum){0};
}

/* Each strip leaves out less than 1 / B of a unit. The sum runs from limb `base` to range.to. */
static void by_strips(const struct bm_job *job, struct bm_range range, limb *r, const limb *a,
                      const limb *b, limb *scratch)
{
    const size_t step = strip_limbs(range.bn), base = excess(range.from, step + 1);
    limb *sum = scratch, *product = sum + (range.to - base), *rest = product + range.an + step;
    memset(sum, 0, (range.to - base) * sizeof *sum);
    for (size_t j = 0; j < range.bn; j += step) {
        const size_t bn = min_size(step, range.bn - j), i = excess(range.from, j + bn + 1);
        const size_t an = excess(min_size(range.an, range.to - j), i), left = range.to - i - j;
        if (an == 0)
            continue;
        bm_multiply(job, (struct bm_product){product, a + i, b + j, {.an = an, .bn = bn}}, rest);
        limb *at = sum + (i + j - base);
        (void)kernel_add(job->kernel, at, at, left, product, min_size(an + bn, left));
    }
    memcpy(r, sum + (range.from - base), (range.to - range.from) * sizeof *r);
}

static size_t strips_scratch(const struct bm_job *job, struct bm_range range)
{
    const size_t step = strip_limbs(range.bn);
    size_t most = 0;
    for (size_t j = 0; j < range.bn; j += step) {
        const size_t bn = min_size(step, range.bn - j), i = excess(range.from, j + bn + 1);
        const size_t an = excess(min_size(range.an, range.to - j), i);
        if (an != 0)
            most = max_size(most, bm_multiply_scratch(job, (struct bm_shape){.an = an, .bn = bn}));
    }
    return range.to - excess(range.from, step + 1) + range.an + step + most;
}

static bool is_all(struct bm_range range)
{
    return range.from == 0 && range.to == range.an + range.bn;
}

static void by_whole(const struct bm_job *job, struct bm_range range, struct bm_product product,
                     limb *scratch)
{
    limb *r = product.r;
    if (is_all(range)) {
        bm_multiply(job, product, scratch);
        return;
    }
    product.r = scratch;
    bm_multiply(job, product, scratch + range.an + range.bn);
    bm_copy(job, r, scratch + range.from, range.to - range.from);
}

static size_t whole_scratch(const struct bm_job *job, const struct planned *p)
{
    const size_t an = p->range.an, bn = p->range.bn;
    const struct bm_spectrum spectrum = spectrum_of(job, p);
    size_t most = bm_multiply_scratch(job, (struct bm_shape){.an = an, .bn = bn});
    if (an == bn)
        most = max_size(most, bm_multiply_scratch(job, (struct bm_shape){an, bn, true, NULL}));
    if (spectrum.digits != 0)
        most =
            max_size(most, bm_multiply_scratch(job, (struct bm_shape){an, bn, false, &spectrum}));
    return most + (is_all(p->range) ? 0 : an + bn);
}

/* The length of a after it has been moved, and the scratch for a copy of it and for the window. */
static size_t moved_limbs(const struct planned *p)
{
    return p->range.an + p->choice.padding;
}

static size_t window_buffers(const struct planned *p)
{
    return (p->choice.padding != 0 ? moved_limbs(p) : 0) +
           (p->choice.guard != 0 ? p->choice.how.window.limbs : 0);
}

static void by_window(const struct bm_job *job, const struct planned *p, struct bm_product product,
                      limb *scratch)
{
    const struct choice *c = &p->choice;
    limb *r = product.r, *rest = scratch + window_buffers(p);
    product.shape.an = moved_limbs(p);
    product.shape.square &= c->how.kind != KIND_MIDDLE;
    if (c->padding != 0) {
        bm_clear(job, scratch, c->padding);
        bm_copy(job, scratch + c->padding, product.a, p->range.an);
        product.a = scratch;
    }
    if (c->guard != 0)
        product.r = rest - c->how.window.limbs;
    (void)bm_multiply_window(job, &product, c->how, rest);
    if (c->guard != 0)
        bm_copy(job, r, product.r + c->guard, p->range.to - p->range.from);
}

size_t bm_range_scratch(const struct bm_job *job, struct bm_range range)
{
    if (range.from == range.to)
        return 0;
    if (is_small_range(job->kernel, range))
        return range.an + range.bn;
    const struct planned p = plan(job, range);
    switch (p.choice.method) {
    case BY_KERNEL:
        return 0;
    case BY_STRIPS:
        return strips_scratch(job, p.range);
    case BY_WHOLE:
        return whole_scratch(job, &p);
    default:
        return window_buffers(&p) +
               bm_multiply_window_scratch(
                   job, (struct bm_shape){.an = moved_limbs(&p), .bn = p.range.bn}, p.choice.how);
    }
}

size_t bm_range_spectrum_limbs(const struct bm_job *job, struct bm_range range)
{
    if (range.from == range.to || is_small_range(job->kernel, range))
        return 0;
    const struct planned p = plan(job, range);
    const struct bm_spectrum spectrum = spectrum_of(job, &p);
    return spectrum_limbs(&spectrum);
}

void bm_range_prepare(const struct bm_job *job, struct bm_range range, limb *memory, const limb *b)
{
    const struct planned p = plan(job, range);
    struct bm_spectrum spectrum = spectrum_of(job, &p);
    bm_prepare(job, &spectrum, memory, b + p.b_from, p.range.bn);
}

void bm_range_product(const struct bm_job *job, struct bm_range range, limb *r, const limb *a,
                      const limb *b, const limb *memory, limb *scratch)
{
    if (range.from == range.to || team_cancelled(job->team))
        return;
    if (is_small_range(job->kernel, range)) {
        small_range(job->kernel, range, r, a, b, scratch);
        bm_team_report(job->team, job->to, range.an + range.bn);
        return;
    }
    const struct planned p = plan(job, range);
    const limb *x = p.choice.swap ? b + p.b_from : a + p.a_from;
    const limb *y = p.choice.swap ? a + p.a_from : b + p.b_from;
    range = p.range;
    struct bm_spectrum spectrum = memory != NULL ? spectrum_of(job, &p) : (struct bm_spectrum){0};
    const struct bm_product product = {r, x, y,
                                       shape_with(&spectrum, memory, x, range.an, y, range.bn)};
    switch (p.choice.method) {
    case BY_KERNEL:
        job->kernel->range(r, x, range.an, y, range.bn, range.from, range.to);
        bm_team_report(job->team, job->to, range.an + range.bn);
        break;
    case BY_STRIPS:
        by_strips(job, range, r, x, y, scratch);
        break;
    case BY_WHOLE:
        by_whole(job, range, product, scratch);
        break;
    default:
        by_window(job, &p, product, scratch);
    }
}
