#include "fft/size.h"

#include "base/check.h"
#include "base/size.h"

/* Relative errors, in units of 2^-55: a quarter of a rounding's. docs/algorithm.md derives them. */
enum {
    SUM_ERROR = 4,
    /* A product by a twiddle has two roundings, and the twiddle's own error of 2.88 units. What is
     * left of the third unit covers the products of errors. */
    TWIDDLE_ERROR = 2 * SUM_ERROR + 3,
};

/* From here, every length has a multiple of 16 points in a quarter. */
enum { LEAST_WIDE_DIGITS = 384 };

size_t bm_fft_length(size_t digits)
{
    const size_t least = max_size(digits, (size_t)2 * DIGIT_UNIT);
    const size_t quarter = floor_power_of_two(least) / 4;
    const size_t length = round_up(least, max_size(quarter, DIGIT_UNIT));
    return length == 7 * quarter ? 8 * quarter : length; /* rows of 7 cost all that they save */
}

struct bm_fft bm_fft_of(size_t digits, unsigned bits)
{
    CHECK(digits == bm_fft_length(digits) && digits <= FFT_MAX_DIGITS);
    const size_t points = digits / 2 / QUARTERS_OF_FFT;
    const unsigned levels = trailing_zeros(points) - (is_power_of_two(points) ? 2 : 0);
    return (struct bm_fft){NULL, (unsigned)(points >> levels), levels, bits};
}

/* Each of the three transforms has a pass for every two levels, counting the two that make the
 * quarters. Where it is wide, the third level is a pass of its own. A row's coefficient takes two
 * fused multiply-adds for each term, and one twiddle. A sum of two products has the errors of both,
 * and one more rounding for each. */
uint64_t bm_fft_error(const struct bm_fft *fft, unsigned products, bool is_wide)
{
    const unsigned levels = fft->levels + 2, passes = (levels + 1 + is_wide) / 2;
    const uint64_t each = 3 * (passes * TWIDDLE_ERROR + levels * SUM_ERROR) +
                          2 * fft->row * SUM_ERROR + TWIDDLE_ERROR;
    return products * (each + (uint64_t)(products - 1) * SUM_ERROR);
}

/* With n digits, a norm is at most sqrt(n) 2^(bits - 1). The error has to be below 1/2, which is
 * compared here in squares. */
static bool is_exact(struct bm_fft_size size, size_t an, size_t bn, unsigned products, bool is_wide)
{
    const struct bm_fft fft = bm_fft_of(size.digits, size.bits);
    const uint64_t error = bm_fft_error(&fft, products, is_wide);
    const uint64_t counts = (uint64_t)booth_count(an, size.bits) * booth_count(bn, size.bits);
    return counts * error * error < UINT64_C(1) << 2 * (54 - 2 * (size.bits - 1));
}

struct bm_fft_size bm_fft_for_limbs(size_t an, size_t bn, unsigned products, bool is_wide,
                                    size_t limbs)
{
    CHECK(an < FFT_MAX_LIMBS && bn < FFT_MAX_LIMBS && limbs <= FFT_MAX_LIMBS);
    /* In is_exact, the counts are over 2^3 an bn, and the error's square is over 2^14. */
    const unsigned most = (112 - 3 - 14 - 1 - floor_log2((uint64_t)an * bn)) / 4;
    struct bm_fft_size size = {0, most < FFT_MAX_BITS ? most : FFT_MAX_BITS};
    for (;; size.bits--) {
        const size_t least = (uint32_t)(64 * limbs + size.bits - 1) / size.bits;
        size.digits = bm_fft_length(max_size(least, is_wide ? LEAST_WIDE_DIGITS : 0));
        if (is_exact(size, an, bn, products, is_wide))
            return size;
        CHECK(size.bits > FFT_MIN_BITS);
    }
}

/* The product of the norms is at most half the sum of their squares. */
bool bm_fft_takes_words(size_t digits, size_t words, limb largest)
{
    if (digits > FFT_MAX_DIGITS || largest >> 24 != 0)
        return false;
    const struct bm_fft fft = bm_fft_of(digits, 64);
    return limb_mul_high(largest * largest << (64 - 55), words * bm_fft_error(&fft, 1, false)) == 0;
}
