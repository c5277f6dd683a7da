/* The cases for libtommath: products, and powers with several kinds of modulus and exponent. */
#include "support/numbers.h"
#include "support/oracles.h"
#include "sweep.h"

enum { LONGEST_PRODUCT = 7000 };

struct call {
    const mp_int *a, *b, *modulus; /* which is null for a product */
    mp_int r;
    __typeof__(mp_mul) *mul;
    __typeof__(mp_sqr) *sqr;
    __typeof__(mp_exptmod) *exptmod;
};

static void run(void *argument, size_t repeats)
{
    struct call *c = argument;
    while (repeats-- > 0) {
        REQUIRE((c->modulus != NULL               ? c->exptmod(c->a, c->b, c->modulus, &c->r)
                 : c->a == c->b && c->sqr != NULL ? c->sqr(c->a, &c->r)
                                                  : c->mul(c->a, c->b, &c->r)) == MP_OKAY);
    }
}

static void find_functions(struct call *c, void *library, enum way way)
{
    const bool always = way == ALWAYS;
    c->mul = SWEEP_FUNCTION(library, way, mp_mul, always ? "bigmul_mp_mul" : "mp_mul");
    c->sqr = always ? NULL : SWEEP_FUNCTION(library, way, mp_sqr, "mp_sqr");
    c->exptmod =
        SWEEP_FUNCTION(library, way, mp_exptmod, always ? "bigmul_mp_exptmod" : "mp_exptmod");
}

static void run_case(void *library, const char *kind, const mp_int *a, const mp_int *b,
                     const mp_int *modulus)
{
    struct call calls[WAYS];
    struct contender ways[WAYS];
    for (enum way way = HOST; way < WAYS; way++) {
        calls[way] = (struct call){.a = a, .b = b, .modulus = modulus};
        find_functions(&calls[way], library, way);
        REQUIRE(mp_init(&calls[way].r) == MP_OKAY);
        ways[way] = (struct contender){run, &calls[way], 0};
    }
    if (modulus != NULL)
        sweep_case("mp_exptmod", kind, (size_t)modulus->used, (size_t)mp_count_bits(b), ways);
    else
        sweep_case(a == b ? "mp_sqr" : "mp_mul", kind, (size_t)a->used, (size_t)b->used, ways);
    for (enum way way = ADAPTED; way < WAYS; way++)
        REQUIRE(mp_cmp(&calls[HOST].r, &calls[way].r) == MP_EQ);
    mp_clear_multi(&calls[HOST].r, &calls[ADAPTED].r, &calls[ALWAYS].r, NULL);
}

/* Odd, with `ones` one bits on top, and otherwise random. */
static void init_number(mp_int *x, int bits, int ones)
{
    static uint64_t state;
    REQUIRE(mp_init(x) == MP_OKAY && mp_2expt(x, bits - 1) == MP_OKAY);
    for (int bit = 0; bit < bits; bit++) {
        const bool set = bit == 0 || bit >= bits - ones || next_random(&state) % 2 != 0;
        x->dp[bit / MP_DIGIT_BIT] |= (mp_digit)set << bit % MP_DIGIT_BIT;
    }
}

static void run_product(void *library, size_t an, size_t bn, bool square)
{
    mp_int a, b;
    init_number(&a, (int)an * MP_DIGIT_BIT, 1);
    init_number(&b, (int)bn * MP_DIGIT_BIT, 1);
    run_case(library, "", &a, square ? &a : &b, NULL);
    mp_clear_multi(&a, &b, NULL);
}

static void run_mul(void *library, size_t an, size_t bn)
{
    run_product(library, an, bn, false);
}

static void run_sqr(void *library, size_t an, size_t bn)
{
    run_product(library, an, bn, true);
}

static const struct kind {
    const char *name;
    int quarters_of_ones; /* on top of the modulus */
    int random_bits;      /* at its bottom, if it has four quarters of ones */
    bool base_two, sparse_exponent;
} kinds[] = {
    {"random", 0, 0, false, false}, {"exponent 2^e+1", 0, 0, false, true},
    {"2^k-1", 4, 0, false, true},   {"2^k-1 base 2", 4, 0, true, false},
    {"2^k-c", 4, 20, false, false}, {"2^k-c long c", 3, 0, false, false},
};

static void run_power(void *library, const struct kind *kind, int bits, int exponent_bits)
{
    mp_int base, exponent, modulus;
    init_number(&modulus, bits, bits * kind->quarters_of_ones / 4 - kind->random_bits);
    init_number(&base, bits - 1, 1);
    init_number(&exponent, exponent_bits, 1);
    if (kind->base_two)
        mp_set(&base, 2);
    if (kind->sparse_exponent)
        REQUIRE(mp_2expt(&exponent, exponent_bits - 1) == MP_OKAY && mp_incr(&exponent) == MP_OKAY);
    run_case(library, kind->name, &base, &exponent, &modulus);
    mp_clear_multi(&base, &exponent, &modulus, NULL);
}

static void sweep_powers(void *library, const struct kind *kind)
{
    static const int moduli[] = {31, 89, 127, 255, 521, 900, 1279, 2340, 4423, 9689, 15360, 19937};
    static const int exponents[] = {2, 17, 64, 128, 600};
    for (size_t i = 0; i < sizeof moduli / sizeof *moduli; i++) {
        for (size_t j = 0; j < sizeof exponents / sizeof *exponents; j++)
            run_power(library, kind, moduli[i], exponents[j]);
    }
}

void sweep_tommath(void *library)
{
    if (sweep_wants("mp_mul"))
        sweep_shapes(run_mul, library, LONGEST_PRODUCT, false);
    if (sweep_wants("mp_sqr"))
        sweep_shapes(run_sqr, library, LONGEST_PRODUCT, true);
    for (size_t i = 0; sweep_wants("mp_exptmod") && i < sizeof kinds / sizeof *kinds; i++)
        sweep_powers(library, &kinds[i]);
}
