/* Products by one convolution, whose digits are the coefficients. */
#include "poly/coefficients.h"

/* Until the end, the output can hold either a's remainders or a parked prime. */
struct whole {
    struct bm_convolution c;
    bool a_in_output;
    size_t a_room, b_room; /* in the scratch */
};

static void plan_whole(struct whole *w, const struct bm_job *job, const struct bm_polynomials *p,
                       const struct bm_poly_choice *choice)
{
    const bool is_free = !is_exact(p->out.of) && is_stored(&p->out, choice->digits);
    const enum bm_factor factor = is_square(p) ? FACTOR_SAME : FACTOR_BLOCK;
    bm_convolution_init(
        &w->c, job, (struct bm_request){choice->kind, factor, choice->primes, 64, choice->digits},
        (struct bm_window){0, choice->digits, is_free});
    w->a_in_output = !p->out.add && !(is_free && is_parked(&w->c.plan, 0));
    w->a_room = w->a_in_output ? 0 : digits_room(choice, p->an);
    w->b_room = is_square(p) ? 0 : digits_room(choice, p->bn);
}

size_t bm_poly_transform_scratch(const struct bm_job *job, const struct bm_polynomials *p,
                                 const struct bm_poly_choice *choice)
{
    struct whole w;
    plan_whole(&w, job, p, choice);
    return w.a_room + w.b_room + w.c.layout.scratch;
}

void bm_poly_transform(const struct bm_job *job, const struct bm_polynomials *p,
                       const struct bm_poly_choice *choice, limb *scratch)
{
    struct whole w;
    plan_whole(&w, job, p, choice);
    uint64_t *a = align_to_line(scratch), *b = a + w.a_room;
    bm_place(&w.c.layout, b + w.b_room, p->out.r);
    w.c.a = bm_digits_of(job, p->out.of, choice, p->a, p->an, w.a_in_output ? p->out.r : a);
    w.c.b = is_square(p) ? w.c.a : bm_digits_of(job, p->out.of, choice, p->b, p->bn, b);
    bm_convolve_to(job, &w.c, choice, p->out);
}
