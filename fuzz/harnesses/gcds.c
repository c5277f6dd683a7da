/* Gcds, cofactors and powers. A pair is built from its gcd up, by a chosen sequence of quotients:
 * runs of small ones, and huge ones between them. */
#include "../input.h"
#include "support/arithmetic.h"

enum { MOST_LIMBS = 1500, MOST_RUN = 3000, MODULUS_LIMBS = 300, EXPONENT_LIMBS = 3 };

struct problem {
    uint64_t seed;
    bool is_power;
    mpz_t a, b, e;
    size_t padding;
};

static void check(struct setup *variant, const void *argument)
{
    const struct problem *p = argument;
    struct setup setup;
    setup_open_like(&setup, variant, p->seed);
    if (p->is_power)
        require_power(&setup, p->a, p->e, p->padding, p->b);
    else
        require_gcd(&setup, p->a, p->padding, p->b);
    setup_close(&setup);
}

static void take_pair(struct input *input, struct problem *p)
{
    uint64_t state = p->seed;
    take_gmp(input, p->a, MOST_LIMBS / 4);
    mpz_add_ui(p->a, p->a, 1);
    for (size_t runs = take_below(input, 8); runs-- > 0 && limbs_in_gmp(p->a) < MOST_LIMBS;) {
        const size_t count = take_length(input, MOST_RUN), bits = take_below(input, 256) % 66;
        for (size_t i = 0; i < count && limbs_in_gmp(p->a) < MOST_LIMBS; i++) {
            mpz_set_ui(p->e, 1 + (unsigned long)(next_random(&state) >> 1 >>
                                                 (63 - random_below(&state, bits % 64 + 1))));
            prepend_quotient(p->a, p->b, p->e);
        }
        take_gmp(input, p->e, 1 + limbs_in_gmp(p->a));
        mpz_add_ui(p->e, p->e, 1);
        prepend_quotient(p->a, p->b, p->e);
    }
    if (take_below(input, 2) == 0)
        mpz_swap(p->a, p->b);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    struct problem p = {.seed = take_bytes(&input, 3)};
    const size_t kind = take_below(&input, 8);
    p.is_power = kind == 0;
    p.padding = excess(take_below(&input, 12), 9);
    mpz_inits(p.a, p.b, p.e, NULL);
    if (kind > 2) {
        take_pair(&input, &p);
    } else {
        take_gmp(&input, p.a, p.is_power ? 2 * MODULUS_LIMBS : MOST_LIMBS);
        take_gmp(&input, p.b, p.is_power ? MODULUS_LIMBS : MOST_LIMBS);
        take_gmp(&input, p.e, EXPONENT_LIMBS);
        mpz_add_ui(p.b, p.b, p.is_power && mpz_sgn(p.b) == 0);
    }
    for_each_variant(p.seed, 20 * limbs_in_gmp(p.b), check, &p);
    mpz_clears(p.a, p.b, p.e, NULL);
    return 0;
}
