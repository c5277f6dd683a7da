/* Where a convolution's residues live.
 *
 *     short    | x for prime 0 | x for prime 1 | x for prime 2 | y |
 *     subtrees | x for prime 0 | x for prime 1 | x for prime 2 | y for each thread | seams |
 *     long     | x | y | parked: prime 2, prime 1 | spill | seams |
 *
 * x is the first factor and then the product, and y a piece of the second factor. A long transform
 * has one x, so each prime but the last is parked when it is done. Prime 0 parks in the output,
 * where its own digits will go, and in the spill where that is too short. Until a prime is parked,
 * its place lets y take larger pieces.
 */
#ifndef BM_NTT_LAYOUT_H
#define BM_NTT_LAYOUT_H

#include "ntt/column.h"

/* Words that threads pass from one granule's carries to the next's. */
enum { SEAM_WORDS = 3 };

/* The digits that are wanted: those from `first`, a multiple of DIGIT_UNIT, that fill `limbs` limbs
 * of output. */
struct bm_window {
    size_t first, limbs;
    bool overwritten; /* so the output may hold residues meanwhile */
};

struct bm_layout {
    struct bm_window window;
    size_t end;                      /* the digit where the window ends, rounded up to DIGIT_UNIT */
    size_t spill;                    /* the digit from which prime 0 goes to the spill */
    size_t pitch;                    /* of x and y */
    size_t x_words;                  /* from one prime's x to the next */
    size_t at_y, at_spill, at_seams; /* in words */
    size_t scratch;                  /* all of it, in limbs */

    /* Set by bm_place */
    uint64_t *memory;
    limb *output;
};

/* If `frugal`, y is smaller, and the second operand is read more often. */
void bm_lay_out(struct bm_layout *layout, const struct bm_plan *plan, struct bm_window window,
                bool frugal);

static inline void bm_place(struct bm_layout *layout, limb *scratch, limb *output)
{
    layout->memory = align_to_line(scratch);
    layout->output = output;
}

static inline struct bm_granules x_array(const struct bm_layout *layout, const struct bm_plan *plan,
                                         unsigned prime)
{
    uint64_t *x = layout->memory + prime * layout->x_words;
    return (struct bm_granules){x, layout->pitch, 0, plan->length};
}

/* The piece that begins at granule `first`; with subtrees, that of the first thread. */
struct bm_granules bm_y_array(const struct bm_layout *layout, const struct bm_plan *plan,
                              unsigned prime, size_t first);

static inline bool is_parked(const struct bm_plan *plan, unsigned prime)
{
    return plan->columns && prime + 1 < plan->primes;
}

/* The finished residues from some digit of the window up to `end` lie at x, with a stride as in
 * struct bm_residues. */
struct bm_home {
    uint64_t *x;
    size_t stride, end;
};

struct bm_home bm_home_of(const struct bm_layout *layout, const struct bm_plan *plan,
                          unsigned prime, size_t digit);

#endif
