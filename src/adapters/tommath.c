/* libbigmul-tommath: replaces mp_mul, mp_sqr and mp_exptmod. What bigmul does not do, or fails to
 * do, is left to libtommath. */
#include <pthread.h>

#include "adapters/adapter.h"
#include "bigmul/tommath.h"

typedef mp_err mul_fn(const mp_int *a, const mp_int *b, mp_int *c);
typedef mp_err sqr_fn(const mp_int *a, mp_int *b);
typedef mp_err exptmod_fn(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                          mp_int *result);

BIGMUL_API mul_fn replace_mp_mul REPLACES(mp_mul);
BIGMUL_API sqr_fn replace_mp_sqr REPLACES(mp_sqr);
BIGMUL_API exptmod_fn replace_mp_exptmod REPLACES(mp_exptmod);

ORIGINAL(mul_fn, original_mp_mul, mp_mul);
ORIGINAL(sqr_fn, original_mp_sqr, mp_sqr);
ORIGINAL(exptmod_fn, original_mp_exptmod, mp_exptmod);

enum { MUL, SQR, EXPTMOD, FUNCTIONS };

/* In digits of the shorter operand, or the shorter of modulus and exponent: a short exponent does
 * not repay the set-up. From bench/thresholds on an AMD EPYC (Zen 5), with a margin. The portable
 * kernel wins powers only where libtommath gives up its own fast reduction. */
static struct bm_replaced functions[FUNCTIONS] = {
    {"mp_mul", {16, 20, 500}},
    {"mp_sqr", {20, 20, 520}},
    {"mp_exptmod", {1, 2, 256}},
};

static void start(void)
{
    FIND_ORIGINAL(original_mp_mul, mp_mul);
    FIND_ORIGINAL(original_mp_sqr, mp_sqr);
    FIND_ORIGINAL(original_mp_exptmod, mp_exptmod);
    bm_start_replacing(functions, FUNCTIONS);
}

__attribute__((destructor)) static void finish(void)
{
    bm_print_statistics("bigmul-tommath", functions, FUNCTIONS);
}

static bool wins(size_t function, size_t digits)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, start);
    return digits >= functions[function].take_from;
}

static size_t shorter(const mp_int *a, const mp_int *b)
{
    return (size_t)(a->used < b->used ? a->used : b->used);
}

static __attribute__((noinline)) mp_err try_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    const bool taken = wins(MUL, shorter(a, b)) && bigmul_mp_mul(a, b, c) == MP_OKAY;
    return bm_count(&functions[MUL], taken) ? MP_OKAY : original_mp_mul(a, b, c);
}

mp_err replace_mp_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    return (forwards_at_once(&functions[MUL], shorter(a, b)) ? original_mp_mul : try_mul)(a, b, c);
}

static __attribute__((noinline)) mp_err try_sqr(const mp_int *a, mp_int *b)
{
    const bool taken = wins(SQR, (size_t)a->used) && bigmul_mp_mul(a, a, b) == MP_OKAY;
    return bm_count(&functions[SQR], taken) ? MP_OKAY : original_mp_sqr(a, b);
}

mp_err replace_mp_sqr(const mp_int *a, mp_int *b)
{
    return (forwards_at_once(&functions[SQR], (size_t)a->used) ? original_mp_sqr : try_sqr)(a, b);
}

mp_err replace_mp_exptmod(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                          mp_int *result)
{
    const bool taken = wins(EXPTMOD, shorter(modulus, exponent)) &&
                       bigmul_mp_exptmod(base, exponent, modulus, result) == MP_OKAY;
    return bm_count(&functions[EXPTMOD], taken)
               ? MP_OKAY
               : original_mp_exptmod(base, exponent, modulus, result);
}
