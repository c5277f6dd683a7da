/* The complex transform in four lanes. */
#include "kernel/avx2/target.h"
#ifdef HAVE_X86_KERNELS
#include "kernel/avx2/lanes.h"
#include "kernel/parts.h"

#include "kernel/generic/fft/steps.h"

const struct bm_fft_steps bm_avx2_fft = GENERIC_FFT;

END_TARGET
#endif
