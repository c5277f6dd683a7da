/* Prints the length in bits of a power of 3, by GMP or, if TOMMATH is defined, by libtommath. It
 * names none of the symbols that the adapters replace. */
#include <stdio.h>

#ifdef TOMMATH
#include <tommath.h>

int main(void)
{
    mp_int x;
    if (mp_init_u32(&x, 3) != MP_OKAY || mp_expt_u32(&x, 100000, &x) != MP_OKAY)
        return 1;
    printf("%d\n", mp_count_bits(&x));
    mp_clear(&x);
    return 0;
}
#else
#include <gmp.h>

int main(void)
{
    mpz_t x;
    mpz_init(x);
    mpz_ui_pow_ui(x, 3, 58000000);
    printf("%zu\n", mpz_sizeinbase(x, 2));
    mpz_clear(x);
    return 0;
}
#endif
