/* Answers that were computed elsewhere. */
#include "suites.h"
#include "support/records.h"

static size_t limbs_in(const mpz_t z)
{
    return (mpz_sizeinbase(z, 2) + 63) / 64;
}

static uint64_t *limbs_of(const mpz_t z, size_t n)
{
    uint64_t *x = new_limbs(n);
    limbs_from_gmp(x, n, z);
    return x;
}

static void check_product(struct record *record)
{
    const bool square = strcmp(record->operation, "Square") == 0;
    const size_t an = limbs_in(record->a), bn = square ? an : limbs_in(record->b);
    uint64_t *a = limbs_of(record->a, an), *b = limbs_of(square ? record->a : record->b, bn);
    uint64_t *expected = limbs_of(record->result, an + bn);
    FOR_EACH_KERNEL {
        struct setup setup;
        setup_open(&setup, kernel);
        for (int forced = 0; forced < 2; forced++) {
            uint64_t *r = new_limbs(an + bn);
            assert_int_equal(bigmul_ctx_mul(setup.ctx, r, a, an, square ? a : b, bn), BIGMUL_OK);
            assert_limbs_equal(r, expected, an + bn);
            setup_force_ntt(&setup);
            free(r);
        }
        setup_close(&setup);
    }
    free(a);
    free(b);
    free(expected);
}

static void check_file(const char *file, size_t expected, void (*check)(struct record *))
{
    if (getenv("BIGMUL_VECTORS") == NULL)
        skip();
    assert_int_equal(for_each_record(file, check), expected);
}

TEST(known_products_are_reproduced_also_through_the_transform)
{
    check_file("product_tests.txt", 277, check_product);
}

int suite_vectors(void)
{
    const struct CMUnitTest tests[] = {
        CASE(known_products_are_reproduced_also_through_the_transform),
    };
    return cmocka_run_group_tests_name("vectors", tests, NULL, NULL);
}
