/* Comes before every source of the kit. A static library cannot hide names from the program that
 * links it, so the generator's get our prefix. */
#ifndef FUZZ_KIT_NAMES_H
#define FUZZ_KIT_NAMES_H

#define draw_input bm_fuzz_draw_input
#define draw_or_mutate bm_fuzz_draw_or_mutate
#define fill_cofactor bm_fuzz_fill_cofactor
#define fill_limbs bm_fuzz_fill_limbs
#define fill_tone bm_fuzz_fill_tone
#define fill_ones_pair bm_fuzz_fill_ones_pair
#define find_quotient bm_fuzz_find_quotient
#define free_factors bm_fuzz_free_factors
#define is_untouched bm_fuzz_is_untouched
#define new_limbs bm_fuzz_new_limbs
#define new_number bm_fuzz_new_number
#define next_random bm_fuzz_next_random
#define random_below bm_fuzz_random_below
#define take_bytes bm_fuzz_take_bytes
#define take_factors bm_fuzz_take_factors
#define take_length bm_fuzz_take_length
#define take_number bm_fuzz_take_number
#define take_product bm_fuzz_take_product
#define take_threshold bm_fuzz_take_threshold

#endif
