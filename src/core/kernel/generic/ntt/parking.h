/* Finished residues, packed to 48 bits. Of each DIGIT_UNIT of them, the first three quarters keep
 * their words, and the last quarter is spread over the top 16 bits of those. */
#ifndef BM_KERNEL_GENERIC_NTT_PARKING_H
#define BM_KERNEL_GENERIC_NTT_PARKING_H

#include "kernel/generic/ntt/twiddles.h"

enum { QUARTERS = 4, QUARTER = DIGIT_UNIT / QUARTERS, SPARE_BITS = 64 - PRIME_BITS };

_Static_assert((QUARTERS - 1) * SPARE_BITS == PRIME_BITS, "three words hold four residues");

/* What turns residues that have been through `levels` levels into Garner's first term. */
static inline twiddle scale_after(const struct bm_tables *tables, unsigned levels)
{
    CHECK(levels < MAX_LEVELS);
    return twiddle_at((struct twiddle_list){tables->scales[0], tables->scales[1]}, levels);
}

/* v <- one vector from each quarter of the unit at x, scaled. */
static FORCE_INLINE void load_scaled(vec v[QUARTERS], const uint64_t *x, const twiddle *scale,
                                     const modulus *m)
{
    UNROLL
    for (size_t k = 0; k < QUARTERS; k++)
        v[k] = vec_mul(vec_load(x + k * QUARTER), scale, m);
}

/* The same from a parked unit. They are below p. */
static FORCE_INLINE void load_parked(vec v[QUARTERS], const uint64_t *x)
{
    words last = words_broadcast(0);
    UNROLL
    for (unsigned k = 0; k < QUARTERS - 1; k++) {
        const words packed = words_load(x + (size_t)k * QUARTER);
        v[k] = vec_from_residues(words_and(packed, words_broadcast(ALL_ONES >> SPARE_BITS)));
        last = words_xor(last, words_left(words_right(packed, PRIME_BITS), k * SPARE_BITS));
    }
    v[QUARTERS - 1] = vec_from_residues(last);
}

static void pack_scaled(uint64_t *to, size_t stride, const struct bm_tables *tables,
                        const uint64_t *x, size_t count, const twiddle *factor)
{
    CHECK(count % DIGIT_UNIT == 0 && stride >= PARKED_WORDS);
    const modulus m = *modulus_of(tables);
    const twiddle scale = *factor;
    for (size_t unit = 0; unit < count / DIGIT_UNIT; unit++) {
        for (size_t i = 0; i < QUARTER; i += LANES) {
            vec v[QUARTERS];
            load_scaled(v, x + unit * DIGIT_UNIT + i, &scale, &m);
            const words last = words_from_vec(vec_canonical(v[QUARTERS - 1], &m));
            UNROLL
            for (unsigned k = 0; k < QUARTERS - 1; k++)
                words_store(to + unit * stride + (size_t)k * QUARTER + i,
                            words_xor(words_from_vec(vec_canonical(v[k], &m)),
                                      words_left(words_right(last, k * SPARE_BITS), PRIME_BITS)));
        }
    }
}

static void park_residues(uint64_t *to, size_t stride, const struct bm_tables *tables,
                          const uint64_t *x, size_t count, unsigned levels)
{
    const twiddle scale = scale_after(tables, levels);
    pack_scaled(to, stride, tables, x, count, &scale);
}

#endif
