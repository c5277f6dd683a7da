#include "input.h"

uint64_t take_bytes(struct input *input, size_t count)
{
    uint64_t value = 0;
    for (size_t i = 0; i < count && input->left > 0; i++, input->left--)
        value |= (uint64_t)*input->bytes++ << 8 * i;
    return value;
}

static size_t take_threshold(struct input *input)
{
    size_t kernels = 1;
    while (all_kernels()[kernels] != NULL)
        kernels++;
    const size_t choice = take_below(input, 256);
    const struct bm_kernel *kernel = all_kernels()[choice / 16 % kernels];
    const struct bm_thresholds *t = &(choice & 8 ? kernel->integer : kernel)->thresholds;
    const size_t thresholds[8] = {t->karatsuba,
                                  t->karatsuba_square,
                                  t->ntt,
                                  t->ntt_square,
                                  t->ntt_unbalanced,
                                  t->reduce_by_products,
                                  2 * t->karatsuba,
                                  5 * bm_default_schedule.stream_digits / 2};
    return thresholds[choice % 8];
}

size_t take_length(struct input *input, size_t most)
{
    const size_t choice = take_below(input, 256), nudge = choice / 8 % 8;
    size_t length = 0;
    if (choice % 8 == 0)
        length = take_below(input, 70);
    else if (choice % 8 == 1)
        length = excess(take_threshold(input) + nudge, 3);
    else if (choice % 8 == 2) /* sixteenths of a power of two */
        length = excess(((16 + take_below(input, 16)) << take_below(input, 8)) + nudge, 3);
    else if (choice % 8 == 3) /* 13 limbs are whole digits of 52 bits */
        length = excess(13 * take_below(input, 11) + nudge % 3, 1);
    else
        length = take_below(input, choice == 255 ? most + 1 : (size_t)24 << nudge);
    return length % (most + 1);
}

uint64_t *take_number(struct input *input, size_t n)
{
    static const uint64_t edges[] = {0, 1, UINT64_C(1) << 63, UINT64_MAX};
    const size_t choice = take_below(input, 256);
    uint64_t state = take_bytes(input, 2);
    uint64_t *x = new_number(n, (enum pattern)(choice % 8 % PATTERNS), &state);
    for (size_t changes = choice / 64; n != 0 && changes > 0; changes--) {
        const size_t at = take_below(input, n), kind = take_below(input, 16);
        x[at] = kind < 12 ? edges[kind % 4] + kind / 4 - 1 : take_bytes(input, 8);
    }
    return x;
}

void take_factors(struct input *input, uint64_t **a, size_t an, uint64_t **b, size_t bn)
{
    const size_t choice = take_below(input, 8);
    *a = take_number(input, an);
    *b = take_number(input, bn);
    if (choice > 0 && choice <= RELATIONS)
        relate((enum relation)(choice - 1), *a, an, *b, bn);
}

void for_each_variant(uint64_t seed, size_t limbs, void (*check)(struct setup *, const void *),
                      const void *argument)
{
    for (const struct bm_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
        if (*kernel == &bm_kernel_plain_ifma && limbs > 300 &&
            all_kernels()[0]->digit_forms != NULL)
            continue;
        for (int shrunken = 0; shrunken < 2; shrunken++) {
            struct setup setup;
            uint64_t state = seed;
            setup_open(&setup, *kernel);
            if (shrunken)
                setup_shrink(&setup, &state);
            setup_install(&setup);
            check(&setup, argument);
            setup_close(&setup);
        }
    }
}

void require_equal(const uint64_t *actual, const uint64_t *expected, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        if (actual[i] != expected[i])
            (void)fprintf(stderr, "limb %zu of %zu differs on %s\n", i, n, bigmul_kernel());
        REQUIRE(actual[i] == expected[i]);
    }
}
