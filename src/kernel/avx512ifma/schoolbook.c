/* Schoolbook products in radix 2^52, with no scratch.
 *
 * A strip is up to MAX_GROUPS groups of the shorter factor. The longer one streams past it, a group
 * at a time. That group, moved up by s lanes, times digit 8 g + s of the strip, falls exactly on
 * the g-th group of a window of columns that stays in registers. The window's lowest group is then
 * complete: it is carried and stored, and the window moves on.
 */
#include "kernel/avx512ifma/ifma.h"
#include "kernel/avx512ifma/radix52.h"

enum { MAX_GROUPS = 10 };

/* r[0 .. r_size) <- r[0 .. filled) + a b. Sizes are in bytes. */
struct strip {
    unsigned char *r;
    const unsigned char *a, *b;
    size_t r_size, filled, a_size, b_size;
};

struct window {
    /* Sums of the products' halves; a high half belongs one column further up. A column of a strip
     * has at most 80 of each. */
    words low[MAX_GROUPS], high[MAX_GROUPS];
    words current, previous; /* groups of a */
    words high_below;
    words old; /* the group of r that the lowest columns are added to */
    struct column_carry carry;
    size_t at; /* the position of `current` in a, and of the lowest columns in r */
};

/* Adds the products for the shifts [first, end) and the strip's first `groups` groups. In a square,
 * `current` is the strip's group `diagonal`, and only lanes above the strip's digit count. */
static FORCE_INLINE void add_shifts(struct window *w, const uint64_t *digits, size_t first,
                                    size_t end, unsigned groups, unsigned diagonal)
{
    if (groups == 0)
        return;
    words indices = words_add(lane_numbers(), words_broadcast(LANES - first));
    for (size_t s = first; s < end; s++) {
        const words moved = words_pick(w->previous, w->current, indices);
        indices = words_sub(indices, words_broadcast(1));
        UNROLL
        for (unsigned g = 0; g < groups; g++) {
            words x = moved;
            if (diagonal - g < 2)
                x = words_keep(x, 0xfffeU << 2 * s >> LANES * (diagonal - g));
            const words digit = words_broadcast(digits[(size_t)LANES * g + s]);
            w->low[g] = add_low_product(w->low[g], x, digit);
            w->high[g] = add_high_product(w->high[g], x, digit);
        }
    }
}

enum { NO_DIAGONAL = 2 * MAX_GROUPS };

/* Multiplies the next group of a by the strip. Shifts that would bring only zeros are skipped. */
static FORCE_INLINE void multiply_group(struct window *w, const struct strip *strip,
                                        const uint64_t *digits, unsigned groups, unsigned diagonal)
{
    const size_t first = excess(w->at / GROUP_BYTES * LANES + 1, digits_in_bytes(strip->a_size));
    if (first >= LANES)
        return;
    w->previous = w->current;
    w->current = load_group(strip->a, strip->a_size, w->at);

    const unsigned used = diagonal < groups ? diagonal + 1 : groups;
    size_t in_last = min_size(LANES, digits_in_bytes(strip->b_size) - (size_t)LANES * (used - 1));
    if (diagonal < groups)
        in_last = min_size(in_last, LANES / 2);
    add_shifts(w, digits, first, in_last, used, diagonal);
    add_shifts(w, digits, max_size(first, in_last), LANES, used - 1, diagonal);
}

/* The squares of four digits, as eight columns. */
static inline words diagonal_columns(const uint64_t *digits)
{
    const words four = words_load_bytes(digits, LANES / 2 * sizeof *digits);
    const words twice = words_pick(four, four, words_right(lane_numbers(), 1));
    return add_high_product(add_low_product(words_zero(), words_keep(twice, 0x55), twice),
                            words_keep(twice, 0xaa), twice);
}

/* Stores the lowest group of columns, and moves the window on. */
static FORCE_INLINE void finish_group(struct window *w, const struct strip *strip,
                                      const uint64_t *digits, unsigned groups, bool square)
{
    words columns = words_add(w->low[0], words_shift_up(w->high[0], w->high_below, 1));
    if (square) {
        const size_t first = w->at / GROUP_BYTES * (LANES / 2);
        columns = words_add(columns, columns);
        if (first < (size_t)LANES * groups)
            columns = words_add(columns, diagonal_columns(digits + first));
    }
    columns = words_add(columns, w->old);
    /* Ahead of the store, which it would otherwise have to wait for. */
    w->old = load_group(strip->r, strip->filled, w->at + GROUP_BYTES);
    store_group(strip->r, strip->r_size, w->at, carry_columns(columns, &w->carry));

    w->at += GROUP_BYTES;
    w->high_below = w->high[0];
    UNROLL
    for (unsigned g = 0; g < groups; g++) {
        w->low[g] = g + 1 < groups ? w->low[g + 1] : words_zero();
        w->high[g] = g + 1 < groups ? w->high[g + 1] : words_zero();
    }
}

/* In a square, b is the beginning of a, and the product is b (b + 2 (a - b)). */
static FORCE_INLINE void multiply_strip(struct strip strip, unsigned groups, bool square)
{
    _Alignas(64) uint64_t digits[MAX_GROUPS * LANES];
    struct window w = {.old = load_group(strip.r, strip.filled, 0)};
    UNROLL
    for (size_t g = 0; g < groups; g++)
        words_store(digits + LANES * g, load_group(strip.b, strip.b_size, GROUP_BYTES * g));

    while (w.at < strip.r_size) {
        const size_t group = w.at / GROUP_BYTES;
        if (square && group <= groups) {
            UNROLL
            for (unsigned diagonal = 0; diagonal <= groups; diagonal++) {
                if (diagonal == group)
                    multiply_group(&w, &strip, digits, groups, diagonal);
            }
        } else {
            multiply_group(&w, &strip, digits, groups, NO_DIAGONAL);
        }
        finish_group(&w, &strip, digits, groups, square);
    }
}

static FORCE_INLINE void multiply_any_strip(struct strip strip, bool square)
{
    const size_t wanted = divide_up(strip.b_size, GROUP_BYTES);
    UNROLL
    for (unsigned groups = 1; groups <= MAX_GROUPS; groups++) {
        if (groups == wanted)
            multiply_strip(strip, groups, square);
    }
}

/* The size of the next strip, when `size` bytes are left: strips are about equally wide. */
static inline size_t strip_size(size_t size)
{
    if (size <= (size_t)MAX_GROUPS * GROUP_BYTES)
        return size;
    const size_t groups = divide_up(size, GROUP_BYTES);
    return divide_up(groups, divide_up(groups, MAX_GROUPS)) * GROUP_BYTES;
}

void bm_ifma_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    const size_t a_size = an * sizeof *a, b_size = bn * sizeof *b;
    for (size_t at = 0, size = 0; at < b_size; at += size) {
        size = strip_size(b_size - at);
        const struct strip strip = {.r = (unsigned char *)r + at,
                                    .r_size = a_size + size,
                                    .filled = at == 0 ? 0 : a_size,
                                    .a = (const unsigned char *)a,
                                    .a_size = a_size,
                                    .b = (const unsigned char *)b + at,
                                    .b_size = size};
        multiply_any_strip(strip, false);
    }
}

void bm_ifma_sqr(limb *r, const limb *a, size_t n)
{
    const size_t a_size = n * sizeof *a;
    for (size_t at = 0, size = 0; at < a_size; at += size) {
        const size_t left = a_size - at;
        size = strip_size(left);
        /* Doubling takes every strip but the last one byte further. */
        const struct strip strip = {.r = (unsigned char *)r + 2 * at,
                                    .r_size = min_size(left + size + 1, 2 * left),
                                    .filled = at == 0 ? 0 : left + 1,
                                    .a = (const unsigned char *)a + at,
                                    .a_size = left,
                                    .b = (const unsigned char *)a + at,
                                    .b_size = size};
        multiply_any_strip(strip, true);
    }
}
