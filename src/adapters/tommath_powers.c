#include "adapters/tommath_powers.h"

/* libtommath takes a modulus for 2^k - c if half of its digits are all ones, wherever they are, or
 * all its bits above the lowest digit. From three digits on, the second implies the first. */
static bool is_reduced_by_folding(const mp_int *modulus)
{
    int full = 0;
    for (int i = 0; i < modulus->used; i++)
        full += modulus->dp[i] == MP_MASK;
    return modulus->used <= 2 || full >= modulus->used / 2;
}

/* The one bits on top, counting whole digits only. */
static int64_t leading_ones(const mp_int *modulus)
{
    int64_t ones = 0;
    for (int i = modulus->used - 1; i >= 0; i--) {
        const mp_digit digit = modulus->dp[i];
        if (i == modulus->used - 1 ? (digit & (digit + 1)) != 0 : digit != MP_MASK)
            break;
        ones += __builtin_popcountll(digit);
    }
    return ones;
}

/* Each fold takes off as many bits as the modulus has ones on top. Many folds cost more than
 * Montgomery's reduction. */
static bool is_special(const struct bm_host *host, const mp_int *modulus)
{
    enum { MANY_FOLDS = 8 };
    return is_reduced_by_folding(modulus) &&
           MANY_FOLDS * leading_ones(modulus) >= HELPER(host, mp_count_bits)(modulus);
}

bool bm_tommath_power_wins(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                           const mp_int *modulus)
{
    static const int bits_from[KERNEL_CLASSES] = EXPONENT_BITS_FROM,
                     special_bits_from[KERNEL_CLASSES] = SPECIAL_EXPONENT_BITS_FROM,
                     special_below[KERNEL_CLASSES] = SPECIAL_DIGITS_BELOW;
    const enum bm_kernel_class kernel = host->kernel_class;
    if (!wins_for(host, modulus) || base->used == 0)
        return false;
    const int bits = HELPER(host, mp_count_bits)(exponent);
    if (bits < bits_from[kernel])
        return false;
    if (!is_special(host, modulus))
        return true;
    /* Without Montgomery's form, the powers of 0, 1 and 2 can stay short. */
    const bool trivial_base = HELPER(host, mp_count_bits)(base) <= 2;
    return !trivial_base && modulus->used < special_below[kernel] &&
           bits >= special_bits_from[kernel];
}
