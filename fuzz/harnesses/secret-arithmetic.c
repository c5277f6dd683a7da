/* The sums, repeated squares, division and inverse of <bigmul/sec.h>, against GMP. */
#include "../input.h"
#include "suites/sec/answers.h"
#include "suites/sec/slow.h"

enum kind { SUMS, MODULAR, DIVISION, NEAR_MULTIPLE, INVERSION, SLOW_INVERSION, KINDS };

enum { MAX_SLOW_LIMBS = 6 };

struct problem {
    enum kind kind;
    uint64_t *a, *b, *m; /* of an, n and n limbs; m is odd */
    size_t an, n, choice;
};

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const enum place place = (enum place)(p->choice % PLACES);
    (void)setup;
    if (p->kind == SUMS) {
        require_sums(place, p->a, p->an, p->b, p->n);
        require_order_and_choice(place, p->a, p->b, p->n, p->m[0] >> p->choice % 64 >> 1);
    } else if (p->kind == MODULAR) {
        require_modular(place, p->a, p->b, p->m, p->n, p->choice / PLACES % (p->n < 40 ? 40 : 4));
    } else {
        require_division((enum wanted)(p->choice % WANTS), p->a, p->an, p->b, p->n);
    }
}

/* No mutation would find operands that need the last steps. The search is slow, and is done once.
 */
static void check_slow_inverse(size_t n)
{
    static bool is_done[MAX_SLOW_LIMBS + 1];
    if (!is_done[n])
        REQUIRE(require_slow_inverses(n) != 0);
    is_done[n] = true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    struct problem p = {(enum kind)take_below(&input, KINDS)};
    const bool divides = p.kind == DIVISION || p.kind == NEAR_MULTIPLE;
    p.choice = take_below(&input, 256);
    p.n = 1 + take_length(&input, divides ? 1200 : 135);
    p.an = p.n + (divides || p.kind == SUMS ? take_length(&input, 1200) : 0);
    p.a = take_number(&input, p.an);
    p.b = take_number(&input, p.n);
    p.m = take_number(&input, p.n);
    p.m[0] |= 1;
    if (divides) {
        p.b[p.n - 1] >>= take_below(&input, 2) * take_below(&input, 64);
        p.b[p.n - 1] += p.b[p.n - 1] == 0;
    }
    if (p.kind == NEAR_MULTIPLE)
        round_to_multiple(p.a, p.an, p.b, p.n, p.choice >= 128);

    if (p.kind == SLOW_INVERSION)
        check_slow_inverse(1 + p.choice % MAX_SLOW_LIMBS);
    else if (p.kind == INVERSION) /* which calls no kernel */
        (void)require_inverse(p.a, p.m, p.n);
    else
        for_each_variant(seed, p.kind == MODULAR ? 30 * p.n : 3 * p.an, check, &p);
    free(p.a);
    free(p.b);
    free(p.m);
    return 0;
}
