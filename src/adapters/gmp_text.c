/* libbigmul-gmp: numbers to digits and back. GMP's digits are values, not characters. Its callers
 * leave only the room that GMP needs, so results are made apart and then copied. */
#include "adapters/digits.h"
#include "adapters/gmp_host.h"
#include "bigmul/arith.h"

/* Each returns the length of its result. The first may spoil a. */
typedef size_t mpn_get_str_fn(unsigned char *digits, int base, mp_ptr a, mp_size_t an);
typedef mp_size_t mpn_set_str_fn(mp_ptr r, const unsigned char *digits, size_t length, int base);

DECLARE_REPLACEMENT(mpn_get_str);
DECLARE_REPLACEMENT(mpn_set_str);

/* A number with zeros on top stays with GMP, since those show in the length of its result. So no
 * result here is empty. */
enum { FAILED = 0 };

/* GMP needs only linear time for a power of 2. */
static bool base_gains(int base)
{
    return is_bigmul_base(base) && !is_power_of_two(base);
}

/* GMP splits a number by powers of the base, and skips the parts that are 0. What products and
 * divisions remain come back to the adapter, so a round number is left to it. In an even base, one
 * ends in zero bits: from 19% of them in base 34, to 65% in base 24. */
static bool is_round_number(mp_srcptr a, mp_size_t an)
{
    return a[an / 8] == 0 && a[an - an / 4 - 1] != 0;
}

static bool is_round_text(const unsigned char *digits, size_t length)
{
    static const unsigned char zeros[16];
    return length >= 4 * sizeof zeros && memcmp(digits + length / 2, zeros, sizeof zeros) == 0 &&
           memcmp(digits + length - length / 4, zeros, sizeof zeros) == 0;
}

static size_t write_digits(struct bm_loan *loan, unsigned char *digits, unsigned base, mp_srcptr a,
                           size_t an)
{
    const size_t size = bigmul_text_size(an, base);
    bigmul_ctx *ctx = bm_loan_context(loan, an);
    unsigned char *text = bm_loan_bytes(loan, size);
    size_t length = 0;
    if (ctx == NULL || text == NULL)
        return FAILED;
    if (bigmul_to_text(ctx, (char *)text, size, &length, (const bigmul_limb *)a, an, base) !=
        BIGMUL_OK)
        return FAILED;
    respell(digits, DIGIT_VALUES, text, LOWER_CASE, length);
    return length;
}

static __attribute__((noinline)) size_t try_get_str(unsigned char *digits, int base, mp_ptr a,
                                                    mp_size_t an, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_get_str, caller);
    size_t length = FAILED;
    if (wins_at(host, (size_t)an) && base_gains(base) && a[an - 1] != 0 &&
        !is_round_number(a, an)) {
        struct bm_loan loan;
        bm_loan_begin(&loan, bm_gmp_memory(host));
        length = write_digits(&loan, digits, (unsigned)base, a, (size_t)an);
        bm_loan_end(&loan);
    }
    if (count_call(host, &bm_gmp_functions[AT_mpn_get_str], length != FAILED))
        return length;
    return ORIGINAL(host, mpn_get_str)(digits, base, a, an);
}

size_t replace_mpn_get_str(unsigned char *digits, int base, mp_ptr a, mp_size_t an)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_get_str], (size_t)an))
        return SHORT_CUT(bm_gmp_functions, mpn_get_str)(digits, base, a, an);
    return try_get_str(digits, base, a, an, CALLER);
}

static mp_size_t read_digits(struct bm_loan *loan, mp_ptr r, const unsigned char *digits,
                             size_t length, unsigned base)
{
    const size_t n = bigmul_text_limbs(length, base);
    bigmul_ctx *ctx = bm_loan_context(loan, n);
    unsigned char *text = bm_loan_bytes(loan, length);
    bigmul_limb *x = bm_loan_limbs(loan, n);
    if (ctx == NULL || text == NULL || x == NULL)
        return FAILED;
    respell(text, LOWER_CASE, digits, DIGIT_VALUES, length);
    if (bigmul_from_text(ctx, x, n, (const char *)text, length, base) != BIGMUL_OK)
        return FAILED;
    const mp_size_t rn = trimmed((mp_srcptr)x, (mp_size_t)n);
    memcpy(r, x, (size_t)rn * sizeof *r);
    return rn;
}

static __attribute__((noinline)) mp_size_t try_set_str(mp_ptr r, const unsigned char *digits,
                                                       size_t length, int base, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_gmp, AT_mpn_set_str, caller);
    mp_size_t rn = FAILED;
    if (wins_at(host, length) && bm_stack_has_room(length / 16) && base_gains(base) &&
        digits[0] != 0 && !is_round_text(digits, length)) {
        struct bm_loan loan;
        bm_loan_begin(&loan, bm_gmp_memory(host));
        rn = read_digits(&loan, r, digits, length, (unsigned)base);
        bm_loan_end(&loan);
    }
    if (count_call(host, &bm_gmp_functions[AT_mpn_set_str], rn != FAILED))
        return rn;
    return ORIGINAL(host, mpn_set_str)(r, digits, length, base);
}

mp_size_t replace_mpn_set_str(mp_ptr r, const unsigned char *digits, size_t length, int base)
{
    if (forwards_at_once(&bm_gmp_functions[AT_mpn_set_str], length))
        return SHORT_CUT(bm_gmp_functions, mpn_set_str)(r, digits, length, base);
    return try_set_str(r, digits, length, base, CALLER);
}
