/* Products of polynomials against the FLINT library that BIGMUL_BENCH_FLINT names, and against
 * another build of bigmul. Operands are reduced, as FLINT needs them. */
#include <stdlib.h>
#include <string.h>

#include "../support/table.h"
#include "bigmul/poly.h"
#include "commands.h"
#include "libraries.h"
#include "peers.h"
#include "support/numbers.h"

/* FLINT's nmod_t. */
struct flint_modulus {
    uint64_t words[3];
};

typedef bigmul_status mul_mod_fn(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                 size_t bn, uint64_t modulus);

static struct {
    void (*flint_init)(struct flint_modulus *, uint64_t);
    void (*flint_mul)(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn,
                      struct flint_modulus);
    mul_mod_fn *other_mul;
} found;

struct contest {
    uint64_t *a, *b, *r;
    size_t an, bn;
    uint64_t modulus;
    mul_mod_fn *mul;
    uint64_t twist;
};

static void run_full(void *argument, size_t repeats)
{
    const struct contest *c = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(c->mul(c->r, c->a, c->an, c->b, c->bn, c->modulus) == BIGMUL_OK);
}

static void run_twisted(void *argument, size_t repeats)
{
    const struct contest *c = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_poly_mul_twisted(NULL, c->r, c->a, c->b, c->bn, c->twist, c->modulus) ==
                BIGMUL_OK);
}

static void run_flint(void *argument, size_t repeats)
{
    const struct contest *c = argument;
    struct flint_modulus modulus;
    found.flint_init(&modulus, c->modulus);
    for (size_t i = 0; i < repeats; i++)
        found.flint_mul(c->r, c->a, (long)c->an, c->b, (long)c->bn, modulus);
}

static uint64_t *new_operand(size_t n, uint64_t modulus, uint64_t seed)
{
    uint64_t *x = new_number(n, RANDOM, &seed);
    for (size_t i = 0; i < n; i++)
        x[i] %= modulus;
    return x;
}

/* Ends the program unless the peer gives the full product that bigmul does. */
static void require_same(const struct contest *own, struct contender peer)
{
    const size_t count = own->an + own->bn - 1;
    struct contest again = *own;
    again.r = new_limbs(count);
    run_full(&again, 1);
    memset(own->r, 0xff, count * sizeof *own->r);
    peer.run(peer.argument, 1);
    REQUIRE(memcmp(again.r, own->r, count * sizeof *own->r) == 0);
    free(again.r);
}

static void race_full(struct table *table, double budget, struct contest *c)
{
    struct contest other = *c;
    other.mul = found.other_mul;
    struct contender all[] = {{run_full, c},
                              {found.flint_mul != NULL ? run_flint : NULL, c},
                              {found.other_mul != NULL ? run_full : NULL, &other}};
    for (size_t i = 1; i < 3; i++) {
        if (all[i].run != NULL)
            require_same(c, all[i]);
    }
    race(all, 3, budget);
    const double own = all[0].seconds;
    table_row(table, (double[]){(double)c->an, (double)c->bn, 1e6 * own, all[1].seconds / own,
                                all[2].seconds / own});
}

/* FLINT's time is that of its full product, since it has no public twisted one. */
static void race_twisted(struct table *table, double budget, struct contest *c)
{
    struct contest negacyclic = *c, cyclic = *c;
    negacyclic.twist = c->modulus - 1;
    cyclic.twist = 1;
    struct contender all[] = {{run_twisted, &negacyclic},
                              {run_twisted, &cyclic},
                              {run_full, c},
                              {found.flint_mul != NULL ? run_flint : NULL, c}};
    race(all, 4, budget);
    const double own = all[0].seconds, full = all[2].seconds;
    table_row(table, (double[]){(double)c->bn, 1e6 * own, own / full, all[1].seconds / full,
                                all[3].seconds / own});
}

static void bench_modulus(const struct options *options, uint64_t modulus, bool twisted)
{
    struct table table = {options->csv, {"longer", "shorter", "bigmul_us", "flint_x", "peer_x"}};
    if (twisted)
        table = (struct table){options->csv,
                               {"terms", "bigmul_us", "negacyclic_x", "cyclic_x", "flint_x"}};
    printf("# modulus %llu\n", (unsigned long long)modulus);
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t bn = options->sizes[i], an = twisted ? bn : longer_size(options, bn);
        uint64_t *a = new_operand(an, modulus, 1), *b = new_operand(bn, modulus, 2);
        struct contest c = {a,       options->square ? a : b, new_limbs(an + bn), an, bn,
                            modulus, bigmul_poly_mul_mod};
        (twisted ? race_twisted : race_full)(&table, options->budget, &c);
        free(a);
        free(b);
        free(c.r);
    }
    table_end(&table);
}

static void bench_moduli(const struct options *options, bool twisted)
{
    static const uint64_t usual[] = {
        2, 17, 3329, 998244353, 1000000007, (UINT64_C(1) << 50) - 27, UINT64_MAX - 58};
    if (flint_path() != NULL) {
        find_function((void *)&found.flint_init, flint_path(), "nmod_init");
        find_function((void *)&found.flint_mul, flint_path(), "_nmod_poly_mul");
    }
    if (options->peer_count != 0)
        find_function((void *)&found.other_mul, options->peers[0], "bigmul_poly_mul_mod");
    if (options->modulus != 0)
        bench_modulus(options, options->modulus, twisted);
    for (size_t i = 0; options->modulus == 0 && i < sizeof usual / sizeof *usual; i++)
        bench_modulus(options, usual[i], twisted);
}

void bench_polynomials(const struct options *options)
{
    bench_moduli(options, false);
}

void bench_twisted(const struct options *options)
{
    bench_moduli(options, true);
}
