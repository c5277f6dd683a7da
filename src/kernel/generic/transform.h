/* The transform, written once for every kernel.
 *
 * A kernel includes its own arithmetic (see arithmetic.h), then this file and one that defines
 * carry_coefficients, and fills its table with GENERIC_TRANSFORM.
 */
#ifndef BM_KERNEL_GENERIC_TRANSFORM_H
#define BM_KERNEL_GENERIC_TRANSFORM_H

#include "kernel/generic/blocks.h"
#include "kernel/generic/garner.h"
#include "kernel/generic/load.h"
#include "kernel/generic/shipping.h"
#include "kernel/generic/step.h"
#include "kernel/generic/tables.h"

#define GENERIC_TRANSFORM                                                                        \
    {                                                                                            \
        .row_size = ROW_SIZE, .tables = find_tables, .enter = state_enter, .leave = state_leave, \
        .fill_tables = fill_tables, .load = load_block, .forward = forward_block,                \
        .inverse = inverse_block, .convolve = convolve_blocks, .step = apply_step,               \
        .park = park_residues, .ship = ship_residues, .land = land_residues,                     \
        .garner = store_garner, .carry = carry_coefficients                                      \
    }

#endif
