/* The cases for libtommath's division, roots and text. Its own are quadratic, so only short numbers
 * are in doubt. */
#include <stdlib.h>
#include <string.h>

#include "support/numbers.h"
#include "support/oracles.h"
#include "sweep.h"

enum { LONGEST = 300, LONG_DIGITS = 3000 };

struct call {
    void *function;
    const mp_int *a, *d;
    int base, size;
    char *text; /* starts as that of a */
    mp_int first, second;
    mp_err (*work)(struct call *c);
};

#define AS(name, call) (__extension__(__typeof__(name) *)(call)->function)

static mp_err divide(struct call *c)
{
    return AS(mp_div, c)(c->a, c->d, &c->first, &c->second);
}

static mp_err find_root(struct call *c)
{
    return AS(mp_sqrt, c)(c->a, &c->first);
}

static mp_err write_text(struct call *c)
{
    return AS(mp_to_radix, c)(c->a, c->text, (size_t)c->size, NULL, c->base);
}

static mp_err measure_text(struct call *c)
{
    return AS(mp_radix_size, c)(c->a, c->base, &c->size);
}

static mp_err read_text(struct call *c)
{
    return AS(mp_read_radix, c)(&c->first, c->text, c->base);
}

static const struct series {
    const char *name, *kind;
    mp_err (*work)(struct call *c);
    int base;              /* of text */
    size_t divisor_digits; /* 0 for as many as the quotient has */
} all_series[] = {
    {"mp_div", "2n by n", divide},
    {"mp_div", "one-digit divisor", divide, 0, 1},
    {"mp_div", "long quotient", divide, 0, 4},
    {"mp_div", "short quotient", divide, 0, LONG_DIGITS},
    {"mp_sqrt", "", find_root},
    {"mp_to_radix", "base 10", write_text, 10},
    {"mp_to_radix", "base 16", write_text, 16},
    {"mp_to_radix", "base 32", write_text, 32},
    {"mp_to_radix", "base 36", write_text, 36},
    {"mp_radix_size", "base 10", measure_text, 10},
    {"mp_radix_size", "base 2", measure_text, 2},
    {"mp_radix_size", "base 16", measure_text, 16},
    {"mp_radix_size", "base 36", measure_text, 36},
    {"mp_read_radix", "base 10", read_text, 10},
    {"mp_read_radix", "base 2", read_text, 2},
    {"mp_read_radix", "base 16", read_text, 16},
};

struct run {
    void *library;
    const struct series *series;
};

static void repeat(void *argument, size_t repeats)
{
    struct call *c = argument;
    while (repeats-- > 0)
        REQUIRE(c->work(c) == MP_OKAY);
}

static void init_number(mp_int *x, size_t digits)
{
    static uint64_t state;
    REQUIRE(mp_init(x) == MP_OKAY && mp_2expt(x, (int)digits * MP_DIGIT_BIT - 3) == MP_OKAY);
    for (size_t i = 0; i < digits; i++)
        x->dp[i] |= (mp_digit)next_random(&state) & MP_MASK >> 2;
}

static void start_call(struct call *c)
{
    REQUIRE(mp_init_multi(&c->first, &c->second, NULL) == MP_OKAY);
    if (c->base == 0)
        return;
    REQUIRE(mp_radix_size(c->a, c->base, &c->size) == MP_OKAY);
    c->text = malloc((size_t)c->size);
    REQUIRE(c->text != NULL &&
            mp_to_radix(c->a, c->text, (size_t)c->size, NULL, c->base) == MP_OKAY);
}

static void run_size(void *argument, size_t n, size_t again)
{
    const struct run *run = argument;
    const struct series *series = run->series;
    const size_t dn = series->divisor_digits != 0 ? series->divisor_digits : again;
    mp_int a, d;
    init_number(&a, series->work == divide ? n + dn - 1 : n);
    init_number(&d, dn);
    struct call calls[2], *host = &calls[HOST], *adapted = &calls[ADAPTED];
    struct contender ways[WAYS] = {0};
    for (enum way way = HOST; way <= ADAPTED; way++) {
        calls[way] = (struct call){sweep_symbol(run->library, way, series->name), &a, &d,
                                   series->base, .work = series->work};
        start_call(&calls[way]);
        ways[way] = (struct contender){repeat, &calls[way], 0};
    }
    sweep_case(series->name, series->kind, n, series->work == divide ? dn : (size_t)host->size,
               ways);
    REQUIRE(mp_cmp(&host->first, &adapted->first) == MP_EQ &&
            mp_cmp(&host->second, &adapted->second) == MP_EQ);
    REQUIRE(host->size == adapted->size &&
            (host->text == NULL || strcmp(host->text, adapted->text) == 0));
    mp_clear_multi(&a, &d, &host->first, &host->second, &adapted->first, &adapted->second, NULL);
    free(host->text);
    free(adapted->text);
}

void sweep_tommath_arithmetic(void *library)
{
    for (size_t i = 0; i < sizeof all_series / sizeof *all_series; i++) {
        if (sweep_wants(all_series[i].name))
            sweep_shapes(run_size, &(struct run){library, &all_series[i]}, LONGEST, true);
    }
}
