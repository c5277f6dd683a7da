/* A matrix of two by two numbers times several vectors, in place.
 *
 * The vectors go in slices, from the top down. By transforms, the four entries are transformed once
 * for all, each slice once, and each sum of two products comes back through one inverse transform:
 * four transforms for a slice, where four products would take twelve. */
#include "mul/methods.h"
#include "mul/room.h"
#include "run/pass.h"

size_t bm_room_for(const struct bm_job *job, size_t n)
{
    /* Six spectra of n / 3 limbs and the scratch of one transform take 8 n. Complex ones take three
     * times that, and are worth it while memory is of no concern. */
    enum { LEAST = 5, FOR_NTT = 8, FOR_FFT = 24, AMPLE_LIMBS = 800000, SMALL = 32 };
    if (job->frugal || n < job->kernel->tuning.arith.half_gcd)
        return LEAST * n + SMALL;
    return max_size(FOR_NTT * n, min_size(FOR_FFT * n, AMPLE_LIMBS)) + SMALL;
}

struct plan {
    const struct bm_pair *columns;
    size_t step;               /* of a slice */
    limb *results[2], *spare;  /* each of step + n + 1 limbs */
    struct bm_transformed how; /* without digits if all goes by single products */
    struct bm_spectrum entries[2][2], slices[2];
    struct bm_room room;
};

static const limb *entry(const struct plan *plan, size_t i, size_t j)
{
    return plan->columns[j].x[i];
}

/* Returns whether transforms of this step fit the room. */
static bool plan_transforms(struct plan *plan, const struct bm_job *job, size_t step,
                            struct bm_room room)
{
    const size_t n = plan->columns->n;
    struct bm_arena arena = {room.limbs, room.size}, inverse = {0};
    plan->step = step;
    plan->how = bm_choose_transform(job, &(struct bm_wanted){WANT_SUM, step, n});
    if (plan->how.digits == 0)
        return false;
    const struct bm_spectrum size = bm_spectrum_of(job, &plan->how, step);
    for (size_t i = 0; i < 2; i++) {
        plan->results[i] = take(&arena, step + n + 1);
        plan->entries[i][0] = plan->entries[i][1] = plan->slices[i] = size;
        bm_place_spectrum(&plan->entries[i][0], &arena);
        bm_place_spectrum(&plan->entries[i][1], &arena);
        bm_place_spectrum(&plan->slices[i], &arena);
    }
    bm_sum_products(job, NULL, (struct bm_spectrum[SUM_TERMS]){{0}}, (struct bm_shape){step, n},
                    &plan->how, &inverse);
    need(&arena, arena_limbs(&inverse));
    if (arena_limbs(&arena) > room.size)
        return false;
    plan->room = (struct bm_room){room.limbs + arena.taken, room.size - arena.taken};
    return true;
}

/* Slices of about twice an entry's length cost the least. Shorter ones need less room. */
static void plan_slices(struct plan *plan, const struct bm_job *job, size_t longest,
                        struct bm_room room)
{
    const size_t n = plan->columns->n;
    if (min_size(n, longest) >= job->kernel->tuning.arith.matrix_transform) {
        for (size_t most = n * 5 / 2; most > n / 4; most -= most / 4 + 1) {
            if (plan_transforms(plan, job, even_part(longest, most), room))
                return;
        }
    }
    plan->how.digits = 0;
    plan->step = min_size(longest, (room.size - 3 * (n + 1)) / 6);
    plan->results[0] = take_from(&room, plan->step + n + 1);
    plan->results[1] = take_from(&room, plan->step + n + 1);
    plan->spare = take_from(&room, plan->step + n + 1);
    plan->room = room;
}

/* results <- the matrix times one slice, in length + n + 1 limbs and two's complement. */
static void by_products(const struct bm_job *job, const struct plan *plan, limb *const x[2],
                        size_t length, bool subtracts)
{
    const size_t n = plan->columns->n, rn = length + n;
    const limb flip = subtracts ? ALL_ONES : 0;
    for (size_t i = 0; i < 2; i++) {
        limb *r = plan->results[i];
        bm_multiply_within(job, (struct bm_product){r, x[i], entry(plan, i, i), {length, n}},
                           plan->room);
        bm_multiply_within(
            job, (struct bm_product){plan->spare, x[1 - i], entry(plan, i, 1 - i), {length, n}},
            plan->room);
        r[rn] = flip + bm_add(job, r, r, rn, 0, plan->spare, rn, flip, subtracts);
    }
}

/* The same. A transform takes no negative number, so ~y stands in for -y. It is too large by
 * B^length - 1, and that many times the entry is taken off each sum. */
static void by_transforms(const struct bm_job *job, const struct plan *plan, limb *const x[2],
                          size_t length, bool subtracts)
{
    const size_t n = plan->columns->n, rn = length + n + 1;
    if (subtracts)
        (void)bm_add(job, x[1], x[1], length, ALL_ONES, x[1], 0, 0, 0);
    for (size_t j = 0; j < 2; j++)
        bm_prepare(job, &plan->slices[j], x[j], length);
    for (size_t i = 0; i < 2; i++) {
        const struct bm_spectrum terms[] = {plan->entries[i][0], plan->slices[0],
                                            plan->entries[i][1], plan->slices[1]};
        limb *r = plan->results[i];
        bm_sum_products(job, r, terms, (struct bm_shape){plan->step, n}, &plan->how,
                        ARENA_AT(plan->room.limbs));
        if (!subtracts)
            continue;
        (void)bm_add(job, r, r, rn, 0, entry(plan, i, 1), n, 0, 0);
        (void)bm_add(job, r + length, r + length, n + 1, 0, entry(plan, i, 1), n, ALL_ONES, 1);
        if (i == 1) /* m10 x - m11 y is the negative of what is wanted */
            (void)bm_add(job, r, r, rn, ALL_ONES, r, 0, 0, 1);
    }
}

/* x[0 .. size) <- the signed r[0 .. rn), plus what x has from `length` on. */
static void put_slice(const struct bm_job *job, limb *x, size_t size, const limb *r, size_t length,
                      size_t rn)
{
    const size_t high = min_size(rn, size) - length;
    const limb sign = 0 - (r[rn - 1] >> 63);
    bm_copy(job, x, r, length);
    const limb carry = bm_add(job, x + length, x + length, high, 0, r + length, high, 0, 0);
    if (size > rn)
        (sign == 0 ? bm_increase : bm_decrease)(job, x + rn, size - rn, carry ^ (sign & 1));
}

void bm_apply_matrix(const struct bm_job *job, const struct bm_pair columns[2],
                     const struct bm_vector *vectors, size_t count, struct bm_room room)
{
    struct plan plan;
    size_t longest = 1;
    plan.columns = columns;
    for (size_t i = 0; i < count; i++)
        longest = max_size(longest, vectors[i].low);
    plan_slices(&plan, job, longest, room);
    for (size_t i = 0; plan.how.digits != 0 && i < 4; i++)
        bm_prepare(job, &plan.entries[i / 2][i % 2], entry(&plan, i / 2, i % 2), columns->n);

    for (const struct bm_vector *v = vectors; v < vectors + count; v++) {
        for (size_t end = v->low, first = 0; end != 0 && !is_cancelled(job); end = first) {
            first = (end - 1) / plan.step * plan.step;
            limb *const x[2] = {v->x[0] + first, v->x[1] + first};
            const size_t length = end - first;
            if (plan.how.digits == 0)
                by_products(job, &plan, x, length, v->subtracts);
            else
                by_transforms(job, &plan, x, length, v->subtracts);
            for (size_t i = 0; i < 2; i++)
                put_slice(job, x[i], v->size - first, plan.results[i], length,
                          length + columns->n + 1);
        }
    }
}
