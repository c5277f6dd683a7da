#include "adapters/adapter.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct bm_settings settings;

static void read_settings(void)
{
    const char *statistics = secure_getenv("BIGMUL_STATS"),
               *threads = secure_getenv("BIGMUL_THREADS");
    char *end = NULL;
    const long count = threads != NULL ? strtol(threads, &end, 10) : 0;
    settings.statistics = statistics != NULL && strcmp(statistics, "1") == 0;
    settings.threads = count > 0 && count < 65536 && *end == '\0' ? (unsigned)count : 1;
}

const struct bm_settings *bm_settings(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, read_settings);
    return &settings;
}

size_t bm_kernel_class(void)
{
    const char *kernel = bigmul_kernel();
    return strcmp(kernel, "avx512ifma") == 0 ? 0 : strcmp(kernel, "avx2") == 0 ? 1 : 2;
}

bigmul_status bm_adapter_mul(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                             size_t bn)
{
    enum { WORTH_A_CONTEXT = 10000 };
    if (an + bn < WORTH_A_CONTEXT || bm_settings()->threads == 1)
        return bigmul(r, a, an, b, bn);
    bigmul_ctx *ctx = bigmul_ctx_new(); /* if null, the product goes ahead on one thread */
    (void)bigmul_ctx_set_threads(ctx, settings.threads);
    const bigmul_status status = bigmul_ctx_mul(ctx, r, a, an, b, bn);
    bigmul_ctx_free(ctx);
    return status;
}

void bm_start_replacing(struct bm_replaced *functions, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        functions[i].take_from = functions[i].from[bm_kernel_class()];
        if (!bm_settings()->statistics)
            functions[i].forward_below = functions[i].take_from;
    }
}

bool bm_count(struct bm_replaced *function, bool taken)
{
    if (settings.statistics)
        (void)atomic_fetch_add_explicit(taken ? &function->taken : &function->forwarded, 1,
                                        memory_order_relaxed);
    return taken;
}

void bm_print_statistics(const char *adapter, const struct bm_replaced *functions, size_t count)
{
    if (!bm_settings()->statistics)
        return;
    (void)fprintf(stderr, "%s: kernel %s, threads %u\n", adapter, bigmul_kernel(),
                  settings.threads);
    for (size_t i = 0; i < count; i++)
        (void)fprintf(stderr, "%s: %s: %lu taken, %lu forwarded\n", adapter, functions[i].name,
                      (unsigned long)functions[i].taken, (unsigned long)functions[i].forwarded);
}
