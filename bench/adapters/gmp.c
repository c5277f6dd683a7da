/* The cases for GMP: the functions that are replaced, and some that it builds on them. */
#include <stdlib.h>
#include <string.h>

#include "support/numbers.h"
#include "support/oracles.h"
#include "sweep.h"

enum { LONGEST_PRODUCT = 450000, LONGEST = 14000, LONGEST_VARIANT = 3000 };

typedef void mulmod_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn,
                       mp_ptr scratch);
typedef void sqrmod_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch);
typedef void div_q_fn(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                      mp_ptr scratch);
mp_size_t next_folded_size(mp_size_t n) __asm__("__gmpn_mulmod_bnm1_next_size");

struct operands {
    mpz_t x, y, exponent, result;
    mp_srcptr a, b; /* the limbs of x and y */
    mp_size_t an, bn, folded_size;
    int base;
    unsigned char *digits; /* of x */
    size_t length, room;
    mp_ptr out, rest, scratch; /* of `room` limbs each */
};

static void two_operands(void *f, void *operands)
{
    struct operands *o = operands;
    AS(__typeof__(mpz_mul), f)(o->result, o->x, o->y);
}

static void square(void *f, void *operands)
{
    struct operands *o = operands;
    AS(__typeof__(mpz_mul), f)(o->result, o->x, o->x);
}

static void multiply_folded(void *f, void *operands)
{
    struct operands *o = operands;
    AS(mulmod_fn, f)(o->out, o->folded_size, o->a, o->an, o->b, o->bn, o->scratch);
}

static void square_folded(void *f, void *operands)
{
    struct operands *o = operands;
    AS(sqrmod_fn, f)(o->out, o->folded_size, o->a, o->an, o->scratch);
}

static void divide(void *f, void *operands)
{
    struct operands *o = operands;
    AS(__typeof__(mpn_tdiv_qr), f)(o->out, o->rest, 0, o->a, o->an, o->b, o->bn);
}

static void only_quotient(void *f, void *operands)
{
    struct operands *o = operands;
    AS(div_q_fn, f)(o->out, o->a, o->an, o->b, o->bn, o->scratch);
}

static void find_root_and_rest(void *f, void *operands)
{
    struct operands *o = operands;
    o->rest[0] = (mp_limb_t)AS(__typeof__(mpn_sqrtrem), f)(o->out, o->scratch, o->a, o->an);
}

static void find_root(void *f, void *operands)
{
    struct operands *o = operands;
    o->rest[0] = AS(__typeof__(mpn_sqrtrem), f)(o->out, NULL, o->a, o->an) != 0;
}

static void find_cofactor(void *f, void *operands)
{
    struct operands *o = operands;
    AS(__typeof__(mpz_gcdext), f)(o->exponent, o->result, NULL, o->x, o->y);
}

static void write_digits(void *f, void *operands)
{
    struct operands *o = operands;
    memcpy(o->scratch, o->a, (size_t)o->an * sizeof *o->a); /* which GMP spoils */
    o->rest[0] =
        AS(__typeof__(mpn_get_str), f)((unsigned char *)o->out, o->base, o->scratch, o->an);
}

static void read_digits(void *f, void *operands)
{
    struct operands *o = operands;
    o->rest[0] = (mp_limb_t)AS(__typeof__(mpn_set_str), f)(o->out, o->digits, o->length, o->base);
    o->out[o->an] = 0; /* which GMP may use */
}

static void power(void *f, void *operands)
{
    struct operands *o = operands;
    AS(__typeof__(mpz_powm), f)(o->result, o->x, o->exponent, o->y);
}

static void power_by_limb(void *f, void *operands)
{
    struct operands *o = operands;
    AS(__typeof__(mpz_powm_ui), f)(o->result, o->x, o->a[0], o->y);
}

enum values {
    DENSE,
    SQUARE,
    ROUND,
    BASE_2,
    BASE_3,
    SPARSE_EXPONENT,
    EVEN,
    VERY_EVEN,
    MULTIPLE,
    COMMON_FACTOR,
    LONGER_RATIO,
    OWN_ALLOCATOR
};

/* For each n, x has x_ratio n limbs, and y has y_ratio n, or one if that is 0. */
static const struct series {
    const char *name, *kind;
    void (*call)(void *f, void *operands);
    size_t x_ratio, y_ratio, longest;
    enum values values;
    int base;
} all_series[] = {
    {"mpz_mul", "balanced", two_operands, 1, 1, LONGEST_PRODUCT},
    {"mpz_mul", "3n by n", two_operands, 3, 1, LONGEST_PRODUCT / 2},
    {"mpz_mul", "40n by n", two_operands, 40, 1, LONGEST},
    {"mpz_mul", "square", square, 1, 1, LONGEST_PRODUCT},
    {"mpz_mul", "host's allocator", two_operands, 1, 1, LONGEST, OWN_ALLOCATOR},
    {"mpn_mulmod_bnm1", "balanced", multiply_folded, 1, 1, LONGEST},
    {"mpn_mulmod_bnm1", "3n by n", multiply_folded, 3, 1, LONGEST},
    {"mpn_sqrmod_bnm1", "", square_folded, 1, 1, LONGEST},
    {"mpz_tdiv_q", "3n by n", two_operands, 3, 1, LONGEST_VARIANT},
    {"mpn_tdiv_qr", "2n by n", divide, 2, 1, 2 * (size_t)LONGEST},
    {"mpn_tdiv_qr", "long quotient", divide, 21, 1, LONGEST_VARIANT},
    {"mpn_tdiv_qr", "short quotient", divide, 21, 20, LONGEST_VARIANT},
    {"mpn_tdiv_qr", "one-limb divisor", divide, 1, 0, LONGEST_VARIANT},
    {"mpn_div_q", "2n by n", only_quotient, 2, 1, 2 * (size_t)LONGEST},
    {"mpn_div_q", "long quotient", only_quotient, 21, 1, LONGEST_VARIANT},
    {"mpn_div_q", "short quotient", only_quotient, 21, 20, LONGEST_VARIANT},
    {"mpn_div_q", "very long divisor", only_quotient, 301, 300, 1000},
    {"mpn_div_q", "one-limb divisor", only_quotient, 1, 0, LONGEST_VARIANT},
    {"mpn_sqrtrem", "with remainder", find_root_and_rest, 1, 0, 2 * (size_t)LONGEST},
    {"mpn_sqrtrem", "root alone", find_root, 1, 0, 2 * (size_t)LONGEST},
    {"mpn_sqrtrem", "root of a square", find_root, 2, 1, LONGEST, SQUARE},
    {"mpz_gcd", "balanced", two_operands, 1, 1, LONGEST_VARIANT},
    {"mpz_gcd", "9n and n", two_operands, 9, 1, LONGEST_VARIANT},
    {"mpz_gcd", "a multiple", two_operands, 1, 1, LONGEST_VARIANT, MULTIPLE},
    {"mpz_gcd", "long common factor", two_operands, 1, 1, LONGEST_VARIANT, COMMON_FACTOR},
    {"mpz_gcd", "ratio of 8 limbs", two_operands, 1, 1, LONGEST_VARIANT, LONGER_RATIO},
    {"mpz_gcdext", "ratio of 8 limbs", find_cofactor, 1, 1, LONGEST_VARIANT, LONGER_RATIO},
    {"mpz_gcdext", "balanced", find_cofactor, 1, 1, LONGEST_VARIANT},
    {"mpz_gcdext", "a multiple", find_cofactor, 1, 1, LONGEST_VARIANT, MULTIPLE},
    {"mpz_gcdext", "long common factor", find_cofactor, 1, 1, LONGEST_VARIANT, COMMON_FACTOR},
    {"mpn_get_str", "base 10", write_digits, 1, 0, LONGEST, DENSE, 10},
    {"mpn_get_str", "power of 10", write_digits, 1, 0, LONGEST, ROUND, 10},
    {"mpn_get_str", "base 3", write_digits, 1, 0, LONGEST_VARIANT, DENSE, 3},
    {"mpn_get_str", "base 36", write_digits, 1, 0, LONGEST_VARIANT, DENSE, 36},
    {"mpn_get_str", "base 16", write_digits, 1, 0, LONGEST_VARIANT, DENSE, 16},
    {"mpn_set_str", "base 10", read_digits, 1, 0, LONGEST, DENSE, 10},
    {"mpn_set_str", "power of 10", read_digits, 1, 0, LONGEST, ROUND, 10},
    {"mpn_set_str", "base 3", read_digits, 1, 0, LONGEST_VARIANT, DENSE, 3},
    {"mpn_set_str", "base 36", read_digits, 1, 0, LONGEST_VARIANT, DENSE, 36},
    {"mpn_set_str", "base 16", read_digits, 1, 0, LONGEST_VARIANT, DENSE, 16},
    {"mpz_powm_ui", "", power_by_limb, 1, 1, 1500},
    {"mpz_powm", "random", power, 1, 1},
    {"mpz_powm", "exponent 2^e+1", power, 1, 1, 0, SPARSE_EXPONENT},
    {"mpz_powm", "base 2", power, 1, 1, 0, BASE_2},
    {"mpz_powm", "base 3", power, 1, 1, 0, BASE_3},
    {"mpz_powm", "even modulus", power, 1, 1, 0, EVEN},
    {"mpz_powm", "modulus 2^k m", power, 1, 1, 0, VERY_EVEN},
    {"mpz_powm_sec", "random", power, 1, 1},
    {"mpz_powm_sec", "long base", power, 2, 1},
};

static void init_odd(mpz_t z, size_t n)
{
    static uint64_t state;
    uint64_t *limbs = new_number(n, RANDOM, &state);
    limbs[0] |= 1;
    gmp_from_limbs(z, limbs, n);
    free(limbs);
}

static void choose_values(struct operands *o, const struct series *series, size_t n, size_t bits)
{
    enum { DECIMALS_IN_LIMB = 19 };
    init_odd(o->x, series->x_ratio * n);
    init_odd(o->y, series->y_ratio != 0 ? series->y_ratio * n : 1);
    init_odd(o->exponent, bits / 64 + 1);
    mpz_tdiv_r_2exp(o->exponent, o->exponent, series->values == SPARSE_EXPONENT ? 1 : bits);
    mpz_setbit(o->exponent, bits != 0 ? bits - 1 : 0);
    if (series->values == SQUARE)
        mpz_mul(o->x, o->y, o->y);
    else if (series->values == ROUND)
        mpz_ui_pow_ui(o->x, 10, DECIMALS_IN_LIMB * n);
    else if (series->values == BASE_2 || series->values == BASE_3)
        mpz_set_ui(o->x, series->values == BASE_2 ? 2 : 3);
    else if (series->values == EVEN)
        mpz_add_ui(o->y, o->y, 1);
    else if (series->values == MULTIPLE || series->values == COMMON_FACTOR)
        mpz_mul_ui(o->x, o->y, 1000003);
    if (series->values == COMMON_FACTOR)
        mpz_mul_ui(o->y, o->y, 777781);
    if (series->values == LONGER_RATIO) {
        mpz_ui_pow_ui(o->x, 3, 320);
        mpz_mul(o->x, o->x, o->y);
        mpz_ui_pow_ui(o->exponent, 5, 219);
        mpz_mul(o->y, o->y, o->exponent);
    }
    if (series->values == VERY_EVEN) {
        mpz_tdiv_q_2exp(o->y, o->y, 32 * n);
        mpz_mul_2exp(o->y, o->y, 32 * n);
    }
}

static void spell(struct operands *o)
{
    char *text = mpz_get_str(NULL, o->base, o->x);
    o->length = strlen(text);
    o->digits = (unsigned char *)text;
    for (size_t i = 0; i < o->length; i++)
        o->digits[i] = (unsigned char)(text[i] - (text[i] <= '9' ? '0' : 'a' - 10));
}

static uint64_t take_result(void *operands)
{
    struct operands *o = operands;
    const size_t bytes = o->room * sizeof(mp_limb_t);
    const uint64_t residue = mpz_fdiv_ui(o->result, 1000000007);
    mpz_set_ui(o->result, 0);
    return residue + 3 * sweep_take_bytes(o->out, bytes) + 5 * sweep_take_bytes(o->rest, bytes);
}

/* `bits` is for a power's exponent. */
static void run_case(void *library, const struct series *series, size_t n, size_t bits)
{
    struct operands o = {.base = series->base};
    choose_values(&o, series, n, bits);
    if (o.base != 0)
        spell(&o);
    mpz_init(o.result);
    o.a = mpz_limbs_read(o.x), o.an = (mp_size_t)mpz_size(o.x);
    o.b = mpz_limbs_read(o.y), o.bn = (mp_size_t)mpz_size(o.y);
    o.folded_size = next_folded_size(o.an); /* as GMP's own callers choose it */
    o.room = 2 * (size_t)o.folded_size + o.length / 8 + 4;
    o.out = calloc(3 * o.room, sizeof *o.out);
    REQUIRE(o.out != NULL);
    o.rest = o.out + o.room, o.scratch = o.rest + o.room;

    char symbol[32];
    (void)snprintf(symbol, sizeof symbol, "__g%s", series->name);
    const size_t second = bits != 0 ? bits : o.base != 0 ? o.length : (size_t)o.bn;
    sweep_run(library, &(struct sweep_case){series->name, series->kind, symbol, series->x_ratio * n,
                                            second, &o, series->call, take_result});
    mpz_clears(o.x, o.y, o.exponent, o.result, NULL);
    free(o.out);
    free(o.digits);
}

static void run_powers(void *library, const struct series *series)
{
    enum { MOST_WORK = 100000 }; /* limbs times bits */
    static const size_t moduli[] = {1,  4,  8,  12, 14, 16,  20,  24,  28,   32,
                                    40, 48, 64, 79, 96, 160, 240, 380, 1000, 3000};
    static const size_t exponents[] = {2, 17, 64, 128, 512, 2048};
    for (size_t i = 0; i < sizeof moduli / sizeof *moduli; i++) {
        for (size_t j = 0; j < sizeof exponents / sizeof *exponents; j++) {
            if (moduli[i] * exponents[j] <= MOST_WORK)
                run_case(library, series, moduli[i], exponents[j]);
        }
    }
}

static void release(void *memory, size_t bytes)
{
    (void)bytes;
    free(memory);
}

static void give_allocator(void *library, bool given)
{
    void *set_in_copy = sweep_symbol(library, "__gmp_set_memory_functions");
    REQUIRE(set_in_copy != NULL);
    AS(__typeof__(mp_set_memory_functions), set_in_copy)
    (given ? malloc : NULL, NULL, given ? release : NULL);
    mp_set_memory_functions(given ? malloc : NULL, NULL, given ? release : NULL);
}

void sweep_gmp(void *library)
{
    for (size_t i = 0; i < sizeof all_series / sizeof *all_series; i++) {
        const struct series *series = &all_series[i];
        if (!sweep_wants(series->name, series->kind))
            continue;
        give_allocator(library, series->values == OWN_ALLOCATOR);
        if (series->call == power)
            run_powers(library, series);
        for (size_t n = 1; n <= series->longest; n = sweep_next_size(n))
            run_case(library, series, n, 0);
    }
}
