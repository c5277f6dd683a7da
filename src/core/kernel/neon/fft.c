/* The complex transform in two lanes. */
#include "kernel/targets.h"
#ifdef HAVE_NEON_KERNEL
#include "kernel/neon/lanes.h"
#include "kernel/parts.h"

#include "kernel/generic/fft/steps.h"

const struct bm_fft_steps bm_neon_fft = GENERIC_FFT;
#endif
