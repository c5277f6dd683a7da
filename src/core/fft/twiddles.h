/* The twiddles of the complex transform: one table of fixed size, for every length and kernel. */
#ifndef BM_FFT_TWIDDLES_H
#define BM_FFT_TWIDDLES_H

#include "kernel/fft.h"

enum { FFT_MAX_LEVELS = 13 };

/* The nodes for a transform of so many levels. They are filled on first use. Each part of a twiddle
 * is a multiple of 2^-53, and off by less than 2^-54 + 2^-60. */
const struct bm_fft_node *bm_fft_nodes(unsigned levels);

#endif
