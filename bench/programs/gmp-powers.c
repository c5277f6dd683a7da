/* A GMP program that does RSA's powers: `public` ones of 3,072 bits, or `secret` ones of 2,048. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include <gmp.h>

int main(int argc, char **argv)
{
    const bool is_secret = argc > 1 && strcmp(argv[1], "secret") == 0;
    mpz_t modulus, x, exponent;
    mpz_inits(modulus, x, exponent, NULL);
    mpz_ui_pow_ui(modulus, 3, is_secret ? 1292 : 1938);
    mpz_tdiv_q_ui(x, modulus, 1000003);
    mpz_tdiv_q_ui(exponent, modulus, 7);
    if (!is_secret)
        mpz_set_ui(exponent, 65537);
    for (int i = 0; i < (is_secret ? 400 : 25000); i++) {
        mpz_add_ui(x, x, 1);
        if (is_secret)
            mpz_powm_sec(x, x, exponent, modulus);
        else
            mpz_powm(x, x, exponent, modulus);
    }
    printf("%lu\n", mpz_fdiv_ui(x, 1000000007));
    mpz_clears(modulus, x, exponent, NULL);
    return 0;
}
