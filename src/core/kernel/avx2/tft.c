/* The public transforms with AVX2, where primes below 2^50 take four doubles. */
#include "kernel/avx2/target.h"
#ifdef HAVE_X86_KERNELS
#include "kernel/avx2/lanes.h"

#include "kernel/generic/tft/doubles.h"

void bm_avx2_tft(const struct bm_tft *tft)
{
    run_best_tft(tft, tft_in_doubles, bm_avx2_goldilocks_tft, bm_avx2_full_tft);
}

END_TARGET
#endif
