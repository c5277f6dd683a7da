/* Filling a prime's tables. */
#ifndef BM_KERNEL_GENERIC_NTT_TABLES_H
#define BM_KERNEL_GENERIC_NTT_TABLES_H

#include "base/system.h"
#include "kernel/generic/ntt/shipping.h"
#include "kernel/generic/ntt/twiddles.h"

/* The twiddles for `count` numbers, times `factor`. */
static void fill_twiddles(uint64_t *value, uint64_t *quotient, const limb *numbers, size_t count,
                          limb factor, const struct bm_tables *tables)
{
    const struct bm_modular *of = &tables->prime->modular;
    const modulus m = *modulus_of(tables);
    const limb to_form = modular_mul(modular_form(tables->one, of), modular_form(factor, of), of);
    for (size_t i = 0; i < count; i += LANES) {
        limb forms[LANES];
        for (size_t lane = 0; lane < LANES; lane++)
            forms[lane] = modular_mul(numbers[i + lane], to_form, of);
        store_twiddles(value + i, quotient + i, vec_from_residues(words_load(forms)), &m);
    }
}

static void fill_tables(struct bm_tables *tables, const struct bm_prime *prime)
{
    const struct bm_modular *of = &prime->modular;
    const modulus m = modulus_from(of);
    memcpy(tables->modulus, &m, sizeof m);
    tables->prime = prime;
    tables->one = modular_mul(1, modular_power(modular_form(2, of), FORM_BITS, of), of);

    limb numbers[TABLE_SIZE] = {0};
    memcpy(numbers, prime->weights, sizeof prime->weights);
    fill_twiddles(tables->weights[0], tables->weights[1], numbers, MAX_LANES, 1, tables);

    /* A row product has divided by the form of 1, and each level has doubled. */
    for (size_t levels = 0; levels < MAX_LEVELS; levels++)
        numbers[levels] = levels == 0 ? prime->scale : halved(numbers[levels - 1], tables);
    fill_twiddles(tables->scales[0], tables->scales[1], numbers, MAX_LEVELS, tables->one, tables);

    numbers[UNCHANGED] = numbers[FROM_COMMON] = 1;
    numbers[TO_COMMON] = modular_mul(ROW_SIZE, modular_form(tables->one, of), of);
    for (unsigned i = 0; i < FORM_BITS + floor_log2(ROW_SIZE); i++)
        numbers[FROM_COMMON] = halved(numbers[FROM_COMMON], tables);
    fill_twiddles(tables->shipping[0], tables->shipping[1], numbers, MAX_LANES, 1, tables);

    for (enum bm_direction direction = FORWARD; direction <= INVERSE; direction++) {
        for (size_t i = 0; i < TABLE_SIZE; i++)
            numbers[i] = bm_twiddle(prime, direction, i, 1);
        fill_twiddles(tables->twiddles[direction][0], tables->twiddles[direction][1], numbers,
                      TABLE_SIZE, 1, tables);
    }
}

static struct bm_tables tables_of_primes[MAX_PRIMES];

static void fill_tables_of_primes(void)
{
    void (*volatile fill)(struct bm_tables *, const struct bm_prime *) = fill_tables;
    const uint64_t saved = state_enter(); /* an opaque call cannot move out from between these */
    for (unsigned i = 0; i < MAX_PRIMES; i++)
        fill(&tables_of_primes[i], bm_prime(i));
    state_leave(saved);
}

static const struct bm_tables *find_tables(void)
{
    static struct bm_once once = BM_ONCE;
    run_once(&once, fill_tables_of_primes);
    return tables_of_primes;
}

#endif
