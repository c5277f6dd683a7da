/* The libtommath that the adapter finds at run time. Of what <tommath.h> declares, the adapter may
 * call only the helpers here, which every version from 1.1.0 has. */
#ifndef BM_ADAPTERS_TOMMATH_HOST_H
#define BM_ADAPTERS_TOMMATH_HOST_H

#include <tommath.h>

#include "adapters/adapter.h"
#include "adapters/tommath_functions.h"
#include "base/compiler.h"

#define SYMBOL_PREFIX ""

/* mp_dr_is_modulus only tells libtommath from other libraries that have an mp_mul. */
/* clang-format off */
#define TOMMATH_HELPERS(NAME) \
    NAME(mp_2expt, ) NAME(mp_clamp, ) NAME(mp_clear, ) NAME(mp_count_bits, ) \
    NAME(mp_dr_is_modulus, ) NAME(mp_grow, ) NAME(mp_init, ) NAME(mp_mod, )

enum { TOMMATH_FUNCTIONS(AS_INDEX) TOMMATH_HELPERS(AS_INDEX) TOMMATH_SYMBOLS };
/* clang-format on */

extern struct bm_replaced bm_tommath_functions[] HIDDEN;
extern const struct bm_adapter bm_tommath;

/* Whether a call may go straight to the original. Its numbers are looked at only once their host is
 * known to be understood. */
static inline bool has_few_digits(size_t function, const mp_int *a)
{
    const size_t bound = forward_below(&bm_tommath_functions[function]);
    return bound != 0 && (size_t)a->used < bound;
}

static inline bool wins_for(const struct bm_host *host, const mp_int *a)
{
    return host->understood && wins_at(host, (size_t)a->used);
}

#endif
