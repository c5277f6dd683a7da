#include "adapters/common/thresholds.h"

#include <stdint.h>
#include <string.h>

#include "bigmul.h"

/* libtommath's division, root and text take quadratic time, and lose early on every kernel. */
#define TOMMATH_QUADRATIC                                                                 \
    .mp_div_from = 12, .mp_sqrt_from = 4, .mp_to_radix_from = 4, .mp_radix_size_from = 4, \
    .mp_read_radix_from = 40

/* On x86-64, GMP's functions are taken from about where bigmul is 1.2 times as fast as a GMP 6.3
 * that is built for the CPU, on an AMD Zen 5. The margin is for CPUs with slower vectors. GMP's
 * product modulo B^n - 1 costs half a full one, so it is taken late.
 *
 * The record for `neon` is not measured. Its products are taken from twice the sizes at which FLINT
 * turns to a like transform on Arm, and the other functions from the same multiples of that as on
 * `avx2`. The portable kernel wins powers only where libtommath gives up its fast reduction. */
/* clang-format off */
static const struct bm_adapter_thresholds records[] = {
    {"avx512ifma",
     .mpn_mul_from = 14, .mpn_mul_n_from = 14, .mpn_sqr_from = 20,
     .mpn_mulmod_bnm1_from = 1000, .mpn_sqrmod_bnm1_from = 1000,
     .mpn_tdiv_qr_from = 21, .mpn_div_q_from = 90, .mpn_sqrtrem_from = 400,
     .mpn_get_str_from = 80, .mpn_set_str_from = 2800,
     .mpz_powm_from = 16, .mpz_powm_below = 4000, .mpz_powm_of_2_from = 24, .mpz_powm_bits_from = 64,
     .mpz_powm_dividing_from = 28, .mpz_powm_sec_from = 14,
     .mp_mul_from = 24, .mp_sqr_from = 24, TOMMATH_QUADRATIC,
     .mp_exptmod_from = 3, .mp_exptmod_bits_from = 16,
     .special_modulus_below = 40, .special_bits_from = 61},
    {"avx2",
     .mpn_mul_from = 90, .mpn_mul_n_from = 90, .mpn_sqr_from = 125,
     .mpn_mulmod_bnm1_from = 1400, .mpn_sqrmod_bnm1_from = 2500,
     .mpn_tdiv_qr_from = 210, .mpn_div_q_from = 370, .mpn_sqrtrem_from = 1100,
     .mpn_get_str_from = 530, .mpn_set_str_from = 12000,
     .mpz_powm_from = 300, .mpz_powm_below = 4000, .mpz_powm_bits_from = SIZE_MAX,
     .mpz_powm_dividing_from = 300, .mpz_powm_sec_from = 200,
     .mp_mul_from = 60, .mp_sqr_from = 80, TOMMATH_QUADRATIC,
     .mp_exptmod_from = 2, .mp_exptmod_bits_from = 120,
     .special_modulus_below = 28, .special_bits_from = 120},
    {"neon",
     .mpn_mul_from = 2000, .mpn_mul_n_from = 2000, .mpn_sqr_from = 2800,
     .mpn_tdiv_qr_from = 4700, .mpn_div_q_from = 8200, .mpn_sqrtrem_from = 24000,
     .mpn_get_str_from = 12000, .mpn_set_str_from = 270000,
     .mp_mul_from = 500, .mp_sqr_from = 520, TOMMATH_QUADRATIC,
     .mp_exptmod_from = 256, .mp_exptmod_bits_from = 512},
    {NULL, /* any other kernel */
     .mpn_mul_from = 700000, .mpn_mul_n_from = 700000, .mpn_sqr_from = 700000,
     .mp_mul_from = 500, .mp_sqr_from = 520, TOMMATH_QUADRATIC,
     .mp_exptmod_from = 256, .mp_exptmod_bits_from = 512},
};
/* clang-format on */

const struct bm_adapter_thresholds *bm_adapter_thresholds(void)
{
    const struct bm_adapter_thresholds *record = records;
    while (record->kernel != NULL && strcmp(record->kernel, bigmul_kernel()) != 0)
        record++;
    return record;
}
