/* The public transforms with IFMA, where primes below 2^50 take lanes of 52 bits. */
#include "kernel/avx512ifma/target.h"
#ifdef HAVE_IFMA_KERNEL
#include "kernel/avx512ifma/tft/lazy.h"

#include "kernel/generic/tft/transform.h"

void bm_ifma_tft(const struct bm_tft *tft)
{
    run_best_tft(tft, run_tft, bm_ifma_goldilocks_tft, bm_ifma_full_tft);
}

END_TARGET
#endif
