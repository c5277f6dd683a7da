/* The transform, written once for every kernel.
 *
 * A kernel includes its own arithmetic (generic/arithmetic/contract.h), then this file and one that
 * defines carry_coefficients, and fills its table with GENERIC_TRANSFORM.
 */
#ifndef BM_KERNEL_GENERIC_NTT_TRANSFORM_H
#define BM_KERNEL_GENERIC_NTT_TRANSFORM_H

#include "kernel/generic/ntt/blocks.h"
#include "kernel/generic/ntt/garner.h"
#include "kernel/generic/ntt/load.h"
#include "kernel/generic/ntt/shipping.h"
#include "kernel/generic/ntt/step.h"
#include "kernel/generic/ntt/tables.h"

#define GENERIC_TRANSFORM                                                                        \
    {                                                                                            \
        .row_size = ROW_SIZE, .tables = find_tables, .enter = state_enter, .leave = state_leave, \
        .fill_tables = fill_tables, .load = load_block, .forward = forward_block,                \
        .inverse = inverse_block, .convolve = convolve_blocks, .step = apply_step,               \
        .park = park_residues, .ship = ship_residues, .land = land_residues,                     \
        .garner = store_garner, .carry = carry_coefficients                                      \
    }

#endif
