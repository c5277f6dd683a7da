/* The public transforms in two doubles. */
#include "kernel/targets.h"
#ifdef HAVE_NEON_KERNEL
#include "kernel/neon/lanes.h"

#include "kernel/generic/tft/doubles.h"

void bm_neon_tft(const struct bm_tft *tft)
{
    run_best_tft(tft, tft_in_doubles, bm_portable_tft, bm_portable_tft);
}
#endif
