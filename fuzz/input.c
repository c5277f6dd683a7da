#include "input.h"

enum {
    PLAIN_LANES_LIMBS = 300,
    LONE_PLAIN_LANES_LIMBS = 1000,
    LONE_PLAIN_LANES_ONE_IN = 16,
};

/* False while saved inputs are read. */
static bool is_mutating;

static size_t count_kernels(void)
{
    size_t count = 1;
    while (all_kernels()[count] != NULL)
        count++;
    return count;
}

size_t take_threshold(struct input *input)
{
    const size_t choice = take_below(input, 256);
    const struct bm_kernel *kernel = all_kernels()[choice / 16 % count_kernels()];
    const struct bm_product_tuning *t =
        &(choice & 8 ? kernel->for_secrets : kernel)->tuning.products;
    const size_t thresholds[8] = {t->karatsuba,
                                  t->karatsuba_square,
                                  t->transform,
                                  t->transform_square,
                                  t->transform_unbalanced,
                                  t->reduce_by_products,
                                  2 * t->karatsuba,
                                  5 * current_kernel()->tuning.schedule.stream_digits / 2};
    return thresholds[choice % 8];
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

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    is_mutating = true;
    return draw_or_mutate(data, size, most, seed, LLVMFuzzerMutate);
}
#endif

void take_gmp(struct input *input, mpz_t z, size_t most)
{
    const size_t n = take_length(input, most);
    uint64_t *x = take_number(input, n);
    mpz_clear(z);
    gmp_from_limbs(z, x, n);
    mpz_tdiv_q_2exp(z, z, excess(take_below(input, 96), 32));
    free(x);
}
