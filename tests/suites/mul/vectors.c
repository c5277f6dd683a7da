/* Answers that were computed elsewhere. */
#include "bigmul/sec.h"
#include "suites/suites.h"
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
    FOR_EACH_KERNEL (kernel) {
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

/* r <- the record's operation on a and b, which are reduced or at least fit. */
static bigmul_status modular_result(uint64_t *r, const struct record *record, uint64_t *a,
                                    uint64_t *b, const uint64_t *m, size_t n)
{
    const size_t bits = mpz_sizeinbase(record->e, 2);
    const size_t limbs = max_size(bigmul_sec_powm_scratch(n, bits), bigmul_sec_mont_scratch(n));
    uint64_t *scratch = new_limbs(limbs), *mont = new_limbs(bigmul_sec_mont_limbs(n));
    uint64_t *e = limbs_of(record->e, limbs_in(record->e));
    const bool power = strcmp(record->operation, "ModExp") == 0;
    const bigmul_status status = power ? bigmul_sec_powm(r, a, e, bits, m, n, scratch, limbs)
                                       : bigmul_sec_mont_init(mont, m, n, scratch, limbs);
    if (!power && status == BIGMUL_OK) {
        assert_int_equal(bigmul_sec_mont_in(a, a, mont, n, scratch, limbs), BIGMUL_OK);
        assert_int_equal(bigmul_sec_mont_in(b, b, mont, n, scratch, limbs), BIGMUL_OK);
        assert_int_equal(strcmp(record->operation, "ModSquare") == 0
                             ? bigmul_sec_mont_sqr(r, a, mont, n, scratch, limbs)
                             : bigmul_sec_mont_mul(r, a, b, mont, n, scratch, limbs),
                         BIGMUL_OK);
        assert_int_equal(bigmul_sec_mont_out(r, r, mont, n, scratch, limbs), BIGMUL_OK);
    }
    free(scratch);
    free(mont);
    free(e);
    return status;
}

static void check_modular(struct record *record)
{
    const size_t n = limbs_in(record->m);
    const mpz_ptr operands[2] = {record->a, record->b};
    for (size_t i = 0; i < 2; i++) {
        if (mpz_sgn(operands[i]) < 0 || limbs_in(operands[i]) > n)
            mpz_mod(operands[i], operands[i], record->m);
    }
    uint64_t *m = limbs_of(record->m, n), *expected = limbs_of(record->result, n);
    FOR_EACH_KERNEL (kernel) {
        if (kernel == plain_ifma_kernel() && n > 20) /* too slow */
            continue;
        struct setup setup;
        setup_open(&setup, kernel);
        setup_install(&setup);
        uint64_t *a = limbs_of(record->a, n), *b = limbs_of(record->b, n), *r = new_limbs(n);
        const bigmul_status status = modular_result(r, record, a, b, m, n);
        assert_int_equal(status, mpz_odd_p(record->m) ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT);
        assert_true(status == BIGMUL_OK ? memcmp(r, expected, n * sizeof *r) == 0
                                        : is_untouched(r, n));
        setup_close(&setup);
        free(a);
        free(b);
        free(r);
    }
    free(m);
    free(expected);
}

static void check_file(const char *file, size_t expected, void (*check)(struct record *))
{
    if (getenv("BIGMUL_VECTORS") == NULL)
        SKIP("BIGMUL_VECTORS names no folder of known answers");
    assert_int_equal(for_each_record(file, check), expected);
}

TEST(known_products_are_reproduced_also_through_the_transform)
{
    check_file("product_tests.txt", 277, check_product);
}

TEST(known_modular_products_are_reproduced_and_even_moduli_refused)
{
    check_file("mod_mul_tests.txt", 437, check_modular);
}

TEST(known_modular_powers_are_reproduced_and_even_moduli_refused)
{
    check_file("mod_exp_tests.txt", 140, check_modular);
}

int suite_vectors(void)
{
    const struct CMUnitTest tests[] = {
        CASE(known_products_are_reproduced_also_through_the_transform),
        CASE(known_modular_products_are_reproduced_and_even_moduli_refused),
        CASE(known_modular_powers_are_reproduced_and_even_moduli_refused),
    };
    return cmocka_run_group_tests_name("vectors", tests, NULL, NULL);
}
