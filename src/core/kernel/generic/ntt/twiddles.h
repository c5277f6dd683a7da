/* Twiddles in the kernel's format. The first few stand in a table; the others are a multiple of
 * part of it, and are made a vector at a time where they are needed. */
#ifndef BM_KERNEL_GENERIC_NTT_TWIDDLES_H
#define BM_KERNEL_GENERIC_NTT_TWIDDLES_H

#include "kernel/generic/arithmetic/contract.h"

/* The deepest level of a leaf has a twiddle for every two rows. */
enum { MAX_LIST = LEAF_SIZE / ROW_SIZE / 2 };

_Static_assert((int)MAX_LIST <= TABLE_SIZE, "a list is made from the table");

struct twiddle_array {
    _Alignas(64) uint64_t value[MAX_LIST];
    uint64_t quotient[MAX_LIST];
};

/* Consecutive twiddles, in the tables or in a caller's array. */
struct twiddle_list {
    const uint64_t *value, *quotient;
};

static inline twiddle twiddle_at(struct twiddle_list list, size_t i)
{
    return (twiddle){vec_broadcast(list.value + i), vec_broadcast(list.quotient + i)};
}

static inline struct twiddle_list table_from(const struct bm_tables *tables,
                                             enum bm_direction direction, size_t first)
{
    return (struct twiddle_list){tables->twiddles[direction][0] + first,
                                 tables->twiddles[direction][1] + first};
}

static inline void store_twiddles(uint64_t *value, uint64_t *quotient, vec forms, const modulus *m)
{
    const twiddle w = twiddle_from(forms, m);
    vec_store(value, w.value);
    vec_store(quotient, w.quotient);
}

static inline vec form_of_twiddle(const struct bm_tables *tables, enum bm_direction direction,
                                  size_t index)
{
    const limb form = bm_twiddle(tables->prime, direction, index, tables->one);
    return vec_from_residues(words_broadcast(form));
}

/* Fills `spare` with the twiddles from `first` on, by T[high + low] = T[high] T[low]. */
static NO_INLINE void make_twiddles(struct twiddle_array *spare, const struct bm_tables *tables,
                                    enum bm_direction direction, size_t first, size_t count)
{
    const size_t low = first % TABLE_SIZE / LANES * LANES;
    const vec high = form_of_twiddle(tables, direction, first - low);
    const struct twiddle_list table = table_from(tables, direction, low);
    const modulus m = *modulus_of(tables);
    for (size_t i = 0; i < count; i += LANES) {
        const twiddle w = {vec_load(table.value + i), vec_load(table.quotient + i)};
        store_twiddles(spare->value + i, spare->quotient + i, vec_mul(high, &w, &m), &m);
    }
}

/* T[first .. first + count), or their inverses. `count` is a power of two that divides `first`. */
static inline struct twiddle_list find_twiddles(struct twiddle_array *spare,
                                                const struct bm_tables *tables,
                                                enum bm_direction direction, size_t first,
                                                size_t count)
{
    CHECK(count <= MAX_LIST && first % count == 0);
    if (first < TABLE_SIZE)
        return table_from(tables, direction, first);
    make_twiddles(spare, tables, direction, first, count);
    return (struct twiddle_list){spare->value, spare->quotient};
}

static inline twiddle one_twiddle(const struct bm_tables *tables, enum bm_direction direction,
                                  size_t index, const modulus *m)
{
    if (index < TABLE_SIZE)
        return twiddle_at(table_from(tables, direction, index), 0);
    return twiddle_from(form_of_twiddle(tables, direction, index), m);
}

/* x / 2 mod p, for a public x in [0, p). */
static inline limb halved(limb x, const struct bm_tables *tables)
{
    return (x + x % 2 * tables->prime->modular.p) / 2;
}

#endif
