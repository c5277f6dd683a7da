#include "base/coxon.h"

/* A node of 2 half elements that straddles the end of the array. Its pairs (j, j + half) are in two
 * runs: `near` ones that begin at its first element, and the `far` ones after them.
 *
 *     the end in its right half    | near x | far x  | near y |:far y :|
 *     the end in its left half     | near x |:far x :|:near y:|:far y :|      :borrowed:
 *
 * In the first case both halves are needed, and the path goes on to the right. In the second only
 * the left half is.
 */
struct straddler {
    bool both;
    size_t node;
    struct run {
        size_t x, y, count;
    } near, far;
};

static struct straddler straddler_of(size_t length, size_t half, size_t borrow)
{
    const size_t inside = length & (2 * half - 1), first = length - inside;
    const size_t node = first >> floor_log2(2 * half), beyond = length - borrow;
    if (inside > half)
        return (struct straddler){true,
                                  node,
                                  {first, first + half, inside - half},
                                  {length - half, beyond, 2 * half - inside}};
    return (struct straddler){false,
                              node,
                              {first, first + half - borrow, inside},
                              {beyond, beyond + half, half - inside}};
}

static void apply(const struct bm_elements *elements, enum bm_step step, struct run run,
                  size_t node)
{
    if (run.count != 0)
        elements->step(elements->self, step, run.x, run.y, run.count, node);
}

/* The smallest block, and so the half of the lowest straddler. */
static size_t lowest_bit(size_t length)
{
    return length & (0 - length);
}

/* `far_both` is the step for far pairs of which both halves are needed. */
static void descend(const struct bm_elements *elements, size_t length, size_t size, size_t borrow,
                    enum bm_step far_both)
{
    for (size_t half = size / 2; half >= lowest_bit(length); half /= 2) {
        const struct straddler s = straddler_of(length, half, borrow);
        apply(elements, s.both ? STEP_BUTTERFLY : STEP_LEFT, s.near, s.node);
        apply(elements, s.both ? far_both : STEP_LEFT, s.far, s.node);
    }
}

void bm_coxon_descend(const struct bm_elements *elements, size_t length, size_t size, size_t borrow)
{
    descend(elements, length, size, borrow, STEP_BUTTERFLY);
}

/* Algorithm 1, lines 3 to 28, with the changes of section 3.2. */
void bm_coxon_split(const struct bm_elements *elements, size_t length)
{
    const size_t top = coxon_half(length);
    apply(elements, STEP_BUTTERFLY, (struct run){0, top, length - top}, 0);
    descend(elements, length, top, top, STEP_STASH);
    for (size_t half = lowest_bit(length); half < top; half *= 2) {
        const struct straddler s = straddler_of(length, half, top);
        apply(elements, s.both ? STEP_UNSTASH : STEP_UNDO_LEFT, s.far, s.node);
    }
}

/* Algorithm 3, lines 9 to 36, without the last scaling. Line 13 writes to the second of its pair,
 * although the paper prints the first. */
void bm_coxon_join(const struct bm_elements *elements, size_t length)
{
    const size_t top = coxon_half(length);
    for (size_t half = top / 2; half > lowest_bit(length); half /= 2) {
        const struct straddler s = straddler_of(length, half, top);
        apply(elements, s.both ? STEP_RIGHT : STEP_HALF_LEFT, s.far, s.node);
    }
    for (size_t half = lowest_bit(length); half < top; half *= 2) {
        const struct straddler s = straddler_of(length, half, top);
        const enum bm_step step = s.both ? STEP_INVERSE_BUTTERFLY : STEP_UNDO_HALF_LEFT;
        apply(elements, step, s.near, s.node);
        apply(elements, step, s.far, s.node);
    }
    apply(elements, STEP_INVERSE_BUTTERFLY, (struct run){0, top, length - top}, 0);
}

/* Going down, a node knows its first coefficients, and passes those to the half that straddles. On
 * the way up it gets that half's other coefficients, from which its own follow. */
void bm_coxon_solve(const struct bm_elements *elements, size_t length)
{
    const size_t top = coxon_half(length);
    for (size_t half = top; half >= lowest_bit(length); half /= 2) {
        const struct straddler s = straddler_of(length, half, 0);
        apply(elements, s.both ? STEP_BUTTERFLY : STEP_DOUBLE_LEFT, s.near, s.node);
    }
    for (size_t half = lowest_bit(length); half <= top; half *= 2) {
        const struct straddler s = straddler_of(length, half, 0);
        apply(elements, s.both ? STEP_SOLVE : STEP_HALVE_LEFT, s.far, s.node);
    }
}

void bm_coxon_extend(const struct bm_elements *elements, size_t length)
{
    for (size_t half = lowest_bit(length); half <= coxon_half(length); half *= 2) {
        const struct straddler s = straddler_of(length, half, 0);
        const struct run all = {s.near.x, s.near.y, half};
        apply(elements, s.both ? STEP_INVERSE_BUTTERFLY : STEP_EXTEND, all, s.node);
    }
}
