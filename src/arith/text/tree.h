/* The tree by which text is halved, and the powers of the base at which it is split.
 *
 * The text is padded with leading zeros until all leaves have the same number of digits. All nodes
 * of one height then make the same product, and share a prepared power. Leaves have height 0.
 */
#ifndef BM_ARITH_TEXT_TREE_H
#define BM_ARITH_TEXT_TREE_H

#include "arith/call.h"
#include "arith/text/radix.h"

enum { MAX_HEIGHT = 41 }; /* no text has more than 2^41 digits */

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
    const size_t zeros = (size_t)((uint64_t)digits * (unsigned)__builtin_ctz(tree->base) / 64);
    return (struct bm_power_size){limbs_for_digits(tree->base, digits) - zeros, zeros};
}

/* The scratch for the powers of the heights [0, count), if their owner needs `beside` limbs. */
size_t bm_powers_scratch(const struct bm_call *call, const struct bm_tree *tree, unsigned count,
                         size_t beside);

/* powers[0 .. count) <- those powers, without their zeros, in memory taken from the scratch. */
void bm_take_powers(const struct bm_call *call, const struct bm_tree *tree, unsigned count,
                    const limb **powers, limb **scratch);

/* Each level of the tree makes the same progress. A node's own product is so many parts of it, and
 * each child `height` parts. */
enum { PRODUCT_PARTS = 2 };

static inline struct bm_call node_part(const struct bm_call *node, unsigned height, size_t first,
                                       size_t count)
{
    return call_part(node, first, count, PRODUCT_PARTS + (size_t)2 * height);
}

#endif
