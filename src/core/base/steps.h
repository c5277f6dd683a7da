/* The steps from which Coxon's transforms are made. Each acts on pairs (x, y), with a twiddle w. */
#ifndef BM_BASE_STEPS_H
#define BM_BASE_STEPS_H

#include <stdbool.h>

enum bm_step {
    /* Forward */
    STEP_BUTTERFLY, /* (x, y) <- (x + w y, x - w y) */
    STEP_LEFT,      /* x <- x + w y */
    /* Inverse */
    STEP_RIGHT,             /* y <- x - w y */
    STEP_HALF_LEFT,         /* x <- (x + w y) / 2 */
    STEP_UNDO_HALF_LEFT,    /* x <- 2 x - w y */
    STEP_INVERSE_BUTTERFLY, /* (x, y) <- (x + y, (x - y) / w) */
    /* Middle products, where blocks past the end are zero. Forward, */
    STEP_SOLVE,       /* (x, y) <- (2 x - y, (x - y) / w) */
    STEP_DOUBLE_LEFT, /* (x, y) <- (2 x, x / w) */
    STEP_HALVE_LEFT,  /* (x, y) <- (x / 2, x / 2 w) */
    /* and inverse */
    STEP_EXTEND, /* y <- x / w */
    /* Forward, where borrowed space has to be given back. Kernels never see these. */
    STEP_UNDO_LEFT, /* x <- x - w y */
    STEP_STASH,     /* (x, y) <- (y, x - w y) */
    STEP_UNSTASH    /* (x, y) <- (2 w x + y, x): after STEP_STASH, (x + w y, y) of the first pair */
};

static inline bool is_forward(enum bm_step step)
{
    return step <= STEP_LEFT || (step >= STEP_SOLVE && step != STEP_EXTEND);
}

#endif
