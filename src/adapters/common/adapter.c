#include "adapters/common/adapter.h"

#include <stdlib.h>

#include "adapters/common/signals.h"

static void examine(struct bm_host *host, const struct bm_adapter *adapter, size_t function,
                    uintptr_t caller)
{
    *host = (struct bm_host){.size = UINTPTR_MAX,
                             .counts_calls = bm_counts_calls(),
                             .takes_all = bm_takes_all(),
                             .thresholds = bm_adapter_thresholds()};
    host->understood =
        bm_look_up(host, adapter, function, caller) && adapter->understands(host, function);
    size_t from = 0;
    memcpy(&from, (const char *)host->thresholds + adapter->functions[function].threshold_offset,
           sizeof from);
    host->take_from = host->takes_all ? 1 : from != 0 ? from : SIZE_MAX;
}

/* Appends the host to the list, so that earlier callers keep theirs. Threads that race here each
 * add one, and those are alike. */
static void publish(struct bm_host *host, struct bm_replaced *function, bm_any_fn *original)
{
    _Atomic(struct bm_host *) *link = &function->hosts;
    for (struct bm_host *other = NULL; !atomic_compare_exchange_strong(link, &other, host);
         other = NULL)
        link = &other->next;
    const bool serves_all = host->size == UINTPTR_MAX && link == &function->hosts;
    if (serves_all && host->understood && !host->counts_calls && !host->takes_all) {
        atomic_store(&function->original, original);
        atomic_store(&function->forward_below, host->take_from);
    }
}

const struct bm_host *bm_meet_host(const struct bm_adapter *adapter, size_t function,
                                   uintptr_t caller, struct bm_host *spare)
{
    struct held_signals held;
    hold_signals(&held);
    struct bm_host *lasting = malloc(sizeof *lasting);
    struct bm_host *host = lasting != NULL ? lasting : spare;
    examine(host, adapter, function, caller);
    if (lasting != NULL)
        publish(lasting, &adapter->functions[function], lasting->symbols[function]);
    let_signals_in(&held);
    return host;
}
