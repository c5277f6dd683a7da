/* The public transforms in four whole words, for 2^64 - 2^32 + 1. */
#include "kernel/avx2/target.h"
#ifdef HAVE_X86_KERNELS
#include "kernel/avx2/lanes.h"

enum { ONLY_GOLDILOCKS = 1 };

#include "kernel/generic/tft/full.h"

#include "kernel/generic/tft/transform.h"

void bm_avx2_goldilocks_tft(const struct bm_tft *tft)
{
    run_tft(tft);
}

END_TARGET
#endif
