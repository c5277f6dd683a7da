/* The stages of a convolution, for one prime. Each works on items that are independent: columns, or
 * granules. */
#ifndef BM_NTT_STAGES_H
#define BM_NTT_STAGES_H

#include "ntt/convolution.h"

enum bm_stage {
    /* On columns */
    STAGE_FORWARD_A, /* x <- the blocks of a */
    STAGE_FORWARD_B, /* y <- the blocks of b */
    STAGE_INVERSE,   /* x <- its coefficients, which are parked if the layout says so */
    /* On the granules of y */
    STAGE_MULTIPLY, /* x <- x y */
    STAGE_ROWS,     /* y <- its rows */
    STAGES
};

struct bm_work {
    const struct bm_convolution *convolution;
    unsigned prime;
    struct bm_granules x, y;
};

/* Does a stage on items [first, end), between the transform's `enter` and `leave`. A short
 * transform's granules cannot be taken apart. */
void bm_stage(enum bm_stage stage, const struct bm_work *work, size_t first, size_t end);

#endif
