/* The truncated transform of each kernel, against direct evaluation. */
#include "base/coxon.h"
#include "ntt/column.h"
#include "suites/kernel/residues.h"

/* With the least granule, every length is possible. `padding` lies between granules. */
static void check_length(const struct field *f, size_t length, size_t digits, size_t padding)
{
    enum { SIZE = DIGIT_UNIT };
    const size_t half = coxon_half(length), pitch = SIZE + padding;
    const struct bm_plan plan = {
        .granule = SIZE, .length = length, .half = half, .width = SIZE, .columns = true};
    uint64_t *a = new_number(digits, length % 2 ? RANDOM : ONES, &seed);
    uint64_t *x = guarded_new(length * pitch, true), block[SIZE];
    const struct bm_column column = {f->transform, f->tables, &plan, {x, pitch, 0, length}, 0};

    bm_column_forward(&column, &(struct bm_digits){a, digits, 64});
    for (size_t g = 0; g < length; g++) {
        const bool evaluate = length < 70 || random_below(&seed, 16) == 0;
        if (evaluate)
            reduce_directly(f, block, SIZE, g, a, digits);
        for (size_t i = 0; i < SIZE; i++) {
            const uint64_t value = decode(f, x[g * pitch + i]);
            assert_true(!evaluate || value == block[i]);
            x[g * pitch + i] = encode(f, (int64_t)value); /* narrow, as a convolution leaves it */
        }
    }

    bm_column_inverse(&column);
    for (size_t i = 0; i < length * SIZE; i++) {
        const size_t scale = i / SIZE >= length - half && i / SIZE < half ? half : 2 * half;
        assert_int_equal(decode(f, x[i / SIZE * pitch + i % SIZE]),
                         i < digits ? times(f, a[i] % f->p, scale) : 0);
    }
    guarded_free(x, length * pitch);
    free(a);
}

TEST(every_length_evaluates_and_interpolates_in_place)
{
    FOR_EACH_KERNEL (kernel) {
        const uint64_t saved = kernel->transform->enter();
        for (size_t length = 2; length <= 20 + effort(280); length++) {
            const size_t digits = length * DIGIT_UNIT;
            const struct field f =
                field_of(kernel, &kernel->transform->tables()[length % MAX_PRIMES]);
            check_length(&f, length, digits, 0);
            check_length(&f, length, 1 + random_below(&seed, digits), LINE_WORDS);
        }
        kernel->transform->leave(saved);
    }
}

/* Such nodes belong to products that are too large to run. */
TEST(blocks_at_the_deepest_nodes_evaluate_correctly)
{
    enum { LEVELS = 5, ROWS = 1 << LEVELS };
    FOR_EACH_KERNEL (kernel) {
        const struct bm_transform *t = kernel->transform;
        const uint64_t saved = t->enter();
        const unsigned most_bits =
            (unsigned)min_size(TWIDDLE_INDEX_BITS, 8 * sizeof(size_t)) - LEVELS;
        for (unsigned bits = 1; bits <= most_bits; bits++) {
            const size_t node = (size_t)(next_random(&seed) >> (64 - bits)),
                         size = ROWS * t->row_size;
            const struct field f = field_of(kernel, &t->tables()[bits % MAX_PRIMES]);
            uint64_t *a = new_number(3 * size, RANDOM, &seed), x[ROWS * 8], row[8];
            const struct bm_digits number = {a, 3 * size, 64};
            t->load(f.tables, &(struct bm_load){&number, size, node, 0, size, false, {x}});
            t->forward(f.tables, &(struct bm_block){x, node, LEVELS, t->row_size, t->row_size});
            for (size_t i = 0; i < size; i++) {
                reduce_directly(&f, row, t->row_size, node * ROWS + i / t->row_size, a, 3 * size);
                assert_int_equal(decode(&f, x[i]), row[i % t->row_size]);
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
