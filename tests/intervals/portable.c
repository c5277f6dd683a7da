/* The generic transform on intervals, with the ranges of the portable kernel. */
#include "kernel/portable/ranges.h"

#define RANGES portable_ranges
enum { ROW_SIZE = PORTABLE_ROW_SIZE, CENTRED_LEVELS = PORTABLE_CENTRED_LEVELS };

#include "intervals/arithmetic.h"

const struct model portable_model = {&RANGES, GENERIC_TRANSFORM};
