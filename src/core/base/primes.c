#include "base/primes.h"

#include "base/check.h"
#include "base/system.h"

enum { GROUP_SIZE = 1 << INDEX_GROUP_BITS };

static const limb values[MAX_PRIMES] = {PRIME_0, PRIME_1, PRIME_2, PRIME_3};
static struct bm_prime all_primes[MAX_PRIMES];

/* table[group][i] <- T[i << INDEX_GROUP_BITS * group], from a root of the largest order. */
static void fill_twiddles(limb table[INDEX_GROUPS][GROUP_SIZE], limb root,
                          const struct bm_modular *m)
{
    limb of_bit[64] = {0}; /* T[2^bit]; T[2 i]^2 = T[i] */
    for (unsigned bit = trailing_zeros(m->p - 1) - 1; bit-- > 0;) {
        of_bit[bit] = root;
        root = modular_mul(root, root, m);
    }
    for (size_t group = 0; group < INDEX_GROUPS; group++) {
        table[group][0] = m->one;
        for (unsigned i = 1; i < GROUP_SIZE; i++) {
            const limb lowest = of_bit[group * INDEX_GROUP_BITS + trailing_zeros(i)];
            table[group][i] = modular_mul(table[group][i & (i - 1)], lowest, m);
        }
    }
}

void bm_prime_init(struct bm_prime *prime, limb p)
{
    const struct bm_modular m = bm_modular_of(p);
    const limb root = bm_modular_root(&m);
    *prime = (struct bm_prime){m, .scale = 1};
    fill_twiddles(prime->twiddles[FORWARD], root, &m);
    fill_twiddles(prime->twiddles[INVERSE], modular_power(root, p - 2, &m), &m);
}

static void fill_primes(void)
{
    for (unsigned i = 0; i < MAX_PRIMES; i++) {
        struct bm_prime *prime = &all_primes[i];
        const struct bm_modular *m = &prime->modular;
        bm_prime_init(prime, values[i]);
        for (unsigned j = i; j-- > 0;) {
            const limb inverse = modular_power(modular_form(values[j], m), m->p - 2, m);
            prime->scale = modular_mul(prime->scale, inverse, m);
            prime->weights[j] = m->p - prime->scale;
        }
    }
}

const struct bm_prime *bm_prime(unsigned index)
{
    static struct bm_once once = BM_ONCE;
    CHECK(index < MAX_PRIMES);
    run_once(&once, fill_primes);
    return &all_primes[index];
}

limb bm_twiddle(const struct bm_prime *prime, enum bm_direction direction, uint64_t index,
                limb factor)
{
    CHECK(index >> TWIDDLE_INDEX_BITS == 0);
    for (size_t group = 0; index != 0; group++, index /= GROUP_SIZE) {
        if (index % GROUP_SIZE != 0)
            factor = modular_mul(factor, prime->twiddles[direction][group][index % GROUP_SIZE],
                                 &prime->modular);
    }
    return factor;
}

/* With the product P of the primes, floor(P / 2^bits) terms are safe. */
uint64_t bm_max_terms(unsigned primes, unsigned bits)
{
    enum { LIMBS = MAX_PRIMES * PRIME_BITS / 64 };
    CHECK(primes >= 1 && primes <= MAX_PRIMES && bits >= 1);
    if (bits + 64 < primes * PRIME_BITS)
        return UINT64_MAX;
    limb product[LIMBS] = {1};
    for (unsigned i = 0; i < primes; i++) {
        limb carry = 0;
        for (size_t k = 0; k < LIMBS; k++)
            product[k] = limb_mul_add(product[k], values[i], 0, &carry);
    }
    return limbs_field(product, LIMBS, bits, 64);
}

unsigned bm_digit_bits(uint64_t limbs)
{
    const pair two = pair_product(PRIME_0, PRIME_1);
    limb product[INTEGER_PRIMES] = {0}; /* as in bm_max_terms, but a constant */
    product[0] = limb_mul_add(pair_low(two), PRIME_2, 0, &product[2]);
    product[1] = limb_mul_add(pair_high(two), PRIME_2, 0, &product[2]);
    for (unsigned bits = 64; bits >= MIN_DIGIT_BITS; bits--) {
        if (64 * limbs <= bits * limbs_field(product, INTEGER_PRIMES, UINT64_C(2) * bits, 64))
            return bits;
    }
    return 0;
}
