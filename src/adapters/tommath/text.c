/* Numbers to text and back. */
#include "adapters/common/digits.h"
#include "adapters/tommath/limbs.h"
#include "base/size.h"
#include "bigmul/arith.h"

static size_t size_with_ends(const mp_int *a, size_t length)
{
    return (a->sign == MP_NEG) + length + 1;
}

/* The *length digits of |a|, in the call's memory; or null, as when they are more than `most`. */
static const unsigned char *digits_of(struct bm_host_call *call, size_t *length, const mp_int *a,
                                      int base, size_t most)
{
    size_t an = 0;
    const bigmul_limb *x = bm_packed_copy(call, &an, a);
    const size_t enough = bigmul_text_size(an, (unsigned)base);
    const size_t size = most < enough ? most + 1 : enough;
    bigmul_ctx *ctx = bm_borrow_context(call, an);
    unsigned char *digits = bm_borrow_bytes(call, size);
    if (x == NULL || ctx == NULL || digits == NULL)
        return NULL;
    const bigmul_status status =
        bigmul_to_text(ctx, (char *)digits, size, length, x, an, (unsigned)base);
    return status == BIGMUL_OK ? digits : NULL;
}

/* Each of a's digits makes a character or more, so libtommath soon fills a smaller buffer. */
static bool write_text(struct bm_host_call *call, const mp_int *a, char *text, size_t size,
                       size_t *written, int base)
{
    size_t length = 0;
    if (size < size_with_ends(a, (size_t)a->used))
        return false;
    const unsigned char *digits = digits_of(call, &length, a, base, size - size_with_ends(a, 0));
    if (digits == NULL)
        return false;
    if (a->sign == MP_NEG)
        *text++ = '-';
    respell((unsigned char *)text, UPPER_CASE, digits, LOWER_CASE, length);
    text[length] = '\0';
    if (written != NULL)
        *written = size_with_ends(a, length);
    return true;
}

static NO_INLINE mp_err try_to_radix(const mp_int *a, char *text, size_t size, size_t *written,
                                     int base, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_tommath, AT_mp_to_radix, caller) &&
                      is_bigmul_base(base) && bm_wins(&call, (size_t)a->used) &&
                      write_text(&call, a, text, size, written, base);
    return bm_end(&call, done) ? MP_OKAY
                               : ORIGINAL(call.host, mp_to_radix)(a, text, size, written, base);
}

mp_err replace_mp_to_radix(const mp_int *a, char *text, size_t size, size_t *written, int base)
{
    if (HAS_FEW_DIGITS(mp_to_radix, a->used))
        return FORWARD(mp_to_radix)(a, text, size, written, base);
    return try_to_radix(a, text, size, written, base, CALLER);
}

/* On the development branch mp_radix_size writes a size_t. It also goes by a logarithm there, whose
 * products come back to the adapter, so it is left alone. */
static bool writes_an_int(const struct bm_host *host)
{
    mp_digit digit = 0;
    const mp_int zero = {.alloc = 1, .sign = MP_ZPOS, .dp = &digit};
    union {
        int halves[2];
        size_t whole;
    } size = {{-1, -1}};
    return ORIGINAL(host, mp_radix_size)(&zero, 10, size.halves) == MP_OKAY && size.halves[1] == -1;
}

static bool measure_text(struct bm_host_call *call, const mp_int *a, int base, int *size)
{
    size_t length = 0;
    if (!is_countable(a) || !writes_an_int(call->host))
        return false;
    if (is_power_of_two((size_t)base)) {
        const size_t bits = (size_t)HELPER(call->host, mp_count_bits)(a);
        length = (bits - 1) / floor_log2((size_t)base) + 1;
    } else if (digits_of(call, &length, a, base, SIZE_MAX) == NULL) {
        return false;
    }
    *size = (int)size_with_ends(a, length);
    return true;
}

static NO_INLINE mp_err try_radix_size(const mp_int *a, int base, int *size, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_tommath, AT_mp_radix_size, caller) &&
                      !bm_leaves(&call, base == 2) && is_bigmul_base(base) &&
                      bm_wins(&call, (size_t)a->used) && measure_text(&call, a, base, size);
    return bm_end(&call, done) ? MP_OKAY : ORIGINAL(call.host, mp_radix_size)(a, base, size);
}

mp_err replace_mp_radix_size(const mp_int *a, int base, int *size)
{
    if (HAS_FEW_DIGITS(mp_radix_size, base != 2 ? a->used : 0)) /* for 2 it only counts bits */
        return FORWARD(mp_radix_size)(a, base, size);
    return try_radix_size(a, base, size, CALLER);
}

static bool is_digit(char c, int base)
{
    const int letter = (c | ('a' - 'A')) - 'a';
    if (c >= '0' && c <= '9')
        return c - '0' < base;
    return letter >= 0 && letter < base - 10;
}

/* How many digits there are, or 0 if the text does not end after them. */
static size_t count_digits(const char *digits, int base)
{
    size_t length = 0;
    while (is_digit(digits[length], base))
        length++;
    const char end = digits[length];
    return end == '\0' || end == '\r' || end == '\n' ? length : 0;
}

/* Leading zeros cost libtommath little, so they do not count towards the size. */
static bool read_text(struct bm_host_call *call, mp_int *a, const char *text, int base)
{
    const bool negative = text[0] == '-';
    const char *digits = text + negative + strspn(text + negative, "0");
    const size_t length = count_digits(digits, base);
    if (!bm_wins_text(call, length))
        return false;
    const size_t n = bigmul_text_limbs(length, (unsigned)base);
    bigmul_ctx *ctx = bm_borrow_context(call, n);
    bigmul_limb *x = n <= MOST_LIMBS ? bm_borrow(call, n) : NULL;
    if (ctx == NULL || x == NULL)
        return false;
    return bigmul_from_text(ctx, x, n, digits, length, (unsigned)base) == BIGMUL_OK &&
           bm_unpack(call->host, a, digits_for(n), x, n, negative) == MP_OKAY;
}

static NO_INLINE mp_err try_read_radix(mp_int *a, const char *text, int base, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_tommath, AT_mp_read_radix, caller) &&
                      is_bigmul_base(base) && read_text(&call, a, text, base);
    return bm_end(&call, done) ? MP_OKAY : ORIGINAL(call.host, mp_read_radix)(a, text, base);
}

/* With a bad base, libtommath does not look at the text. */
static bool is_short(const char *text, int base)
{
    const size_t bound = FORWARD_BELOW(AT_mp_read_radix);
    if (bound == 0 || !is_bigmul_base(base))
        return false;
    size_t length = 0;
    while (length < bound && text[length] >= '-') /* NUL, CR and LF are below */
        length++;
    return length < bound;
}

mp_err replace_mp_read_radix(mp_int *a, const char *text, int base)
{
    if (is_short(text, base))
        return FORWARD(mp_read_radix)(a, text, base);
    return try_read_radix(a, text, base, CALLER);
}
