/* A module that prints the version of its GMP, and a digest of small and large products. */
#include <stdio.h>

#include <gmp.h>

void run(void)
{
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    mpz_ui_pow_ui(x, 3, 11000000);
    mpz_add_ui(y, x, 1);
    mpz_mul(y, y, x);
    mpz_divexact(y, y, x);
    mpz_mul(y, y, x);
    mpz_tdiv_q(y, y, x);
    printf("%s %lu\n", gmp_version, mpz_fdiv_ui(y, 1000000007));
    mpz_clears(x, y, NULL);
}
