#include "adapters/common/thresholds.h"

#include <string.h>

#include "bigmul.h"

/* GMP's own product modulo B^n - 1 costs half a full one, so it is taken late. The portable kernel
 * wins powers only where libtommath gives up its fast reduction. */
/* clang-format off */
static const struct bm_thresholds records[] = {
    {"avx512ifma",
     .mpn_mul_from = 12, .mpn_mul_n_from = 12, .mpn_sqr_from = 20,
     .mpn_mulmod_bnm1_from = 1000, .mpn_sqrmod_bnm1_from = 1000,
     .mpn_tdiv_qr_from = 40, .mpn_div_q_from = 90, .mpn_sqrtrem_from = 330,
     .mpn_get_str_from = 80, .mpn_set_str_from = 2000,
     .mpz_powm_from = 14, .mpz_powm_below = 4000, .mpz_powm_of_2_from = 16, .mpz_powm_bits_from = 64,
     .mp_mul_from = 24, .mp_sqr_from = 24, .mp_div_from = 12, .mp_sqrt_from = 4,
     .mp_to_radix_from = 4, .mp_radix_size_from = 4, .mp_read_radix_from = 40,
     .mp_exptmod_from = 3, .mp_exptmod_bits_from = 16,
     .special_modulus_below = 40, .special_bits_from = 61},
    {"avx2",
     .mpn_mul_from = 250, .mpn_mul_n_from = 250, .mpn_sqr_from = 400,
     .mpn_mulmod_bnm1_from = 1400, .mpn_sqrmod_bnm1_from = 2500,
     .mpn_tdiv_qr_from = 600, .mpn_div_q_from = 800, .mpn_sqrtrem_from = 2000,
     .mpn_get_str_from = 1400, .mpn_set_str_from = 30000,
     .mpz_powm_from = 48, .mpz_powm_below = 80, .mpz_powm_of_2_from = 64, .mpz_powm_bits_from = 512,
     .mp_mul_from = 60, .mp_sqr_from = 80, .mp_div_from = 12, .mp_sqrt_from = 4,
     .mp_to_radix_from = 4, .mp_radix_size_from = 4, .mp_read_radix_from = 40,
     .mp_exptmod_from = 2, .mp_exptmod_bits_from = 61,
     .special_modulus_below = 28, .special_bits_from = 120},
    {NULL, /* any other kernel */
     .mpn_mul_from = 250000, .mpn_mul_n_from = 250000, .mpn_sqr_from = 250000,
     .mp_mul_from = 500, .mp_sqr_from = 520, .mp_div_from = 12, .mp_sqrt_from = 4,
     .mp_to_radix_from = 4, .mp_radix_size_from = 4, .mp_read_radix_from = 40,
     .mp_exptmod_from = 256, .mp_exptmod_bits_from = 512},
};
/* clang-format on */

const struct bm_thresholds *bm_thresholds(void)
{
    const struct bm_thresholds *record = records;
    while (record->kernel != NULL && strcmp(record->kernel, bigmul_kernel()) != 0)
        record++;
    return record;
}
