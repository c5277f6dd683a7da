#include "ntt/layout.h"

#include "base/check.h"

enum {
    /* Granules that lie a power of two apart would all fall on the same lines of the cache. They
     * are padded by a column's width, or this fraction if that is less. */
    PADDING_FRACTION = 32,
    /* The scratch aims at 7/3 of the output, which leaves room to round up to huge pages. */
    BUDGET_THIRDS = 7,
    /* Smaller pieces would save little memory, and cost much reading. */
    MAX_PIECES_IN_HALF = 8
};

static size_t parked_words(size_t digits)
{
    return digits / DIGIT_UNIT * PARKED_WORDS;
}

static size_t piece_within(size_t budget, const struct bm_plan *plan, size_t pitch)
{
    size_t piece = plan->half;
    while (piece > max_size(plan->half / MAX_PIECES_IN_HALF, 1) && piece * pitch > budget)
        piece /= 2;
    return piece;
}

void bm_lay_out(struct bm_layout *layout, const struct bm_plan *plan, struct bm_window window,
                bool frugal)
{
    const size_t digits = round_up(digit_count(window.limbs, plan->bits), DIGIT_UNIT);
    CHECK(window.first % DIGIT_UNIT == 0 && window.first + digits <= plan_digits(plan));
    *layout = (struct bm_layout){window, .end = window.first + digits, .pitch = plan->granule};
    size_t piece = plan->half;
    /* A second subtree has room for all of its node, since it cannot borrow from the first. */
    layout->x_words =
        plan->subtrees ? (plan->half + ceil_power_of_two(plan->length - plan->half)) * plan->granule
                       : plan_digits(plan);
    size_t x = plan->primes * layout->x_words, parked = 0, spill = 0;
    if (plan->subtrees)
        piece *= plan->threads;
    if (plan->columns) {
        const size_t padding = min_size(plan->width, plan->granule / PADDING_FRACTION);
        layout->pitch += padding / LINE_WORDS * LINE_WORDS;
        layout->spill = window.first;
        if (window.overwritten)
            layout->spill += window.limbs / plan->bits * DIGIT_UNIT;
        layout->x_words = 0;
        x = plan->length * layout->pitch;
        parked = excess(plan->primes, 2) * parked_words(digits);
        spill = is_parked(plan, 0) ? parked_words(layout->end - layout->spill) : 0;
        const size_t budget =
            frugal ? 0 : limb_count(plan_digits(plan), plan->bits) / 3 * BUDGET_THIRDS;
        piece = piece_within(excess(budget, x + parked + spill), plan, layout->pitch);
    }

    /* The room that a middle product needs beyond x is not in use while y is. */
    const size_t y = max_size(plan->factor == FACTOR_BLOCK ? piece : 0,
                              plan->kind == KIND_MIDDLE ? 2 * plan->half - plan->length : 0);
    layout->at_y = x;
    layout->at_spill = layout->at_y + y * layout->pitch + parked;
    layout->at_seams = layout->at_spill + spill;
    layout->scratch =
        ALIGNMENT_WORDS + layout->at_seams +
        (plan->threads > 1 ? SEAM_WORDS * divide_up(plan_digits(plan), plan->part) : 0);
}

struct bm_granules bm_y_array(const struct bm_layout *layout, const struct bm_plan *plan,
                              unsigned prime, size_t first)
{
    const size_t taken = parked_words(excess(prime, 1) * (layout->end - layout->window.first));
    const size_t room = (prime == 0 ? layout->at_seams : layout->at_spill - taken) - layout->at_y;
    const size_t piece = plan->columns ? piece_within(room, plan, layout->pitch) : plan->half;
    return (struct bm_granules){layout->memory + layout->at_y, layout->pitch, first,
                                min_size(first + piece, plan->length)};
}

struct bm_home bm_home_of(const struct bm_layout *layout, const struct bm_plan *plan,
                          unsigned prime, size_t digit)
{
    const size_t first = layout->window.first, end = layout->end;
    CHECK(digit >= first && digit < end && digit % DIGIT_UNIT == 0);
    if (!is_parked(plan, prime)) {
        const struct bm_granules x = x_array(layout, plan, prime);
        const size_t offset = digit & (plan->granule - 1);
        return (struct bm_home){granule_at(&x, digit >> floor_log2(plan->granule)) + offset, 0,
                                x.pitch == plan->granule ? end : digit - offset + plan->granule};
    }
    if (prime == 0 && digit < layout->spill)
        return (struct bm_home){layout->output + limb_count(digit - first, plan->bits), plan->bits,
                                layout->spill};
    const size_t at =
        prime == 0 ? layout->at_spill + parked_words(digit - layout->spill)
                   : layout->at_spill - parked_words(prime * (end - first) - (digit - first));
    return (struct bm_home){layout->memory + at, PARKED_WORDS, end};
}
