/* Reads decimal files with GMP, and prints each number modulo 2^31 - 1. */
#include <stdio.h>

#include <gmp.h>

int main(int argc, char **argv)
{
    mpz_t z;
    mpz_init(z);
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "r");
        if (file == NULL || mpz_inp_str(z, file, 10) == 0 || fclose(file) != 0)
            return 1;
        printf("%lu\n", mpz_fdiv_ui(z, 2147483647));
    }
    mpz_clear(z);
    return 0;
}
