/* Prints products, powers and sizes from the stand-in for libtommath. */
#include <stdio.h>

#include "stand-in-tommath.h"

static void make_odd(number *x, int digits)
{
    static uint64_t state;
    (void)mp_init(x);
    (void)mp_2expt(x, digits * DIGIT_BITS - 1);
    for (int i = 0; i < digits; i++) {
        state = state * 6364136223846793005 + 1;
        x->digits[i] |= (digit)(state >> (64 - DIGIT_BITS) | 1);
    }
}

static void print(int error, const number *x)
{
    printf("%d:", error);
    for (int i = x->used; i-- > 0;)
        printf(" %llx", (unsigned long long)x->digits[i]);
    printf("\n");
}

int main(void)
{
    for (int digits = 1; digits < 2000; digits *= 3) {
        number a, b, r;
        make_odd(&a, digits);
        make_odd(&b, digits + 2);
        make_odd(&r, 1);
        print(mp_mul(&a, &b, &r), &r);
        print(mp_sqr(&r, &r), &r);
        text_size size = (text_size)-1;
        const int error = mp_radix_size(&r, 16, &size);
        printf("%d: %llu\n", error, (unsigned long long)size);
        if (digits < 10)
            print(mp_exptmod(&r, &b, &a, &r), &r);
        mp_clear(&a);
        mp_clear(&b);
        mp_clear(&r);
    }
    return 0;
}
