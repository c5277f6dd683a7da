/* Prime fields, and the public transforms over them. */
#include <string.h>

#include "base/modular.h"
#include "bigmul/poly.h"
#include "mul/arguments.h"

/* What a bigmul_field keeps in `internal`. */
struct ring {
    struct bm_modular modular;
    limb half; /* the form of 1/2 */
};

_Static_assert(sizeof(struct ring) <= sizeof((bigmul_field){0}.internal),
               "a ring must fit a field");

static inline uint64_t ring_add(const struct ring *ring, uint64_t a, uint64_t b)
{
    return modular_add(a, b, &ring->modular);
}

static inline uint64_t ring_sub(const struct ring *ring, uint64_t a, uint64_t b)
{
    return modular_sub(a, b, &ring->modular);
}

static inline uint64_t ring_mul(const struct ring *ring, uint64_t a, uint64_t form)
{
    return modular_mul(a, form, &ring->modular);
}

static inline uint64_t ring_scale(const struct ring *ring, uint64_t a, uint64_t form)
{
    return ring_mul(ring, a, form);
}

static inline uint64_t ring_one(const struct ring *ring)
{
    return ring->modular.one;
}

static inline uint64_t ring_half(const struct ring *ring)
{
    return ring->half;
}

#include "poly/tft.h"

/* One round of the Miller-Rabin test. */
static bool passes_for_base(const struct bm_modular *m, limb base)
{
    const int twos = __builtin_ctzll(m->p - 1);
    limb x = modular_power(modular_form(base, m), (m->p - 1) >> twos, m);
    bool passes = x == m->one || base == m->p;
    for (int i = 0; i < twos; i++) {
        passes |= x == m->p - m->one;
        x = modular_mul(x, x, m);
    }
    return passes;
}

/* No composite below 3 * 10^23 passes for the first twelve primes (Sorenson and Webster, 2017). */
static bool is_prime(const struct bm_modular *m)
{
    static const limb bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    for (size_t i = 0; i < sizeof bases / sizeof *bases; i++) {
        if (!passes_for_base(m, bases[i]))
            return false;
    }
    return true;
}

bigmul_status bigmul_field_init(bigmul_field *field, uint64_t prime)
{
    if (field == NULL || prime < 3 || prime % 2 == 0)
        return BIGMUL_ERR_ARGUMENT;
    const struct bm_modular m = bm_modular_of(prime);
    if (!is_prime(&m))
        return BIGMUL_ERR_ARGUMENT;
    const struct ring ring = {m, modular_form(prime / 2 + 1, &m)};
    *field = (bigmul_field){.prime = prime,
                            .root = modular_mul(1, bm_modular_root(&m), &m),
                            .two_adicity = (uint64_t)__builtin_ctzll(prime - 1)};
    memcpy(field->internal, &ring, sizeof ring);
    return BIGMUL_OK;
}

static bigmul_status transform(const bigmul_field *field, uint64_t *x, size_t length,
                               enum bm_direction direction)
{
    struct ring ring = {{0}};
    if (field != NULL)
        memcpy(&ring, field->internal, sizeof ring);
    const struct bm_modular *m = &ring.modular;
    const bool filled = field != NULL && m->p == field->prime && m->p * m->inverse == 1;
    if (too_large(length, 0) || (filled && length > ((m->p - 1) & (1 - m->p))))
        return BIGMUL_ERR_TOO_LARGE;
    if (!filled || is_missing(x, length))
        return BIGMUL_ERR_ARGUMENT;
    if (bytes_overlap(x, length * sizeof *x, field, sizeof *field))
        return BIGMUL_ERR_OVERLAP;

    for (size_t i = 0; i < length; i++)
        x[i] = ring_mul(&ring, x[i], ring_one(&ring));
    if (length < 2)
        return BIGMUL_OK;
    const unsigned levels = floor_log2(length - 1) + 1;
    const limb root =
        square_times(&ring, modular_form(field->root, m), (unsigned)field->two_adicity - levels);
    const struct tft t = {
        &ring, x, length, levels, {root, modular_power(root, (UINT64_C(1) << levels) - 1, m)}};
    if (direction == FORWARD)
        tft_forward(&t);
    else
        tft_inverse(&t);
    return BIGMUL_OK;
}

bigmul_status bigmul_tft(const bigmul_field *field, uint64_t *x, size_t length)
{
    return transform(field, x, length, FORWARD);
}

bigmul_status bigmul_itft(const bigmul_field *field, uint64_t *x, size_t length)
{
    return transform(field, x, length, INVERSE);
}
