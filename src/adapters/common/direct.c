/* adapter.h and call.h where nothing is replaced, as on all systems but Linux. The explicit
 * functions then call the library that they were linked with, and take their memory from malloc. */
#include <stdlib.h>

#include "adapters/common/call.h"
#include "base/wipe.h"

const struct bm_host *bm_meet_host(const struct bm_adapter *adapter, size_t function,
                                   uintptr_t caller, struct bm_host *spare)
{
    static struct bm_host foreign, understood = {.size = UINTPTR_MAX, .understood = true};
    (void)caller, (void)spare;
    if (!adapter->understands(&understood, function))
        return &foreign;
    atomic_store(&adapter->functions[function].hosts, &understood);
    return &understood;
}

/* An explicit function borrows once. */
bigmul_limb *bm_borrow(struct bm_host_call *call, size_t count)
{
    call->blocks[0].bytes = count * sizeof(bigmul_limb);
    call->blocks[0].memory =
        count <= SIZE_MAX / sizeof(bigmul_limb) ? malloc(call->blocks[0].bytes) : NULL;
    call->has_borrowed = call->blocks[0].memory != NULL;
    return call->blocks[0].memory;
}

bigmul_status bm_call_mul(struct bm_host_call *call, bigmul_limb *r, const bigmul_limb *a,
                          size_t an, const bigmul_limb *b, size_t bn)
{
    (void)call;
    return bigmul(r, a, an, b, bn);
}

void bm_give_back(struct bm_host_call *call)
{
    if (!call->has_borrowed)
        return;
    wipe(call->blocks[0].memory, call->wipes ? call->blocks[0].bytes : 0);
    free(call->blocks[0].memory);
}
