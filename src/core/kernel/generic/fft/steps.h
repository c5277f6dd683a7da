/* The complex transform of kernel/fft.h, written once for two, four or eight lanes of doubles on a
 * little-endian CPU. The kernel's lanes.h has to come first. */
#ifndef BM_KERNEL_GENERIC_FFT_STEPS_H
#define BM_KERNEL_GENERIC_FFT_STEPS_H

#include "kernel/generic/fft/blocks.h"
#include "kernel/generic/fft/unload.h"

#define GENERIC_FFT                                                                                \
    {                                                                                              \
        HALVES == 2, state_enter, state_leave, load_quarters, forward_quarters, convolve_quarters, \
            sum_quarters, quarters_to_words, quarters_to_limbs                                     \
    }

#endif
