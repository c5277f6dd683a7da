/* The transform, written once for every kernel.
 *
 * A kernel's transform.c includes its own arithmetic, then this file and a `carry` function, and
 * fills its table with GENERIC_TRANSFORM. The arithmetic supplies:
 *
 *   LANES                     residues in a `vec`, and 64-bit words in a `words`
 *   ROW_SIZE                  residues in a row; a multiple of LANES
 *   LEAF_SIZE                 a block of which two fit in the first-level cache
 *   WAYS                      sets of butterflies that go side by side: 1 or 2
 *   ROW_BATCH                 rows that multiply_rows takes; even, and at most 8
 *   LAZY                      whether a pass may skip folds, as passes.h describes
 *   PRODUCT_SHIFT             multiply_rows divides by 2^PRODUCT_SHIFT
 *   modulus, twiddle          constants in every lane; a twiddle has a `value` and a `quotient`.
 *                             Both go by address: clang 14 with ASan misaligns such arguments.
 *
 *   modulus_of(prime)
 *   state_enter, state_leave  set and restore the floating-point state
 *   words_load, words_store, words_broadcast, words_field
 *   vec_load, vec_store, vec_broadcast
 *   vec_from_words(w, m)      any words               -> narrow
 *   vec_from_residue(u)       one number in [0, p)    -> narrow, in every lane
 *   vec_sum, vec_difference   narrow, narrow          -> wide
 *   vec_mul(x, w, m)          wide                    -> narrow
 *   vec_fold(x, m)            wide                    -> narrow
 *   vec_canonical(x, m)       narrow                  -> [0, p), which is wide for every prime
 *   words_from_vec(x)         [0, p)                  -> words
 *   twiddle_from(x, m)        narrow                  -> a twiddle in each lane
 *   multiply_rows(x, y, w, m)  x <- x y; rows 2 i and 2 i + 1 are modulo X^ROW_SIZE -+ w[i];
 *                             wide -> narrow
 *   check_narrow, check_wide  assertions of the two ranges
 */
#ifndef BM_KERNEL_GENERIC_TRANSFORM_H
#define BM_KERNEL_GENERIC_TRANSFORM_H

#include "kernel/generic/blocks.h"
#include "kernel/generic/garner.h"
#include "kernel/generic/load.h"
#include "kernel/generic/step.h"

static uint64_t enter(void)
{
    const uint64_t saved = state_enter();
    init_tables();
    return saved;
}

#define GENERIC_TRANSFORM                                                               \
    {                                                                                   \
        .row_size = ROW_SIZE, .enter = enter, .leave = state_leave, .load = load_block, \
        .forward = forward_block, .inverse = inverse_block, .convolve = convolve_block, \
        .step = apply_step, .garner = store_garner, .carry = carry_coefficients         \
    }

#endif
