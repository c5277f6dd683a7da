/* The truncated transform of each kernel, against direct evaluation. */
#include "ntt/column.h"
#include "ntt/coxon.h"
#include "residues.h"

/* With a granule of one row, every length in rows is possible. */
static void check_length(const struct bm_kernel *kernel, unsigned prime, size_t rows, size_t digits)
{
    const size_t width = kernel->transform->row_size, half = coxon_half(rows);
    const struct bm_plan plan = {.granule = width, .length = rows, .half = half, .width = width};
    uint64_t *a = new_number(digits, rows % 2 ? RANDOM : ONES, &seed);
    uint64_t *x = guarded_new(rows * width, true), row[8];
    const struct bm_column column = {kernel->transform, &plan, prime, x, .end = rows};
    const uint64_t p = bm_prime(prime)->p;

    bm_column_split(&column, &(struct bm_digits){a, digits, 64});
    bm_column_blocks(&column, FORWARD, width);
    for (size_t i = 0; i < rows; i++) {
        reduce_directly(row, width, i, a, digits, prime);
        for (size_t j = 0; j < width; j++) {
            assert_int_equal(decode(kernel, prime, x[i * width + j]), row[j]);
            const bool negative = uses_doubles(kernel) && row[j] > p / 2;
            x[i * width + j] = encode(kernel, (int64_t)(negative ? row[j] - p : row[j]));
        }
    }

    bm_column_blocks(&column, INVERSE, width);
    bm_column_join(&column);
    for (size_t i = 0; i < rows * width; i++) {
        const size_t scale = i / width >= rows - half && i / width < half ? half : 2 * half;
        assert_int_equal(decode(kernel, prime, x[i]), i < digits ? times(a[i] % p, scale, prime) : 0);
    }
    guarded_free(x, rows * width);
    free(a);
}

TEST(every_length_evaluates_and_interpolates_in_place)
{
    FOR_EACH_KERNEL {
        const uint64_t saved = kernel->transform->enter();
        for (size_t rows = 2; rows <= 30 + effort(270); rows++) {
            const size_t digits = rows * kernel->transform->row_size;
            check_length(kernel, (unsigned)rows % PRIME_COUNT, rows, digits);
            check_length(kernel, (unsigned)(rows + 1) % PRIME_COUNT, rows, 1 + random_below(&seed, digits));
        }
        kernel->transform->leave(saved);
    }
}

/* Such nodes belong to products that are too large to run. */
TEST(blocks_at_the_deepest_nodes_evaluate_correctly)
{
    enum { ROWS = 16 };
    FOR_EACH_KERNEL {
        const struct bm_transform *t = kernel->transform;
        const uint64_t saved = t->enter();
        const unsigned most_bits = (unsigned)min_size(TWIDDLE_INDEX_BITS, 8 * sizeof(size_t)) - 4;
        for (unsigned bits = 1; bits <= most_bits; bits++) {
            const size_t node = (size_t)(next_random(&seed) >> (64 - bits)), size = ROWS * t->row_size;
            const unsigned prime = bits % PRIME_COUNT;
            uint64_t *a = new_number(3 * size, RANDOM, &seed), x[ROWS * 8], row[8];
            t->load(prime, x, &(struct bm_digits){a, 3 * size, 64}, 0, size, size, node);
            t->forward(prime, x, size, node, t->row_size);
            for (size_t i = 0; i < size; i++) {
                reduce_directly(row, t->row_size, node * ROWS + i / t->row_size, a, 3 * size, prime);
                assert_int_equal(decode(kernel, prime, x[i]), row[i % t->row_size]);
            }
            free(a);
        }
        t->leave(saved);
    }
}

int suite_transform(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_length_evaluates_and_interpolates_in_place),
        CASE(blocks_at_the_deepest_nodes_evaluate_correctly),
    };
    return cmocka_run_group_tests_name("transform", tests, NULL, NULL);
}
