/* How a shared adapter gets its calls.
 *
 * An object calls a function of a shared library through a slot, which the dynamic linker fills.
 * So does the library, for its own functions, unless it is closed: linked with
 * -Bsymbolic-functions. When the adapter is loaded, and at the first dlsym after any other object
 * is, each slot that leads to a host's function is given the adapter's entry for it. Whatever is in
 * doubt stays as it is, and then only gains nothing. */
#ifndef BM_ADAPTERS_REBIND_H
#define BM_ADAPTERS_REBIND_H

#include "adapters/common/adapter.h"
#include "adapters/common/objects.h"

/* hosts[i] has the entries detours[i]. A closed host is one with no slot for the first of them. */
PRIVATE(void, bm_start_rebinding,
        (const struct bm_adapter *adapter, struct bm_host hosts[MAX_HOSTS],
         const struct bm_detour *const detours[MAX_HOSTS]));

/* What gmp/copy.c exports: the detours for a closed GMP, or null if it is not a copy of that one.
 */
typedef const struct bm_detour *bm_copy_fn(const struct bm_object *closed);
#define COPY_FILE "bigmul-launcher/libgmp-copy.so"
#define COPY_SYMBOL "bigmul_private_copy"

/* The host, if no other library has its functions; otherwise null. */
PRIVATE(const struct bm_host *, bm_only_host, (enum bm_library library));

/* For bigmul-run --check: what has become of the library whose first function is at `address`. */
enum bm_reach { NOT_UNDERSTOOD, CLOSED, COPIED, REACHED };
PRIVATE(enum bm_reach, bm_reach_of, (enum bm_library library, bm_any_fn *address));

#endif
