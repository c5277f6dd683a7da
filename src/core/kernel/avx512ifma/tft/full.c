/* The public transforms in eight whole words, for any prime. */
#include "kernel/avx512ifma/target.h"
#ifdef HAVE_IFMA_KERNEL
#include "kernel/avx512ifma/tft/lanes.h"

enum { ONLY_GOLDILOCKS = 0 };

#include "kernel/generic/tft/full.h"

#include "kernel/generic/tft/transform.h"

void bm_ifma_full_tft(const struct bm_tft *tft)
{
    run_tft(tft);
}

END_TARGET
#endif
