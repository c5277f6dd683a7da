/* The GMP that the adapter finds at run time. */
#ifndef BM_ADAPTERS_GMP_HOST_H
#define BM_ADAPTERS_GMP_HOST_H

#include <gmp.h>

#include "adapters/adapter.h"
#include "adapters/gmp_functions.h"
#include "adapters/loan.h"

#define SYMBOL_PREFIX "__g"

/* clang-format off */
#define GMP_HELPERS(NAME) \
    NAME(mp_default_allocate, ) NAME(mp_default_free, ) NAME(mp_get_memory_functions, ) \
    NAME(mp_version, ) NAME(mpn_add, ) NAME(mpn_add_1, ) NAME(mpn_com, ) \
    NAME(mpn_sub_n, ) NAME(mpz_set, )

enum { GMP_FUNCTIONS(AS_INDEX) GMP_HELPERS(AS_INDEX) GMP_SYMBOLS };
/* clang-format on */

extern struct bm_replaced bm_gmp_functions[] __attribute__((visibility("hidden")));
extern const struct bm_adapter bm_gmp;

/* The functions that the program has given this GMP, if any. */
struct bm_host_memory bm_gmp_memory(const struct bm_host *host);

/* The length of x[0 .. n) without its zero limbs on top. */
static inline mp_size_t trimmed(mp_srcptr x, mp_size_t n)
{
    while (n > 0 && x[n - 1] == 0)
        n--;
    return n;
}

#endif
