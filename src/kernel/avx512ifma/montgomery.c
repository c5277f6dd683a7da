/* Montgomery's product on 52-bit digits, one digit of b at a time, with the sum in registers.
 *
 * With d digits and R = 2^(52 d) >= 4 * 2^(64 n), a product of two values below 2 m is again below
 * 2 m, so nothing is ever subtracted.
 */
#include "kernel/avx512ifma/ifma.h"
#include "kernel/avx512ifma/radix52.h"

enum {
    MAX_GROUPS = 20,
    MAX_LIMBS = (MAX_GROUPS * LANES * 52 - 2) / 64,
    MIN_LIMBS = 3,
};

static size_t digits_for(size_t n)
{
    return divide_up(64 * n + 2, 52);
}

static size_t words_for(size_t n)
{
    return round_up(digits_for(n), LANES);
}

static uint64_t r_bits(size_t n)
{
    return UINT64_C(52) * digits_for(n);
}

static void import(uint64_t *digits, const limb *a, size_t n)
{
    for (size_t g = 0; g < words_for(n) / LANES; g++)
        words_store(digits + LANES * g, load_group(a, n * sizeof *a, GROUP_BYTES * g));
}

static void export(limb *r, const uint64_t *digits, size_t n)
{
    for (size_t g = 0; GROUP_BYTES * g < n * sizeof *r; g++)
        store_group(r, n * sizeof *r, GROUP_BYTES * g, words_load(digits + LANES * g));
}

/* Each step adds q m, drops the lowest column, and adds the high halves and the next digit's low
 * ones. The next q waits for the next lowest column. Scalar code has that sooner than the vectors
 * do, so it keeps its own copy, `lowest`, which alone gets the carries. A column gains less than
 * 2^54 a step. */
static FORCE_INLINE void multiply_groups(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                         const uint64_t *m, size_t digits, limb inverse,
                                         size_t groups)
{
    words sum[MAX_GROUPS + 1];
    words digit = words_broadcast(b[0]);
    UNROLL
    for (size_t g = 0; g < groups; g++)
        sum[g] = add_low_product(words_zero(), words_load(a + LANES * g), digit);
    sum[groups] = words_zero();
    limb lowest = a[0] * b[0] & LOW_52;

    for (size_t i = 1; i <= digits; i++) {
        const words next = i < digits ? words_broadcast(b[i]) : words_zero();
        const words q = words_broadcast(lowest * inverse);
        const limb q_high = lowest * (inverse << 12); /* q 2^12 */
        lowest = ((lowest + LOW_52) >> 52) + words_second(sum[0]) + limb_mul_high(q_high, m[0]) +
                 (q_high * m[1] >> 12);
        sum[0] = add_low_product(sum[0], words_load(m), q);
        UNROLL
        for (size_t g = 0; g < groups; g++) {
            const words of_a = words_load(a + LANES * g);
            const words from_b =
                add_low_product(add_high_product(words_zero(), of_a, digit), of_a, next);
            if (g == 0)
                lowest += words_first(from_b);
            if (g + 1 < groups)
                sum[g + 1] = add_low_product(sum[g + 1], words_load(m + LANES * (g + 1)), q);
            sum[g] = words_add(words_shift_up(sum[g + 1], sum[g], LANES - 1),
                               add_high_product(from_b, words_load(m + LANES * g), q));
        }
        digit = next;
    }

    struct column_carry carry = {words_zero(), 0};
    sum[0] = words_add(words_keep(sum[0], 0xfe), words_keep(words_broadcast(lowest), 1));
    UNROLL
    for (size_t g = 0; g < groups; g++)
        words_store(r + LANES * g, carry_columns(sum[g], &carry));
}

static void multiply(uint64_t *r, const uint64_t *a, const uint64_t *b, const uint64_t *m, size_t n,
                     limb inverse)
{
    const size_t wanted = words_for(n) / LANES;
    UNROLL
    for (size_t groups = 1; groups <= MAX_GROUPS; groups++) {
        if (groups == wanted)
            multiply_groups(r, a, b, m, digits_for(n), inverse, groups);
    }
}

const struct bm_digit_forms bm_ifma_digit_forms = {
    .min_limbs = MIN_LIMBS,
    .max_limbs = MAX_LIMBS,
    .words = words_for,
    .r_bits = r_bits,
    .import = import,
    .export = export,
    .mul = multiply,
};
