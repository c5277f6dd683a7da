/* Each kernel's operations at both ends of their lazy bounds, against plain arithmetic. The checked
 * build also asserts the bounds of everything in between. */
#include "suites/kernel/residues.h"

enum { SIZE = DIGIT_UNIT };

/* A residue at or beside an end of the interval, or a multiple of p inside it. Doubles keep values
 * near the size of a small prime, or of half a limb. */
static uint64_t extreme(const struct field *f, struct interval interval)
{
    const int64_t p = (int64_t)f->p, step = (int64_t)random_below(&seed, 2);
    const double small = (double)p + 0x1p33, usual = (double)unit_of(f->p);
    const double unit = f->bounds == &double_bounds && small < usual ? small : usual;
    const int64_t least = (int64_t)(interval.low * unit),
                  most = (int64_t)(interval.high * unit) - 1;
    const int64_t choices[] = {least + step, most - step, most, most / p * p, least + p / 2 + step};
    return encode(f, choices[random_below(&seed, COUNT(choices))]);
}

struct run {
    uint64_t words[SIZE], plain[SIZE];
};

static struct run extreme_run(const struct field *f, bool wide)
{
    struct run run;
    const bool constant = random_below(&seed, 4) == 0;
    for (size_t i = 0; i < SIZE; i++) {
        run.words[i] = constant && i > 0 ? run.words[0]
                                         : extreme(f, wide ? f->bounds->wide : f->bounds->narrow);
        run.plain[i] = decode(f, run.words[i]);
    }
    return run;
}

/* With the usual primes, and with the smallest and the largest kind of one's own. */
static void repeat(size_t count, void (*check)(const struct field *, size_t node))
{
    static const uint64_t own[] = {1179649, 4398044938241};
    static struct bm_prime primes[COUNT(own)];
    static struct bm_tables tables[COUNT(own)];
    FOR_EACH_KERNEL (kernel) {
        const uint64_t saved = kernel->transform->enter();
        for (size_t i = 0; i < COUNT(own); i++) {
            bm_prime_init(&primes[i], own[i]);
            kernel->transform->fill_tables(&tables[i], &primes[i]);
        }
        for (size_t i = 0; i < effort(count); i++) {
            const size_t k = i % (MAX_PRIMES + COUNT(own));
            const struct field f = field_of(kernel, k < MAX_PRIMES ? &kernel->transform->tables()[k]
                                                                   : &tables[k - MAX_PRIMES]);
            check(&f, random_below(&seed, (size_t)1 << i % (k < MAX_PRIMES ? 23 : 11)));
        }
        kernel->transform->leave(saved);
    }
}

static void check_steps(const struct field *f, size_t node)
{
    const uint64_t p = f->p, w = twiddle_in(f, FORWARD, node),
                   over_w = twiddle_in(f, INVERSE, node);
    for (enum bm_step step = STEP_BUTTERFLY; step <= STEP_EXTEND; step++) {
        struct run xs = extreme_run(f, is_forward(step)), ys = extreme_run(f, is_forward(step));
        f->transform->step(f->tables, step, xs.words, ys.words, SIZE, node);
        for (size_t i = 0; i < SIZE; i++) {
            const uint64_t x = xs.plain[i], y = ys.plain[i], wy = times(f, w, y);
            const uint64_t left = (x + wy) % p, right = (x + p - wy) % p, less = (x + p - y) % p;
            const uint64_t half = times(f, x, p / 2 + 1);
            const uint64_t expected[][2] = {
                [STEP_BUTTERFLY] = {left, right},
                [STEP_LEFT] = {left, y},
                [STEP_RIGHT] = {x, right},
                [STEP_HALF_LEFT] = {times(f, left, p / 2 + 1), y},
                [STEP_UNDO_HALF_LEFT] = {(x + right) % p, y},
                [STEP_INVERSE_BUTTERFLY] = {(x + y) % p, times(f, less, over_w)},
                [STEP_SOLVE] = {(x + less) % p, times(f, less, over_w)},
                [STEP_DOUBLE_LEFT] = {2 * x % p, times(f, x, over_w)},
                [STEP_HALVE_LEFT] = {half, times(f, half, over_w)},
                [STEP_EXTEND] = {x, times(f, x, over_w)}};
            assert_int_equal(decode(f, xs.words[i]), expected[step][0]);
            assert_int_equal(decode(f, ys.words[i]), expected[step][1]);
        }
    }
}

TEST(steps_take_their_whole_interval)
{
    repeat(300, check_steps);
}

/* Passes of one, two and three levels. */
static void check_passes(const struct field *f, size_t node)
{
    for (unsigned levels = 1; levels <= 3; levels++) {
        const size_t parts = (size_t)1 << levels, size = SIZE / parts;
        struct run x = extreme_run(f, true), y = extreme_run(f, false);
        f->transform->forward(f->tables, &(struct bm_block){x.words, node, levels, size, size});
        f->transform->inverse(f->tables, &(struct bm_block){y.words, node, levels, size, size});
        uint64_t joined[SIZE], of_x[SIZE], of_y[SIZE];
        for (size_t i = 0; i < SIZE; i++)
            joined[i] = decode(f, y.words[i]);
        for (size_t part = 0; part < parts; part++) {
            reduce_directly(f, of_x + part * size, size, node * parts + part, x.plain, SIZE);
            reduce_directly(f, of_y + part * size, size, node * parts + part, joined, SIZE);
        }
        for (size_t i = 0; i < SIZE; i++) {
            assert_int_equal(decode(f, x.words[i]), of_x[i]);
            assert_int_equal(times(f, y.plain[i], parts), of_y[i]);
        }
    }
}

TEST(passes_take_their_whole_interval)
{
    repeat(600, check_passes);
}

static void check_loading(const struct field *f, size_t node)
{
    uint64_t *limbs = new_number((size_t)2 * SIZE, any_pattern(), &seed), x[SIZE], expected[SIZE];
    const struct bm_digits number = {limbs, 1 + random_below(&seed, (size_t)2 * SIZE), 64};
    f->transform->load(f->tables, &(struct bm_load){&number, SIZE, node, 0, SIZE, false, {x}});
    reduce_directly(f, expected, SIZE, node, limbs, number.size);
    for (size_t i = 0; i < SIZE; i++)
        assert_int_equal(decode(f, x[i]), expected[i]);
    free(limbs);
}

TEST(loading_takes_any_limbs)
{
    repeat(1200, check_loading);
}

/* What a kernel's row product divides by. */
static uint64_t row_divisor(const struct field *f)
{
    if (f->bounds == &double_bounds)
        return 1;
    return (f->bounds == &ifma_bounds ? UINT64_C(1) << 52 : 0 - f->p) % f->p;
}

/* The factors come split into rows, so their extremes reach the row products as they are. */
static void check_row_products(const struct field *f, size_t node)
{
    const size_t width = f->transform->row_size, size = LOAD_PARTS * width;
    struct run x = extreme_run(f, true), y = extreme_run(f, true);
    f->transform->convolve(
        f->tables, &(struct bm_factors){x.words, y.words, FACTOR_ROWS, size, node, width, 0});
    for (size_t i = 0; i < size; i++)
        x.words[i] = times(f, decode(f, x.words[i]), row_divisor(f));
    for (size_t row = 0; row < LOAD_PARTS; row++) {
        uint64_t full[16] = {0}, expected[8], actual[8];
        for (size_t i = 0; i < width; i++) {
            for (size_t j = 0; j < width; j++)
                full[i + j] +=
                    LOAD_PARTS * times(f, x.plain[row * width + i], y.plain[row * width + j]);
        }
        reduce_directly(f, expected, width, LOAD_PARTS * node + row, full, 2 * width);
        reduce_directly(f, actual, width, LOAD_PARTS * node + row, x.words, size);
        assert_limbs_equal(actual, expected, width);
    }
}

TEST(row_products_take_their_whole_interval)
{
    repeat(3000, check_row_products);
}

/* v0 + p0 (v1 + ...) modulo the field's prime. */
static uint64_t garner_value(const struct field *f, uint64_t v[][SIZE], unsigned primes, size_t i)
{
    uint64_t value = 0;
    for (unsigned k = primes; k-- > 0;)
        value = (times(f, value, bm_prime(k)->modular.p % f->p) + v[k][i]) % f->p;
    return value;
}

/* Some primes are parked by another kernel, as on another machine. */
static void check_garner(const struct bm_kernel *kernel, unsigned primes, unsigned levels)
{
    struct run x[MAX_PRIMES];
    struct field fields[MAX_PRIMES];
    uint64_t v[MAX_PRIMES][SIZE], parked[MAX_PRIMES][PARKED_WORDS];
    struct bm_residues residues = {kernel->transform->tables(), primes, levels, SIZE};
    for (unsigned k = 0; k < primes; k++) {
        const size_t choice = random_below(&seed, 3);
        const struct bm_kernel *maker = choice == 2 ? all_kernels()[0] : kernel;
        fields[k] = field_of(maker, &maker->transform->tables()[k]);
        x[k] = extreme_run(&fields[k], false);
        maker->transform->park(parked[k], PARKED_WORDS, fields[k].tables, x[k].words, SIZE, levels);
        residues.of_prime[k] = choice != 0 ? parked[k] : x[k].words;
        residues.strides[k] = choice != 0 ? PARKED_WORDS : 0;
    }
    kernel->transform->garner((uint64_t *[]){v[0], v[1], v[2], v[3]}, &residues);
    for (unsigned k = 0; k < primes; k++) {
        const struct field *f = &fields[k];
        for (size_t i = 0; i < SIZE; i++) {
            assert_in_range(v[k][i], 0, f->p - 1);
            assert_int_equal(times(f, garner_value(f, v, primes, i), UINT64_C(1) << levels),
                             times(f, x[k].plain[i], row_divisor(f)));
        }
    }
}

TEST(parking_and_garner_take_their_whole_interval)
{
    FOR_EACH_KERNEL (kernel) {
        for (unsigned i = 0; i < effort(400); i++)
            check_garner(kernel, 1 + i % MAX_PRIMES, i / MAX_PRIMES % MAX_LEVELS);
    }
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
            assert_int_equal(kernel->limbs.add(r, a, n, fa, b, bn, fb, bits >> 63),
                             bm_portable_limbs.add(twin, a, n, fa, b, bn, fb, bits >> 63));
            assert_limbs_equal(r, twin, n);

            memcpy(r, a, n * sizeof *a);
            memcpy(twin, a, n * sizeof *a);
            assert_int_equal(kernel->limbs.subtract_multiple(r, b, bn, a[n]),
                             bm_portable_limbs.subtract_multiple(twin, b, bn, a[n]));
            assert_limbs_equal(r, twin, n);

            b[0] |= 1;
            memcpy(twin, a, 2 * n * sizeof *a);
            kernel->limbs.reduce(a, b, n, 0 - limb_inverse(b[0]));
            bm_portable_limbs.reduce(twin, b, n, 0 - limb_inverse(b[0]));
            assert_int_equal(kernel_add(kernel, a, a, n, a + n, n),
                             kernel_add(kernel, twin, twin, n, twin + n, n));
            assert_limbs_equal(a, twin, n);
        }
    }
}

TEST(combinations_match_their_plain_twin)
{
    enum { MOST = 42 };
    FOR_EACH_KERNEL (kernel) {
        for (size_t i = 0; i < effort(20000); i++) {
            const size_t n = 1 + i % MOST;
            uint64_t x[2 * MOST], twin[2 * MOST];
            struct bm_combination c = {.flip = 0 - (next_random(&seed) & 1)};
            fill_limbs(x, 2 * n, any_pattern(), &seed);
            fill_limbs(c.m, 4, any_pattern(), &seed);
            for (size_t row = 0; row < 2; row++) {
                c.m[2 * row + 1] &= ~c.m[2 * row];
                c.carries[row] = c.m[2 * row + (i / MOST & 1)];
            }
            struct bm_combination expected = c;
            memcpy(twin, x, 2 * n * sizeof *x);
            kernel->limbs.combine(x, x + n, n, &c);
            bm_portable_limbs.combine(twin, twin + n, n, &expected);
            assert_limbs_equal(x, twin, 2 * n);
            assert_limbs_equal(c.carries, expected.carries, 2);
        }
    }
}

int suite_extremes(void)
{
    const struct CMUnitTest tests[] = {
        CASE(steps_take_their_whole_interval),
        CASE(passes_take_their_whole_interval),
        CASE(row_products_take_their_whole_interval),
        CASE(loading_takes_any_limbs),
        CASE(parking_and_garner_take_their_whole_interval),
        CASE(additions_and_reductions_match_their_plain_twins),
        CASE(combinations_match_their_plain_twin),
    };
    return cmocka_run_group_tests_name("extremes", tests, NULL, NULL);
}
