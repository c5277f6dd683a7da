/* Makes one call of GMP or libtommath, and prints a digest of the result. The operands are in
 * hexadecimal, and are read with neither adapter's help.
 * usage: calculator FUNCTION NUMBER... */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>
#include <tommath.h>

enum { OPERANDS = 3, PRIME = 100000007 };

static mpz_t z[OPERANDS];
static mp_int x[OPERANDS];

static int read_operand(int i, const char *text)
{
    size_t digits = 0;
    if (mpz_init_set_str(z[i], text, 16) != 0 ||
        mp_init_size(&x[i], (int)mpz_sizeinbase(z[i], 2) / MP_DIGIT_BIT + 1) != MP_OKAY)
        return 1;
    (void)mpz_export(x[i].dp, &digits, -1, sizeof(mp_digit), 0, 8 * sizeof(mp_digit) - MP_DIGIT_BIT,
                     z[i]);
    x[i].used = (int)digits;
    return 0;
}

static mp_err call_tommath(const char *function)
{
    if (strcmp(function, "mp_mul") == 0)
        return mp_mul(&x[0], &x[1], x);
    if (strcmp(function, "mp_sqr") == 0)
        return mp_sqr(x, x);
    if (strcmp(function, "mp_div") == 0)
        return mp_div(&x[0], &x[1], x, NULL);
    if (strcmp(function, "mp_sqrt") == 0)
        return mp_sqrt(x, x);
    return mp_exptmod(&x[0], &x[1], &x[2], x);
}

int main(int argc, char **argv)
{
    for (int i = 2; i < argc; i++) {
        if (i - 2 == OPERANDS || read_operand(i - 2, argv[i]) != 0)
            return 2;
    }
    mp_digit digest = 0;
    if (argc < 3)
        return 2;
    if (strncmp(argv[1], "mpn", 3) == 0) { /* to decimal and back */
        char *text = mpz_get_str(NULL, 10, z[0]);
        digest = mpz_set_str(z[0], text, 10) == 0 ? (mp_digit)mpz_fdiv_ui(z[0], PRIME) : 0;
        free(text);
    } else if (call_tommath(argv[1]) != MP_OKAY || mp_mod_d(x, PRIME, &digest) != MP_OKAY) {
        return 1;
    }
    printf("%lu\n", (unsigned long)digest);
    return 0;
}
