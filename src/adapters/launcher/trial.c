/* Whether a library's inner calls reach its adapter is found out by trying: bigmul-run starts
 * itself to make a product, and reads the adapter's statistics. */
#include "adapters/launcher/launcher.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BITS = 4000 };

/* Room for an mpz_t or an mp_int of any build. */
typedef struct {
    void *words[8];
} number;

#define FUNCTION(type, library, name) (__extension__(type *) dlsym(library, name))

static int multiply_with_gmp(void *library, const char *const *version)
{
    typedef void init_fn(number *);
    typedef void setbit_fn(number *, unsigned long);
    typedef void mul_fn(number *, const number *, const number *);
    init_fn *init = FUNCTION(init_fn, library, "__gmpz_init");
    setbit_fn *setbit = FUNCTION(setbit_fn, library, "__gmpz_setbit");
    mul_fn *mul = FUNCTION(mul_fn, library, "__gmpz_mul");
    if (init == NULL || setbit == NULL || mul == NULL)
        return 1;
    number a, b;
    init(&a), init(&b);
    setbit(&a, BITS), setbit(&b, BITS / 2);
    mul(&a, &a, &b);
    return printf("version %s\n", *version) < 0;
}

static int multiply_with_tommath(void *library)
{
    typedef int init_fn(number *);
    typedef int power_fn(number *, int);
    typedef int mulmod_fn(const number *, const number *, const number *, number *);
    init_fn *init = FUNCTION(init_fn, library, "mp_init");
    power_fn *power = FUNCTION(power_fn, library, "mp_2expt");
    mulmod_fn *mulmod = FUNCTION(mulmod_fn, library, "mp_mulmod");
    number a;
    if (init == NULL || power == NULL || mulmod == NULL)
        return 1;
    return init(&a) != 0 || power(&a, BITS) != 0 || mulmod(&a, &a, &a, &a) != 0;
}

int run_trial(const char *file)
{
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (library == NULL)
        return 1;
    const char *const *version = dlsym(library, "__gmp_version");
    return version != NULL ? multiply_with_gmp(library, version) : multiply_with_tommath(library);
}

struct trial try_library(enum library library, const char *file)
{
    const char *adapter = installed(library == GMP ? GMP_ADAPTER : TOMMATH_ADAPTER);
    char *output = output_of(
        (char *[]){text_of("/proc/self/exe"), text_of("--try"), text_of("%s", file), NULL},
        (char *[]){text_of("LD_PRELOAD=%s", adapter != NULL ? adapter : ""),
                   text_of("BIGMUL_STATS=1"), text_of("BIGMUL_TAKE_ALL=1"), NULL});
    struct trial trial = {
        strstr(output, library == GMP ? ": mpn_mul: 1 taken" : ": mp_mul: 1 taken") != NULL};
    const char *version = strstr(output, "version ");
    if (version != NULL) {
        version += strlen("version ");
        trial.version = text_of("%.*s", (int)strcspn(version, "\n"), version);
    }
    free(output);
    return trial;
}
