/* The GMP adapter, called by the names that it has in the static library. GMP's own calls do not
 * reach it, so GMP can be the oracle. */
#include "bigmul/gmp.h"
#include "../input.h"
#include "adapted.h"

mp_limb_t mul(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
              mp_size_t bn) __asm__("__wrap___gmpn_mul");
void mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n) __asm__("__wrap___gmpn_mul_n");
void sqr(mp_ptr r, mp_srcptr a, mp_size_t n) __asm__("__wrap___gmpn_sqr");
void mulmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn,
            mp_ptr scratch) __asm__("__wrap___gmpn_mulmod_bnm1");
void sqrmod(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
            mp_ptr scratch) __asm__("__wrap___gmpn_sqrmod_bnm1");

struct problem {
    uint64_t *a, *b, *product, *folded;
    size_t an, bn, rn; /* rn >= an >= bn >= 1, and an + bn > rn / 2 */
};

/* The vector kernels take products modulo B^n - 1 from about here. */
enum { FOLDED_LIMBS = 1400 };

static void init_modulus(mpz_t modulus, size_t rn)
{
    mpz_init(modulus);
    mpz_setbit(modulus, 64 * rn);
    mpz_sub_ui(modulus, modulus, 1);
}

/* The product modulo B^rn - 1, where a multiple other than 0 is all ones. */
static uint64_t *fold(const struct problem *p)
{
    mpz_t x, modulus;
    gmp_from_limbs(x, p->product, p->an + p->bn);
    init_modulus(modulus, p->rn);
    if (mpz_sgn(x) != 0) {
        mpz_sub_ui(x, x, 1);
        mpz_mod(x, x, modulus);
        mpz_add_ui(x, x, 1);
    }
    uint64_t *folded = new_limbs(p->rn);
    limbs_from_gmp(folded, p->rn, x);
    mpz_clears(x, modulus, NULL);
    return folded;
}

/* Makes a b = B^k mod B^rn - 1, if a allows, so that the end-around carry travels k limbs. */
static void make_inverse(const struct problem *p, size_t k)
{
    mpz_t x, modulus;
    gmp_from_limbs(x, p->a, p->an);
    init_modulus(modulus, p->rn);
    if (mpz_invert(x, x, modulus) != 0) {
        mpz_mul_2exp(x, x, 64 * k);
        mpz_mod(x, x, modulus);
        limbs_from_gmp(p->b, p->bn, x);
    }
    mpz_clears(x, modulus, NULL);
}

static void check_integers(struct setup *setup, const struct problem *p, uint64_t *r)
{
    mpz_t a, b;
    gmp_from_limbs(a, p->a, p->an);
    gmp_from_limbs(b, p->b, p->bn);
    mpz_neg(b, b);
    const int sign = mpz_sgn(a) * mpz_sgn(b);
    REQUIRE(bigmul_mpz_mul(setup->ctx, b, a, b) == BIGMUL_OK && mpz_sgn(b) == sign);
    limbs_from_gmp(r, p->an + p->bn, b);
    require_equal(r, p->product, p->an + p->bn);
    mpz_clears(a, b, NULL);
}

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t full = p->an + p->bn, written = min_size(p->rn, full);
    const mp_size_t an = (mp_size_t)p->an, bn = (mp_size_t)p->bn, rn = (mp_size_t)p->rn;
    uint64_t *r = new_limbs(full), *folded = new_limbs(written),
             *scratch = new_limbs(2 * p->rn + 4);
    if (p->a == p->b)
        sqr(r, p->a, an);
    else if (an == bn)
        mul_n(r, p->a, p->b, an);
    else
        REQUIRE(mul(r, p->a, an, p->b, bn) == p->product[full - 1]);
    require_equal(r, p->product, full);
    if (p->a == p->b)
        sqrmod(folded, rn, p->a, an, scratch);
    else
        mulmod(folded, rn, p->a, an, p->b, bn, scratch);
    require_equal(folded, p->folded, written);
    if (setup->shrunken)
        check_integers(setup, p, r);
    free(r);
    free(folded);
    free(scratch);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const size_t kind = take_below(&input, 5);
    const bool inverse = kind == 2;
    struct problem p = {.an = (inverse ? FOLDED_LIMBS : 1) + take_length(&input, 4000)};
    p.bn = kind < 3 ? p.an : p.an - take_length(&input, p.an - 1);
    p.rn = inverse ? p.an : p.an + take_length(&input, p.an + 2 * p.bn - 2);
    uint64_t *other = NULL;
    take_factors(&input, &p.a, p.an, &other, p.bn);
    p.b = kind == 0 ? p.a : other;
    if (inverse)
        make_inverse(&p, take_below(&input, p.rn));
    p.product = expected_product(p.a, p.an, p.b, p.bn);
    p.folded = fold(&p);
    for_each_variant(seed, p.an + p.bn, check, &p);
    free(p.a);
    free(other);
    free(p.product);
    free(p.folded);
    return 0;
}
