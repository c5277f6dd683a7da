/* The public transforms for any CPU and any prime. */
#include "kernel/portable/lanes.h"

enum { ONLY_GOLDILOCKS = 0 };

#include "kernel/generic/tft/full.h"

#include "kernel/generic/tft/transform.h"

void bm_portable_tft(const struct bm_tft *tft)
{
    run_tft(tft);
}
