#include "arith/text/tree.h"

#include "arith/text/horner.h"

struct bm_tree bm_plan_tree(unsigned base, size_t digits, size_t leaf_limbs)
{
    struct bm_tree tree = {base, 0, digits};
    for (; tree.leaf_digits > leaf_limbs * word_digits(base) && tree.height < MAX_HEIGHT;
         tree.height++)
        tree.leaf_digits = divide_up(tree.leaf_digits, 2);
    return tree;
}

/* The square that gives the power of a height >= 1. It may have one more zero limb below. */
static struct bm_range square_for(const struct bm_tree *tree, unsigned height)
{
    const struct bm_power_size root = power_size(tree, height - 1), size = power_size(tree, height);
    return (struct bm_range){root.limbs, root.limbs, 0, size.limbs + size.zeros - 2 * root.zeros,
                             true};
}

void bm_plan_powers(struct bm_powers *powers, const struct bm_job *job, const struct bm_tree *tree,
                    unsigned count, struct bm_arena *arena)
{
    powers->count = count;
    if (count == 0)
        return;
    powers->made[0] = take(arena, power_size(tree, 0).limbs);
    need(arena, horner_scratch(power_size(tree, 0).limbs));
    for (unsigned height = 1; height < count; height++) {
        struct bm_range_plan square;
        const struct bm_range range = square_for(tree, height);
        bm_plan_range(&square, job, &range, 1, arena);
        powers->made[height] = take(arena, square.range.to);
    }
}

const limb *bm_power(const struct bm_powers *powers, const struct bm_tree *tree, unsigned height)
{
    if (height == 0 || powers->made[height] == NULL)
        return powers->made[height];
    return powers->made[height] + square_for(tree, height).to - power_size(tree, height).limbs;
}

/* A leaf's power: what is left of its factors 2, times the odd ones, a limb of them at a time. */
static void leaf_power(const struct bm_kernel *kernel, const struct bm_tree *tree, limb *power,
                       size_t limbs, limb *scratch)
{
    const unsigned twos = trailing_zeros(tree->base), odd = tree->base >> twos;
    const unsigned step = word_digits(odd);
    const limb whole = limb_power(odd, step);
    struct horner h = horner_start((limb)1 << tree->leaf_digits * twos % 64, limbs, scratch);
    for (size_t left = tree->leaf_digits; left > 0; left = excess(left, step))
        horner_step(kernel, &h, left >= step ? whole : limb_power(odd, (unsigned)left), 0);
    horner_finish(&h, power, limbs);
}

void bm_make_powers(const struct bm_job *job, const struct bm_powers *powers,
                    const struct bm_tree *tree, limb *scratch)
{
    if (powers->count != 0)
        leaf_power(job->kernel, tree, powers->made[0], power_size(tree, 0).limbs, scratch);
    for (unsigned height = 1; height < powers->count; height++) {
        const limb *root = bm_power(powers, tree, height - 1);
        struct bm_range_plan square;
        const struct bm_range range = square_for(tree, height);
        bm_plan_range(&square, job, &range, 1, &(struct bm_arena){0});
        bm_range_product(job, &square, powers->made[height], root, root, scratch);
    }
}

void bm_plan_level(struct bm_level *level, const struct bm_job *job, size_t count,
                   const struct bm_range *range, size_t scratch, struct bm_arena *arena)
{
    const size_t step = range != NULL ? range->an + range->bn : scratch;
    struct bm_arena own = inner_arena(arena);
    level->nodes.count = count, level->nodes.segments = 1;
    if (job->threads > 1)
        level->nodes = bm_plan_slices(job, count * step, step, step);
    if (range != NULL)
        bm_plan_range(&level->product, job->threads > 1 ? &level->nodes.job : job, range, count,
                      &own);
    level->after = own.taken;
    level->scratch = range != NULL ? own.needed : scratch;
    need(arena, level->after + level->nodes.segments * level->scratch);
}

struct visit {
    const struct bm_level *level;
    size_t first;
    bm_node_fn *visit;
    const void *state;
    limb *scratch;
};

static void visit_node(const struct bm_job *job, struct bm_slice slice, const void *state)
{
    const struct visit *v = state;
    const size_t node = slice.first / v->level->nodes.step;
    if (node >= v->first)
        v->visit(job, v->state, node, v->scratch + slice.segment * v->level->scratch);
}

void bm_visit_level(const struct bm_job *job, const struct bm_level *level, const limb *power,
                    size_t first, bm_node_fn *visit, const void *state, limb *scratch)
{
    if (power != NULL && !is_cancelled(job))
        bm_prepare_range(job, &level->product, power);
    scratch += level->after;
    if (level->nodes.segments > 1) {
        bm_for_each_slice(job, &level->nodes, visit_node,
                          &(struct visit){level, first, visit, state, scratch});
        return;
    }
    for (size_t node = first; node < level->nodes.count && !is_cancelled(job); node++)
        visit(job, state, node, scratch);
}
