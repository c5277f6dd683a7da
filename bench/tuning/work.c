#include "work.h"

#include "bigmul/arith.h"
#include "bigmul/sec.h"
#include "support/numbers.h"
#include "support/oracles.h"

enum { UNBALANCE = 50, SHIFTS = 1 << 12, ROOM = 8 * MOST_LIMBS, EXPONENT_LIMBS = 4 };

static uint64_t *a, *d, *r, *scratch;
static char *text;

/* Every limb of d is odd, and each call of a gcd has other operands. */
static const uint64_t *fresh(void)
{
    static size_t next;
    uint64_t state = 1;
    if (a == NULL) {
        a = new_number(ROOM, RANDOM, &state), d = new_number(ROOM, RANDOM, &state);
        r = new_limbs(ROOM), scratch = new_limbs(ROOM), text = (char *)new_limbs(ROOM);
        for (size_t i = 0; i < ROOM; i++)
            d[i] |= 1, text[i] = (char)('1' + d[i] % 9);
    }
    return a + (next += 8) % SHIFTS;
}

static bigmul_status call_bigmul(enum work work, const uint64_t *x, size_t n)
{
    size_t length = 0;
    switch (work) {
    case MUL:
    case UNBALANCED:
        return bigmul(r, x, work == MUL ? n : UNBALANCE * n, d, n);
    case SQR:
        return bigmul_sqr(r, x, n);
    case SECRET_MUL:
    case SECRET_UNBALANCED:
        return bigmul_sec_mul(r, x, work == SECRET_MUL ? n : UNBALANCE * n, d, n, scratch, ROOM);
    case SECRET_SQR:
        return bigmul_sec_sqr(r, x, n, scratch, ROOM);
    case SECRET_POWER:
        return bigmul_sec_powm(r, x, a, (size_t)64 * EXPONENT_LIMBS, d, n, scratch, ROOM);
    case SECRET_DIVIDE:
        return bigmul_sec_divrem(r + n, r, x, 2 * n, d, n, scratch, ROOM);
    case RANGE:
        return bigmul_ctx_mul_range(NULL, r, x, n, d, n, n, 2 * n);
    case DIVIDE:
    case LONG_DIVIDE:
    case QUOTIENT:
        return bigmul_divrem(NULL, r + n, work == QUOTIENT ? NULL : r, x,
                             work == LONG_DIVIDE ? UNBALANCE * n : 2 * n, d, n);
    case ROOT:
        return bigmul_sqrtrem(NULL, r, r + n, x, n);
    case WRITE:
        return bigmul_to_text(NULL, (char *)r, ROOM, &length, x, n, 10);
    case READ:
        return bigmul_from_text(NULL, r, n / 16 + 1, text, n, 10);
    case GCD:
        return bigmul_gcd(NULL, r, x, n, d, n);
    default:
        return bigmul_powm(NULL, r, x, n, a, EXPONENT_LIMBS, d, n);
    }
}

void run_bigmul(void *trial, size_t repeats)
{
    const struct trial *t = trial;
    bm_chosen_kernel = &t->kernel;
    while (repeats-- > 0)
        REQUIRE(call_bigmul(t->work, fresh(), t->size) == BIGMUL_OK);
    bm_chosen_kernel = NULL;
}

static void call_gmp(enum work work, mp_srcptr x, mp_size_t n)
{
    static mpz_t result;
    mp_ptr out = (mp_ptr)r, divisor = (mp_ptr)d;
    mpz_t u, v, e;
    if (result->_mp_d == NULL)
        mpz_init(result);
    (void)mpz_roinit_n(u, x, work == QUOTIENT ? 2 * n : n);
    (void)mpz_roinit_n(v, divisor, n);
    if (work == MUL) {
        mpn_mul_n(out, x, divisor, n);
    } else if (work == SQR) {
        mpn_sqr(out, x, n);
    } else if (work == DIVIDE) {
        mpn_tdiv_qr(out + n, out, 0, x, 2 * n, divisor, n);
    } else if (work == QUOTIENT) {
        mpz_tdiv_q(result, u, v);
    } else if (work == ROOT) {
        (void)mpn_sqrtrem(out, out + n, x, n);
    } else if (work == WRITE) {
        (void)mpz_get_str((char *)r, 10, u);
    } else if (work == READ) { /* its digits are values */
        (void)mpn_set_str(out, memset(scratch, 7, (size_t)n), (size_t)n, 10);
    } else {
        (work == POWER ? mpz_powm : mpz_powm_sec)(result, u,
                                                  mpz_roinit_n(e, (mp_ptr)a, EXPONENT_LIMBS), v);
    }
}

void run_gmp(void *trial, size_t repeats)
{
    const struct trial *t = trial;
    while (repeats-- > 0)
        call_gmp(t->work, (mp_srcptr)fresh(), (mp_size_t)t->size);
}
