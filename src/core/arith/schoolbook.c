#include "arith/schoolbook.h"

#include "arith/limbs.h"
#include "arith/short_divisor.h"

/* The low limb of a - b c - *borrow. What the next limb owes goes to *borrow. */
static inline limb limb_mul_sub(limb a, limb b, limb c, limb *borrow)
{
    const pair product = pair_product(b, c);
    const limb part = a - pair_low(product), owed = pair_high(product) + (a < pair_low(product));
    const limb difference = part - *borrow;
    *borrow = owed + (part < *borrow);
    return difference;
}

/* Limb i of a[0 .. an) 2^shift. An index just below 0 may have wrapped round. */
static inline limb limb_of(const limb *a, size_t an, unsigned shift, size_t i)
{
    return shifted_up(i - 1 < an ? a[i - 1] : 0, i < an ? a[i] : 0, shift);
}

/* rest[1 .. n] <- rest[0 .. n] mod d, and returns the quotient, which is below B. rest[-1] can be
 * read, and is 0. */
static inline limb divide_step(const struct bm_kernel *kernel, limb *rest, const limb *d, size_t n,
                               const struct short_divisor *by)
{
    const limb *top = rest + n;
    limb q = short_quotient(top[-2], pair_of(top[-1], top[0]), by); /* at most 1 too large */
    limb borrow = 0, next = rest[0];
    for (size_t i = 0; i < n; i++) {
        const limb difference = limb_mul_sub(next, q, d[i], &borrow);
        next = rest[i + 1];
        rest[i + 1] = difference;
    }
    if (next < borrow) {
        next += kernel_add(kernel, rest + 1, rest + 1, n, d, n);
        q--;
    }
    CHECK(next == borrow);
    return q;
}

void bm_schoolbook_divide(const struct bm_job *job, const struct bm_division *division,
                          struct bm_arena *arena)
{
    const size_t an = division->an, dn = division->dn, qn = quotient_limbs(division);
    limb *d = take(arena, dn + 1), *rest = take(arena, dn + 1);
    if (is_counting(arena))
        return;
    if (kernel_divides(job->kernel, qn, dn)) {
        job->kernel->limbs.divide(division->q, division->r, division->a, an, division->zeros,
                                  division->d, dn);
        count_product(job, DIVISION_EFFORT * qn);
        return;
    }
    const unsigned shift = leading_zeros(division->d[dn - 1]);
    rest[-1] = 0;
    for (size_t i = 0; i < dn; i++) {
        d[i] = limb_of(division->d, dn, shift, i);
        rest[i + 1] = limb_of(division->a, an, shift, qn + i - division->zeros);
    }
    const struct short_divisor by = short_divisor_of(dn > 1 ? d[dn - 2] : 0, d[dn - 1]);

    FOR_EACH_STRETCH(job, qn)
    {
        for (size_t i = qn - at; i-- > qn - at - stretch;) {
            rest[0] = limb_of(division->a, an, shift, i - division->zeros);
            const limb q = divide_step(job->kernel, rest, d, dn, &by);
            if (division->q != NULL)
                division->q[i] = q;
        }
        count_product(job, DIVISION_EFFORT * stretch);
    }
    for (size_t i = 0; division->r != NULL && i < dn; i++)
        division->r[i] = shifted_down(rest[i + 1], i + 1 < dn ? rest[i + 2] : 0, shift);
}

/* The square root of x >= B / 4, rounded down. Heron's method falls until it gets there. */
static limb limb_root(limb x)
{
    limb root = (x >> 33) + (UINT64_C(1) << 31);
    while (root > UINT32_MAX || root * root > x)
        root = (root + x / root) / 2;
    return root;
}

/* The same for x >= B^2 / 4. One step from the root of the high limb is at most 1 too large. */
static limb pair_root(pair x)
{
    const limb high = limb_root(pair_high(x)), rest = pair_high(x) - high * high;
    const limb low = (rest << 31 | pair_low(x) >> 33) / high;
    const limb root = high << 32 | (low > UINT32_MAX ? UINT32_MAX : low);
    return pair_is_below(x, pair_product(root, root)) ? root - 1 : root;
}

/* Appends a limb q to a root s of m limbs. twice[0 .. m + 2) goes from 2 s B to 2 (s B + q), and
 * rest[0 .. m + 3), which is the remainder with two new limbs below it, loses (2 s B + q) q. */
static void root_step(const struct bm_kernel *kernel, limb *rest, limb *twice, size_t m,
                      const struct short_divisor *by)
{
    const limb *top = rest + m + 2;
    const pair half_top =
        pair_of(shifted_down(top[-2], top[-1], 1), shifted_down(top[-1], *top, 1));
    limb q = short_quotient(shifted_down(top[-3], top[-2], 1), half_top, by);
    limb borrow = 0;
    twice[0] = q;
    for (size_t i = 0; i < m + 2; i++)
        rest[i] = limb_mul_sub(rest[i], q, twice[i], &borrow);
    rest[m + 2] -= borrow;

    twice[0] = 2 * q;
    twice[1] |= q >> 63;
    for (int corrections = 0; rest[m + 2] != 0; corrections++) {
        CHECK(corrections < 2);
        q--;
        twice[0] = 2 * q;
        twice[1] = (twice[1] & ~(limb)1) | q >> 63;
        kernel->limbs.add(rest, rest, m + 3, 0, twice, m + 2, 0, 1);
    }
}

void bm_schoolbook_root(const struct bm_kernel *kernel, limb *root, const limb *a, size_t an,
                        struct bm_arena *arena)
{
    /* The root of a 4^half_shift has its top bit set. */
    const size_t n = (an + 1) / 2;
    limb *rest = take(arena, 2 * n), *twice = take(arena, n + 2);
    if (is_counting(arena))
        return;
    const unsigned shift = leading_zeros(a[an - 1]) & ~1U;
    const unsigned half_shift = shift / 2 + (an % 2 != 0 ? 32 : 0);
    for (size_t i = 0; i < 2 * n; i++)
        rest[i] = limb_of(a, an, shift, i - an % 2);

    const pair top = pair_of(rest[2 * n - 2], rest[2 * n - 1]);
    const limb first = pair_root(top);
    const pair left = pair_subtract(top, pair_product(first, first));
    rest[2 * n - 2] = pair_low(left);
    rest[2 * n - 1] = pair_high(left);
    twice[n - 1] = 2 * first;
    twice[n] = 1;
    twice[n + 1] = 0;

    struct short_divisor by = {0};
    for (size_t m = 1; m < n; m++) {
        if (m <= 2)
            by = short_divisor_of(m == 2 ? shifted_down(twice[n - 2], twice[n - 1], 1) : 0, first);
        root_step(kernel, rest + 2 * (n - m - 1), twice + n - m - 1, m, &by);
    }
    for (size_t i = 0; i < n; i++)
        root[i] = shifted_down(shifted_down(twice[i], twice[i + 1], 1),
                               shifted_down(twice[i + 1], twice[i + 2], 1), half_shift);
}
