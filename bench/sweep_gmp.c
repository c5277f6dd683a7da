/* The cases for GMP: its products, and what it builds on them. */
#include <stdlib.h>

#include "bigmul.h"
#include "support/numbers.h"
#include "support/oracles.h"
#include "sweep.h"

enum { LONGEST_PRODUCT = 450000, LONGEST_OTHER = 14000, LONGEST_MODULUS = 1500 };

typedef void mulmod_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn,
                       mp_ptr scratch);
typedef void sqrmod_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch);
mp_size_t next_folded_size(mp_size_t n) __asm__("__gmpn_mulmod_bnm1_next_size");

struct call {
    void *function;
    mpz_srcptr a, b;
    mpz_t r;
    mp_ptr limbs; /* room for a product, and then for the scratch of a folded one */
};

#define AS(type, call) (__extension__(type *)(call)->function)

static void run_binary(void *argument, size_t repeats)
{
    struct call *c = argument;
    while (repeats-- > 0)
        AS(__typeof__(mpz_mul), c)(c->r, c->a, c->b);
}

static void run_root(void *argument, size_t repeats)
{
    struct call *c = argument;
    while (repeats-- > 0)
        AS(__typeof__(mpz_sqrt), c)(c->r, c->a);
}

/* The exponent is a's lowest limb. */
static void run_power(void *argument, size_t repeats)
{
    struct call *c = argument;
    while (repeats-- > 0)
        AS(__typeof__(mpz_powm_ui), c)(c->r, c->a, mpz_get_ui(c->a), c->b);
}

/* Modulo B^rn - 1, for the rn that GMP's own callers would choose. */
static void run_folded(void *argument, size_t repeats)
{
    struct call *c = argument;
    const mp_size_t an = (mp_size_t)mpz_size(c->a), bn = (mp_size_t)mpz_size(c->b),
                    rn = next_folded_size(an);
    mp_srcptr a = mpz_limbs_read(c->a), b = mpz_limbs_read(c->b);
    while (repeats-- > 0) {
        if (a == b)
            AS(sqrmod_fn, c)(c->limbs, rn, a, an, c->limbs + rn);
        else
            AS(mulmod_fn, c)(c->limbs, rn, a, an, b, bn, c->limbs + rn);
    }
    mpz_t folded;
    mpz_set(c->r, mpz_roinit_n(folded, c->limbs, rn < an + bn ? rn : an + bn));
}

/* A folded product is timed as a whole one, which is all but the last addition. */
static void run_bigmul(void *argument, size_t repeats)
{
    const struct call *c = argument;
    const bigmul_limb *a = (const bigmul_limb *)mpz_limbs_read(c->a),
                      *b = (const bigmul_limb *)mpz_limbs_read(c->b);
    while (repeats-- > 0)
        REQUIRE(bigmul((bigmul_limb *)c->limbs, a, mpz_size(c->a), b, mpz_size(c->b)) == BIGMUL_OK);
}

static const struct operation {
    const char *name, *symbol;
    void (*run)(void *argument, size_t repeats);
    size_t longest;
    enum { ALL_SHAPES, BALANCED, SQUARES } shapes;
    bool is_product;
} operations[] = {
    {"mpz_mul", "__gmpz_mul", run_binary, LONGEST_PRODUCT, ALL_SHAPES, true},
    {"mpz_mul", "__gmpz_mul", run_binary, LONGEST_PRODUCT, SQUARES, true},
    {"mpn_mulmod_bnm1", "__gmpn_mulmod_bnm1", run_folded, LONGEST_OTHER, ALL_SHAPES, true},
    {"mpn_sqrmod_bnm1", "__gmpn_sqrmod_bnm1", run_folded, LONGEST_OTHER, SQUARES, true},
    {"mpz_tdiv_q", "__gmpz_tdiv_q", run_binary, LONGEST_OTHER, ALL_SHAPES, false},
    {"mpz_sqrt", "__gmpz_sqrt", run_root, LONGEST_OTHER, SQUARES, false},
    {"mpz_powm_ui", "__gmpz_powm_ui", run_power, LONGEST_MODULUS, BALANCED, false},
};

struct series {
    void *library;
    const struct operation *operation;
    const char *kind;
};

static void init_odd(mpz_t z, size_t n)
{
    static uint64_t state;
    uint64_t *limbs = new_number(n, RANDOM, &state);
    limbs[0] |= 1;
    gmp_from_limbs(z, limbs, n);
    free(limbs);
}

static void run_case(void *argument, size_t an, size_t bn)
{
    const struct series *series = argument;
    const struct operation *operation = series->operation;
    mpz_t a, b;
    init_odd(a, an);
    init_odd(b, bn);
    struct call calls[WAYS];
    struct contender ways[WAYS];
    for (enum way way = HOST; way < WAYS; way++) {
        calls[way] = (struct call){sweep_symbol(series->library, way, operation->symbol), a,
                                   operation->shapes == SQUARES ? a : b,
                                   .limbs = (mp_ptr)new_limbs(8 * an + 4)};
        mpz_init(calls[way].r);
        ways[way] = (struct contender){operation->run, &calls[way], 0};
    }
    ways[ALWAYS].run = operation->is_product ? run_bigmul : NULL;
    sweep_case(operation->name, series->kind, an, bn, ways);
    REQUIRE(mpz_cmp(calls[HOST].r, calls[ADAPTED].r) == 0);
    for (enum way way = HOST; way < WAYS; way++) {
        mpz_clear(calls[way].r);
        free(calls[way].limbs);
    }
    mpz_clears(a, b, NULL);
}

static void run_series(void *library, const struct operation *operation, const char *kind,
                       size_t longest)
{
    if (sweep_wants(operation->name))
        sweep_shapes(run_case, &(struct series){library, operation, kind}, longest,
                     operation->shapes != ALL_SHAPES);
}

static void release(void *memory, size_t bytes)
{
    (void)bytes;
    free(memory);
}

void sweep_gmp(void *library)
{
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        const bool square = operations[i].is_product && operations[i].shapes == SQUARES;
        run_series(library, &operations[i], square ? "square" : "", operations[i].longest);
    }
    __typeof__(mp_set_memory_functions) *set_in_copy =
        SWEEP_FUNCTION(library, HOST, mp_set_memory_functions, "__gmp_set_memory_functions");
    set_in_copy(malloc, NULL, release);
    mp_set_memory_functions(malloc, NULL, release);
    run_series(library, &operations[0], "host's allocator", LONGEST_OTHER);
}
