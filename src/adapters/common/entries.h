/* The end of an adapter's entries.c, which has named its ADAPTER, its ANCHOR, and ENTRIES: the
 * header that defines its entries for the host of the number HOST. This makes the entries of each
 * host, and puts them to use when the adapter is loaded. */
#include "adapters/common/rebind.h"

BIGMUL_API extern const char ANCHOR;
const char ANCHOR = 0;

static struct bm_host hosts[MAX_HOSTS];

#ifdef LINKER_WRAPS

#define HOST 0
#include ENTRIES

__attribute__((constructor(102))) static void start(void)
{
    (void)bm_examine(&hosts[HOST], &ADAPTER);
}

#else

#define HOST 0
#include ENTRIES
static const struct bm_detour first[] = {FUNCTIONS(AS_DETOUR){NULL}};
#undef HOST
#define HOST 1
#include ENTRIES
static const struct bm_detour second[] = {FUNCTIONS(AS_DETOUR){NULL}};
#undef HOST
#define HOST 2
#include ENTRIES
static const struct bm_detour third[] = {FUNCTIONS(AS_DETOUR){NULL}};

__attribute__((constructor)) static void start(void)
{
    static const struct bm_detour *const detours[MAX_HOSTS] = {first, second, third};
    bm_start_rebinding(&ADAPTER, hosts, detours);
}

#endif
