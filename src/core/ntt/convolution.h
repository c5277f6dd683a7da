/* Convolutions modulo one to four primes. */
#ifndef BM_NTT_CONVOLUTION_H
#define BM_NTT_CONVOLUTION_H

#include "base/check.h"
#include "ntt/layout.h"

/* A number transformed down to rows: `digits` residues for each prime in turn. A shorter transform
 * is a prefix of a longer one, so it serves every convolution up to that length but a negacyclic
 * one. */
struct bm_residue_rows {
    uint64_t *rows;
    size_t digits;
    unsigned bits;
};

static inline struct bm_granules rows_of(const struct bm_residue_rows *spectrum,
                                         const struct bm_plan *plan, unsigned prime)
{
    CHECK(spectrum->digits >= plan_digits(plan) && spectrum->bits == plan->bits);
    return (struct bm_granules){spectrum->rows + prime * spectrum->digits, plan->granule, 0,
                                plan->length};
}

struct bm_convolution {
    const struct bm_transform *transform;
    const struct bm_tables *tables; /* of each prime */
    struct bm_plan plan;
    struct bm_layout layout;
    struct bm_digits a;
    struct bm_digits b;                     /* for FACTOR_BLOCK */
    const struct bm_residue_rows *spectrum; /* one for FACTOR_ROWS; the terms for FACTOR_SUM */
};

/* The second factor, unless it is FACTOR_BLOCK. */
static inline struct bm_granules factor_at_hand(const struct bm_convolution *c, unsigned prime,
                                                struct bm_granules x)
{
    return c->plan.factor == FACTOR_SAME ? x : rows_of(c->spectrum, &c->plan, prime);
}

/* Plans and lays out. The scratch is then c->layout.scratch limbs, and has to be given to bm_place.
 * The operands are the caller's to fill in, and so are the tables if they are not the usual ones.
 */
void bm_convolution_init(struct bm_convolution *c, const struct bm_job *job,
                         struct bm_request request, struct bm_window window);

/* Turns the window's residues, as bm_residues_from finds them, into the output. */
typedef void bm_combine_fn(const struct bm_job *job, const struct bm_convolution *c, void *state);

void bm_convolve(const struct bm_job *job, const struct bm_convolution *c, bm_combine_fn *combine,
                 void *state);

/* The coefficients from `first` on, up to `end` or to where the next begin to lie or scale
 * differently. Both are multiples of DIGIT_UNIT, in the window. */
struct bm_residues bm_residues_from(const struct bm_convolution *c, size_t first, size_t end);

/* Transforms b into spectrum->rows, for the first `primes` of `tables`. spectrum->digits is the
 * length of some plan. */
void bm_spectrum_fill(const struct bm_job *job, const struct bm_residue_rows *spectrum,
                      const struct bm_tables *tables, unsigned primes, const limb *b, size_t bn);

#endif
