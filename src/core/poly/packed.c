/* Products by tiny moduli, with several coefficients to a digit.
 *
 * With stretches of h coefficients, a = a0 + a1 Y + a2 Y^2 + ... for Y = X^h, and so for b. Putting
 * a power of two for Y leaves polynomials of h digits, whose product is exact modulo one prime.
 * Slot j of its digit i is part of the coefficient of X^(j h + i). No pass moves anything sideways
 * in a vector.
 */
#include "poly/methods.h"

struct packed {
    const struct bm_polynomials *whole;
    struct bm_packing packing;
    struct bm_coefficients digits;
    struct bm_polynomials p;
};

/* The product of the digits. It lacks its memory, and all that planning does not need. */
static void plan_packed(struct packed *packed, const struct bm_polynomials *p,
                        struct bm_packing packing)
{
    packed->whole = p;
    packed->packing = packing;
    packed->digits = (struct bm_coefficients){p->out.of->sums,
                                              {PRIME_0},
                                              packing.largest,
                                              .are_reduced = true,
                                              .own_digits = floor_power_of_two(SIZE_MAX)};
    packed->p = (struct bm_polynomials){p->a,
                                        is_square(p) ? p->a : NULL,
                                        packing.stretch,
                                        min_size(packing.stretch, p->bn),
                                        {&packed->digits, .wrap = NO_WRAP}};
}

struct operand {
    const struct packed *packed;
    uint64_t *digits;
    const uint64_t *x;
    size_t n;
};

static void pack(const void *argument, size_t first, size_t end)
{
    const struct operand *o = argument;
    const struct bm_coefficients *of = o->packed->whole->out.of;
    const struct bm_packing packing = o->packed->packing;
    _Alignas(64) uint64_t remainders[BATCH];
    for (size_t n = 0; first < end; first += n) {
        n = min_size(end - first, BATCH);
        bm_reduce(of, o->digits + first, o->x + first, n);
        unsigned shift = packing.slot_bits;
        for (size_t i = first + packing.stretch; i < o->n; i += packing.stretch) {
            const size_t some = min_size(n, o->n - i);
            bm_reduce(of, remainders, o->x + i, some);
            of->sums->insert(o->digits + first, remainders, some, shift);
            shift += packing.slot_bits;
        }
    }
}

/* The digits reach into a second stretch, so a coefficient may have a part in the slot below. */
static void unpack(const void *argument, size_t first, size_t end)
{
    const struct packed *packed = argument;
    const struct bm_output *out = &packed->whole->out;
    const size_t stretch = packed->packing.stretch, reach = packed->p.bn - 1;
    const unsigned bits = packed->packing.slot_bits;
    _Alignas(64) uint64_t parts[2][BATCH];
    for (size_t n = 0; first < end; first += n) {
        const size_t slot = first / stretch, i = first % stretch;
        const size_t count = slot != 0 && i < reach ? 2 : 1;
        n = min_size(min_size(end - first, BATCH), (count == 2 ? reach : stretch) - i);
        for (size_t k = 0; k < count; k++)
            out->of->sums->extract(parts[k], packed->p.out.r + k * stretch + i, n,
                                   (unsigned)(slot - k) * bits, bits);
        for (size_t j = 0; count == 2 && j < n; j++)
            parts[0][j] += parts[1][j];
        bm_put_words(out, first, n, parts[0], bits + 1);
    }
}

void bm_poly_packed(const struct bm_job *job, const struct bm_polynomials *p,
                    struct bm_packing packing, struct bm_arena *arena)
{
    struct packed packed;
    plan_packed(&packed, p, packing);
    uint64_t *a = take_aligned(arena, packed.p.an), *b = take_aligned(arena, packed.p.bn);
    packed.p.out.r = take_aligned(arena, coefficient_count(&packed.p));
    if (is_counting(arena)) {
        bm_poly_multiply(job, &packed.p, arena);
        return;
    }
    const struct bm_coefficients remainders = bm_remainders(job->kernel, PRIME_0);
    packed.digits.by = remainders.by;
    packed.digits.unit = remainders.unit;
    packed.digits.low_bits = PRIME_BITS; /* no sum reaches the prime */
    packed.digits.own_tables = job->kernel->transform->tables();

    packed.p.a = a;
    packed.p.b = is_square(p) ? a : b;

    bm_visit(job, 0, packed.p.an, pack, &(struct operand){&packed, a, p->a, p->an});
    if (!is_square(p))
        bm_visit(job, 0, packed.p.bn, pack, &(struct operand){&packed, b, p->b, p->bn});
    bm_poly_multiply(job, &packed.p, arena);
    if (!is_cancelled(job))
        bm_visit_output(job, &p->out, coefficient_count(p), unpack, &packed);
}
