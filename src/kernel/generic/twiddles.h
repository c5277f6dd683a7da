/* Twiddles in the kernel's format. The first few stand in a table; the others are a multiple of
 * part of it, and are made a vector at a time where they are needed. */
#ifndef BM_KERNEL_GENERIC_TWIDDLES_H
#define BM_KERNEL_GENERIC_TWIDDLES_H

#include "base/check.h"
#include "base/compiler.h"
#include "base/size.h"
#include "base/system.h"
#include "kernel/kernel.h"

enum {
    TABLE_SIZE = 128,
    MAX_RUN = LEAF_SIZE / ROW_SIZE / 2 /* the deepest level of a leaf has one for every two rows */
};

_Static_assert(MAX_RUN <= TABLE_SIZE, "a run is made from the table");

struct twiddle_table {
    _Alignas(64) uint64_t value[TABLE_SIZE];
    uint64_t quotient[TABLE_SIZE];
};

struct twiddle_array {
    _Alignas(64) uint64_t value[MAX_RUN];
    uint64_t quotient[MAX_RUN];
};

/* Consecutive twiddles, in the table or in a caller's array. */
struct twiddle_run {
    const uint64_t *value, *quotient;
};

static struct {
    struct twiddle_table twiddles[2]; /* by direction */
    modulus modulus;
} tables[PRIME_COUNT];

static inline void store_twiddles(uint64_t *value, uint64_t *quotient, vec residues,
                                  const modulus *m)
{
    const twiddle w = twiddle_from(residues, m);
    vec_store(value, w.value);
    vec_store(quotient, w.quotient);
}

static void fill_tables(void)
{
    bm_primes_init();
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        const modulus m = modulus_of(prime);
        tables[prime].modulus = m;
        for (enum bm_direction direction = FORWARD; direction <= INVERSE; direction++) {
            for (size_t i = 0; i < TABLE_SIZE; i += LANES) {
                uint64_t plain[LANES];
                for (size_t lane = 0; lane < LANES; lane++)
                    plain[lane] = bm_twiddle(prime, direction, i + lane);
                struct twiddle_table *table = &tables[prime].twiddles[direction];
                store_twiddles(table->value + i, table->quotient + i,
                               vec_from_words(words_load(plain), &m), &m);
            }
        }
    }
}

static inline void init_tables(void)
{
    static struct bm_once once = BM_ONCE;
    run_once(&once, fill_tables);
}

/* Fills `spare` with the twiddles from `first` on, by T[high + low] = T[high] T[low]. */
static NO_INLINE void make_twiddles(struct twiddle_array *spare, unsigned prime,
                                    enum bm_direction direction, size_t first, size_t count)
{
    const modulus m = tables[prime].modulus;
    const struct twiddle_table *table = &tables[prime].twiddles[direction];
    const vec high = vec_from_residue(bm_twiddle(prime, direction, first));
    for (size_t i = 0; i < count; i += LANES) {
        const twiddle low = {vec_load(table->value + i), vec_load(table->quotient + i)};
        store_twiddles(spare->value + i, spare->quotient + i, vec_mul(high, &low, &m), &m);
    }
}

/* T[first .. first + count), or their inverses. `count` is a power of two that divides `first`. */
static inline struct twiddle_run find_twiddles(struct twiddle_array *spare, unsigned prime,
                                               enum bm_direction direction, size_t first,
                                               size_t count)
{
    CHECK(count <= MAX_RUN && first % count == 0);
    if (first < TABLE_SIZE) {
        const struct twiddle_table *table = &tables[prime].twiddles[direction];
        return (struct twiddle_run){table->value + first, table->quotient + first};
    }
    make_twiddles(spare, prime, direction, first, count);
    return (struct twiddle_run){spare->value, spare->quotient};
}

static inline twiddle twiddle_at(struct twiddle_run run, size_t i)
{
    return (twiddle){vec_broadcast(run.value + i), vec_broadcast(run.quotient + i)};
}

static inline twiddle twiddle_of_residue(limb residue, const modulus *m)
{
    return twiddle_from(vec_from_residue(residue), m);
}

static inline twiddle one_twiddle(unsigned prime, enum bm_direction direction, size_t index)
{
    if (index < TABLE_SIZE)
        return twiddle_at(find_twiddles(NULL, prime, direction, index, 1), 0);
    return twiddle_of_residue(bm_twiddle(prime, direction, index), &tables[prime].modulus);
}

#endif
