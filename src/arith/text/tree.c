#include "arith/text/tree.h"

#include "arith/text/horner.h"

struct bm_tree bm_plan_tree(unsigned base, size_t digits, size_t leaf_limbs)
{
    struct bm_tree tree = {base, 0, digits};
    for (; tree.leaf_digits > leaf_limbs * word_digits(base); tree.height++)
        tree.leaf_digits = divide_up(tree.leaf_digits, 2);
    CHECK(tree.height <= MAX_HEIGHT);
    return tree;
}

/* The square that gives the power of a height >= 1. It may have one more zero limb below. */
static struct bm_range square_for(const struct bm_tree *tree, unsigned height)
{
    const struct bm_power_size root = power_size(tree, height - 1), size = power_size(tree, height);
    return (struct bm_range){root.limbs, root.limbs, 0, size.limbs + size.zeros - 2 * root.zeros};
}

size_t bm_powers_scratch(const struct bm_call *call, const struct bm_tree *tree, unsigned count,
                         size_t beside)
{
    if (count == 0)
        return beside;
    size_t kept = power_size(tree, 0).limbs;
    beside = max_size(beside, horner_scratch(kept));
    for (unsigned height = 1; height < count; height++) {
        const struct bm_range square = square_for(tree, height);
        kept += square.to;
        beside = max_size(beside, bm_range_scratch(&call->job, square));
    }
    return kept + beside;
}

/* A leaf's power: what is left of its factors 2, times the odd ones, a limb of them at a time. */
static void leaf_power(const struct bm_kernel *kernel, const struct bm_tree *tree, limb *power,
                       size_t limbs, limb *scratch)
{
    const unsigned twos = (unsigned)__builtin_ctz(tree->base), odd = tree->base >> twos;
    const unsigned step = word_digits(odd);
    const limb whole = limb_power(odd, step);
    struct horner h = horner_start((limb)1 << tree->leaf_digits * twos % 64, limbs, scratch);
    for (size_t left = tree->leaf_digits; left > 0; left = excess(left, step))
        horner_step(kernel, &h, left >= step ? whole : limb_power(odd, (unsigned)left), 0);
    horner_finish(&h, power, limbs);
}

void bm_take_powers(const struct bm_call *call, const struct bm_tree *tree, unsigned count,
                    const limb **powers, limb **scratch)
{
    if (count == 0)
        return;
    const size_t first_limbs = power_size(tree, 0).limbs;
    limb *first = take(scratch, first_limbs);
    leaf_power(call->job.kernel, tree, first, first_limbs, *scratch);
    powers[0] = first;
    for (unsigned height = 1; height < count; height++) {
        const struct bm_range square = square_for(tree, height);
        const size_t share = (size_t)1 << (height - 1);
        const struct bm_job part = job_part(&call->job, share, share, (size_t)1 << (count - 1));
        limb *power = take(scratch, square.to);
        call->tuning->range_product(&part, square, power, powers[height - 1], powers[height - 1],
                                    NULL, *scratch);
        powers[height] = power + square.to - power_size(tree, height).limbs;
    }
}
