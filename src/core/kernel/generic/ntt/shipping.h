/* Residues on their way between machines, packed as parked ones are.
 *
 * Kernels differ in what `convolve` leaves: its product is too large by size / (ROW_SIZE
 * 2^FORM_BITS). A shipped one is too large by just the size.
 */
#ifndef BM_KERNEL_GENERIC_NTT_SHIPPING_H
#define BM_KERNEL_GENERIC_NTT_SHIPPING_H

#include "kernel/generic/ntt/parking.h"

/* The twiddles in tables->shipping: 1, ROW_SIZE 2^FORM_BITS, and the inverse of that. */
enum shipping_factor { UNCHANGED, TO_COMMON, FROM_COMMON };

static inline twiddle shipping_factor(const struct bm_tables *tables, enum shipping_factor which)
{
    return twiddle_at((struct twiddle_list){tables->shipping[0], tables->shipping[1]}, which);
}

static void ship_residues(uint64_t *to, const struct bm_tables *tables, const uint64_t *x,
                          size_t count, enum bm_direction direction)
{
    const twiddle factor = shipping_factor(tables, direction == FORWARD ? UNCHANGED : TO_COMMON);
    pack_scaled(to, PARKED_WORDS, tables, x, count, &factor);
}

static void land_residues(uint64_t *x, const struct bm_tables *tables, const uint64_t *from,
                          size_t count, enum bm_direction direction)
{
    CHECK(count % DIGIT_UNIT == 0);
    const modulus m = *modulus_of(tables);
    const twiddle factor = shipping_factor(tables, FROM_COMMON);
    for (size_t unit = 0; unit < count / DIGIT_UNIT; unit++) {
        for (size_t i = 0; i < QUARTER; i += LANES) {
            vec v[QUARTERS];
            load_parked(v, from + unit * PARKED_WORDS + i);
            UNROLL
            for (size_t k = 0; k < QUARTERS; k++) {
                v[k] = direction == FORWARD ? vec_centre(v[k], &m) : vec_mul(v[k], &factor, &m);
                check_stored(v[k], direction, &m);
                vec_store(x + unit * DIGIT_UNIT + k * QUARTER + i, v[k]);
            }
        }
    }
}

#endif
