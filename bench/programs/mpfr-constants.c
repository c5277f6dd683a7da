/* Prints sqrt(exp(pi)) to 8 million bits. */
#include <stdio.h>

#include <mpfr.h>

int main(void)
{
    mpfr_t x;
    mpfr_init2(x, 8000000);
    (void)mpfr_const_pi(x, MPFR_RNDN);
    (void)mpfr_exp(x, x, MPFR_RNDN);
    (void)mpfr_sqrt(x, x, MPFR_RNDN);
    const size_t written = mpfr_out_str(stdout, 10, 0, x, MPFR_RNDN);
    mpfr_clear(x);
    return written == 0;
}
