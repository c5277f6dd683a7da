/* The steps from which Coxon's transforms are made. Each acts on pairs (x, y), with a twiddle w. */
#ifndef BM_BASE_STEPS_H
#define BM_BASE_STEPS_H

enum bm_step {
    /* Forward */
    STEP_BUTTERFLY, /* (x, y) <- (x + w y, x - w y) */
    STEP_LEFT,      /* x <- x + w y */
    /* Inverse */
    STEP_RIGHT,             /* y <- x - w y */
    STEP_HALF_LEFT,         /* x <- (x + w y) / 2 */
    STEP_UNDO_HALF_LEFT,    /* x <- 2 x - w y */
    STEP_INVERSE_BUTTERFLY, /* (x, y) <- (x + y, (x - y) / w) */
    /* Forward, where borrowed space has to be given back. Kernels never see these. */
    STEP_UNDO_LEFT, /* x <- x - w y */
    STEP_STASH,     /* (x, y) <- (y, x - w y) */
    STEP_UNSTASH    /* (x, y) <- (2 w x + y, x): after STEP_STASH, (x + w y, y) of the first pair */
};

#endif
