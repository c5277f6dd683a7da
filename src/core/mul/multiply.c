/* The choice of a method for a whole product of integers. */
#include "mul/multiply.h"

#include "mul/methods.h"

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
        choice->how = bm_transform_with(job, shape.spectrum, shape.an, shape.bn);
    } else if (bm_wants_transform(job, shape.an, shape.bn, shape.square)) {
        choice->method = bm_stream_step(job, shape.an, shape.bn) != 0 ? STREAM : TRANSFORM;
        choice->how = bm_choose_transform(job, &(struct bm_wanted){WANT_WHOLE, shape.an, shape.bn});
    } else if (shape.bn >= (shape.square ? from->karatsuba_square : from->karatsuba)) {
        const bool both_have_halves = 2 * shape.bn > shape.an + 1;
        choice->method = both_have_halves ? KARATSUBA : SLICES;
        choice->step = shape.bn;
    } else {
        choice->step = max_size(job->schedule->report_limbs, shape.bn);
        choice->method = job->watched && shape.an > choice->step ? SLICES : SCHOOLBOOK;
    }
}

void bm_need_product(struct bm_arena *arena, const struct bm_job *job, struct bm_shape shape)
{
    if (!job->watched && is_plain_schoolbook(job->kernel, shape.an, shape.bn))
        return;
    struct bm_choice choice;
    bm_choose(&choice, job, shape);
    need_chosen(arena, job, shape, &choice);
}

void bm_multiply_as(const struct bm_job *job, const struct bm_product *p,
                    const struct bm_choice *choice, struct bm_arena *arena)
{
    if (is_counting(arena) ? choice->method == SCHOOLBOOK : is_cancelled(job))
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
        bm_karatsuba(job, p, arena);
        break;
    case SLICES:
        bm_slices(job, p, choice->step, arena);
        break;
    case STREAM:
        bm_stream(job, p, arena);
        break;
    default:
        bm_multiply_transformed(job, p, &choice->how, arena);
    }
}
