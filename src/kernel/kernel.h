/* The contract between the kernels and the rest of the library.
 *
 * A kernel is the code for one instruction set. In all of its functions, branches and addresses
 * depend on lengths and indices alone. None allocates, and none can fail.
 */
#ifndef BM_KERNEL_KERNEL_H
#define BM_KERNEL_KERNEL_H

#include <stdbool.h>

#include "base/primes.h"
#include "base/steps.h"
#include "kernel/forms.h"

/* Transforms
 *
 * A number is cut into digits, the coefficients of a polynomial in x. A "block" of `size` residues
 * (a power of two) at "node" i holds a polynomial modulo x^size - T[i]^2. One level of butterflies
 * with the twiddle T[i] turns it into its halves, the nodes 2 i and 2 i + 1. The levels end at
 * "rows" of a few residues, which are multiplied as small polynomials.
 *
 * A residue fills a 64-bit word, in a format of the kernel's own, and is not fully reduced. It is
 * "wide" on the way forward and "narrow" on the way back; the kernel defines both ranges.
 */

/* Sizes, counts and positions in digits are multiples of this. So many digits fill whole limbs. */
enum { DIGIT_UNIT = 64 };

/* `size` limbs, read as digits of `bits` bits and followed by zeros. */
struct bm_digits {
    const limb *limbs;
    size_t size;
    unsigned bits;
};

static inline size_t digit_count(size_t limbs, unsigned bits)
{
    return bits == 64 ? limbs : (size_t)((UINT64_C(64) * limbs + bits - 1) / bits);
}

enum {
    LOAD_DEPTH = 3,
    LOAD_PARTS = 1 << LOAD_DEPTH,
};

/* The block (size, node) of a number. Its `count` residues from `first` on go to to[0]; or, if it
 * is to be `split` by LOAD_DEPTH levels, those of each part go to to[part]. */
struct bm_load {
    const struct bm_digits *number;
    size_t size, node, first, count;
    bool split;
    uint64_t *to[LOAD_PARTS];
};

/* The second factor of a convolution. */
enum bm_factor {
    FACTOR_BLOCK, /* a block like the first, which is overwritten */
    FACTOR_ROWS,  /* a block already transformed down to rows, which is only read */
    FACTOR_SAME   /* the first factor itself */
};

/* `count` coefficients, as narrow residues for each prime. They are the result of a transform that
 * went `levels` levels down to rows and back; the factors that this leaves are divided out. */
struct bm_residues {
    const uint64_t *of_prime[PRIME_COUNT];
    size_t count;
    unsigned levels;
};

struct bm_transform {
    size_t row_size;

    /* The functions below run only between these two. `enter` fills the tables on first use, and
     * sets the floating-point state that the kernel needs. `leave` restores the caller's. */
    uint64_t (*enter)(void);
    void (*leave)(uint64_t saved);

    /* Gives wide residues. */
    void (*load)(unsigned prime, const struct bm_load *load);

    /* Splits the block (size, node) at x into blocks of `stop` residues. Wide in and out. Only the
     * first `width` of every `stop` residues take part: all, or a multiple of DIGIT_UNIT. */
    void (*forward)(unsigned prime, uint64_t *x, size_t size, size_t node, size_t stop,
                    size_t width);

    /* Undoes `forward`, but for a factor of 2 for each level. Narrow in and out. */
    void (*inverse)(unsigned prime, uint64_t *x, size_t size, size_t node, size_t stop,
                    size_t width);

    /* x <- x y, as blocks (size, node): forward, row products, inverse. Wide in, narrow out.
     * If the neighbouring blocks come `next`, they are fetched from memory meanwhile. */
    void (*convolve)(unsigned prime, uint64_t *x, uint64_t *y, enum bm_factor factor, size_t size,
                     size_t node, bool next);

    /* A step on `count` pairs with the twiddle T[node]. Forward steps are wide, the
     * others narrow. */
    void (*step)(unsigned prime, enum bm_step step, uint64_t *x, uint64_t *y, size_t count,
                 size_t node);

    /* v[0], v[1], v[2] <- the coefficients in Garner's form (base/primes.h). */
    void (*garner)(uint64_t *const v[PRIME_COUNT], const struct bm_residues *residues);

    /* Sums *carry and the coefficients, `bits` bits apart. The low count * bits bits go to r, as
     * far as its rn limbs reach, and the rest to *carry. of_prime[0] may be r. */
    void (*carry)(limb *r, size_t rn, const struct bm_residues *residues, unsigned bits,
                  pair *carry);
};

/* Lengths of the shorter operand, in limbs, from which a method is the fastest. None for a square
 * is below both `karatsuba` and `ntt_unbalanced`. */
struct bm_thresholds {
    size_t karatsuba, karatsuba_square; /* at least 2 */
    size_t ntt, ntt_square;
    size_t ntt_unbalanced;     /* when the other operand is very long; at most `ntt` */
    size_t reduce_by_products; /* Montgomery's reduction by two products, instead of `reduce` */
};

enum { MAX_SELECT_BITS = 5 };

struct bm_kernel {
    const char *name;
    struct bm_thresholds thresholds;

    /* Schoolbook products, for an >= bn >= 1 and n >= 1. r overlaps no input. */
    void (*mul)(limb *r, const limb *a, size_t an, const limb *b, size_t bn);
    void (*sqr)(limb *r, const limb *a, size_t n);

    /* r[0 .. an) <- (a ^ flip_a) + (b ^ flip_b) + carry, and returns the carry out. b is extended
     * with zeros to an limbs first. A flip is 0 or all ones, a carry 0 or 1. r may be a or b. */
    limb (*add)(limb *r, const limb *a, size_t an, limb flip_a, const limb *b, size_t bn,
                limb flip_b, limb carry);

    /* Montgomery's reduction of t[0 .. 2 n) by the odd m[0 .. n), where inverse m[0] = -1 mod 2^64.
     * Afterwards the sum of t's two halves is (t + q m) / 2^(64 n), for some q < 2^(64 n). */
    void (*reduce)(limb *t, const limb *m, size_t n, limb inverse);

    /* r <- entry `index`, which is secret, of `count` <= 2^MAX_SELECT_BITS entries of n limbs. */
    void (*select)(limb *r, const limb *table, size_t n, size_t count, limb index);

    const struct bm_digit_forms *digit_forms; /* null if it has none */
    const struct bm_transform *transform;

    /* This kernel or, if its transform uses floating point, its like with an integer transform. */
    const struct bm_kernel *integer;
};

/* r[0 .. an) <- a + b, where bn <= an. Returns the carry. */
static inline limb kernel_add(const struct bm_kernel *kernel, limb *r, const limb *a, size_t an,
                              const limb *b, size_t bn)
{
    return kernel->add(r, a, an, 0, b, bn, 0, 0);
}

/* r[0 .. an) <- a - b, where bn <= an. Returns the borrow. */
static inline limb kernel_sub(const struct bm_kernel *kernel, limb *r, const limb *a, size_t an,
                              const limb *b, size_t bn)
{
    return kernel->add(r, a, an, 0, b, bn, ALL_ONES, 1) ^ 1;
}

/* r[0 .. n) <- r + carry, through every limb. Returns the carry out. */
static inline limb kernel_ripple(const struct bm_kernel *kernel, limb *r, size_t n, limb carry)
{
    return kernel->add(r, r, n, 0, r, 0, 0, carry);
}

#endif
