/* The cases for GMP's division, roots, digits and powers. Each has the name of its threshold. */
#include <stdlib.h>
#include <string.h>

#include "bigmul/arith.h"
#include "bigmul/sec.h"
#include "support/numbers.h"
#include "support/oracles.h"
#include "sweep.h"

enum { LONGEST = 30000, LONGEST_ODD_SHAPE = 3000 };

typedef void div_q_fn(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                      mp_ptr scratch);

/* What all three ways share. A power is a^b mod d. */
struct operands {
    uint64_t *a, *b, *d;
    size_t an, bits, dn;
    unsigned char *digits; /* of a, as GMP's values and as bigmul's text */
    char *text;
    size_t length;
    int base;
    bool with_remainder;
};

struct call {
    const struct operands *x;
    void *function; /* null for bigmul's own, which gets the context */
    bigmul_ctx *ctx;
    uint64_t *out, *rest, *scratch;
    mpz_t power;
};

#define AS(name, call) (__extension__(__typeof__(name) *)(call)->function)

static void divide(struct call *c, const struct operands *x)
{
    const mp_size_t an = (mp_size_t)x->an, dn = (mp_size_t)x->dn;
    if (c->function == NULL)
        REQUIRE(bigmul_divrem(c->ctx, c->out, x->with_remainder ? c->rest : NULL, x->a, x->an, x->d,
                              x->dn) == BIGMUL_OK);
    else if (x->with_remainder)
        AS(mpn_tdiv_qr, c)(c->out, c->rest, 0, x->a, an, x->d, dn);
    else
        AS(div_q_fn, c)(c->out, x->a, an, x->d, dn, c->scratch);
}

static void find_root(struct call *c, const struct operands *x)
{
    uint64_t *rest = x->with_remainder ? c->scratch : NULL;
    if (c->function == NULL)
        REQUIRE(bigmul_sqrtrem(c->ctx, c->out, rest, x->a, x->an) == BIGMUL_OK);
    else
        c->rest[0] = AS(mpn_sqrtrem, c)(c->out, rest, x->a, (mp_size_t)x->an) != 0;
}

static void write_digits(struct call *c, const struct operands *x)
{
    size_t length = 0;
    memcpy(c->scratch, x->a, x->an * sizeof *x->a); /* which GMP spoils */
    if (c->function == NULL)
        REQUIRE(bigmul_to_text(c->ctx, (char *)c->out, x->length + 1, &length, x->a, x->an,
                               (unsigned)x->base) == BIGMUL_OK);
    else
        c->rest[0] =
            AS(mpn_get_str, c)((unsigned char *)c->out, x->base, c->scratch, (mp_size_t)x->an);
}

static void read_digits(struct call *c, const struct operands *x)
{
    if (c->function == NULL)
        REQUIRE(bigmul_from_text(c->ctx, c->out, x->an + 1, x->text, x->length,
                                 (unsigned)x->base) == BIGMUL_OK);
    else
        c->rest[0] = (uint64_t)AS(mpn_set_str, c)(c->out, x->digits, x->length, x->base);
}

static size_t power_scratch(const struct operands *x)
{
    return x->bits != 0 ? bigmul_sec_powm_scratch(x->dn, x->bits) : 0;
}

static void raise_to_power(struct call *c, const struct operands *x)
{
    mpz_t base, exponent, modulus;
    if (c->function == NULL) {
        REQUIRE(bigmul_sec_powm(c->out, x->a, x->b, x->bits, x->d, x->dn, c->scratch,
                                power_scratch(x)) == BIGMUL_OK);
        return;
    }
    (void)mpz_roinit_n(base, x->a, (mp_size_t)x->an);
    (void)mpz_roinit_n(exponent, x->b, (mp_size_t)(x->bits + 63) / 64);
    AS(mpz_powm, c)(c->power, base, exponent, mpz_roinit_n(modulus, x->d, (mp_size_t)x->dn));
}

/* What a series does with its sizes. */
enum shape { USUAL, LONG_QUOTIENT, SHORT_QUOTIENT, ONE_LIMB, ROOT, SQUARE, DIGITS };

static const struct series {
    const char *name, *kind;
    void (*work)(struct call *c, const struct operands *x);
    enum shape shape;
    bool with_remainder;
    int base;
} all_series[] = {
    {"mpn_tdiv_qr", "2n by n", divide, USUAL, true},
    {"mpn_tdiv_qr", "long quotient", divide, LONG_QUOTIENT, true},
    {"mpn_tdiv_qr", "short quotient", divide, SHORT_QUOTIENT, true},
    {"mpn_tdiv_qr", "one-limb divisor", divide, ONE_LIMB, true},
    {"mpn_div_q", "2n by n", divide, USUAL},
    {"mpn_div_q", "long quotient", divide, LONG_QUOTIENT},
    {"mpn_div_q", "short quotient", divide, SHORT_QUOTIENT},
    {"mpn_div_q", "one-limb divisor", divide, ONE_LIMB},
    {"mpn_sqrtrem", "with remainder", find_root, ROOT, true},
    {"mpn_sqrtrem", "root alone", find_root, ROOT},
    {"mpn_sqrtrem", "root of a square", find_root, SQUARE},
    {"mpn_get_str", "base 10", write_digits, DIGITS, .base = 10},
    {"mpn_get_str", "base 3", write_digits, DIGITS, .base = 3},
    {"mpn_get_str", "base 36", write_digits, DIGITS, .base = 36},
    {"mpn_get_str", "base 16", write_digits, DIGITS, .base = 16},
    {"mpn_set_str", "base 10", read_digits, DIGITS, .base = 10},
    {"mpn_set_str", "base 3", read_digits, DIGITS, .base = 3},
    {"mpn_set_str", "base 36", read_digits, DIGITS, .base = 36},
    {"mpn_set_str", "base 16", read_digits, DIGITS, .base = 16},
};

struct run {
    void *library;
    const struct series *series;
    struct call *call;
};

static void repeat(void *argument, size_t repeats)
{
    const struct run *run = argument;
    while (repeats-- > 0)
        run->series->work(run->call, run->call->x);
}

static uint64_t *zeros(size_t n)
{
    uint64_t *x = calloc(n, sizeof *x);
    REQUIRE(x != NULL);
    return x;
}

/* Races the three ways, and frees the operands. */
static void run_case(const struct run *of, struct operands *x, size_t first, size_t second)
{
    const size_t room = x->an + x->length / 8 + 2;
    char symbol[32];
    (void)snprintf(symbol, sizeof symbol, "__g%s", of->series->name);
    struct call calls[WAYS];
    struct run runs[WAYS];
    struct contender ways[WAYS];
    for (enum way way = HOST; way < WAYS; way++) {
        calls[way] = (struct call){x,
                                   way != ALWAYS ? sweep_symbol(of->library, way, symbol) : NULL,
                                   bigmul_ctx_new(),
                                   zeros(room),
                                   zeros(room),
                                   zeros(room + power_scratch(x))};
        mpz_init(calls[way].power);
        runs[way] = (struct run){of->library, of->series, &calls[way]};
        ways[way] = (struct contender){repeat, &runs[way], 0};
    }
    sweep_case(of->series->name, of->series->kind, first, second, ways);
    const size_t compared = of->series->work == read_digits ? x->an : room;
    REQUIRE(memcmp(calls[HOST].out, calls[ADAPTED].out, compared * sizeof(uint64_t)) == 0);
    REQUIRE(memcmp(calls[HOST].rest, calls[ADAPTED].rest, room * sizeof(uint64_t)) == 0);
    REQUIRE(mpz_cmp(calls[HOST].power, calls[ADAPTED].power) == 0);
    for (struct call *c = calls; c < calls + WAYS; c++) {
        bigmul_ctx_free(c->ctx);
        mpz_clear(c->power);
        free(c->out), free(c->rest), free(c->scratch);
    }
    free(x->a), free(x->b), free(x->d), free(x->digits), free(x->text);
}

static uint64_t *random_number(size_t n)
{
    static uint64_t state;
    return new_number(n, RANDOM, &state);
}

static void spell(struct operands *x)
{
    mpz_t a;
    x->text = mpz_get_str(NULL, x->base, mpz_roinit_n(a, x->a, (mp_size_t)x->an));
    x->length = strlen(x->text);
    x->digits = (unsigned char *)zeros(x->length / 8 + 1);
    for (size_t i = 0; i < x->length; i++)
        x->digits[i] = (unsigned char)(x->text[i] - (x->text[i] <= '9' ? '0' : 'a' - 10));
}

static void run_size(void *argument, size_t n, size_t again)
{
    enum { LOPSIDED = 20 };
    const struct run *run = argument;
    const enum shape shape = run->series->shape;
    const size_t qn = shape == LONG_QUOTIENT ? LOPSIDED * n : n;
    const size_t dn = shape == SHORT_QUOTIENT ? LOPSIDED * n : shape == ONE_LIMB ? 1 : again;
    const bool divides = run->series->work == divide;
    const size_t an = divides ? qn + dn - 1 : shape == SQUARE ? 2 * n : n;
    struct operands x = {.a = random_number(an),
                         .d = random_number(dn),
                         .an = an,
                         .dn = dn,
                         .base = run->series->base,
                         .with_remainder = run->series->with_remainder};
    if (shape == SQUARE)
        mpn_sqr(x.a, x.d, (mp_size_t)n);
    if (shape == DIGITS)
        spell(&x);
    run_case(run, &x, divides ? qn : an, divides ? dn : x.length);
}

static const struct power_kind {
    const char *name;
    uint64_t small_base; /* 0 for a random one */
    bool sparse_exponent;
} power_kinds[] = {{"random"}, {"exponent 2^e+1", 0, true}, {"base 2", 2}, {"base 3", 3}};

static void run_power(void *library, const struct power_kind *kind, size_t n, size_t bits)
{
    const size_t en = (bits + 63) / 64;
    const uint64_t top = UINT64_C(1) << (bits - 1) % 64;
    struct operands x = {kind->small_base != 0 ? zeros(n) : random_number(n),
                         kind->sparse_exponent ? zeros(en) : random_number(en),
                         random_number(n),
                         n,
                         bits,
                         n};
    x.a[0] |= kind->small_base;
    x.b[en - 1] = x.b[en - 1] % top + top;
    x.b[0] |= 1;
    x.d[0] |= 1;
    const struct series series = {"mpz_powm", kind->name, raise_to_power};
    run_case(&(struct run){library, &series}, &x, n, bits);
}

static void sweep_powers(void *library, const struct power_kind *kind)
{
    enum { MOST_WORK = 200000 }; /* limbs times bits */
    static const size_t moduli[] = {1,  4,  8,  10,  12,  14,  16,   24,  32,
                                    48, 64, 96, 160, 249, 380, 1000, 3000};
    static const size_t exponents[] = {2, 17, 64, 128, 512, 2048};
    for (size_t i = 0; i < sizeof moduli / sizeof *moduli; i++) {
        for (size_t j = 0; j < sizeof exponents / sizeof *exponents; j++) {
            if (moduli[i] * exponents[j] <= MOST_WORK)
                run_power(library, kind, moduli[i], exponents[j]);
        }
    }
}

void sweep_gmp_arithmetic(void *library)
{
    for (size_t i = 0; i < sizeof all_series / sizeof *all_series; i++) {
        const struct series *series = &all_series[i];
        const bool lopsided = series->shape == LONG_QUOTIENT || series->shape == SHORT_QUOTIENT;
        const bool is_odd = lopsided || (series->shape == DIGITS && series->base != 10);
        if (sweep_wants(series->name))
            sweep_shapes(run_size, &(struct run){library, series},
                         is_odd ? LONGEST_ODD_SHAPE : LONGEST, true);
    }
    for (size_t i = 0; sweep_wants("mpz_powm") && i < sizeof power_kinds / sizeof *power_kinds; i++)
        sweep_powers(library, &power_kinds[i]);
}
