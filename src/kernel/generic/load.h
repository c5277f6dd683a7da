/* From limbs to residues, and straight on through the first levels while they are in registers.
 * That hides the time that memory takes. */
#ifndef BM_KERNEL_GENERIC_LOAD_H
#define BM_KERNEL_GENERIC_LOAD_H

#include "kernel/generic/digits.h"
#include "kernel/generic/passes.h"

/* Eight streams at once are more than the CPU fetches ahead by itself. */
enum { PREFETCH_WORDS = 4 * LINE_WORDS };

/* The block is the number modulo X^size - wrap, where the wrap is T[node]^2: that is T[node / 2] or
 * its negative. */
static inline twiddle wrap_of(unsigned prime, size_t node)
{
    const limb plus = bm_twiddle(prime, FORWARD, node / 2);
    return twiddle_of_residue(node % 2 == 0 ? plus : bm_prime(prime)->p - plus,
                              &tables[prime].modulus);
}

/* v[k] <- the residues at i + k stride, by Horner's rule over the number's stretches of `size`
 * digits, of which the last begins at `top`. */
static FORCE_INLINE void load_vectors(vec v[][WAYS], size_t count, const struct reader *reader,
                                      size_t i, size_t stride, size_t size, size_t top,
                                      const twiddle *wrap, bool whole, const modulus *m)
{
    UNROLL
    for (size_t k = 0; k < count; k++) {
        v[k][0] = vec_from_words(read_digits(reader, top + i + k * stride, whole), m);
        check_narrow(v[k][0], m);
    }
    while (top > 0) {
        top -= size;
        UNROLL
        for (size_t k = 0; k < count; k++)
            v[k][0] = vec_sum(vec_from_words(read_digits(reader, top + i + k * stride, whole), m),
                              vec_mul(v[k][0], wrap, m));
    }
}

static FORCE_INLINE void load_levels(unsigned prime, const struct bm_load *load, unsigned depth,
                                     bool whole)
{
    /* With no levels to do, neighbours give the independent work. */
    const size_t count = depth == 0 ? MAX_RADIX : (size_t)1 << depth;
    const size_t stride = depth == 0 ? LANES : load->size >> depth;
    const size_t size = load->size, first = load->first, length = load->count;
    const modulus m = tables[prime].modulus;
    struct reader reader;
    reader_init(&reader, load->number, whole);
    twiddle w[MAX_RADIX]; /* a heap, with the wrap in its unused place */
    uint64_t *to[MAX_RADIX];
    w[0] = reader.digits > size ? wrap_of(prime, load->node) : one_twiddle(prime, FORWARD, 0);
    UNROLL
    for (size_t k = 0; k < count; k++) {
        to[k] = depth == 0 ? load->to[0] + k * LANES : load->to[k];
        if (depth > 0 && k > 0)
            w[k] = one_twiddle(prime, FORWARD, ((load->node - 1) << floor_log2(k)) + k);
    }

    for (size_t i = 0; i < length; i += depth == 0 ? count * LANES : LANES) {
        const size_t top = excess(reader.digits, first + i + 1) & ~(size - 1);
        vec v[MAX_RADIX][WAYS];
        load_vectors(v, count, &reader, first + i, stride, size, top, &w[0], whole, &m);
        UNROLL
        for (unsigned done = 0; done < depth; done++)
            level_of_sets(v, (struct sets){.ways = 1}, w, depth, done, FORWARD, &m);
        UNROLL
        for (size_t k = 0; k < count; k++) {
            check_wide(v[k][0], &m);
            if (depth > 0 && whole && LANES > 1)
                prefetch(reader.number.limbs, first + i + k * stride + PREFETCH_WORDS);
            vec_store(to[k] + i, v[k][0]);
        }
    }
}

static void load_block(unsigned prime, const struct bm_load *load)
{
    _Static_assert((int)LOAD_DEPTH <= MAX_DEPTH && DIGIT_UNIT % (MAX_RADIX * LANES) == 0, "");
    const bool whole = load->number->bits == 64;
    if (load->split && whole)
        load_levels(prime, load, LOAD_DEPTH, true);
    else if (load->split)
        load_levels(prime, load, LOAD_DEPTH, false);
    else if (whole)
        load_levels(prime, load, 0, true);
    else
        load_levels(prime, load, 0, false);
}

#endif
