/* From limbs to residues. */
#ifndef BM_KERNEL_GENERIC_LOAD_H
#define BM_KERNEL_GENERIC_LOAD_H

#include "kernel/generic/twiddles.h"

/* x <- digits, or x <- x wrap + digits. */
static FORCE_INLINE void put_digits(uint64_t *x, words digits, const twiddle *wrap, const modulus *m)
{
    vec residues = vec_from_words(digits, m);
    check_narrow(residues, m);
    if (wrap != NULL)
        residues = vec_sum(residues, vec_mul(vec_load(x), *wrap, m));
    vec_store(x, residues);
}

/* The digits from `first` on, wherever they lie. */
static inline words gather_digits(const struct bm_digits *number, size_t first)
{
    uint64_t digits[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        digits[lane] = limbs_field(number->limbs, number->size,
                                   (uint64_t)(first + lane) * number->bits, number->bits);
    return words_load(digits);
}

/* Puts narrow digits at x[i .. count) as far as vector loads stay inside the number, and returns
 * how far that was. Eight digits are `bits` bytes, so the same shifts serve each group of eight. A
 * load begins 7 bytes early, which makes every shift positive. Vector kernels are little-endian. */
static FORCE_INLINE size_t put_narrow_digits(uint64_t *x, const struct bm_digits *number,
                                             size_t first, size_t i, size_t count,
                                             const twiddle *wrap, const modulus *m)
{
    const size_t bits = number->bits, size = number->size * sizeof(limb);
    const unsigned char *bytes = (const unsigned char *)number->limbs;
    const words mask = words_broadcast(ALL_ONES >> (64 - bits));
    uint64_t shifts[8];
    for (size_t lane = 0; lane < 8; lane++)
        shifts[lane] = 56 - lane * (64 - bits);
    for (size_t at = (first + i) / 8 * bits - 7; i < count && at + 72 <= size; i += 8, at += bits) {
        UNROLL
        for (size_t lane = 0; lane < 8; lane += LANES) {
            const unsigned char *low = bytes + at + 8 * lane;
            const words digits =
                words_field(words_load(low), words_load(low + 8), words_load(shifts + lane), mask);
            put_digits(x + i + lane, digits, wrap, m);
        }
    }
    return i;
}

/* Puts `count` digits from `first` on. */
static FORCE_INLINE void put_run(uint64_t *x, const struct bm_digits *number, size_t digits,
                                 size_t first, size_t count, const twiddle *wrap, const modulus *m)
{
    const size_t present = min_size(count, excess(digits, first));
    size_t i = 0;
    if (number->bits == 64) {
        const limb *limbs = number->limbs;
        for (; i + LANES <= present; i += LANES)
            put_digits(x + i, words_load(limbs + first + i), wrap, m);
    } else if (LANES > 1) {
        for (; first + i < 8; i += LANES)
            put_digits(x + i, gather_digits(number, first + i), wrap, m);
        i = put_narrow_digits(x, number, first, i, present, wrap, m);
    }
    for (; i < present; i += LANES)
        put_digits(x + i, gather_digits(number, first + i), wrap, m);
    CHECK(wrap == NULL || i == count);
    for (; i < count; i += LANES)
        vec_store(x + i, vec_from_residue(0));
}

/* The number modulo X^size - wrap, by Horner's rule over its stretches of `size` digits. */
static void load_block(unsigned prime, uint64_t *x, const struct bm_digits *number, size_t first,
                       size_t count, size_t size, size_t node)
{
    const modulus m = tables[prime].modulus;
    const size_t digits = digit_count(number->size, number->bits);
    size_t at = first + (excess(digits, first + 1) & ~(size - 1));
    put_run(x, number, digits, at, count, NULL, &m);
    if (at == first)
        return;

    /* The wrap is T[node]^2, which is T[node / 2] or its negative. */
    const limb plus = bm_twiddle(prime, FORWARD, node / 2);
    const twiddle wrap = twiddle_of_residue(node % 2 == 0 ? plus : bm_prime(prime)->p - plus, &m);
    while (at > first) {
        at -= size;
        put_run(x, number, digits, at, count, &wrap, &m);
    }
}

#endif
