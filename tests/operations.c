/* The public transforms over a ring that counts, held to Lemmas 3.2 and 4.1 of Coxon's paper. */
#include "suites.h"

enum {
    PRIME = 12289, /* 3 * 2^12 + 1 */
    ROOT = 1331,   /* 11^3, of order 2^12 */
    ROOT_LEVELS = 12
};

static struct counts {
    size_t additions, multiplications, scalings;
} counts;

struct ring {
    uint64_t p;
};

static uint64_t ring_add(const struct ring *ring, uint64_t a, uint64_t b)
{
    counts.additions++;
    return (a + b) % ring->p;
}

static uint64_t ring_sub(const struct ring *ring, uint64_t a, uint64_t b)
{
    return ring_add(ring, a, ring->p - b);
}

static uint64_t ring_mul(const struct ring *ring, uint64_t a, uint64_t b)
{
    counts.multiplications++;
    return a * b % ring->p;
}

static uint64_t ring_scale(const struct ring *ring, uint64_t a, uint64_t b)
{
    counts.scalings++;
    return a * b % ring->p;
}

static uint64_t ring_one(const struct ring *ring)
{
    return 1 % ring->p;
}

static uint64_t ring_half(const struct ring *ring)
{
    return ring->p / 2 + 1;
}

#include "poly/tft.h"

/* The lemmas leave the constant of O(log^2) open; this takes 4. Their other terms are as printed,
 * with the floor of the logarithm, as in the paper's introduction. */
TEST(every_length_to_2048_stays_within_the_papers_bounds)
{
    const struct ring ring = {PRIME};
    const uint64_t inverse = expected_value((uint64_t[]){0, 1}, 2, ROOT, ROOT_LEVELS, 4095, PRIME);
    for (size_t length = 2; length <= 2048; length++) {
        const unsigned m = floor_log2(length - 1) + 1;
        const size_t log = floor_log2(length), log_squared = (size_t)4 * m * m;
        size_t whole_blocks = 0;
        for (size_t bit = 0; bit <= log; bit++)
            whole_blocks += (length & (size_t)1 << bit) / 2 * bit;
        uint64_t *x = new_limbs(length), *a = new_limbs(length);
        for (size_t i = 0; i < length; i++)
            x[i] = a[i] = next_random(&seed) % PRIME;
        const struct tft t = {&ring,
                              x,
                              length,
                              m,
                              {square_times(&ring, ROOT, ROOT_LEVELS - m),
                               square_times(&ring, inverse, ROOT_LEVELS - m)}};

        counts = (struct counts){0};
        tft_forward(&t);
        assert_int_equal(x[length - 1],
                         expected_value(a, length, ROOT, ROOT_LEVELS, length - 1, PRIME));
        assert_in_range(counts.multiplications, 0, whole_blocks + 2 * length + log_squared);
        assert_in_range(counts.additions, 2 * whole_blocks, length * log + 2 * length);
        assert_int_equal(counts.scalings, 0);

        counts = (struct counts){0};
        tft_inverse(&t);
        assert_limbs_equal(x, a, length);
        assert_in_range(counts.multiplications, 0, length * log / 2 + 2 * length + log_squared);
        assert_in_range(counts.scalings, length, ((size_t)1 << m) + (size_t)2 * floor_log2(m) + 2);
        assert_in_range(counts.additions, 2 * whole_blocks, length * log + 3 * length);
        free(x);
        free(a);
    }
}

int suite_operations(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_length_to_2048_stays_within_the_papers_bounds),
    };
    return cmocka_run_group_tests_name("operations", tests, NULL, NULL);
}
