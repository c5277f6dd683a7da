/* From residues to coefficients in Garner's form, by the formula in base/primes.h. */
#ifndef BM_KERNEL_GENERIC_NTT_GARNER_H
#define BM_KERNEL_GENERIC_NTT_GARNER_H

#include "kernel/generic/ntt/parking.h"

/* v[prime] <- a vector from each quarter, from the earlier primes' v. The four go through the long
 * chain of operations side by side. */
static FORCE_INLINE void garner_digit(vec v[][QUARTERS], const struct bm_residues *residues,
                                      unsigned prime, size_t unit, size_t i)
{
    const struct bm_tables *tables = &residues->tables[prime];
    const uint64_t *x = residues->of_prime[prime] + i;
    const size_t stride = residues->strides[prime];
    const modulus *m = modulus_of(tables);
    const twiddle scale = scale_after(tables, residues->levels);
    if (stride != 0)
        load_parked(v[prime], x + unit * stride);
    else
        load_scaled(v[prime], x + unit * DIGIT_UNIT, &scale, m);
    if (stride != 0 && prime == 0)
        return;

    const struct twiddle_list weights = {tables->weights[0], tables->weights[1]};
    UNROLL
    for (unsigned earlier = 0; earlier < prime; earlier++) {
        const twiddle weight = twiddle_at(weights, earlier);
        UNROLL
        for (size_t k = 0; k < QUARTERS; k++)
            v[prime][k] = vec_add_product(v[prime][k], v[earlier][k], &weight, m);
    }
    UNROLL
    for (size_t k = 0; k < QUARTERS; k++)
        v[prime][k] = vec_canonical(prime > 0 ? vec_fold(v[prime][k], m) : v[prime][k], m);
}

/* to[prime][first ..] <- the coefficients of one DIGIT_UNIT. */
static FORCE_INLINE void garner_unit(uint64_t *const to[], size_t first,
                                     const struct bm_residues *residues, unsigned primes,
                                     size_t unit)
{
    for (size_t i = 0; i < QUARTER; i += LANES) {
        vec v[MAX_PRIMES][QUARTERS];
        UNROLL
        for (unsigned prime = 0; prime < primes; prime++) {
            garner_digit(v, residues, prime, unit, i);
            UNROLL
            for (size_t k = 0; k < QUARTERS; k++)
                words_store(to[prime] + first + k * QUARTER + i, words_from_vec(v[prime][k]));
        }
    }
}

static void store_garner(uint64_t *const v[], const struct bm_residues *residues)
{
    const struct bm_residues own = *residues;
    CHECK(own.count % DIGIT_UNIT == 0 && own.primes >= 1 && own.primes <= MAX_PRIMES);
    UNROLL
    for (unsigned primes = 1; primes <= MAX_PRIMES; primes++) {
        for (size_t unit = 0; primes == own.primes && unit < own.count / DIGIT_UNIT; unit++)
            garner_unit(v, unit * DIGIT_UNIT, &own, primes, unit);
    }
}

#endif
