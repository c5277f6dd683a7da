/* The generic transform on intervals, with the ranges of the IFMA kernel. */
#include "kernel/avx512ifma/ranges.h"

#define RANGES ifma_ranges
enum { ROW_SIZE = IFMA_ROW_SIZE, CENTRED_LEVELS = IFMA_CENTRED_LEVELS };

#include "intervals/arithmetic.h"

const struct model ifma_model = {&RANGES, GENERIC_TRANSFORM};
