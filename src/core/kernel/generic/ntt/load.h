/* From limbs to residues. */
#ifndef BM_KERNEL_GENERIC_NTT_LOAD_H
#define BM_KERNEL_GENERIC_NTT_LOAD_H

#include "kernel/generic/ntt/butterflies.h"
#include "kernel/generic/ntt/digits.h"
#include "kernel/generic/ntt/twiddles.h"

_Static_assert((int)LOAD_DEPTH == MAX_DEPTH && DIGIT_UNIT % (LOAD_PARTS * LANES) == 0, "");

/* A block is the number modulo X^size - wrap. */
struct source {
    struct reader reader;
    size_t size;
    twiddle wrap;
    vec zero; /* centred */
};

/* The wrap is T[node]^2, which is T[node / 2] or its negative. */
static FORCE_INLINE void source_init(struct source *source, const struct bm_tables *tables,
                                     const struct bm_load *load, bool whole, const modulus *m)
{
    reader_init(&source->reader, load->number, whole);
    source->zero = vec_from_words(words_broadcast(0), m);
    source->size = load->size;
    source->wrap = (twiddle){vec_zero(), vec_zero()};
    if (source->reader.digits > load->size) {
        const limb sign =
            load->node % 2 == 0 ? tables->one : tables->prime->modular.p - tables->one;
        const limb form = bm_twiddle(tables->prime, FORWARD, load->node / 2, sign);
        source->wrap = twiddle_from(vec_from_residues(words_broadcast(form)), m);
    }
}

/* The digits at i, centred. */
static FORCE_INLINE vec read_residues(const struct source *source, size_t i, bool whole,
                                      const modulus *m)
{
    const struct reader *reader = &source->reader;
    if (__builtin_expect(i < reader->direct_end, 1))
        return vec_from_words(read_direct(reader, i, whole), m);
    if (__builtin_expect(i >= reader->digits, 1))
        return source->zero;
    return vec_from_words(words_load(reader->tail + (i - reader->direct_end)), m);
}

/* One set <- the block's residues at i, i + stride, ..., by Horner's rule over the number's
 * runs of `size` digits. As a plain while loop, this would keep gcc from unrolling; and if gcc
 * could follow `at`, it would set up a pointer for each part every time. */
static FORCE_INLINE void load_set(vec v[][WAYS], const struct source *source, size_t i,
                                  size_t stride, bool whole, const modulus *m)
{
    size_t at = i + (excess(source->reader.digits, i + 1) & ~(source->size - 1));
    UNROLL
    for (size_t k = 0; k < LOAD_PARTS; k++)
        v[k][0] = read_residues(source, at + k * stride, whole, m);
    if (at == i)
        return;
    do {
        at = (size_t)opaque(at - source->size);
        UNROLL
        for (size_t k = 0; k < LOAD_PARTS; k++)
            v[k][0] = vec_add_product(read_residues(source, at + k * stride, whole, m), v[k][0],
                                      &source->wrap, m);
    } while (at != i);
}

static FORCE_INLINE void load_plain(const struct bm_tables *tables, struct bm_load load, bool whole)
{
    const modulus m = *modulus_of(tables);
    struct source source;
    source_init(&source, tables, &load, whole, &m);
    for (size_t i = 0; i < load.count; i += (size_t)LOAD_PARTS * LANES) {
        vec v[LOAD_PARTS][WAYS];
        load_set(v, &source, load.first + i, LANES, whole, &m);
        UNROLL
        for (size_t k = 0; k < LOAD_PARTS; k++) {
            check_stored(v[k][0], FORWARD, &m);
            vec_store(load.to[0] + i + k * LANES, v[k][0]);
        }
    }
}

/* Goes straight on through the first levels, which saves a pass and hides the wait for memory. */
static FORCE_INLINE void load_split(const struct bm_tables *tables, struct bm_load load, bool whole,
                                    bool leftmost)
{
    const modulus m = *modulus_of(tables);
    const size_t stride = load.size / LOAD_PARTS;
    struct source source;
    source_init(&source, tables, &load, whole, &m);
    twiddle heap[LOAD_PARTS];
    UNROLL
    for (size_t k = 1; k < LOAD_PARTS; k++)
        heap[k] = one_twiddle(tables, FORWARD, ((load.node - 1) << floor_log2(k)) + k, &m);

    const struct sets s = {LOAD_DEPTH, .ways = 1, .loaded = true, .leftmost = leftmost};
    for (size_t i = 0; i < load.count; i += LANES) {
        vec v[LOAD_PARTS][WAYS];
        load_set(v, &source, load.first + i, stride, whole, &m);
        forward_levels(v, s, heap, &m);
        UNROLL
        for (size_t k = 0; k < LOAD_PARTS; k++) {
            check_stored(v[k][0], FORWARD, &m);
            vec_store(load.to[k] + i, v[k][0]);
        }
    }
}

static FORCE_INLINE void load_any(const struct bm_tables *tables, struct bm_load load, bool whole)
{
    if (!load.split)
        load_plain(tables, load, whole);
    else if (load.node == 0)
        load_split(tables, load, whole, true);
    else
        load_split(tables, load, whole, false);
}

static void load_block(const struct bm_tables *tables, const struct bm_load *load)
{
    if (load->number->bits == 64)
        load_any(tables, *load, true);
    else
        load_any(tables, *load, false);
}

#endif
