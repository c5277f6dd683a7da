/* Limits, threads, cancellation, failing allocators and prepared operands. */
#include "../input.h"

struct problem {
    const uint64_t *a, *b, *expected;
    size_t an, bn, spare, limit, fail_at, cancel_at;
    unsigned threads;
    bool prepared;
};

/* What the callbacks have seen. */
struct events {
    const struct problem *problem;
    size_t allocations, live, reports;
    uint64_t done;
    bool failed, cancelled;
};

static void *allocate(void *user, size_t bytes)
{
    struct events *events = user;
    if (++events->allocations == events->problem->fail_at) {
        events->failed = true;
        return NULL;
    }
    events->live += bytes;
    return new_limbs(bytes / sizeof(limb));
}

static void release(void *user, void *memory, size_t bytes)
{
    ((struct events *)user)->live -= bytes;
    free(memory);
}

static int report(void *user, uint64_t done, uint64_t total)
{
    struct events *events = user;
    REQUIRE(!events->cancelled && events->done <= done && done <= total);
    events->done = done;
    return events->cancelled = ++events->reports == events->problem->cancel_at;
}

/* A status must match what happened. Returns whether the call is worth repeating. */
static bool was_disturbed(bigmul_status status, struct events *events)
{
    const bool disturbed = events->failed || events->cancelled;
    REQUIRE((status == BIGMUL_ERR_CANCELLED) == events->cancelled);
    REQUIRE(!events->failed || status == BIGMUL_ERR_MEMORY);
    events->failed = events->cancelled = false;
    events->done = 0;
    return disturbed;
}

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    struct events events = {p};
    bigmul_ctx *ctx = setup->ctx;
    bigmul_prepared *prepared = NULL;
    REQUIRE(bigmul_ctx_set_allocator(ctx, allocate, release, &events) == BIGMUL_OK);
    REQUIRE(bigmul_ctx_set_threads(ctx, p->threads) == BIGMUL_OK);
    REQUIRE(bigmul_ctx_set_memory_limit(ctx, p->limit) == BIGMUL_OK);
    REQUIRE(bigmul_ctx_set_progress(ctx, p->cancel_at != 0 ? report : NULL, &events) == BIGMUL_OK);
    while (p->prepared &&
           was_disturbed(bigmul_prepare(ctx, &prepared, p->b, p->bn, p->an + p->spare), &events))
        REQUIRE(prepared == NULL && events.live == 0);

    const size_t outside = events.live;
    size_t bytes = 0;
    const bool fits = bigmul_ctx_mul_memory(ctx, &bytes, p->an, p->bn) == BIGMUL_OK;
    uint64_t *r = new_limbs(p->an + p->bn);
    bigmul_status status = BIGMUL_OK;
    do {
        status = p->prepared ? bigmul_prepared_mul(ctx, r, p->a, p->an, prepared)
                             : bigmul_ctx_mul(ctx, r, p->a, p->an, p->b, p->bn);
        REQUIRE(p->limit == 0 || events.live - outside <= p->limit);
        REQUIRE(p->prepared || !fits || events.live <= bytes);
    } while (was_disturbed(status, &events));
    if (status == BIGMUL_OK)
        require_equal(r, p->expected, p->an + p->bn);
    else
        REQUIRE(status == BIGMUL_ERR_MEMORY && p->limit != 0 && p->limit < 65536 &&
                (p->prepared || !fits));

    bigmul_prepared_free(prepared);
    REQUIRE(bigmul_ctx_set_allocator(ctx, NULL, NULL, NULL) == BIGMUL_OK && events.live == 0);
    free(r);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3), flags = take_bytes(&input, 1);
    struct problem p = {.prepared = flags & 1,
                        .threads = flags & 2 ? 2 + (unsigned)take_below(&input, 3) : 1};
    p.an = take_length(&input, 12000);
    p.bn = flags & 4 ? p.an : take_length(&input, 12000);
    p.spare = flags & 8 ? take_length(&input, 12000) : 0;
    p.limit = flags & 16 ? (4 + take_below(&input, 40)) * (p.an + p.bn) : 0;
    p.fail_at = flags & 32 ? 1 + take_below(&input, 2) : 0;
    p.cancel_at = flags & 64 ? 1 + take_length(&input, 300) : 0;
    uint64_t *a = NULL, *other = NULL;
    take_factors(&input, &a, p.an, &other, p.bn);
    p.a = a;
    p.b = (flags & 132) == 132 ? a : other;
    uint64_t *expected = expected_product(p.a, p.an, p.b, p.bn);
    p.expected = expected;
    for_each_variant(seed, p.an + p.bn, check, &p);
    free(a);
    free(other);
    free(expected);
    return 0;
}
