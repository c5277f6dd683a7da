/* The generic transform on intervals, with the ranges of doubles. */
#include "kernel/generic/double_ranges.h"

#define RANGES double_ranges
enum { ROW_SIZE = DOUBLE_MAX_ROW_SIZE, CENTRED_LEVELS = DOUBLE_CENTRED_LEVELS };

#include "intervals/arithmetic.h"

const struct model double_model = {&RANGES, GENERIC_TRANSFORM};
