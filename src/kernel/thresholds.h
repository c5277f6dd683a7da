/* The sizes at which one method overtakes another. Each kernel has one such record, in its
 * kernel.c. Tests shrink them, so that small operands take the paths of huge ones. */
#ifndef BM_KERNEL_THRESHOLDS_H
#define BM_KERNEL_THRESHOLDS_H

#include <stddef.h>

/* The moduli of polynomials, as far as they decide the cost of a term: up to SMALL_BITS, up to
 * MEDIUM_BITS, larger, or none. Every kernel has faster ways for the first two. */
enum bm_modulus_kind { MODULUS_SMALL, MODULUS_MEDIUM, MODULUS_LARGE, MODULUS_NONE, MODULUS_KINDS };
enum { SMALL_BITS = 44, MEDIUM_BITS = 50 };

/* Division, roots and text. Lengths are in limbs, and all but the first are at least 1. */
struct bm_arith_thresholds {
    size_t kernel_limbs;        /* the kernel's `divide` takes divisors and quotients up to this, */
    size_t kernel_products;     /* from so many limb products on, and from two limbs. Otherwise */
    size_t schoolbook_divisor;  /* a divisor up to this long goes limb by limb, */
    size_t schoolbook_products; /* as does any division that takes up to so many limb products */
    size_t schoolbook_reciprocal; /* the longest reciprocal without Newton's method; at least 2 */
    size_t schoolbook_root;       /* the longest root that goes limb by limb; at least 3 */
    size_t block_weight;          /* a quotient goes in about sqrt(block_weight qn / dn) blocks, */
    size_t longest_block;         /* which are no longer than this or the divisor */
    size_t root_blocks;           /* that follow the top part of a root, */
    size_t root_block;            /* as far as each has this length */
    size_t written_leaf, read_leaf; /* the longest numbers that are converted word by word */
};

struct bm_thresholds {
    /* Lengths of the shorter operand, in limbs, from which a method is the fastest. None for a
     * square is below both `karatsuba` and `transform_unbalanced`. */
    size_t karatsuba, karatsuba_square; /* at least 2 */
    size_t transform, transform_square;
    size_t transform_unbalanced; /* when the other operand is very long; at most `transform` */
    size_t fft_limbs; /* transforms of fewer limbs are complex; 0 if the kernel has no `fft` */
    size_t reduce_by_products; /* Montgomery's reduction by two products, instead of `reduce` */

    /* A range of a product is done by its limb products if it has at least `short_area` of them,
     * and fewer than `short_product` for each limb of the transform that would do it instead. */
    size_t short_area, short_product;

    struct bm_arith_thresholds arith;

    /* Polynomials go term by term while the shorter has fewer terms than this for each prime that a
     * transform would need. */
    size_t poly_schoolbook[MODULUS_KINDS];
};

#endif
