/* <bigmul/tommath.h>. With a libtommath that is not understood, its own functions do the work. */
#include "adapters/tommath/host.h"
#include "bigmul/tommath.h"

#ifdef LINKER_WRAPS

static struct bm_host linked;

__attribute__((constructor(102))) static void examine(void)
{
    (void)bm_examine(&linked, &bm_tommath);
}

#define CALLERS_HOST (linked.adapter != NULL ? &linked : NULL)
#define CALLERS_OWN(name) name

#else

#include <dlfcn.h>

#include "adapters/common/rebind.h"

/* The function as the dynamic linker gives it to the code at `caller`. */
static void *function_for(const void *caller, const char *name)
{
    Dl_info place;
    void *function = dlsym(RTLD_DEFAULT, name);
    void *module = function == NULL && dladdr(caller, &place) != 0
                       ? dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD)
                       : NULL;
    if (module != NULL) {
        function = dlsym(module, name);
        (void)dlclose(module);
    }
    return function;
}

#define CALLERS_HOST bm_only_host(BM_TOMMATH)
#define CALLERS_OWN(name) \
    (__extension__(name##_fn *) function_for(__builtin_return_address(0), #name))

#endif

mp_err bigmul_mp_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    const struct bm_host *host = CALLERS_HOST;
    if (a == NULL || b == NULL || c == NULL)
        return MP_VAL;
    if (host != NULL)
        return bm_tommath_mul(host, a, b, c);
    mp_mul_fn *own = CALLERS_OWN(mp_mul);
    return own != NULL ? own(a, b, c) : MP_VAL;
}

mp_err bigmul_mp_exptmod(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                         mp_int *result)
{
    const struct bm_host *host = CALLERS_HOST;
    if (base == NULL || exponent == NULL || modulus == NULL || result == NULL)
        return MP_VAL;
    if (host != NULL)
        return bm_tommath_exptmod(host, base, exponent, modulus, result);
    mp_exptmod_fn *own = CALLERS_OWN(mp_exptmod);
    return own != NULL ? own(base, exponent, modulus, result) : MP_VAL;
}
