/* A module that prints the version of its GMP, and a digest of small and large products. */
#include <stdio.h>

#include <gmp.h>

#ifndef EXPONENT
#define EXPONENT 29000000
#endif

void run(void)
{
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    mpz_ui_pow_ui(x, 3, EXPONENT);
    mpz_add_ui(y, x, 1);
    mpz_mul(y, y, x);
    mpz_divexact(y, y, x);
    mpz_mul(y, y, x);
    mpz_tdiv_q(y, y, x);
    mpz_t p;
    mpz_init_set_ui(p, 1000000007);
    mpz_powm(y, y, p, p); /* a direct call of a replaced function, which leaves y mod p */
    printf("%s %lu\n", gmp_version, mpz_fdiv_ui(y, 1000000007));
    mpz_clears(x, y, p, NULL);
}
