/* The generic transform on intervals, with the bounds of the IFMA kernel. */
#include "kernel/avx512ifma/ntt/bounds.h"

#define BOUNDS ifma_bounds
enum { ROW_SIZE = IFMA_ROW_SIZE, CENTRED_LEVELS = IFMA_CENTRED_LEVELS };

#include "suites/kernel/intervals/arithmetic.h"

const struct model ifma_model = {&BOUNDS, GENERIC_TRANSFORM};
