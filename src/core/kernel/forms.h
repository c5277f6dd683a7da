/* What a kernel may offer for modular arithmetic, beyond its products: Montgomery's reduction in
 * registers, and his product on digits of the kernel's own, for several odd moduli at once.
 *
 * An array holds `ways` numbers of `length` digits. Digit i of number k is word ways i + k, and
 * zeros follow up to a multiple of MAX_WAYS words. A way that is not in use holds zeros. */
#ifndef BM_KERNEL_FORMS_H
#define BM_KERNEL_FORMS_H

#include "base/limb.h"

/* A "short" modulus has at most so many limbs. Products of that size need next to no stack. */
enum { MAX_SHORT_LIMBS = 8 };

/* Entry n - 1 of a kernel's `reduce_short`, for R = 2^(64 n) and inverse m[0] = -1 mod 2^64:
 * r[0 .. n) <- (t + q m) / R for the q < R that makes this exact, less m unless that would be
 * negative. t has 2 n limbs, and is a product of two numbers below R. r overlaps nothing. */
typedef void bm_short_reduce_fn(limb *r, const limb *t, const limb *m, limb inverse);

enum { MAX_WAYS = 8 };

/* Up to so many limbs, `mul_limbs` keeps its sums in registers. */
enum { MAX_SMALL_LIMBS = 32 };

/* The room that `mul_limbs` needs, for each limb of the modulus. */
enum { ROOM_PER_LIMB = 6 };

struct bm_moduli {
    size_t length;
    const uint64_t *digits;
    uint64_t *spare;         /* an array that a product may overwrite */
    limb inverses[MAX_WAYS]; /* -1 / m mod 2^64; entry i is for number i mod ways */
};

struct bm_digit_forms {
    unsigned ways;               /* a power of two */
    size_t min_count;            /* with fewer numbers, forms with fewer ways are faster */
    size_t min_limbs, max_limbs; /* of the moduli */
    unsigned max_window;         /* beyond so many bits, reading a table costs more than it saves */

    /* For moduli of n limbs, R is 2^(digit_bits length(n)), and at least 4 * 2^(64 n). */
    unsigned digit_bits;
    size_t (*length)(size_t n);

    /* Between n limbs and the number that starts at `digits`. `import` leaves alone the digits that
     * are always zero. `export` takes a number below 2 * 2^(64 n), and returns its top bit. */
    void (*import)(uint64_t *digits, unsigned ways, const limb *a, size_t n);
    limb (*export)(limb *r, size_t n, const uint64_t *digits, unsigned ways);

    /* r <- a b / R mod m, below a b / R + m. That is below 2 m if a and b are, or if one is below
     * 2 m and the other has n limbs. r may be a or b. */
    void (*mul)(uint64_t *r, const uint64_t *a, const uint64_t *b, const struct bm_moduli *moduli);

    /* Only the first forms have this, and only for moduli that are not short. It gives what a
     * product and `reduce_short` would: all numbers have n limbs, and R is 2^(64 n). A null b
     * stands for 1. r may be a or b. */
    void (*mul_limbs)(limb *r, const limb *a, const limb *b, const limb *m, size_t n, limb inverse,
                      limb *room);

    /* Word i of r <- word i of entry indices[i mod MAX_WAYS], which is secret, of `count` <=
     * 2^max_window arrays of `size` words. */
    void (*select)(uint64_t *r, const uint64_t *table, size_t size, size_t count,
                   const limb *indices);

    const struct bm_digit_forms *next; /* with more ways, or null; the first has one */
};

#endif
