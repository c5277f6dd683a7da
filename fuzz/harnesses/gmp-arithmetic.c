/* The GMP adapter's division, roots, gcds, digits and powers, against GMP's. Outputs have no more
 * room than GMP asks for. */
#include <string.h>

#include "../input.h"
#include "adapted.h"

typedef void div_q_fn(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                      mp_ptr scratch);

DECLARE_BOTH(__typeof__(mpn_tdiv_qr), tdiv_qr, "__gmpn_tdiv_qr");
DECLARE_BOTH(div_q_fn, div_q, "__gmpn_div_q");
DECLARE_BOTH(__typeof__(mpn_sqrtrem), sqrtrem, "__gmpn_sqrtrem");
DECLARE_BOTH(__typeof__(mpn_gcd), gcd, "__gmpn_gcd");
DECLARE_BOTH(__typeof__(mpn_gcdext), gcdext, "__gmpn_gcdext");
DECLARE_BOTH(__typeof__(mpn_get_str), get_str, "__gmpn_get_str");
DECLARE_BOTH(__typeof__(mpn_set_str), set_str, "__gmpn_set_str");
DECLARE_BOTH(__typeof__(mpz_powm), powm, "__gmpz_powm");
DECLARE_BOTH(__typeof__(mpz_powm_sec), powm_sec, "__gmpz_powm_sec");

struct problem {
    mpz_t a, b, c;
    size_t choices; /* of overlap and zeros */
    int base;
};

/* The limbs of x, with `spare` more behind them. */
static mp_ptr copy_of(mpz_srcptr x, size_t spare)
{
    uint64_t *limbs = new_limbs(mpz_size(x) + spare);
    limbs_from_gmp(limbs, mpz_size(x) + spare, x);
    return limbs;
}

static void check_division(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t zeros = p->choices / 4 % 2 + excess(mpz_size(p->b), mpz_size(p->a));
    const size_t n = mpz_size(p->a) + zeros, rn = mpz_size(p->b), qn = n - rn + 1;
    const mp_size_t an = (mp_size_t)n, dn = (mp_size_t)rn;
    mp_srcptr d = mpz_limbs_read(p->b);
    mp_ptr a = copy_of(p->a, zeros), spoilt = copy_of(p->a, zeros + 1);
    mp_ptr q[] = {new_limbs(qn), new_limbs(qn), new_limbs(qn)},
           r[] = {new_limbs(rn), new_limbs(rn)};
    (void)setup;
    theirs_tdiv_qr(q[0], r[0], 0, a, an, d, dn);
    ours_div_q(q[1], p->choices & 1 ? spoilt : a, an, d, dn, spoilt);
    require_equal(q[1], q[0], qn);
    mp_ptr rest = p->choices & 2 ? a : r[1];
    ours_tdiv_qr(q[2], rest, 0, a, an, d, dn);
    require_equal(q[2], q[0], qn);
    require_equal(rest, r[0], rn);
    free(a), free(spoilt), free(q[0]), free(q[1]), free(q[2]), free(r[0]), free(r[1]);
}

static void check_root(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t an = mpz_size(p->a), n = (an + 1) / 2;
    mp_ptr a = copy_of(p->a, 0), root[] = {new_limbs(n), new_limbs(n), new_limbs(n)};
    mp_ptr r[] = {new_limbs(an), new_limbs(an)}, rest = p->choices & 1 ? a : r[1];
    (void)setup;
    const mp_size_t rn = theirs_sqrtrem(root[0], r[0], a, (mp_size_t)an);
    REQUIRE((ours_sqrtrem(root[1], NULL, a, (mp_size_t)an) != 0) == (rn != 0));
    require_equal(root[1], root[0], n);
    REQUIRE(ours_sqrtrem(root[2], rest, a, (mp_size_t)an) == rn);
    require_equal(root[2], root[0], n);
    require_equal(rest, r[0], (size_t)rn);
    free(a), free(root[0]), free(root[1]), free(root[2]), free(r[0]), free(r[1]);
}

static void check_gcd(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t n = mpz_size(p->b), zeros = excess(n, mpz_size(p->a));
    const mp_size_t an = (mp_size_t)(mpz_size(p->a) + zeros), bn = (mp_size_t)n;
    mp_ptr g[] = {new_limbs(n), new_limbs(n)}, s[] = {new_limbs(n + 1), new_limbs(n + 1)};
    mp_size_t gn[2], sn[2];
    (void)setup;
    for (int ours = 0; ours < 2; ours++) {
        mp_ptr a = copy_of(p->a, zeros + 1), b = copy_of(p->b, 1);
        gn[ours] = (ours ? ours_gcdext : theirs_gcdext)(g[ours], s[ours], &sn[ours], a, an, b, bn);
        free(a), free(b);
    }
    REQUIRE(gn[1] == gn[0] && sn[1] == sn[0]);
    require_equal(g[1], g[0], (size_t)gn[0]);
    require_equal(s[1], s[0], (size_t)labs(sn[0]));
    if (mpz_odd_p(p->a) || mpz_odd_p(p->b)) {
        mp_ptr a = copy_of(p->a, zeros), b = copy_of(p->b, 0), gcd = p->choices & 1 ? b : g[1];
        REQUIRE(ours_gcd(gcd, a, an, b, bn) == gn[0]);
        require_equal(gcd, g[0], (size_t)gn[0]);
        free(a), free(b);
    }
    free(g[0]), free(g[1]), free(s[0]), free(s[1]);
}

static void check_digits(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t an = mpz_size(p->a), zeros = p->choices % 4 == 0 ? p->choices / 4 : 0;
    unsigned char *expected = calloc(zeros + 64 * an + 1, 1);
    mp_ptr a[] = {copy_of(p->a, 1), copy_of(p->a, 1)};
    (void)setup;
    const size_t length = theirs_get_str(expected + zeros, p->base, a[0], (mp_size_t)an);
    unsigned char *digits = malloc(length);
    REQUIRE(ours_get_str(digits, p->base, a[1], (mp_size_t)an) == length);
    REQUIRE(memcmp(digits, expected + zeros, length) == 0);

    const size_t room = an + 1 + zeros;
    mp_ptr r[] = {new_limbs(room + 1), new_limbs(room)};
    const mp_size_t rn = theirs_set_str(r[0], expected, zeros + length, p->base);
    REQUIRE(ours_set_str(r[1], expected, zeros + length, p->base) == rn);
    require_equal(r[1], r[0], (size_t)rn);
    free(expected), free(digits), free(a[0]), free(a[1]), free(r[0]), free(r[1]);
}

static void check_power(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    mpz_t x[4], expected;
    (void)setup;
    mpz_init_set(x[0], p->a);
    mpz_init_set(x[1], p->b);
    mpz_init_set(x[2], p->c);
    mpz_inits(x[3], expected, NULL);
    theirs_powm(expected, x[0], x[1], x[2]);
    const bool is_secret = p->choices / 4 % 4 == 3 && mpz_odd_p(p->c) && mpz_sgn(p->b) > 0;
    if (is_secret)
        theirs_powm_sec(expected, x[0], x[1], x[2]);
    (is_secret ? ours_powm_sec : ours_powm)(x[p->choices % 4], x[0], x[1], x[2]);
    REQUIRE(mpz_cmp(x[p->choices % 4], expected) == 0);
    mpz_clears(x[0], x[1], x[2], x[3], expected, NULL);
}

static void take_positive(struct input *input, mpz_t z, size_t most)
{
    const size_t n = 1 + take_length(input, most - 1);
    uint64_t *limbs = take_number(input, n);
    gmp_from_limbs(z, limbs, n);
    if (mpz_sgn(z) == 0)
        mpz_set_ui(z, 2);
    free(limbs);
}

/* Often makes a = x y, or one less. */
static void approach(struct input *input, mpz_t a, mpz_srcptr x, mpz_srcptr y)
{
    const size_t choice = take_below(input, 4);
    if (choice < 2)
        mpz_mul(a, x, y);
    if (choice == 1 && mpz_cmp_ui(a, 1) > 0)
        mpz_sub_ui(a, a, 1);
}

static void shape_power(struct input *input, struct problem *p)
{
    const size_t flags = take_below(input, 256);
    if (flags % 8 > 2)
        mpz_setbit(p->c, 0);
    if (take_below(input, 2) == 0) /* long enough for large windows */
        mpz_setbit(p->b, 512);
    approach(input, p->a, p->a, p->c);
    if (flags & 8)
        mpz_neg(p->a, p->a);
    if (flags & 16)
        mpz_neg(p->c, p->c);
    mpz_t inverse;
    mpz_init(inverse);
    if (flags / 32 == 0 && mpz_invert(inverse, p->a, p->c) != 0)
        mpz_neg(p->b, p->b);
    mpz_clear(inverse);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { DIVISION, ROOT, DIGITS, POWER, GCD, OPERATIONS };
    static void (*const checks[])(struct setup *, const void *) = {
        check_division, check_root, check_digits, check_power, check_gcd};
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const size_t operation = take_below(&input, OPERATIONS), base = take_below(&input, 256);
    struct problem p = {.choices = take_below(&input, 256),
                        .base = (int)(base < 64    ? 10
                                      : base < 240 ? 2 + base % 40
                                                   : base + 1)};
    const size_t longest = operation == GCD ? 200 : 2000;
    take_positive(&input, p.a, operation == POWER ? 60 : longest);
    take_positive(&input, p.b, operation == POWER ? 10 : longest);
    take_positive(&input, p.c, operation == POWER ? 60 : 20);
    if (operation == DIVISION) {
        approach(&input, p.a, p.a, p.b);
    } else if (operation == ROOT) {
        approach(&input, p.a, p.a, p.a);
    } else if (operation == DIGITS) {
        mpz_ui_pow_ui(p.b, (unsigned long)p.base, 8 * mpz_size(p.b));
        approach(&input, p.a, p.b, p.c);
    } else if (operation == GCD) {
        approach(&input, p.a, p.a, p.c);
        if (p.choices / 2 % 4 == 0) /* so b / g may be 1 or 2 */
            mpz_mul_ui(p.b, p.c, 1 + p.choices / 8 % 4);
        else
            approach(&input, p.b, p.b, p.c);
    } else {
        shape_power(&input, &p);
    }
    const size_t work = operation == POWER ? 30 * mpz_size(p.c) : mpz_size(p.a) + mpz_size(p.b);
    for_each_variant(seed, work, checks[operation], &p);
    mpz_clears(p.a, p.b, p.c, NULL);
    return 0;
}
