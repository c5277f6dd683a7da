/* Products of groups of digits, summed into columns.
 *
 * Group g of a times group h of b falls on the groups g + h and g + h + 1 of the product. All such
 * products for one g + h are summed in registers, one for each digit s of b's group, and without
 * any shuffle. Only then is sum s moved up by s lanes.
 */
#ifndef BM_KERNEL_AVX512IFMA_SCHOOLBOOK_COLUMNS_H
#define BM_KERNEL_AVX512IFMA_SCHOOLBOOK_COLUMNS_H

#include "kernel/avx512ifma/radix.h"

/* A high half belongs one column further up. In radix 2^52 it is added there at once. In radix 2^51
 * it counts double, and waits in `high`. */
struct sums {
    words low[LANES + 1], high[LANES];
};

static FORCE_INLINE void clear_sums(struct sums *sums)
{
    sums->low[LANES] = words_zero();
    UNROLL
    for (size_t s = 0; s < LANES; s++)
        sums->low[s] = sums->high[s] = words_zero();
}

/* Adds x times the first `count` digits of y. */
static FORCE_INLINE void add_product(const struct radix *radix, struct sums *sums, words x,
                                     const uint64_t *y, size_t count)
{
    UNROLL
    for (size_t s = 0; s < LANES; s++) {
        if (s == count)
            break;
        const words digit = words_broadcast(y[s]);
        words *high = radix->bits == 52 ? &sums->low[s + 1] : &sums->high[s];
        sums->low[s] = add_low_product(sums->low[s], x, digit);
        *high = add_high_product(*high, x, digit);
    }
}

/* The sums for the last group, of which the top lanes belong to the next. */
struct overhang {
    words of_digit[LANES + 1];
};

static FORCE_INLINE void clear_overhang(struct overhang *below)
{
    UNROLL
    for (size_t s = 0; s <= LANES; s++)
        below->of_digit[s] = words_zero();
}

/* The next group of columns. */
static FORCE_INLINE words take_columns(const struct radix *radix, const struct sums *sums,
                                       struct overhang *below)
{
    words halves[2] = {sums->low[0], below->of_digit[LANES]}; /* two short chains of additions */
    UNROLL
    for (unsigned s = 1; s <= LANES; s++) {
        words sum = sums->low[s];
        if (radix->bits == 51)
            sum = words_add(sum, words_add(sums->high[s - 1], sums->high[s - 1]));
        if (s < LANES)
            halves[s % 2] = words_add(halves[s % 2], words_shift_up(sum, below->of_digit[s], s));
        below->of_digit[s] = sum;
    }
    return words_add(halves[0], halves[1]);
}

/* digits <- the groups of a number of `size` bytes. Returns how many there are. */
static FORCE_INLINE size_t unpack_all(const struct radix *radix, uint64_t *digits,
                                      const void *number, size_t size)
{
    size_t groups = 0;
    for (size_t at = 0; at < size; at += radix->bits)
        words_store(digits + LANES * groups++, unpack_group(radix, number, size, at));
    return groups;
}

#endif
