/* Where the coefficients of a product go, and the passes that take them there. */
#ifndef BM_POLY_OUTPUT_H
#define BM_POLY_OUTPUT_H

#include "bigmul/poly.h"
#include "kernel/sums.h"
#include "run/pass.h"

/* So many coefficients at a time go through buffers on the stack. */
enum { BATCH = 4 * DIGIT_UNIT };

/* What coefficients are: remainders, or integers of BIGMUL_POLY_WIDE_LIMBS limbs. */
struct bm_coefficients {
    const struct bm_sums *sums;
    struct divisor by;   /* with a modulus of 0 for integers */
    limb largest;        /* of an operand, once it is reduced */
    struct bm_term unit; /* has the weight 1 */
    unsigned low_bits;   /* of a word, which are its remainder; 0 if it takes more than that */
    bool are_reduced;    /* the operands, as they are given */

    /* If the modulus is a prime with roots of unity: the longest transform that they allow, or else
     * 0; and its tables, which are not needed for planning. */
    size_t own_digits;
    const struct bm_tables *own_tables;
};

struct bm_coefficients bm_remainders(const struct bm_kernel *kernel, uint64_t modulus);

static inline bool is_exact(const struct bm_coefficients *of)
{
    return of->by.modulus == 0;
}

static inline unsigned bits_of_operand(const struct bm_coefficients *of)
{
    return floor_log2(of->largest) + 1;
}

static inline size_t words_of(const struct bm_coefficients *of, size_t count)
{
    return is_exact(of) ? BIGMUL_POLY_WIDE_LIMBS * count : count;
}

/* The `wrap` of a plain product. */
#define NO_WRAP SIZE_MAX

/* A product's coefficient i belongs to X^(offset + i), and X^wrap is the twist. */
struct bm_output {
    const struct bm_coefficients *of;
    uint64_t *r;
    size_t offset;
    bool add; /* to what r holds. Beyond the wrap, coefficients are always added. */
    size_t wrap;
    limb twist; /* reduced */
};

/* Whether the coefficients below `end` are simply stored, from r + offset on. */
static inline bool is_stored(const struct bm_output *out, size_t end)
{
    return !out->add && out->offset + end <= out->wrap;
}

/* bm_visit for `count` >= 1 coefficients that go to `out`. Those beyond its wrap are visited after
 * all others. */
void bm_visit_output(const struct bm_job *job, const struct bm_output *out, size_t count,
                     bm_visit_fn *visit, const void *argument);

/* The next three are for visits. */

/* Puts a sum's n <= BATCH elements as the coefficients from `first` on. */
void bm_put_sum(const struct bm_output *out, size_t first, size_t n, struct bm_sum sum);

/* The same for words below 2^bits. */
void bm_put_words(const struct bm_output *out, size_t first, size_t n, const uint64_t *x,
                  unsigned bits);

/* r[0 .. n) <- the remainders of any words. */
void bm_reduce(const struct bm_coefficients *of, uint64_t *r, const uint64_t *x, size_t n);

#endif
