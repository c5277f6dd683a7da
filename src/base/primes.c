#include "base/primes.h"

#include "base/check.h"
#include "base/system.h"

/* A twiddle's index is cut into groups of bits, with one small table for each group. */
enum {
    GROUP_BITS = 4,
    GROUP_SIZE = 1 << GROUP_BITS,
    GROUPS = (TWIDDLE_INDEX_BITS + GROUP_BITS - 1) / GROUP_BITS
};

static struct {
    struct bm_modular modular;
    limb twiddles[2][GROUPS][GROUP_SIZE]; /* the forms of T[i << GROUP_BITS * group] */
} primes[PRIME_COUNT];

static struct bm_garner unscaled_garner;

static void fill_twiddles(limb table[GROUPS][GROUP_SIZE], limb root, const struct bm_modular *m)
{
    limb of_bit[GROUPS * GROUP_BITS] = {0}; /* T[2^bit]; T[2 i]^2 = T[i] */
    for (int bit = TWIDDLE_INDEX_BITS - 1; bit >= 0; bit--) {
        of_bit[bit] = root;
        root = modular_mul(root, root, m);
    }
    for (size_t group = 0; group < GROUPS; group++) {
        table[group][0] = m->one;
        for (unsigned i = 1; i < GROUP_SIZE; i++) {
            const limb lowest = of_bit[group * GROUP_BITS + (unsigned)__builtin_ctz(i)];
            table[group][i] = modular_mul(table[group][i & (i - 1)], lowest, m);
        }
    }
}

/* a / b mod p. */
static limb quotient(limb a, limb b, const struct bm_modular *m)
{
    return modular_mul(a, modular_power(modular_form(b, m), m->p - 2, m), m);
}

static void fill_tables(void)
{
    static const limb values[PRIME_COUNT] = {PRIME_0, PRIME_1, PRIME_2};
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        const struct bm_modular m = bm_modular_of(values[prime]);
        const unsigned surplus = (unsigned)__builtin_ctzll(m.p - 1) - (TWIDDLE_INDEX_BITS + 1);
        const limb root = modular_power(bm_modular_root(&m), (limb)1 << surplus, &m);
        primes[prime].modular = m;
        fill_twiddles(primes[prime].twiddles[FORWARD], root, &m);
        fill_twiddles(primes[prime].twiddles[INVERSE], modular_power(root, m.p - 2, &m), &m);
    }
    struct bm_garner *g = &unscaled_garner;
    g->v0_for_v1 = quotient(1, PRIME_0, bm_prime(1));
    g->v1_for_v2 = quotient(1, PRIME_1, bm_prime(2));
    g->v0_for_v2 = quotient(g->v1_for_v2, PRIME_0, bm_prime(2));
    g->scale[0] = modular_form(1, bm_prime(0));
    g->scale[1] = modular_form(g->v0_for_v1, bm_prime(1));
    g->scale[2] = modular_form(g->v0_for_v2, bm_prime(2));
}

void bm_primes_init(void)
{
    static struct bm_once once = BM_ONCE;
    run_once(&once, fill_tables);
}

const struct bm_modular *bm_prime(unsigned prime)
{
    return &primes[prime].modular;
}

limb bm_twiddle(unsigned prime, enum bm_direction direction, uint64_t index)
{
    CHECK(index >> TWIDDLE_INDEX_BITS == 0);
    limb twiddle = 1;
    for (size_t group = 0; index != 0; group++, index /= GROUP_SIZE) {
        if (index % GROUP_SIZE != 0)
            twiddle =
                modular_mul(twiddle, primes[prime].twiddles[direction][group][index % GROUP_SIZE],
                            bm_prime(prime));
    }
    return twiddle;
}

struct bm_garner bm_garner_constants(unsigned up, unsigned down)
{
    CHECK(up >= 2 && up <= 62 && down <= 64);
    const unsigned shift = 64 + up - down; /* the scales are kept as forms */
    struct bm_garner g = unscaled_garner;
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        /* A Montgomery product with 2^(64 - k) divides by 2^k. */
        const struct bm_modular *m = bm_prime(prime);
        const limb halfway = modular_mul((limb)1 << (64 - shift / 2), g.scale[prime], m);
        g.scale[prime] = modular_mul((limb)1 << (64 - (shift + 1) / 2), halfway, m);
    }
    return g;
}

uint64_t bm_max_terms(unsigned a_bits, unsigned b_bits)
{
    /* Each product is below 2^bits, so floor(p0 p1 p2 / 2^bits) of them are safe. The largest
     * coefficient, p0 p1 p2 - 1, has the same floor because p0 p1 p2 is odd. */
    const unsigned bits = a_bits + b_bits;
    if (bits < 150 - 64)
        return UINT64_MAX;
    pair high = pair_of(0, 0);
    (void)garner_combine(PRIME_0 - 1, PRIME_1 - 1, PRIME_2 - 1, &high);
    const limb top[2] = {pair_low(high), pair_high(high)};
    return limbs_field(top, 2, bits - 64, 64);
}

unsigned bm_digit_bits(uint64_t shorter_limbs)
{
    unsigned bits = 64;
    while (64 * shorter_limbs > bits * bm_max_terms(bits, bits))
        bits--;
    CHECK(bits >= MIN_DIGIT_BITS);
    return bits;
}
