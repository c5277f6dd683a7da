/* Prints a digest of one power, for numbers in hexadecimal.
 * usage: tommath-power BASE EXPONENT MODULUS */
#include <stdio.h>

#include <tommath.h>

int main(int argc, char **argv)
{
    mp_int x[3];
    for (int i = 0; i < 3; i++) {
        if (argc != 4 || mp_init(&x[i]) != MP_OKAY ||
            mp_read_radix(&x[i], argv[i + 1], 16) != MP_OKAY)
            return 1;
    }
    mp_digit digest = 0;
    if (mp_exptmod(&x[0], &x[1], &x[2], &x[0]) != MP_OKAY ||
        mp_mod_d(&x[0], 100000007, &digest) != MP_OKAY)
        return 1;
    printf("%lu\n", (unsigned long)digest);
    mp_clear_multi(&x[0], &x[1], &x[2], NULL);
    return 0;
}
