/* Each kernel's operations at both ends of their lazy ranges, against plain arithmetic. The checked
 * build also asserts the ranges of everything in between. */
#include "residues.h"

enum { SIZE = DIGIT_UNIT };

/* A residue at or beside an end of the range, or a multiple of p inside it. */
static uint64_t extreme(const struct bm_kernel *kernel, unsigned prime, bool wide)
{
    const int64_t p = (int64_t)bm_prime(prime)->p, step = (int64_t)random_below(&seed, 2);
    int64_t least = 0, most = (!wide ? 2 : kernel->transform->row_size == 8 ? 4 : 16) * p - 1;
    if (uses_doubles(kernel)) {
        most = wide ? p / 2 * 5 : p / 100 * 63;
        least = -most;
    }
    const int64_t choices[] = {least + step, most - step, most, most / p * p, p / 2 + step};
    return encode(kernel, choices[random_below(&seed, COUNT(choices))]);
}

struct run {
    uint64_t words[SIZE], plain[SIZE];
};

static struct run extreme_run(const struct bm_kernel *kernel, unsigned prime, bool wide)
{
    struct run run;
    const bool constant = random_below(&seed, 4) == 0;
    for (size_t i = 0; i < SIZE; i++) {
        run.words[i] = constant && i > 0 ? run.words[0] : extreme(kernel, prime, wide);
        run.plain[i] = decode(kernel, prime, run.words[i]);
    }
    return run;
}

static void repeat(size_t count,
                   void (*check)(const struct bm_kernel *, unsigned prime, size_t node))
{
    FOR_EACH_KERNEL (kernel) {
        const uint64_t saved = kernel->transform->enter();
        for (size_t i = 0; i < effort(count); i++)
            check(kernel, (unsigned)i % PRIME_COUNT, random_below(&seed, (size_t)1 << i % 20));
        kernel->transform->leave(saved);
    }
}

static void check_steps(const struct bm_kernel *kernel, unsigned prime, size_t node)
{
    const uint64_t p = bm_prime(prime)->p, w = bm_twiddle(prime, FORWARD, node);
    for (enum bm_step step = STEP_BUTTERFLY; step <= STEP_INVERSE_BUTTERFLY; step++) {
        struct run xs = extreme_run(kernel, prime, step <= STEP_LEFT);
        struct run ys = extreme_run(kernel, prime, step <= STEP_LEFT);
        kernel->transform->step(prime, step, xs.words, ys.words, SIZE, node);
        for (size_t i = 0; i < SIZE; i++) {
            const uint64_t x = xs.plain[i], y = ys.plain[i], wy = times(w, y, prime);
            const uint64_t left = (x + wy) % p, right = (x + p - wy) % p;
            const uint64_t expected[][2] = {
                [STEP_BUTTERFLY] = {left, right},
                [STEP_LEFT] = {left, y},
                [STEP_RIGHT] = {x, right},
                [STEP_HALF_LEFT] = {times(left, p / 2 + 1, prime), y},
                [STEP_UNDO_HALF_LEFT] = {(x + right) % p, y},
                [STEP_INVERSE_BUTTERFLY] = {
                    (x + y) % p, times((x + p - y) % p, bm_twiddle(prime, INVERSE, node), prime)}};
            assert_int_equal(decode(kernel, prime, xs.words[i]), expected[step][0]);
            assert_int_equal(decode(kernel, prime, ys.words[i]), expected[step][1]);
        }
    }
}

TEST(steps_take_their_whole_range)
{
    repeat(300, check_steps);
}

/* Passes of one, two and three levels. */
static void check_passes(const struct bm_kernel *kernel, unsigned prime, size_t node)
{
    for (size_t parts = 2; parts <= 8; parts *= 2) {
        const size_t stop = SIZE / parts;
        struct run x = extreme_run(kernel, prime, true), y = extreme_run(kernel, prime, false);
        kernel->transform->forward(prime, x.words, SIZE, node, stop, stop);
        kernel->transform->inverse(prime, y.words, SIZE, node, stop, stop);
        uint64_t joined[SIZE], of_x[SIZE], of_y[SIZE];
        for (size_t i = 0; i < SIZE; i++)
            joined[i] = decode(kernel, prime, y.words[i]);
        for (size_t part = 0; part < parts; part++) {
            reduce_directly(of_x + part * stop, stop, node * parts + part, x.plain, SIZE, prime);
            reduce_directly(of_y + part * stop, stop, node * parts + part, joined, SIZE, prime);
        }
        for (size_t i = 0; i < SIZE; i++) {
            assert_int_equal(decode(kernel, prime, x.words[i]), of_x[i]);
            assert_int_equal(times(y.plain[i], parts, prime), of_y[i]);
        }
    }
}

TEST(passes_take_their_whole_range)
{
    repeat(600, check_passes);
}

/* What a kernel's row product divides by. */
static uint64_t row_divisor(const struct bm_kernel *kernel, uint64_t p)
{
    if (uses_doubles(kernel))
        return 1;
    return (kernel->transform->row_size == 8 ? UINT64_C(1) << 52 : 0 - p) % p;
}

/* The second factor is given as rows, so its extremes reach the row products as they are. */
static void check_row_products(const struct bm_kernel *kernel, unsigned prime, size_t node)
{
    enum { ROWS = 8 };
    const size_t width = kernel->transform->row_size, size = ROWS * width;
    const uint64_t divisor = row_divisor(kernel, bm_prime(prime)->p);
    struct run x = extreme_run(kernel, prime, true), y = extreme_run(kernel, prime, true);
    kernel->transform->convolve(prime, x.words, y.words, FACTOR_ROWS, size, node, false);
    for (size_t i = 0; i < size; i++)
        x.words[i] = times(decode(kernel, prime, x.words[i]), divisor, prime);
    for (size_t row = 0; row < ROWS; row++) {
        uint64_t left[8] = {0}, full[16] = {0}, expected[8], actual[8];
        reduce_directly(left, width, ROWS * node + row, x.plain, size, prime);
        for (size_t i = 0; i < width; i++) {
            for (size_t j = 0; j < width; j++)
                full[i + j] += ROWS * times(left[i], y.plain[row * width + j], prime);
        }
        reduce_directly(expected, width, ROWS * node + row, full, 2 * width, prime);
        reduce_directly(actual, width, ROWS * node + row, x.words, size, prime);
        assert_limbs_equal(actual, expected, width);
    }
}

TEST(row_products_take_their_whole_range)
{
    repeat(3000, check_row_products);
}

static void check_garner(const struct bm_kernel *kernel, unsigned unused_prime, size_t node)
{
    (void)unused_prime;
    const unsigned levels = 2 + (unsigned)node % 33;

    struct run x[PRIME_COUNT];
    uint64_t v[PRIME_COUNT][SIZE];
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++)
        x[prime] = extreme_run(kernel, prime, false);
    const struct bm_residues residues = {{x[0].words, x[1].words, x[2].words}, SIZE, levels};
    kernel->transform->garner((uint64_t *[]){v[0], v[1], v[2]}, &residues);
    for (size_t i = 0; i < SIZE; i++) {
        for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
            const uint64_t p = bm_prime(prime)->p;
            assert_in_range(v[prime][i], 0, p - 1);
            const uint64_t inner = (v[1][i] + times(v[2][i] % p, PRIME_1 % p, prime)) % p;
            uint64_t value = (v[0][i] + times(inner, PRIME_0 % p, prime)) % p;
            value = times(value, (UINT64_C(1) << levels) % p, prime);
            assert_int_equal(value, times(x[prime].plain[i], row_divisor(kernel, p), prime));
        }
    }
}

TEST(garner_takes_its_whole_range)
{
    repeat(150, check_garner);
}

TEST(additions_and_reductions_match_their_plain_twins)
{
    enum { MOST = 42 };
    FOR_EACH_KERNEL (kernel) {
        for (size_t i = 0; i < effort(20000); i++) {
            const size_t n = 1 + i % MOST, bn = random_below(&seed, n + 1);
            uint64_t a[2 * MOST], b[MOST], r[2 * MOST], twin[2 * MOST];
            fill_limbs(a, 2 * n, any_pattern(), &seed);
            fill_limbs(b, n, (enum pattern)random_below(&seed, PATTERNS), &seed);
            const limb bits = next_random(&seed), fa = 0 - (bits & 1), fb = 0 - (bits >> 1 & 1);
            assert_int_equal(kernel->add(r, a, n, fa, b, bn, fb, bits >> 63),
                             bm_kernel_portable.add(twin, a, n, fa, b, bn, fb, bits >> 63));
            assert_limbs_equal(r, twin, n);

            b[0] |= 1;
            memcpy(twin, a, 2 * n * sizeof *a);
            kernel->reduce(a, b, n, 0 - limb_inverse(b[0]));
            bm_kernel_portable.reduce(twin, b, n, 0 - limb_inverse(b[0]));
            assert_int_equal(kernel_add(kernel, a, a, n, a + n, n),
                             kernel_add(kernel, twin, twin, n, twin + n, n));
            assert_limbs_equal(a, twin, n);
        }
    }
}

int suite_ranges(void)
{
    const struct CMUnitTest tests[] = {
        CASE(steps_take_their_whole_range),
        CASE(passes_take_their_whole_range),
        CASE(row_products_take_their_whole_range),
        CASE(garner_takes_its_whole_range),
        CASE(additions_and_reductions_match_their_plain_twins),
    };
    return cmocka_run_group_tests_name("ranges", tests, NULL, NULL);
}
