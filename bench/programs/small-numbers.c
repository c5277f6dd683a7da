/* The worst case for an adapter: little but products that are too small for it. */
#include <stdio.h>
#include <string.h>

#include <gmp.h>
#include <tommath.h>

enum {
    ROUNDS = 5000000,
    LENGTHS = 4,
};

static int with_gmp(void)
{
    mpz_t factors[LENGTHS], product, sum;
    mpz_inits(product, sum, NULL);
    for (unsigned i = 0; i < LENGTHS; i++) {
        mpz_init(factors[i]);
        mpz_ui_pow_ui(factors[i], 3, 37UL * (i + 1));
    }
    for (unsigned i = 0; i < ROUNDS * LENGTHS; i++) {
        mpz_mul(product, factors[i % LENGTHS], factors[i / LENGTHS % LENGTHS]);
        mpz_add(sum, sum, product);
    }
    return gmp_printf("%Zd\n", sum) < 0;
}

static int with_tommath(void)
{
    mp_int factors[LENGTHS], product, sum;
    int failed = mp_init_multi(&product, &sum, NULL);
    for (unsigned i = 0; i < LENGTHS && !failed; i++)
        failed = mp_init_set(&factors[i], 3) || mp_expt_u32(&factors[i], 37 * (i + 1), &factors[i]);
    for (unsigned i = 0; i < ROUNDS * LENGTHS && !failed; i++)
        failed = mp_mul(&factors[i % LENGTHS], &factors[i / LENGTHS % LENGTHS], &product) ||
                 mp_add(&sum, &product, &sum);
    return failed || mp_fwrite(&sum, 10, stdout) != MP_OKAY;
}

int main(int argc, char **argv)
{
    return argc > 1 && strcmp(argv[1], "gmp") == 0 ? with_gmp() : with_tommath();
}
