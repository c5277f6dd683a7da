/* The sizes from which bigmul is faster than the originals. bench/sweep checks them. */
#ifndef BM_ADAPTERS_THRESHOLDS_H
#define BM_ADAPTERS_THRESHOLDS_H

#include <stddef.h>

/* A size is the length of a product's shorter operand, of a modulus, or of the number whose root or
 * text is wanted; for mpn_set_str and mp_read_radix that of the text. 0 stands for never. */
struct bm_adapter_thresholds {
    const char *kernel;

    /* GMP's, in limbs. A division goes by the shorter of quotient and divisor. */
    size_t mpn_mul_from, mpn_mul_n_from, mpn_sqr_from, mpn_mulmod_bnm1_from, mpn_sqrmod_bnm1_from;
    size_t mpn_tdiv_qr_from, mpn_div_q_from, mpn_sqrtrem_from, mpn_get_str_from, mpn_set_str_from;
    size_t mpz_powm_from, mpz_powm_below; /* above, GMP gains more from bigmul's products */
    size_t mpz_powm_of_2_from;            /* GMP 6.3 raises 2 by squares and shifts alone */
    size_t mpz_powm_bits_from;            /* a shorter exponent, or an even modulus, divides, */
    size_t mpz_powm_dividing_from;        /* which wins from this length of the modulus */
    size_t mpz_powm_sec_from;

    /* libtommath's, in its digits. A division goes by the quotient. */
    size_t mp_mul_from, mp_sqr_from, mp_div_from, mp_sqrt_from;
    size_t mp_to_radix_from, mp_radix_size_from, mp_read_radix_from;
    size_t mp_exptmod_from, mp_exptmod_bits_from;
    size_t special_modulus_below, special_bits_from; /* for powers modulo 2^k - c */
};

/* Those of the running kernel. */
const struct bm_adapter_thresholds *bm_adapter_thresholds(void);

#endif
