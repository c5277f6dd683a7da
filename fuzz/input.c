#include "input.h"

enum {
    PLAIN_LANES_LIMBS = 300,
    LONE_PLAIN_LANES_LIMBS = 1000,
    LONE_PLAIN_LANES_ONE_IN = 16,
    LONGEST_ONE_IN = 4,
    FRESH_ONE_IN = 2,
    FRESH_BYTES = 64 /* about as many as a harness takes */
};

/* False while saved inputs are read. */
static bool is_mutating;

size_t draw_input(uint8_t *data, size_t most, uint64_t seed)
{
    const size_t size = min_size(most, FRESH_BYTES);
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)next_random(&seed);
    return size;
}

uint64_t take_bytes(struct input *input, size_t count)
{
    uint64_t value = 0;
    for (size_t i = 0; i < count && input->left > 0; i++, input->left--)
        value |= (uint64_t)*input->bytes++ << 8 * i;
    return value;
}

static size_t count_kernels(void)
{
    size_t count = 1;
    while (all_kernels()[count] != NULL)
        count++;
    return count;
}

static size_t take_threshold(struct input *input)
{
    const size_t choice = take_below(input, 256);
    const struct bm_kernel *kernel = all_kernels()[choice / 16 % count_kernels()];
    const struct bm_thresholds *t = &(choice & 8 ? kernel->integer : kernel)->thresholds;
    const size_t thresholds[8] = {t->karatsuba,
                                  t->karatsuba_square,
                                  t->transform,
                                  t->transform_square,
                                  t->transform_unbalanced,
                                  t->reduce_by_products,
                                  2 * t->karatsuba,
                                  5 * bm_default_schedule.stream_digits / 2};
    return thresholds[choice % 8];
}

/* The longest operands cost a hundred usual runs. They need the consent of a hash of the rest of
 * the input, so that most mutations of such an input are short again. */
static bool allows_longest(const struct input *input)
{
    uint64_t state = 0;
    for (size_t i = 0; i < input->left; i++)
        state = next_random(&state) + input->bytes[i];
    return random_below(&state, LONGEST_ONE_IN) == 0;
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
    else if (choice == 255 && allows_longest(input))
        length = take_below(input, most + 1);
    else
        length = take_below(input, (size_t)24 << nudge);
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

/* The plain-C lanes come last. They are slow, so they sit out long work if real ones can do it.
 * If not, they sit out only most of the longest new inputs. */
static size_t kernels_for(uint64_t seed, size_t limbs)
{
    if (strcmp(all_kernels()[0]->name, "avx512ifma") == 0)
        return count_kernels() - (limbs > PLAIN_LANES_LIMBS);
    const bool rests = is_mutating && next_random(&seed) % LONE_PLAIN_LANES_ONE_IN != 0;
    return count_kernels() - (limbs > LONE_PLAIN_LANES_LIMBS && rests);
}

void for_each_variant(uint64_t seed, size_t limbs, void (*check)(struct setup *, const void *),
                      const void *argument)
{
    const size_t variants = 2 * kernels_for(seed, limbs);
    for (size_t variant = 0; variant < variants; variant++) {
        if (is_mutating && variant != seed % variants)
            continue;
        static struct setup setup; /* an adapter keeps a context, which points to its kernel */
        uint64_t state = seed;
        setup_open(&setup, all_kernels()[variant / 2]);
        if (variant % 2 != 0)
            setup_shrink(&setup, &state);
        setup_install(&setup);
        check(&setup, argument);
        setup_close(&setup);
    }
}

void require_equal(const uint64_t *actual, const uint64_t *expected, size_t n)
{
    if (n == 0 || memcmp(actual, expected, n * sizeof *actual) == 0)
        return;
    size_t i = 0;
    while (actual[i] == expected[i])
        i++;
    (void)fprintf(stderr, "limb %zu of %zu differs on %s\n", i, n, bigmul_kernel());
    abort();
}

#if FUZZING
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

/* Most mutations keep an input's lengths, and coverage cannot lead to a fault that only a length
 * sets off. So some inputs are drawn afresh, and mutated from there. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    uint64_t state = seed;
    is_mutating = true;
    return random_below(&state, FRESH_ONE_IN) == 0 ? draw_input(data, most, state)
                                                   : LLVMFuzzerMutate(data, size, most);
}
#endif
