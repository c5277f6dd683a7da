/* libbigmul-tommath: numbers to text and back. Its versions differ in what they leave behind after
 * an error, so every call that would give one goes to the original. */
#include "adapters/digits.h"
#include "adapters/tommath_limbs.h"
#include "bigmul/arith.h"

/* Text is in upper case, after any minus sign. Sizes count the NUL, and `written` may be null. */
typedef mp_err mp_to_radix_fn(const mp_int *a, char *text, size_t size, size_t *written, int base);
typedef mp_err mp_radix_size_fn(const mp_int *a, int base, int *size);
/* Text is in either case, and ends at a NUL, a carriage return or a line feed. */
typedef mp_err mp_read_radix_fn(mp_int *a, const char *text, int base);

DECLARE_REPLACEMENT(mp_to_radix);
DECLARE_REPLACEMENT(mp_radix_size);
DECLARE_REPLACEMENT(mp_read_radix);

enum { FAILED = 0 }; /* in place of a size */

static size_t size_with_ends(const mp_int *a, size_t length)
{
    return (a->sign == MP_NEG) + length + 1;
}

/* The *length digits of |a|, in the loan's memory; or null, as when they are more than `most`. */
static const unsigned char *digits_of(struct bm_loan *loan, size_t *length, const mp_int *a,
                                      int base, size_t most)
{
    size_t an = 0;
    const bigmul_limb *x = bm_packed_copy(loan, &an, a);
    const size_t enough = bigmul_text_size(an, (unsigned)base);
    const size_t size = most < enough ? most + 1 : enough;
    bigmul_ctx *ctx = bm_loan_context(loan, an);
    unsigned char *digits = bm_loan_bytes(loan, size);
    if (x == NULL || ctx == NULL || digits == NULL)
        return NULL;
    const bigmul_status status =
        bigmul_to_text(ctx, (char *)digits, size, length, x, an, (unsigned)base);
    return status == BIGMUL_OK ? digits : NULL;
}

/* Returns the text's size. `size` is more than a sign and the NUL take. */
static size_t write_text(const mp_int *a, char *text, size_t size, int base)
{
    struct bm_loan loan;
    begin_secret_loan(&loan);
    size_t length = 0;
    const unsigned char *digits = digits_of(&loan, &length, a, base, size - size_with_ends(a, 0));
    if (digits != NULL) {
        if (a->sign == MP_NEG)
            *text++ = '-';
        respell((unsigned char *)text, UPPER_CASE, digits, LOWER_CASE, length);
        text[length] = '\0';
    }
    end_secret_loan(&loan);
    return digits != NULL ? size_with_ends(a, length) : FAILED;
}

static __attribute__((noinline)) mp_err try_to_radix(const mp_int *a, char *text, size_t size,
                                                     size_t *written, int base, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_to_radix, caller);
    /* Each of a's digits makes a character or more, so libtommath soon fills a smaller buffer. */
    const bool wins =
        wins_for(host, a) && is_bigmul_base(base) && size >= size_with_ends(a, (size_t)a->used);
    const size_t used = wins ? write_text(a, text, size, base) : FAILED;
    if (!count_call(host, &bm_tommath_functions[AT_mp_to_radix], used != FAILED))
        return ORIGINAL(host, mp_to_radix)(a, text, size, written, base);
    if (written != NULL)
        *written = used;
    return MP_OKAY;
}

mp_err replace_mp_to_radix(const mp_int *a, char *text, size_t size, size_t *written, int base)
{
    if (has_few_digits(AT_mp_to_radix, a))
        return SHORT_CUT(bm_tommath_functions, mp_to_radix)(a, text, size, written, base);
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

static size_t measure_text(const struct bm_host *host, const mp_int *a, int base)
{
    if (is_power_of_two(base)) {
        const size_t bits = (size_t)HELPER(host, mp_count_bits)(a);
        return size_with_ends(a, (bits - 1) / (size_t)__builtin_ctz((unsigned)base) + 1);
    }
    struct bm_loan loan;
    begin_secret_loan(&loan);
    size_t length = 0;
    const bool done = digits_of(&loan, &length, a, base, SIZE_MAX) != NULL;
    end_secret_loan(&loan);
    return done ? size_with_ends(a, length) : FAILED;
}

static __attribute__((noinline)) mp_err try_radix_size(const mp_int *a, int base, int *size,
                                                       uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_radix_size, caller);
    const bool base_gains = is_bigmul_base(base) && base != 2; /* libtommath counts bits itself */
    const bool wins = wins_for(host, a) && base_gains && is_countable(a);
    const size_t found = wins && writes_an_int(host) ? measure_text(host, a, base) : FAILED;
    if (!count_call(host, &bm_tommath_functions[AT_mp_radix_size], found != FAILED))
        return ORIGINAL(host, mp_radix_size)(a, base, size);
    *size = (int)found;
    return MP_OKAY;
}

mp_err replace_mp_radix_size(const mp_int *a, int base, int *size)
{
    const bool counts_bits =
        base == 2 && forward_below(&bm_tommath_functions[AT_mp_radix_size]) != 0;
    if (counts_bits || has_few_digits(AT_mp_radix_size, a))
        return SHORT_CUT(bm_tommath_functions, mp_radix_size)(a, base, size);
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

static bool read_digits(const struct bm_host *host, struct bm_loan *loan, mp_int *a,
                        const char *digits, size_t length, unsigned base, bool negative)
{
    const size_t n = bigmul_text_limbs(length, base);
    bigmul_ctx *ctx = bm_loan_context(loan, n);
    bigmul_limb *x = n <= MOST_LIMBS ? bm_loan_limbs(loan, n) : NULL;
    if (ctx == NULL || x == NULL)
        return false;
    return bigmul_from_text(ctx, x, n, digits, length, base) == BIGMUL_OK &&
           bm_unpack(host, a, digits_for(n), x, n, negative) == MP_OKAY;
}

/* Leading zeros cost libtommath little, and would only make a's array longer here. */
static bool take_text(const struct bm_host *host, mp_int *a, const char *text, int base)
{
    const bool negative = text[0] == '-';
    const char *digits = text + negative;
    while (*digits == '0')
        digits++;
    const size_t length = count_digits(digits, base);
    if (!wins_at(host, length) || !bm_stack_has_room(length / 16))
        return false;
    struct bm_loan loan;
    begin_secret_loan(&loan);
    const bool done = read_digits(host, &loan, a, digits, length, (unsigned)base, negative);
    end_secret_loan(&loan);
    return done;
}

static __attribute__((noinline)) mp_err try_read_radix(mp_int *a, const char *text, int base,
                                                       uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_read_radix, caller);
    const bool taken = host->understood && is_bigmul_base(base) && take_text(host, a, text, base);
    if (count_call(host, &bm_tommath_functions[AT_mp_read_radix], taken))
        return MP_OKAY;
    return ORIGINAL(host, mp_read_radix)(a, text, base);
}

/* With a bad base, libtommath does not look at the text. */
static bool is_short(const char *text, int base)
{
    const size_t bound = forward_below(&bm_tommath_functions[AT_mp_read_radix]);
    if (bound == 0 || !is_bigmul_base(base))
        return false;
    size_t length = 0;
    while (length < bound && text[length] >= '-') /* which no ending is */
        length++;
    return length < bound;
}

mp_err replace_mp_read_radix(mp_int *a, const char *text, int base)
{
    if (is_short(text, base))
        return SHORT_CUT(bm_tommath_functions, mp_read_radix)(a, text, base);
    return try_read_radix(a, text, base, CALLER);
}
