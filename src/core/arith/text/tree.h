/* The tree by which text is halved, and the powers of the base at which it is split.
 *
 * The text is padded with leading zeros until all leaves have the same number of digits. All nodes
 * of one height then make the same product, and share a prepared power. Leaves have height 0.
 */
#ifndef BM_ARITH_TEXT_TREE_H
#define BM_ARITH_TEXT_TREE_H

#include "arith/text/radix.h"
#include "mul/partial/partial.h"

enum { MAX_HEIGHT = 32 }; /* which cuts the longest number into leaves of 8 limbs */

/* The base is no power of two. */
struct bm_tree {
    unsigned base, height;
    size_t leaf_digits;
};

/* For text of `digits` >= 1 digits, with leaves of up to about `leaf_limbs`. Less than half is
 * padding. */
struct bm_tree bm_plan_tree(unsigned base, size_t digits, size_t leaf_limbs);

static inline size_t node_digits(const struct bm_tree *tree, unsigned height)
{
    return tree->leaf_digits << height;
}

/* The number of nodes of that height. */
static inline size_t node_count(const struct bm_tree *tree, unsigned height)
{
    return (size_t)1 << (tree->height - height);
}

/* base^node_digits is a number of `limbs` limbs, times B^zeros. Its top limb may be 0. */
struct bm_power_size {
    size_t limbs, zeros;
};

static inline struct bm_power_size power_size(const struct bm_tree *tree, unsigned height)
{
    const size_t digits = node_digits(tree, height);
    const size_t zeros = (size_t)((uint64_t)digits * trailing_zeros(tree->base) / 64);
    return (struct bm_power_size){limbs_for_digits(tree->base, digits) - zeros, zeros};
}

/* base^node_digits for the heights [0, count), without their zero limbs. */
struct bm_powers {
    unsigned count;
    limb *made[MAX_HEIGHT + 1]; /* which may begin with one of those zeros */
};

void bm_plan_powers(struct bm_powers *powers, const struct bm_job *job, const struct bm_tree *tree,
                    unsigned count, struct bm_arena *arena);

void bm_make_powers(const struct bm_job *job, const struct bm_powers *powers,
                    const struct bm_tree *tree, limb *scratch);

const limb *bm_power(const struct bm_powers *powers, const struct bm_tree *tree, unsigned height);

/* What all nodes of one height share: their product, and the room for one child. */
struct bm_level {
    struct bm_range_plan product;
    const limb *power; /* of the children */
    limb *child;
};

/* Prepares the powers for levels[height - 1], at each height from 1. */
void bm_prepare_levels(const struct bm_job *job, const struct bm_level *levels,
                       const struct bm_tree *tree);

/* The effort for a tree of so many limbs: each level is worth one product, as are the powers. */
static inline uint64_t tree_effort(size_t limbs, size_t leaf_limbs)
{
    return (uint64_t)limbs * (2 + floor_log2(limbs / leaf_limbs + 1));
}

#endif
