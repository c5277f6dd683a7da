/* Reading a number's digits, a vector at a time, without touching memory outside it. */
#ifndef BM_KERNEL_GENERIC_DIGITS_H
#define BM_KERNEL_GENERIC_DIGITS_H

#include "base/compiler.h"
#include "base/size.h"
#include "kernel/kernel.h"

/* Eight digits of b bits are b bytes, so the same shifts serve each group of eight. A load of
 * narrow digits begins 7 bytes early, which makes every shift positive, and spans 72 bytes. So the
 * first group and up to three at the end are copied out beforehand. */
enum {
    GROUP = 8,
    EARLY_BYTES = 7,
    SPAN_BYTES = 72,
    TAIL_DIGITS = 3 * GROUP,
};

struct reader {
    struct bm_digits number;
    size_t digits;
    size_t direct_end;                   /* the digits from here on are in `tail` */
    uint64_t tail[TAIL_DIGITS + LANES];  /* and zeros after them */
    uint64_t head[GROUP], shifts[GROUP]; /* for narrow digits */
};

static inline uint64_t digit_at(const struct bm_digits *number, size_t i)
{
    return limbs_field(number->limbs, number->size, (uint64_t)i * number->bits, number->bits);
}

static FORCE_INLINE void reader_init(struct reader *reader, const struct bm_digits *number,
                                     bool whole)
{
    const size_t bits = number->bits;
    reader->number = *number;
    reader->digits = whole ? number->size : digit_count(number->size, number->bits);
    reader->direct_end = number->size / LANES * LANES;
    if (!whole) {
        const size_t groups =
            excess(number->size * sizeof(limb) + EARLY_BYTES + bits, SPAN_BYTES) / bits;
        reader->direct_end = GROUP * groups;
        for (size_t i = 0; i < GROUP; i++) {
            reader->head[i] = digit_at(number, i);
            reader->shifts[i] = 8 * (size_t)EARLY_BYTES - i * (64 - bits);
        }
    }
    const size_t most = whole ? LANES : TAIL_DIGITS;
    for (size_t i = 0; i <= most; i += LANES)
        words_store(reader->tail + i, words_broadcast(0));
    for (size_t i = reader->direct_end; i < reader->digits; i++)
        reader->tail[i - reader->direct_end] = whole ? number->limbs[i] : digit_at(number, i);
}

/* The digits from i on, a multiple of LANES. `whole` says that digits are limbs. */
static FORCE_INLINE words read_digits(const struct reader *reader, size_t i, bool whole)
{
    if (__builtin_expect(i >= reader->direct_end, 0))
        return words_load(reader->tail +
                          min_size(i - reader->direct_end, whole ? LANES : TAIL_DIGITS));
    if (whole)
        return words_load(reader->number.limbs + i);
    if (LANES == 1) /* which may be big-endian */
        return words_broadcast(digit_at(&reader->number, i));
    if (__builtin_expect(i < GROUP, 0))
        return words_load(reader->head + i);
    const unsigned bits = reader->number.bits;
    const size_t lane = i % GROUP / LANES * LANES;
    const unsigned char *low = (const unsigned char *)reader->number.limbs +
                               (i / GROUP * bits + sizeof(limb) * lane - EARLY_BYTES);
    return words_field(words_load(low), words_load(low + sizeof(limb)),
                       words_load(reader->shifts + lane), words_broadcast(ALL_ONES >> (64 - bits)));
}

#endif
