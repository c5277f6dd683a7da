/* The public transforms for any CPU and any prime. */
#include "kernel/portable/tft_lanes.h"

enum { ONLY_GOLDILOCKS = 0 };

#include "kernel/generic/tft_full.h"

#include "kernel/generic/tft.h"

void bm_portable_tft(const struct bm_tft *tft)
{
    run_tft(tft);
}
