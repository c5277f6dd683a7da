/* From limbs to residues. */
#ifndef BM_KERNEL_GENERIC_LOAD_H
#define BM_KERNEL_GENERIC_LOAD_H

#include "kernel/generic/butterflies.h"
#include "kernel/generic/digits.h"
#include "kernel/generic/twiddles.h"

_Static_assert((int)LOAD_DEPTH == MAX_DEPTH && DIGIT_UNIT % (LOAD_PARTS * LANES) == 0, "");

/* Eight streams at once are more than the CPU fetches ahead by itself. */
enum { PREFETCH_WORDS = 4 * LINE_WORDS };

/* A block is the number modulo X^size - wrap. */
struct source {
    struct reader reader;
    size_t size;
    twiddle wrap;
};

/* The wrap is T[node]^2, which is T[node / 2] or its negative. */
static FORCE_INLINE void source_init(struct source *source, const struct bm_tables *tables,
                                     const struct bm_load *load, bool whole, const modulus *m)
{
    reader_init(&source->reader, load->number, whole);
    source->size = load->size;
    source->wrap = (twiddle){vec_zero(), vec_zero()};
    if (source->reader.digits > load->size) {
        const limb sign =
            load->node % 2 == 0 ? tables->one : tables->prime->modular.p - tables->one;
        const limb form = bm_twiddle(tables->prime, FORWARD, load->node / 2, sign);
        source->wrap = twiddle_from(vec_from_residues(words_broadcast(form)), m);
    }
}

/* One set <- the block's residues at i, i + stride, ..., by Horner's rule over the number's
 * stretches of `size` digits. */
static FORCE_INLINE void load_set(struct sets *s, const struct source *source, size_t i,
                                  size_t stride, bool whole, const modulus *m)
{
    const struct reader *reader = &source->reader;
    size_t stretch = excess(reader->digits, i + 1) & ~(source->size - 1);
    s->depth = LOAD_DEPTH, s->ways = 1, s->w_gap = 0;
    UNROLL
    for (size_t k = 0; k < LOAD_PARTS; k++)
        s->v[k][0] = vec_from_words(read_digits(reader, stretch + i + k * stride, whole), m);
    while (stretch > 0) {
        stretch -= source->size;
        UNROLL
        for (size_t k = 0; k < LOAD_PARTS; k++) {
            const vec next =
                vec_from_words(read_digits(reader, stretch + i + k * stride, whole), m);
            s->v[k][0] = vec_add_product(next, s->v[k][0], &source->wrap, m);
        }
    }
}

static FORCE_INLINE void load_plain(const struct bm_tables *tables, struct bm_load load, bool whole)
{
    const modulus m = modulus_of(tables);
    struct source source;
    source_init(&source, tables, &load, whole, &m);
    for (size_t i = 0; i < load.count; i += (size_t)LOAD_PARTS * LANES) {
        struct sets s;
        load_set(&s, &source, load.first + i, LANES, whole, &m);
        UNROLL
        for (size_t k = 0; k < LOAD_PARTS; k++) {
            check_stored(s.v[k][0], FORWARD, &m);
            vec_store(load.to[0] + i + k * LANES, s.v[k][0]);
        }
    }
}

/* Goes straight on through the first levels, which saves a pass and hides the wait for memory. */
static FORCE_INLINE void load_split(const struct bm_tables *tables, struct bm_load load, bool whole)
{
    const modulus m = modulus_of(tables);
    const size_t stride = load.size / LOAD_PARTS;
    struct source source;
    source_init(&source, tables, &load, whole, &m);
    twiddle heap[LOAD_PARTS];
    UNROLL
    for (size_t k = 1; k < LOAD_PARTS; k++)
        heap[k] = one_twiddle(tables, FORWARD, ((load.node - 1) << floor_log2(k)) + k, &m);

    for (size_t i = 0; i < load.count; i += LANES) {
        struct sets s;
        load_set(&s, &source, load.first + i, stride, whole, &m);
        forward_levels(&s, heap, true, &m);
        UNROLL
        for (size_t k = 0; k < LOAD_PARTS; k++) {
            const size_t byte = byte_of_digit(&source.reader, load.first + i + k * stride, whole);
            if (LANES > 1)
                prefetch(source.reader.number.limbs, byte / sizeof(limb) + PREFETCH_WORDS);
            check_stored(s.v[k][0], FORWARD, &m);
            vec_store(load.to[k] + i, s.v[k][0]);
        }
    }
}

static void load_block(const struct bm_tables *tables, const struct bm_load *load)
{
    const bool whole = load->number->bits == 64;
    if (load->split && whole)
        load_split(tables, *load, true);
    else if (load->split)
        load_split(tables, *load, false);
    else if (whole)
        load_plain(tables, *load, true);
    else
        load_plain(tables, *load, false);
}

#endif
