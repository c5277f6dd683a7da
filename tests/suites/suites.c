#include "suites/suites.h"

uint64_t seed;
static size_t patterns_used;

int reset_seed(void **unused)
{
    (void)unused;
    seed = patterns_used = 0;
    return 0;
}

bool is_short_run(void)
{
    return getenv("BIGMUL_TEST_SHORT") != NULL;
}

bool is_emulated(void)
{
    return getenv("BIGMUL_TEST_EMULATED") != NULL;
}

size_t effort(size_t count)
{
    return is_short_run() ? divide_up(count, 10) : count;
}

enum pattern any_pattern(void)
{
    return (enum pattern)(patterns_used++ % PATTERNS);
}

void assert_limbs_equal(const uint64_t *actual, const uint64_t *expected, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        if (actual[i] != expected[i])
            fail_msg("limb %zu of %zu is %016llx, not %016llx", i, n, (unsigned long long)actual[i],
                     (unsigned long long)expected[i]);
    }
}

void assert_product(bigmul_ctx *ctx, const uint64_t *a, size_t an, const uint64_t *b, size_t bn)
{
    uint64_t *expected = expected_product(a, an, b, bn), *r = new_limbs(an + bn + 1);
    assert_int_equal(bigmul_ctx_mul(ctx, r, a, an, b, bn), BIGMUL_OK);
    if (memcmp(r, expected, (an + bn) * sizeof *r) != 0)
        print_error("%zu by %zu limbs on %s\n", an, bn, kernel_of(ctx)->name);
    assert_limbs_equal(r, expected, an + bn);
    assert_true(is_untouched(r + an + bn, 1));
    free(expected);
    free(r);
}

void assert_shape(bigmul_ctx *ctx, size_t an, size_t bn, enum pattern pattern)
{
    uint64_t *a = new_number(an, pattern, &seed);
    uint64_t *b = bn == SQUARE ? NULL : new_number(bn, pattern == ZEROS ? RANDOM : pattern, &seed);
    assert_product(ctx, a, an, bn == SQUARE ? a : b, bn == SQUARE ? an : bn);
    free(a);
    free(b);
}

void for_each_setup(void (*check)(struct setup *))
{
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        setup_open(&setup, kernel);
        setup_install(&setup);
        check(&setup);
        setup_close(&setup);
    }
}
