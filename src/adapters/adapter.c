#include "adapters/adapter.h"

#include <stdlib.h>

#include "adapters/lookup.h"
#include "adapters/settings.h"
#include "adapters/signals.h"

static void examine(struct bm_host *host, const struct bm_adapter *adapter, size_t function,
                    uintptr_t caller)
{
    *host = (struct bm_host){
        .size = UINTPTR_MAX, .kernel_class = bm_kernel_class(), .counts_calls = bm_counts_calls()};
    if (host->counts_calls)
        bm_start_counting(adapter);
    host->understood =
        bm_look_up(host, adapter, function, caller) && adapter->understands(host, function);
    host->take_from =
        host->understood ? adapter->functions[function].from[host->kernel_class] : NEVER_TAKEN;
}

/* The host goes last, so that callers keep the one that they have. Threads that race here each add
 * a host. Those are alike, so any of them will do. */
static void publish(struct bm_host *host, struct bm_replaced *function, bm_any_fn *original)
{
    _Atomic(struct bm_host *) *link = &function->hosts;
    for (struct bm_host *other = NULL; !atomic_compare_exchange_strong(link, &other, host);
         other = NULL)
        link = &other->next;
    const bool serves_all = host->size == UINTPTR_MAX && link == &function->hosts;
    if (serves_all && host->understood && !host->counts_calls) {
        atomic_store(&function->original, original);
        atomic_store(&function->forward_below, host->take_from);
    }
}

const struct bm_host *bm_meet_host(const struct bm_adapter *adapter, size_t function,
                                   uintptr_t caller)
{
    /* Without memory, the call still has to be forwarded. */
    static _Thread_local struct bm_host for_one_call;
    struct held_signals held;
    hold_signals(&held);
    struct bm_host *lasting = malloc(sizeof *lasting);
    struct bm_host *host = lasting != NULL ? lasting : &for_one_call;
    examine(host, adapter, function, caller);
    if (lasting != NULL)
        publish(lasting, &adapter->functions[function], lasting->symbols[function]);
    let_signals_in(&held);
    return host;
}
