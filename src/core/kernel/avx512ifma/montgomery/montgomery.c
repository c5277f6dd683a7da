/* Montgomery's forms on 52-bit digits, for one, two, four and eight moduli at once.
 *
 * With d digits and R = 2^(52 d) >= 4 * 2^(64 n), a product of two values below 2 m is again below
 * 2 m: (a b + q m) / R < 4 m^2 / R + m <= 2 m. So nothing is ever subtracted.
 */
#include "kernel/avx512ifma/target.h"
#ifdef HAVE_IFMA_KERNEL
#include "kernel/avx512ifma/ifma.h"
#include "kernel/avx512ifma/montgomery/interleaved.h"
#include "kernel/avx512ifma/montgomery/lanewise.h"
#include "kernel/avx512ifma/montgomery/limbs.h"
#include "kernel/generic/limbs/select.h"

_Static_assert((int)MAX_WAYS == (int)LANES, "inverses and indices fill a vector");

/* The longest moduli of which `ways` fit so many vectors. */
#define LIMBS_IN(groups, ways) (((groups)*LANES / (ways)*52 - 2) / 64)

/* Thresholds, from `bench many` unless they say otherwise. */
enum {
    MIN_SINGLE_LIMBS = 9,    /* shorter moduli are faster with `reduce_short`; from `bench mont` */
    MAX_SHARED_GROUPS = 10,  /* beyond them, one number alone keeps the multipliers busy */
    MIN_LANEWISE_COUNT = 6,  /* eight ways cost the same however many are in use */
    MAX_LANEWISE_WINDOW = 4, /* for 2,048 bits, the table then just fits the first-level cache */
};

static size_t digits_for(size_t n)
{
    return divide_up(64 * n + 2, 52);
}

static size_t tiled_digits_for(size_t n)
{
    return TILE * divide_up(digits_for(n), TILE);
}

static void import(uint64_t *digits, unsigned ways, const limb *a, size_t n)
{
    const size_t length = digits_for(n);
    for (size_t g = 0; LANES * g < length; g++) {
        uint64_t group[LANES];
        words_store(group, load_group(a, n * sizeof *a, GROUP_BYTES * g));
        for (size_t i = LANES * g; i < min_size(LANES * (g + 1), length); i++)
            digits[ways * i] = group[i % LANES];
    }
}

static limb export(limb *r, size_t n, const uint64_t *digits, unsigned ways)
{
    const size_t length = digits_for(n);
    for (size_t g = 0; GROUP_BYTES * g < n * sizeof *r; g++) {
        uint64_t group[LANES] = {0};
        for (size_t i = LANES * g; i < min_size(LANES * (g + 1), length); i++)
            group[i % LANES] = digits[ways * i];
        store_group(r, n * sizeof *r, GROUP_BYTES * g, words_load(group));
    }
    return digits[ways * (64 * n / 52)] >> 64 * n % 52;
}

static NO_INLINE void multiply_one(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                   const struct bm_moduli *moduli)
{
    multiply_interleaved(r, a, b, moduli, MAX_GROUPS, 1);
}

/* The room holds b, of which only single digits are read, and then a and m in aligned groups. Small
 * moduli have a copy of the product to themselves, whose frame is small too. */
static void multiply_limbs(limb *r, const limb *a, const limb *b, const limb *m, size_t n,
                           limb inverse, limb *room)
{
    _Static_assert(LIMBS_IN(SMALL_GROUPS, 1) == MAX_SMALL_LIMBS, "");
    const size_t length = digits_for(n), groups = divide_up(length, LANES);
    uint64_t *x = align_to_line(room + length), *m_digits = x + LANES * groups;
    CHECK(m_digits + LANES * groups <= room + ROOM_PER_LIMB * n);
    struct bm_moduli moduli;
    moduli.length = length;
    moduli.digits = m_digits;
    words_store(moduli.inverses, words_broadcast(inverse));

    /* b goes first, since the zeros of its last group may reach into x. */
    cut_into_digits(room, groups, b != NULL ? b : &(limb){1}, b != NULL ? n : 1, 0);
    cut_into_digits(x, groups, a, n, (unsigned)(52 * length - 64 * n));
    cut_into_digits(m_digits, groups, m, n, 0);
    if (groups <= SMALL_GROUPS)
        multiply_interleaved(x, x, room, &moduli, SMALL_GROUPS, 1);
    else
        multiply_one(x, x, room, &moduli);
    join_reduced(r, n, x, m_digits, groups);
}

static void multiply_two(uint64_t *r, const uint64_t *a, const uint64_t *b,
                         const struct bm_moduli *moduli)
{
    multiply_interleaved(r, a, b, moduli, MAX_SHARED_GROUPS, 2);
}

static void multiply_four(uint64_t *r, const uint64_t *a, const uint64_t *b,
                          const struct bm_moduli *moduli)
{
    multiply_interleaved(r, a, b, moduli, MAX_SHARED_GROUPS, 4);
}

/* A mask is min(index ^ entry, 1) - 1: all ones in the lanes that want this entry. */
static void select_by_lane(uint64_t *r, const uint64_t *table, size_t size, size_t count,
                           const limb *indices)
{
    CHECK(count <= 1 << MAX_SELECT_BITS && size % LANES == 0);
    _Alignas(64) limb masks[LANES << MAX_SELECT_BITS];
    for (size_t entry = 0; entry < count; entry++) {
        const words one = words_broadcast(1);
        const words distance = words_xor(words_load(indices), words_broadcast(entry));
        words_store(masks + LANES * entry, words_sub(words_min(distance, one), one));
    }
    select_vectors(r, table, size, count, masks, true);
}

#define ON_52_BITS .digit_bits = 52, .import = import, .export = export, .select = select_by_lane

static const struct bm_digit_forms eight_ways = {
    .ways = LANES,
    .min_count = MIN_LANEWISE_COUNT,
    .min_limbs = 1,
    .max_limbs = LIMBS_IN(MAX_GROUPS, 1),
    .max_window = MAX_LANEWISE_WINDOW,
    .length = tiled_digits_for,
    .mul = multiply_lanewise,
    ON_52_BITS,
};

static const struct bm_digit_forms four_ways = {
    .ways = 4,
    .min_count = 3,
    .min_limbs = 1,
    .max_limbs = LIMBS_IN(MAX_SHARED_GROUPS, 4),
    .max_window = MAX_SELECT_BITS,
    .length = digits_for,
    .mul = multiply_four,
    .next = &eight_ways,
    ON_52_BITS,
};

static const struct bm_digit_forms two_ways = {
    .ways = 2,
    .min_count = 2,
    .min_limbs = 1,
    .max_limbs = LIMBS_IN(MAX_SHARED_GROUPS, 2),
    .max_window = MAX_SELECT_BITS,
    .length = digits_for,
    .mul = multiply_two,
    .next = &four_ways,
    ON_52_BITS,
};

const struct bm_digit_forms bm_ifma_digit_forms = {
    .ways = 1,
    .min_count = 1,
    .min_limbs = MIN_SINGLE_LIMBS,
    .max_limbs = LIMBS_IN(MAX_GROUPS, 1),
    .max_window = MAX_SELECT_BITS,
    .length = digits_for,
    .mul = multiply_one,
    .mul_limbs = multiply_limbs,
    .next = &two_ways,
    ON_52_BITS,
};

END_TARGET
#endif
