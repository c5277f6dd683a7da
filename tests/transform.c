/* The truncated transform of each kernel, against direct evaluation. */
#include "ntt/column.h"
#include "ntt/coxon.h"
#include "residues.h"

/* With the least granule, every length is possible. */
static void check_length(const struct bm_kernel *kernel, unsigned prime, size_t length,
                         size_t digits, size_t stop)
{
    enum { SIZE = DIGIT_UNIT };
    const size_t half = coxon_half(length);
    const struct bm_plan plan = {.granule = SIZE, .length = length, .half = half, .width = SIZE};
    uint64_t *a = new_number(digits, length % 2 ? RANDOM : ONES, &seed);
    uint64_t *x = guarded_new(length * SIZE, true), *block = new_limbs(half * SIZE);
    const struct bm_column column = {kernel->transform, &plan, prime, x, .end = length};
    const uint64_t p = bm_prime(prime)->p;

    bm_column_forward(&column, &(struct bm_digits){a, digits, 64}, stop);
    for (size_t g = 0, size = 0; g < length; g += size) {
        size = coxon_block(g, length, min_size(half, stop));
        reduce_directly(block, size * SIZE, g / size, a, digits, prime);
        for (size_t i = 0; i < size * SIZE; i++) {
            assert_int_equal(decode(kernel, prime, x[g * SIZE + i]), block[i]);
            const uint64_t scaled = times(block[i], size, prime); /* as a convolution leaves it */
            const bool negative = uses_doubles(kernel) && scaled > p / 2;
            x[g * SIZE + i] = encode(kernel, (int64_t)(negative ? scaled - p : scaled));
        }
    }

    bm_column_inverse(&column, stop);
    for (size_t i = 0; i < length * SIZE; i++) {
        const size_t scale = i / SIZE >= length - half && i / SIZE < half ? half : 2 * half;
        assert_int_equal(decode(kernel, prime, x[i]),
                         i < digits ? times(a[i] % p, scale, prime) : 0);
    }
    guarded_free(x, length * SIZE);
    free(block);
    free(a);
}

TEST(every_length_evaluates_and_interpolates_in_place)
{
    FOR_EACH_KERNEL (kernel) {
        const uint64_t saved = kernel->transform->enter();
        for (size_t length = 2; length <= 20 + effort(280); length++) {
            const size_t digits = length * DIGIT_UNIT;
            const unsigned prime = (unsigned)length % PRIME_COUNT;
            check_length(kernel, prime, length, digits, length);
            check_length(kernel, prime, length, 1 + random_below(&seed, digits),
                         length < 70 ? 1 : 16);
        }
        kernel->transform->leave(saved);
    }
}

/* Such nodes belong to products that are too large to run. */
TEST(blocks_at_the_deepest_nodes_evaluate_correctly)
{
    enum { ROWS = 32 };
    FOR_EACH_KERNEL (kernel) {
        const struct bm_transform *t = kernel->transform;
        const uint64_t saved = t->enter();
        const unsigned most_bits = (unsigned)min_size(TWIDDLE_INDEX_BITS, 8 * sizeof(size_t)) - 5;
        for (unsigned bits = 1; bits <= most_bits; bits++) {
            const size_t node = (size_t)(next_random(&seed) >> (64 - bits)),
                         size = ROWS * t->row_size;
            const unsigned prime = bits % PRIME_COUNT;
            uint64_t *a = new_number(3 * size, RANDOM, &seed), x[ROWS * 8], row[8];
            t->load(prime,
                    &(struct bm_load){
                        &(struct bm_digits){a, 3 * size, 64}, size, node, 0, size, false, {x}});
            t->forward(prime, x, size, node, t->row_size, t->row_size);
            for (size_t i = 0; i < size; i++) {
                reduce_directly(row, t->row_size, node * ROWS + i / t->row_size, a, 3 * size,
                                prime);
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
