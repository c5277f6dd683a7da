/* libbigmul-gmp: the five symbols through which all of GMP's large products go. None of them can
 * report an error, so whatever bigmul does not do is left to GMP. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "adapters/adapter.h"
#include "bigmul/gmp.h"

typedef mp_limb_t mul_fn(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn);
typedef void mul_n_fn(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n);
typedef void sqr_fn(mp_ptr r, mp_srcptr a, mp_size_t n);
typedef void mulmod_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn,
                       mp_ptr scratch);
typedef void sqrmod_fn(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch);

BIGMUL_API mul_fn replace_mul REPLACES(__gmpn_mul);
BIGMUL_API mul_n_fn replace_mul_n REPLACES(__gmpn_mul_n);
BIGMUL_API sqr_fn replace_sqr REPLACES(__gmpn_sqr);
BIGMUL_API mulmod_fn replace_mulmod REPLACES(__gmpn_mulmod_bnm1);
BIGMUL_API sqrmod_fn replace_sqrmod REPLACES(__gmpn_sqrmod_bnm1);

ORIGINAL(mul_fn, original_mul, __gmpn_mul);
ORIGINAL(mul_n_fn, original_mul_n, __gmpn_mul_n);
ORIGINAL(sqr_fn, original_sqr, __gmpn_sqr);
ORIGINAL(mulmod_fn, original_mulmod, __gmpn_mulmod_bnm1);
ORIGINAL(sqrmod_fn, original_sqrmod, __gmpn_sqrmod_bnm1);

enum { MUL, MUL_N, SQR, MULMOD, SQRMOD, FUNCTIONS };

/* In limbs of the shorter operand, measured against Debian's GMP 6.2.1 on an AMD EPYC (Zen 5); the
 * first three with `bench/bench products`. GMP's own product modulo B^n - 1 costs half a full one,
 * and its small parts come back here, so that is taken later. */
static struct bm_replaced functions[FUNCTIONS] = {
    {"mpn_mul", {12, 250, 250000}},
    {"mpn_mul_n", {12, 250, 250000}},
    {"mpn_sqr", {20, 400, 250000}},
    {"mpn_mulmod_bnm1", {1000, 1400, SIZE_MAX}},
    {"mpn_sqrmod_bnm1", {1000, 2500, SIZE_MAX}},
};

/* The products modulo B^n - 1 are internal to GMP. These versions agree on them. */
static bool version_is_known(void)
{
    return strcmp(gmp_version, "6.2.1") == 0 || strcmp(gmp_version, "6.3.0") == 0;
}

static void start(void)
{
    FIND_ORIGINAL(original_mul, __gmpn_mul);
    FIND_ORIGINAL(original_mul_n, __gmpn_mul_n);
    FIND_ORIGINAL(original_sqr, __gmpn_sqr);
    FIND_ORIGINAL(original_mulmod, __gmpn_mulmod_bnm1);
    FIND_ORIGINAL(original_sqrmod, __gmpn_sqrmod_bnm1);
    for (size_t i = 0; !version_is_known() && i < KERNEL_CLASSES; i++)
        functions[MULMOD].from[i] = functions[SQRMOD].from[i] = SIZE_MAX;
    bm_start_replacing(functions, FUNCTIONS);
}

__attribute__((destructor)) static void finish(void)
{
    bm_print_statistics("bigmul-gmp", functions, FUNCTIONS);
}

static bool multiply(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    return bm_adapter_mul((bigmul_limb *)r, (const bigmul_limb *)a, (size_t)an,
                          (const bigmul_limb *)b, (size_t)bn) == BIGMUL_OK;
}

/* r[0 .. rn) = a b mod B^rn - 1, where rn < an + bn <= 2 rn. With the carry added back, the sum is
 * zero only if the product is, as GMP requires. */
static bool multiply_and_fold(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b,
                              mp_size_t bn)
{
    mp_ptr product = malloc((size_t)(an + bn) * sizeof *product);
    const bool done = product != NULL && multiply(product, a, an, b, bn);
    if (done)
        (void)mpn_add_1(r, r, rn, mpn_add(r, product, rn, product + rn, an + bn - rn));
    free(product);
    return done;
}

/* Whether bigmul has put the low min(rn, an + bn) limbs of a b mod B^rn - 1 in r. */
static __attribute__((noinline)) bool take(size_t function, mp_ptr r, mp_size_t rn, mp_srcptr a,
                                           mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, start);
    return bm_count(
        &functions[function],
        (size_t)bn >= functions[function].take_from &&
            (an + bn <= rn ? multiply(r, a, an, b, bn) : multiply_and_fold(r, rn, a, an, b, bn)));
}

/* The first three are called for tiny products too. They must then cost no more than a jump, so all
 * else is out of line. */
static __attribute__((noinline)) mp_limb_t try_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                                   mp_size_t bn)
{
    return take(MUL, r, an + bn, a, an, b, bn) ? r[an + bn - 1] : original_mul(r, a, an, b, bn);
}

mp_limb_t replace_mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn)
{
    return (forwards_at_once(&functions[MUL], (size_t)bn) ? original_mul : try_mul)(r, a, an, b,
                                                                                    bn);
}

static __attribute__((noinline)) void try_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n)
{
    if (!take(MUL_N, r, 2 * n, a, n, b, n))
        original_mul_n(r, a, b, n);
}

void replace_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n)
{
    (forwards_at_once(&functions[MUL_N], (size_t)n) ? original_mul_n : try_mul_n)(r, a, b, n);
}

static __attribute__((noinline)) void try_sqr(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    if (!take(SQR, r, 2 * n, a, n, a, n))
        original_sqr(r, a, n);
}

void replace_sqr(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    (forwards_at_once(&functions[SQR], (size_t)n) ? original_sqr : try_sqr)(r, a, n);
}

void replace_mulmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn,
                    mp_ptr scratch)
{
    if (forwards_at_once(&functions[MULMOD], (size_t)bn) || !take(MULMOD, r, rn, a, an, b, bn))
        original_mulmod(r, rn, a, an, b, bn, scratch);
}

void replace_sqrmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch)
{
    if (forwards_at_once(&functions[SQRMOD], (size_t)an) || !take(SQRMOD, r, rn, a, an, a, an))
        original_sqrmod(r, rn, a, an, scratch);
}
