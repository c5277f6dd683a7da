/* Coxon's steps (base/steps.h) on runs of residues. */
#ifndef BM_KERNEL_GENERIC_STEP_H
#define BM_KERNEL_GENERIC_STEP_H

#include "kernel/generic/passes.h"

static FORCE_INLINE void step_run(enum bm_step step, uint64_t *xs, uint64_t *ys, size_t count,
                                  const twiddle *w, const twiddle *half, const modulus *m)
{
    const enum bm_direction range = step <= STEP_LEFT ? FORWARD : INVERSE;
    for (size_t i = 0; i < count; i += LANES) {
        vec x = vec_load(xs + i), y = vec_load(ys + i);
        check_range(x, range, m);
        check_range(y, range, m);
        if (step == STEP_BUTTERFLY)
            butterfly(&x, &y, w, true, m);
        else if (step == STEP_LEFT)
            x = vec_sum(vec_fold(x, m), vec_mul(y, w, m));
        else if (step == STEP_RIGHT)
            y = vec_fold(vec_difference(x, vec_mul(y, w, m), m), m);
        else if (step == STEP_HALF_LEFT)
            x = vec_mul(vec_sum(x, vec_mul(y, w, m)), half, m);
        else if (step == STEP_UNDO_HALF_LEFT)
            x = vec_fold(vec_difference(vec_fold(vec_sum(x, x), m), vec_mul(y, w, m), m), m);
        else
            inverse_butterfly(&x, &y, w, true, m);

        if (step != STEP_RIGHT)
            vec_store(xs + i, x);
        if (step == STEP_BUTTERFLY || step == STEP_RIGHT || step == STEP_INVERSE_BUTTERFLY)
            vec_store(ys + i, y);
    }
}

static void apply_step(unsigned prime, enum bm_step step, uint64_t *x, uint64_t *y, size_t count,
                       size_t node)
{
    const modulus m = tables[prime].modulus;
    const twiddle w = one_twiddle(prime, step == STEP_INVERSE_BUTTERFLY ? INVERSE : FORWARD, node);
    switch (step) {
    case STEP_BUTTERFLY:
        step_run(STEP_BUTTERFLY, x, y, count, &w, &w, &m);
        break;
    case STEP_LEFT:
        step_run(STEP_LEFT, x, y, count, &w, &w, &m);
        break;
    case STEP_RIGHT:
        step_run(STEP_RIGHT, x, y, count, &w, &w, &m);
        break;
    case STEP_HALF_LEFT: {
        const twiddle half = twiddle_of_residue(bm_prime(prime)->p / 2 + 1, &m);
        step_run(STEP_HALF_LEFT, x, y, count, &w, &half, &m);
        break;
    }
    case STEP_UNDO_HALF_LEFT:
        step_run(STEP_UNDO_HALF_LEFT, x, y, count, &w, &w, &m);
        break;
    default:
        CHECK(step == STEP_INVERSE_BUTTERFLY);
        step_run(STEP_INVERSE_BUTTERFLY, x, y, count, &w, &w, &m);
    }
}

#endif
