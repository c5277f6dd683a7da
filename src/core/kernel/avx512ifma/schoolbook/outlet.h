/* From a product's columns to its bytes, a group at a time.
 *
 * Carrying and packing a group is one long chain of dependent instructions. So a group waits until
 * the next has been summed, and its chain then runs beside those multiplications.
 */
#ifndef BM_KERNEL_AVX512IFMA_SCHOOLBOOK_OUTLET_H
#define BM_KERNEL_AVX512IFMA_SCHOOLBOOK_OUTLET_H

#include "kernel/avx512ifma/radix.h"

/* Positions count the product's bytes. */
struct outlet {
    words waiting; /* the columns just below `at` */
    words excess;  /* of the columns below those; only the top lane counts */
    limb carry;
    const struct radix *radix;
    void *r;
    size_t begin, end; /* of what goes to r */
    size_t first, at;  /* of the first group that is put, and of the next */
};

/* For the bytes [begin, end), from the groups that begin at `first` <= begin. */
static FORCE_INLINE struct outlet open_outlet(const struct radix *radix, void *r, size_t first,
                                              size_t begin, size_t end)
{
    return (struct outlet){
        .radix = radix, .r = r, .begin = begin, .end = end, .first = first, .at = first};
}

/* Turns the waiting columns, sums of any size, into digits. */
static FORCE_INLINE words carry_group(struct outlet *out)
{
    const words mask = digit_mask(out->radix);
    const words from_below = out->excess;
    out->excess = words_right(out->waiting, out->radix->bits);
    const words sum =
        words_add(words_and(out->waiting, mask), words_shift_up(out->excess, from_below, 1));
    const unsigned lanes =
        lane_carries(lanes_below(mask, sum), lanes_equal(sum, mask), LANES, &out->carry);
    return words_and(words_increment(sum, lanes), mask);
}

/* Stores the waiting group. It must be called once more after the last put_columns. */
static FORCE_INLINE void flush_outlet(struct outlet *out)
{
    const words bytes = pack_group(out->radix, carry_group(out));
    const size_t from = out->at - out->radix->bits;
    if (out->at > out->begin)
        words_store_from((unsigned char *)out->r + excess(from, out->begin),
                         excess(out->begin, from), min_size(out->end - from, sizeof(words)), bytes);
}

/* The next group of columns, for at < end. */
static FORCE_INLINE void put_columns(struct outlet *out, words columns)
{
    if (out->at != out->first)
        flush_outlet(out);
    out->waiting = columns;
    out->at += out->radix->bits;
}

#endif
