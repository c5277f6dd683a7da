/* The cases for libtommath. Its division, roots and text are quadratic, so only short numbers, and
 * those that it has a shortcut for, are in doubt. */
#include <stdlib.h>
#include <string.h>

#include "support/numbers.h"
#include "support/oracles.h"
#include "sweep.h"

enum { LONGEST_PRODUCT = 7000, LONGEST = 300, LONGEST_TEXT = 100, LONGEST_SHORTCUT = 3000 };

struct operands {
    mp_int a, b, exponent, first, second;
    int base, size, found_size;
    char *text, *written; /* of a */
};

static void two_operands(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_mul), f)(&o->a, &o->b, &o->first) == MP_OKAY);
}

static void square_or_root(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_sqrt), f)(&o->a, &o->first) == MP_OKAY);
}

static void divide(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_div), f)(&o->a, &o->b, &o->first, &o->second) == MP_OKAY);
}

static void invert(void *f, void *operands)
{
    struct operands *o = operands;
    o->found_size = AS(__typeof__(mp_invmod), f)(&o->a, &o->b, &o->first);
}

static void write_text(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_to_radix), f)(&o->a, o->written, (size_t)o->size, NULL, o->base) ==
            MP_OKAY);
}

static void measure_text(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_radix_size), f)(&o->a, o->base, &o->found_size) == MP_OKAY);
}

static void read_text(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_read_radix), f)(&o->first, o->text, o->base) == MP_OKAY);
}

static void power(void *f, void *operands)
{
    struct operands *o = operands;
    REQUIRE(AS(__typeof__(mp_exptmod), f)(&o->a, &o->exponent, &o->b, &o->first) == MP_OKAY);
}

static uint64_t take_result(void *operands)
{
    struct operands *o = operands;
    uint64_t digest = sweep_take_bytes(o->written, (size_t)o->size);
    digest += sweep_take_bytes(&o->found_size, sizeof o->found_size);
    digest = 3 * digest + sweep_take_bytes(o->first.dp, (size_t)o->first.used * sizeof(mp_digit));
    digest = 3 * digest + sweep_take_bytes(o->second.dp, (size_t)o->second.used * sizeof(mp_digit));
    o->first.used = o->second.used = 0;
    return digest;
}

/* What a is. The others are shortcuts of libtommath's. */
enum values { DENSE, SHIFTED_B, POWER_OF_2, POWER_OF_2_PLUS_1 };

/* For each n, a has a_ratio n + extra digits, and b has b_ratio n + extra. */
static const struct series {
    const char *name, *kind;
    void (*call)(void *f, void *operands);
    int a_ratio, b_ratio, extra;
    size_t longest;
    enum values values;
    int base;
} all_series[] = {
    {"mp_mul", "balanced", two_operands, 1, 1, 0, LONGEST_PRODUCT},
    {"mp_mul", "3n by n", two_operands, 3, 1, 0, LONGEST_PRODUCT / 2},
    {"mp_mul", "40n by n", two_operands, 40, 1, 0, 700},
    {"mp_mul", "by 2^k", two_operands, 1, 1, 0, LONGEST_SHORTCUT, POWER_OF_2},
    {"mp_mul", "by 2^k+1", two_operands, 1, 1, 0, LONGEST_SHORTCUT, POWER_OF_2_PLUS_1},
    {"mp_sqr", "random", square_or_root, 1, 1, 0, LONGEST_PRODUCT},
    {"mp_sqr", "2^k+1", square_or_root, 1, 1, 0, LONGEST_SHORTCUT, POWER_OF_2_PLUS_1},
    {"mp_div", "2n by n", divide, 2, 1, 0, LONGEST},
    {"mp_div", "one-digit divisor", divide, 1, 0, 1, LONGEST},
    {"mp_div", "long quotient", divide, 1, 0, 4, LONGEST},
    {"mp_div", "short quotient", divide, 1, 0, 3000, LONGEST},
    {"mp_div", "(d << k) / d", divide, 2, 1, 0, LONGEST_SHORTCUT, SHIFTED_B},
    {"mp_div", "(d << k) / d, short d", divide, 1, 0, 2, LONGEST_SHORTCUT, SHIFTED_B},
    {"mp_sqrt", "random", square_or_root, 1, 1, 0, LONGEST},
    {"mp_sqrt", "2^even", square_or_root, 2, 1, 1, LONGEST_SHORTCUT, POWER_OF_2},
    {"mp_gcd", "random", two_operands, 1, 1, 0, LONGEST_TEXT},
    {"mp_gcd", "long and short", two_operands, 1, 0, 1, LONGEST_TEXT},
    {"mp_gcd", "d << k and d", two_operands, 2, 1, 0, LONGEST, SHIFTED_B},
    {"mp_invmod", "random", invert, 1, 1, 0, LONGEST_TEXT},
    {"mp_to_radix", "base 10", write_text, 1, 1, 0, LONGEST_TEXT, DENSE, 10},
    {"mp_to_radix", "base 16", write_text, 1, 1, 0, LONGEST_TEXT, DENSE, 16},
    {"mp_to_radix", "base 32", write_text, 1, 1, 0, LONGEST_TEXT, DENSE, 32},
    {"mp_to_radix", "base 36", write_text, 1, 1, 0, LONGEST_TEXT, DENSE, 36},
    {"mp_radix_size", "base 10", measure_text, 1, 1, 0, LONGEST_TEXT, DENSE, 10},
    {"mp_radix_size", "base 2", measure_text, 1, 1, 0, LONGEST_TEXT, DENSE, 2},
    {"mp_radix_size", "base 16", measure_text, 1, 1, 0, LONGEST_TEXT, DENSE, 16},
    {"mp_radix_size", "base 36", measure_text, 1, 1, 0, LONGEST_TEXT, DENSE, 36},
    {"mp_read_radix", "base 10", read_text, 1, 1, 0, LONGEST_TEXT, DENSE, 10},
    {"mp_read_radix", "base 2", read_text, 1, 1, 0, LONGEST_TEXT, DENSE, 2},
    {"mp_read_radix", "base 16", read_text, 1, 1, 0, LONGEST_TEXT, DENSE, 16},
};

/* Odd, with `ones` one bits on top, and otherwise random. */
static void set_number(mp_int *x, int bits, int ones)
{
    static uint64_t state;
    REQUIRE(mp_2expt(x, bits - 1) == MP_OKAY);
    for (int bit = 0; bit < bits; bit++) {
        const bool set = bit == 0 || bit >= bits - ones || next_random(&state) % 2 != 0;
        x->dp[bit / MP_DIGIT_BIT] |= (mp_digit)set << bit % MP_DIGIT_BIT;
    }
}

static struct operands new_operands(void)
{
    struct operands o = {0};
    REQUIRE(mp_init_multi(&o.a, &o.b, &o.exponent, &o.first, &o.second, NULL) == MP_OKAY);
    return o;
}

/* Frees the operands too. */
static void run_case(void *library, const struct series *series, struct operands *o, int first,
                     int second)
{
    o->base = series->base;
    REQUIRE(o->base == 0 || mp_radix_size(&o->a, o->base, &o->size) == MP_OKAY);
    o->text = calloc(2, (size_t)o->size + 1);
    REQUIRE(o->text != NULL);
    o->written = o->text + o->size;
    REQUIRE(o->base == 0 || mp_to_radix(&o->a, o->text, (size_t)o->size, NULL, o->base) == MP_OKAY);
    sweep_run(library, &(struct sweep_case){series->name, series->kind, series->name, (size_t)first,
                                            (size_t)(o->base != 0 ? o->size : second), o,
                                            series->call, take_result});
    mp_clear_multi(&o->a, &o->b, &o->exponent, &o->first, &o->second, NULL);
    free(o->text);
}

static void run_size(void *library, const struct series *series, int n)
{
    const int an = series->a_ratio * n + series->extra, bn = series->b_ratio * n + series->extra;
    struct operands o = new_operands();
    set_number(&o.b, bn * MP_DIGIT_BIT - 3, 1);
    if (series->values == DENSE)
        set_number(&o.a, an * MP_DIGIT_BIT - 3, 1);
    else if (series->values == SHIFTED_B)
        REQUIRE(mp_mul_2d(&o.b, (an - bn) * MP_DIGIT_BIT - 7, &o.a) == MP_OKAY);
    else
        REQUIRE(mp_2expt(&o.a, (an - 1) * MP_DIGIT_BIT) == MP_OKAY);
    o.a.dp[0] |= series->values == POWER_OF_2_PLUS_1;
    run_case(library, series, &o, an, bn);
}

static const struct power_kind {
    const char *name;
    int quarters_of_ones; /* on top of the modulus */
    int random_bits;      /* at its bottom, if it has four quarters of ones */
    enum { RANDOM_BASE = -1, BASE_0 = 0, BASE_2 = 2 } base;
    bool sparse_exponent, even;
} power_kinds[] = {
    {"random", 0, 0, RANDOM_BASE},
    {"exponent 2^e+1", 0, 0, RANDOM_BASE, true},
    {"even modulus", 0, 0, RANDOM_BASE, false, true},
    {"base 0", 0, 0, BASE_0},
    {"2^k-1", 4, 0, RANDOM_BASE, true},
    {"2^k-1 base 2", 4, 0, BASE_2},
    {"2^k-c", 4, 20, RANDOM_BASE},
    {"2^k-c long c", 3, 0, RANDOM_BASE},
};

static void run_power(void *library, const struct power_kind *kind, int bits, int exponent_bits)
{
    struct operands o = new_operands();
    set_number(&o.b, bits, bits * kind->quarters_of_ones / 4 - kind->random_bits);
    o.b.dp[0] -= kind->even;
    set_number(&o.a, bits - 1, 1);
    set_number(&o.exponent, exponent_bits, 1);
    if (kind->base != RANDOM_BASE)
        mp_set(&o.a, (mp_digit)kind->base);
    if (kind->sparse_exponent)
        REQUIRE(mp_2expt(&o.exponent, exponent_bits - 1) == MP_OKAY &&
                mp_incr(&o.exponent) == MP_OKAY);
    run_case(library, &(struct series){"mp_exptmod", kind->name, power}, &o, o.b.used,
             exponent_bits);
}

static void run_powers(void *library, const struct power_kind *kind)
{
    static const int moduli[] = {31, 89, 127, 255, 521, 900, 1279, 2340, 4423, 9689, 15360};
    static const int exponents[] = {2, 17, 64, 128, 600};
    for (size_t i = 0; i < sizeof moduli / sizeof *moduli; i++) {
        for (size_t j = 0; j < sizeof exponents / sizeof *exponents; j++)
            run_power(library, kind, moduli[i], exponents[j]);
    }
}

void sweep_tommath(void *library)
{
    for (size_t i = 0; i < sizeof all_series / sizeof *all_series; i++) {
        const struct series *series = &all_series[i];
        for (size_t n = 1; n <= series->longest && sweep_wants(series->name, series->kind);
             n = sweep_next_size(n))
            run_size(library, series, (int)n);
    }
    for (size_t i = 0; i < sizeof power_kinds / sizeof *power_kinds; i++) {
        if (sweep_wants("mp_exptmod", power_kinds[i].name))
            run_powers(library, &power_kinds[i]);
    }
}
