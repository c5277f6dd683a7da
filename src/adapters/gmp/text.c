/* Numbers to digits and back. Callers leave only the room that GMP needs, so results are made apart
 * and then copied. */
#include "adapters/common/digits.h"
#include "adapters/gmp/host.h"
#include "base/size.h"
#include "bigmul/arith.h"

/* In place of a length. No result is empty, since GMP gets the numbers and texts that begin with 0:
 * its own results then begin with zeros too. */
enum { FAILED = 0 };

/* GMP needs only linear time in a base that is a power of 2. In any other it skips the parts of a
 * round number that are 0, and the divisions that remain come back to the adapter. Such a number
 * ends in zero bits: from 19% of them in base 34, to 65% in base 24. */
static bool is_easy_to_write(mp_srcptr a, mp_size_t an, int base)
{
    return is_power_of_two((size_t)base) || (a[an / 8] == 0 && a[an - an / 4 - 1] != 0);
}

static bool is_easy_to_read(const unsigned char *digits, size_t length, int base)
{
    static const unsigned char zeros[16];
    if (is_power_of_two((size_t)base))
        return true;
    return length >= 4 * sizeof zeros && memcmp(digits + length / 2, zeros, sizeof zeros) == 0 &&
           memcmp(digits + length - length / 4, zeros, sizeof zeros) == 0;
}

static size_t write_digits(struct bm_host_call *call, unsigned char *digits, unsigned base,
                           mp_srcptr a, size_t an)
{
    const size_t size = bigmul_text_size(an, base);
    bigmul_ctx *ctx = bm_borrow_context(call, an);
    unsigned char *text = bm_borrow_bytes(call, size);
    size_t length = 0;
    if (ctx == NULL || text == NULL)
        return FAILED;
    if (bigmul_to_text(ctx, (char *)text, size, &length, (const bigmul_limb *)a, an, base) !=
        BIGMUL_OK)
        return FAILED;
    respell(digits, DIGIT_VALUES, text, LOWER_CASE, length);
    return length;
}

static NO_INLINE size_t try_get_str(unsigned char *digits, int base, mp_ptr a, mp_size_t an,
                                    uintptr_t caller)
{
    struct bm_host_call call;
    const bool wins = bm_begin(&call, &bm_gmp, AT_mpn_get_str, caller) && is_bigmul_base(base) &&
                      bm_wins(&call, (size_t)an) && a[an - 1] != 0 &&
                      !bm_leaves(&call, is_easy_to_write(a, an, base));
    const size_t length =
        wins ? write_digits(&call, digits, (unsigned)base, a, (size_t)an) : FAILED;
    return bm_end(&call, length != FAILED) ? length
                                           : ORIGINAL(call.host, mpn_get_str)(digits, base, a, an);
}

size_t replace_mpn_get_str(unsigned char *digits, int base, mp_ptr a, mp_size_t an)
{
    if (IS_SMALL(mpn_get_str, an))
        return FORWARD(mpn_get_str)(digits, base, a, an);
    return try_get_str(digits, base, a, an, CALLER);
}

static mp_size_t read_digits(struct bm_host_call *call, mp_ptr r, const unsigned char *digits,
                             size_t length, unsigned base)
{
    const size_t n = bigmul_text_limbs(length, base);
    bigmul_ctx *ctx = bm_borrow_context(call, n);
    unsigned char *text = bm_borrow_bytes(call, length);
    bigmul_limb *x = bm_borrow(call, n);
    if (ctx == NULL || text == NULL || x == NULL)
        return FAILED;
    respell(text, LOWER_CASE, digits, DIGIT_VALUES, length);
    if (bigmul_from_text(ctx, x, n, (const char *)text, length, base) != BIGMUL_OK)
        return FAILED;
    const mp_size_t rn = trimmed((mp_srcptr)x, (mp_size_t)n);
    memcpy(r, x, (size_t)rn * sizeof *r);
    return rn;
}

static NO_INLINE mp_size_t try_set_str(mp_ptr r, const unsigned char *digits, size_t length,
                                       int base, uintptr_t caller)
{
    struct bm_host_call call;
    const bool wins = bm_begin(&call, &bm_gmp, AT_mpn_set_str, caller) && is_bigmul_base(base) &&
                      bm_wins_text(&call, length) && digits[0] != 0 &&
                      !bm_leaves(&call, is_easy_to_read(digits, length, base));
    const mp_size_t rn = wins ? read_digits(&call, r, digits, length, (unsigned)base) : FAILED;
    return bm_end(&call, rn != FAILED) ? rn
                                       : ORIGINAL(call.host, mpn_set_str)(r, digits, length, base);
}

mp_size_t replace_mpn_set_str(mp_ptr r, const unsigned char *digits, size_t length, int base)
{
    if (IS_SMALL(mpn_set_str, length))
        return FORWARD(mpn_set_str)(r, digits, length, base);
    return try_set_str(r, digits, length, base, CALLER);
}
