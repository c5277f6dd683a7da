/* Operands for each function, which lie beside what needs a correction, and bigmul's results. */
#include "trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/size.h"
#include "bigmul/arith.h"

/* The longest operands lie beyond where libraries change their methods, as far as the time allows.
 */
enum {
    PRODUCT_LIMBS = 1 << 14,
    DIVIDEND_LIMBS = 4096,
    GCD_LIMBS = 1024,
    MODULUS_LIMBS = 160,
    EXPONENT_LIMBS = 8
};
enum { MOST_THRESHOLD = 512 };

/* A failure here, such as a lack of memory, says nothing about the user's function. */
static void require_success(bigmul_status status)
{
    if (status == BIGMUL_OK)
        return;
    SAY("bigmul itself failed: %s\n", bigmul_strerror(status));
    abort();
}

/* The user's thresholds are unknown, so any length may be one. */
size_t take_threshold(struct input *input)
{
    return take_below(input, MOST_THRESHOLD);
}

void find_quotient(uint64_t *q, const uint64_t *a, size_t an, const uint64_t *d, size_t dn)
{
    require_success(bigmul_divrem(NULL, q, NULL, a, an, d, dn));
}

/* x[0 .. xn), cut or filled up to n limbs. */
static struct array fitted(const char *name, const uint64_t *x, size_t xn, size_t n)
{
    uint64_t *limbs = memset(new_limbs(n), 0, n * sizeof *limbs);
    for (size_t i = 0; i < xn && i < n; i++)
        limbs[i] = x[i];
    return (struct array){name, limbs, n};
}

static struct array zeros(const char *name, size_t n)
{
    return fitted(name, (uint64_t[]){0}, 1, n);
}

static struct array take_array(struct input *input, const char *name, size_t most)
{
    const size_t n = 1 + take_length(input, most - 1);
    return (struct array){name, take_number(input, n), n};
}

/* With a top limb of any width, but not 0. */
static struct array take_divisor(struct input *input, const char *name, size_t most)
{
    const struct array d = take_array(input, name, most);
    d.limbs[d.n - 1] >>= excess(take_below(input, 128), 64);
    d.limbs[d.n - 1] += d.limbs[d.n - 1] == 0;
    return d;
}

static void replace(struct array *x, struct array by)
{
    free(x->limbs);
    *x = by;
}

/* Without zeros on top. It keeps x's name. */
static struct array product(struct array x, struct array y)
{
    struct array r = zeros(x.name, x.n + y.n);
    require_success(bigmul(r.limbs, x.limbs, x.n, y.limbs, y.n));
    size_t n = r.n;
    while (n > 1 && r.limbs[n - 1] == 0)
        n--;
    replace(&r, fitted(r.name, r.limbs, n, n));
    return r;
}

/* x <- x + y, or x - 1 if y is empty, modulo the length of x. */
static void add(struct array x, struct array y)
{
    bool carry = false;
    for (size_t i = 0; i < x.n; i++) {
        const uint64_t term = y.n == 0 ? UINT64_MAX : i < y.n ? y.limbs[i] : 0;
        x.limbs[i] += term + carry;
        carry = x.limbs[i] < term || (carry && x.limbs[i] == term);
    }
}

/* Mostly makes x a multiple of y, or its square if y is null, and often 1 less. */
static void approach(struct input *input, struct array *x, const struct array *y, size_t most)
{
    const size_t how = take_below(input, 3);
    if (how == 0 || x->n + (y != NULL ? y : x)->n > most)
        return;
    replace(x, product(*x, y != NULL ? *y : *x));
    if (how == 1)
        add(*x, (struct array){0});
}

/* A pair is built from its gcd up, by quotients that are mostly short, and now and then long. */
static void take_pair(struct input *input, struct array pair[2], size_t most)
{
    const size_t steps = take_below(input, 2) == 0 ? 0 : 1 + take_length(input, 200);
    uint64_t state = take_bytes(input, 2);
    pair[0] = take_array(input, "a", steps != 0 ? most / 2 + 1 : most);
    pair[1] = steps != 0 ? zeros("b", 1) : take_array(input, "b", most);
    for (size_t i = 0; i < steps && pair[0].n + 1 < most; i++) {
        struct array q = random_below(&state, 16) == 0
                             ? take_divisor(input, "q", min_size(most - 1 - pair[0].n, 8))
                             : zeros("q", 1);
        q.limbs[0] |= next_random(&state) >> random_below(&state, 64) >> random_below(&state, 64) |
                      (q.limbs[0] == 0);
        struct array next = product(pair[0], q);
        replace(&next, fitted("a", next.limbs, next.n, max_size(next.n, pair[0].n) + 1));
        add(next, pair[1]);
        replace(&next, fitted("a", next.limbs, next.n, next.n - (next.limbs[next.n - 1] == 0)));
        replace(&pair[1], (struct array){"b", pair[0].limbs, pair[0].n});
        pair[0] = next;
        free(q.limbs);
    }
    if (take_below(input, 2) == 0) {
        const struct array a = pair[0], b = pair[1];
        pair[0] = (struct array){"a", b.limbs, b.n}, pair[1] = (struct array){"b", a.limbs, a.n};
    }
}

/* a <- a mod m, with as many limbs as m; or now and then m - 1. */
static void reduce(struct input *input, struct array *a, struct array m)
{
    const bool is_last = take_below(input, 16) == 15;
    const struct array rest = fitted("a", m.limbs, m.n, m.n);
    replace(a, fitted("a", a->limbs, a->n, max_size(a->n, m.n)));
    if (is_last)
        add(rest, (struct array){0});
    else
        require_success(bigmul_divrem(NULL, NULL, rest.limbs, a->limbs, a->n, m.limbs, m.n));
    replace(a, rest);
}

/* Gives an >= bn >= 1. An empty factor becomes one limb of 0, because libFuzzer gives up if its
 * first input, the empty one, reaches none of the user's code. */
static void take_factors_of(struct trial *t, struct input *input, size_t most)
{
    const struct factors f = take_product(input, min_size(most, PRODUCT_LIMBS));
    const size_t swaps = max_size(f.an, 1) < f.bn;
    t->is_square = is_square(&f);
    t->operands[swaps] = fitted(swaps ? "b" : "a", f.a, f.an, max_size(f.an, 1));
    t->operands[1 - swaps] = fitted(swaps ? "a" : "b", f.b, f.bn, max_size(f.bn, 1));
    free_factors(&f);
}

/* Takes the operands, and gives the results their room. */
static bigmul_status solve(struct trial *t, struct input *input, size_t most)
{
    struct array *a = t->operands, *b = a + 1, *m = a + 2, *r = t->results;
    switch (t->function) {
    case PRODUCT:
        take_factors_of(t, input, most);
        *r = zeros("r", a->n + b->n);
        return bigmul(r->limbs, a->limbs, a->n, b->limbs, b->n);
    case DIVREM:
        most = min_size(most, DIVIDEND_LIMBS);
        *a = take_array(input, "a", most), *b = take_divisor(input, "d", most);
        approach(input, a, b, most);
        replace(a, fitted("a", a->limbs, a->n, max_size(a->n, b->n)));
        r[0] = zeros("q", a->n - b->n + 1), r[1] = zeros("r", b->n);
        return bigmul_divrem(NULL, r[0].limbs, r[1].limbs, a->limbs, a->n, b->limbs, b->n);
    case SQRT:
        *a = take_array(input, "a", min_size(most, DIVIDEND_LIMBS));
        approach(input, a, NULL, min_size(most, DIVIDEND_LIMBS));
        *r = zeros("root", (a->n + 1) / 2);
        return bigmul_sqrtrem(NULL, r->limbs, NULL, a->limbs, a->n);
    case GCD:
        take_pair(input, a, min_size(most, GCD_LIMBS));
        *r = zeros("g", max_size(a->n, b->n));
        return bigmul_gcd(NULL, r->limbs, a->limbs, a->n, b->limbs, b->n);
    case POWM:
        *m = take_divisor(input, "m", min_size(most, MODULUS_LIMBS));
        m->limbs[0] |= take_below(input, 2);
        *a = take_array(input, "a", m->n),
        *b = take_array(input, "e", min_size(most, EXPONENT_LIMBS));
        b->limbs[b->n - 1] >>= take_below(input, 64);
        reduce(input, a, *m);
        *r = zeros("r", m->n);
        return bigmul_powm(NULL, r->limbs, a->limbs, a->n, b->limbs, b->n, m->limbs, m->n);
    default:
        *b = take_divisor(input, "m", min_size(most, GCD_LIMBS));
        b->limbs[0] |= take_below(input, 2);
        b->limbs[0] += b->n == 1 && b->limbs[0] == 1;
        *a = take_array(input, "a", b->n);
        reduce(input, a, *b);
        r[0] = zeros("r", b->n), r[1] = zeros("g", b->n);
        return bigmul_gcdext(NULL, r[1].limbs, r[0].limbs, a->limbs, a->n, b->limbs, b->n);
    }
}

struct trial bm_fuzz_take_trial(struct input *input, enum function function, size_t most)
{
    struct trial t = {function};
    require_success(solve(&t, input, most));
    if (function == INVERT) {
        t.answer = 1;
        for (size_t i = 0; i < t.results[1].n; i++)
            t.answer &= t.results[1].limbs[i] == (i == 0);
        replace(&t.results[1], (struct array){0});
    }
    return t;
}
