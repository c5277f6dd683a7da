/* Karatsuba's trick on every pair of groups at once, with no recursion.
 *
 * a[g] is group g of a: eight digits, one vector. Group k of the product is the sum of a[g] b[h]
 * over g + h = k. With the "diagonal" products D[g] = a[g] b[g], two of those terms take one
 * product:
 *
 *     a[g] b[h] + a[h] b[g] = (a[g] + a[h]) (b[g] + b[h]) - D[g] - D[h].
 *
 * So n groups take n (n + 1) / 2 products instead of n^2. Over all pairs, group k loses D[g] for
 * every g that has a partner k - g. Those g are consecutive, so a running sum keeps their D. Digits
 * have 51 bits, so that the sum of two still fits the multipliers.
 */
#include "kernel/avx512ifma/target.h"
#ifdef HAVE_IFMA_KERNEL
#include "base/check.h"
#include "kernel/avx512ifma/ifma.h"
#include "kernel/avx512ifma/schoolbook/columns.h"
#include "kernel/avx512ifma/schoolbook/outlet.h"

enum { BITS = 51, GROUPS = IFMA_PAIRED_LIMBS * sizeof(limb) / BITS };

/* A product of digits is split between two columns, and the split of a sum is not the sum of the
 * splits. So taking the D away may leave a column negative, though the total is right. Each column
 * therefore gets BIAS added, and the next one, whose unit is 2^51 times larger, loses BIAS / 2^51.
 * A column sums at most 8 GROUPS products, each of which adds less than 3 * 2^52. */
#define BIAS (UINT64_C(1) << 62)
_Static_assert(UINT64_C(8) * GROUPS * 3 <= BIAS >> 52, "the bias covers a column");

/* b, and a piece of a that has no more groups. */
struct piece {
    _Alignas(64) uint64_t a[GROUPS * LANES];
    uint64_t b[GROUPS * LANES];
    words diagonal[2 * GROUPS]; /* the two groups of columns of each D */
    size_t a_groups, b_groups;
};

static FORCE_INLINE words group_of(const uint64_t *digits, size_t g)
{
    return words_load(digits + LANES * g);
}

/* Broadcasts from memory are free, and the compiler would otherwise shuffle registers. */
static inline const uint64_t *from_memory(const uint64_t *x)
{
    __asm__("" : "+r"(x) : : "memory");
    return x;
}

static NO_INLINE void multiply_diagonal(struct piece *p)
{
    for (size_t g = 0; g < p->a_groups; g++) {
        struct sums sums;
        struct overhang below;
        clear_sums(&sums);
        clear_overhang(&below);
        add_product(&radix_51, &sums, group_of(p->a, g), p->b + LANES * g, LANES);
        p->diagonal[2 * g] = take_columns(&radix_51, &sums, &below);
        clear_sums(&sums);
        p->diagonal[2 * g + 1] = take_columns(&radix_51, &sums, &below);
    }
}

/* Each D is two groups long. This is the low half of D[g], plus the high half of D[g - 1]. */
static FORCE_INLINE words diagonal_sum(const struct piece *p, size_t g)
{
    const words low = g < p->a_groups ? p->diagonal[2 * g] : words_zero();
    return g > 0 ? words_add(low, p->diagonal[2 * g - 1]) : low;
}

/* What the D add to group k. `running` is their sum over the g that have a partner, and moves on
 * from k - 1 to k. It includes g = k / 2, whose partner is itself: that D belongs in the product,
 * and so is added twice. */
static FORCE_INLINE words correction(const struct piece *p, size_t k, words *running)
{
    const size_t n = p->a_groups;
    if (k >= 2 * n)
        return words_zero();
    if (k <= n)
        *running = words_add(*running, diagonal_sum(p, k));
    if (k >= n)
        *running = words_sub(*running, diagonal_sum(p, k - n));
    return words_sub(words_add(p->diagonal[k], p->diagonal[k]), *running);
}

/* The products for group k. Groups of b beyond a's have no partner. */
static FORCE_INLINE void add_pairs(const struct piece *p, size_t k, struct sums *sums)
{
    for (size_t g = excess(k + 1, p->a_groups), h = k - g; g < h; g++, h--) {
        _Alignas(64) uint64_t both[LANES];
        words_store(both, words_add(group_of(p->b, g), group_of(p->b, h)));
        add_product(&radix_51, sums, words_add(group_of(p->a, g), group_of(p->a, h)),
                    from_memory(both), LANES);
    }
    for (size_t h = max_size(p->a_groups, excess(k + 1, p->a_groups));
         h < min_size(p->b_groups, k + 1); h++)
        add_product(&radix_51, sums, group_of(p->a, k - h), p->b + LANES * h, LANES);
}

/* Inlined, its large frame would lie above the shorter products too, and deepen what they wipe. */
NO_INLINE void bm_ifma_paired_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    CHECK(bn <= IFMA_PAIRED_LIMBS);
    const size_t a_size = an * sizeof *a, size = (an + bn) * sizeof *r;
    struct piece p;
    words waiting[GROUPS]; /* the columns that the last piece left for this one */
    struct outlet out = open_outlet(&radix_51, r, 0, 0, size);
    out.excess = words_broadcast(BIAS >> BITS);
    p.b_groups = unpack_all(&radix_51, p.b, b, bn * sizeof *b);

    for (size_t first = 0; first < a_size; first += p.b_groups * BITS) {
        const size_t bytes = min_size(p.b_groups * BITS, a_size - first);
        const size_t end = first + bytes == a_size ? size : first + bytes;
        p.a_groups = unpack_all(&radix_51, p.a, (const unsigned char *)a + first, bytes);
        multiply_diagonal(&p);
        words running = words_zero();
        struct overhang below;
        clear_overhang(&below);
        for (size_t k = 0, at = first; k < p.a_groups + p.b_groups && at < size; k++, at += BITS) {
            struct sums sums;
            clear_sums(&sums);
            add_pairs(&p, k, &sums);
            words columns =
                words_add(take_columns(&radix_51, &sums, &below), correction(&p, k, &running));
            if (first != 0 && k < p.b_groups)
                columns = words_add(columns, waiting[k]);
            if (at < end)
                put_columns(&out, words_add(columns, words_broadcast(BIAS - (BIAS >> BITS))));
            else
                waiting[k - p.b_groups] = columns;
        }
    }
    flush_outlet(&out);
}

END_TARGET
#endif
