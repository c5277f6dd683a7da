/* The functions of <bigmul/tommath.h> on small values, for every sign and kind of aliasing. */
#include <bigmul/tommath.h>

static int init_shifted(mp_int *x, int64_t value, int digits)
{
    return mp_init_i64(x, value) == MP_OKAY && mp_lshd(x, digits) == MP_OKAY;
}

/* The left factor has so many low digits of 0, and the right one twice as many. */
static int product_is_right(int64_t left, int64_t right, int zeros, int place)
{
    mp_int x[4];
    int good = init_shifted(&x[0], left, zeros) && init_shifted(&x[1], right, 2 * zeros) &&
               init_shifted(&x[2], INT64_MIN, 0) && init_shifted(&x[3], left * right, 3 * zeros);
    good = good && bigmul_mp_mul(&x[0], &x[1], &x[place]) == MP_OKAY &&
           mp_cmp(&x[place], &x[3]) == MP_EQ;
    mp_clear_multi(&x[0], &x[1], &x[2], &x[3], NULL);
    return good;
}

/* The result takes the place of operand `place`, which keeps its value if `expected` is
 * an error. */
static int power_is_right(const int64_t values[3], int place, int64_t expected)
{
    mp_int x[3];
    int good = 1;
    for (int i = 0; i < 3; i++)
        good &= mp_init_i64(&x[i], values[i]) == MP_OKAY;
    good =
        good &&
        bigmul_mp_exptmod(&x[0], &x[1], &x[2], &x[place]) == (expected < 0 ? expected : MP_OKAY) &&
        mp_get_i64(&x[place]) == (expected < 0 ? values[place] : expected);
    mp_clear_multi(&x[0], &x[1], &x[2], NULL);
    return good;
}

int main(void)
{
    static const int64_t factors[] = {0, 1, -1, 3000000000, -3000000001};
    static const int64_t powers[][4] = {{4, 13, 497, 445}, {-2, 3, 11, 3},     {1000, 2, 7, 1},
                                        {5, 0, 7, 1},      {5, 0, 1, 0},       {0, 5, 7, 0},
                                        {2, 3, 8, MP_VAL}, {2, -3, 7, MP_VAL}, {2, 3, -7, MP_VAL},
                                        {2, 3, 0, MP_VAL}};
    int good = bigmul_mp_mul(NULL, NULL, NULL) == MP_VAL;
    for (int place = 0; place < 3; place++) {
        for (int i = 0; i < 25; i++)
            good &= product_is_right(factors[i / 5], factors[i % 5], 0, place) &&
                    product_is_right(factors[i / 5], factors[i % 5], 100, place);
        for (size_t i = 0; i < sizeof powers / sizeof *powers; i++)
            good &= power_is_right(powers[i], place, powers[i][3]);
    }
    return !good;
}
