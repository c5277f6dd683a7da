/* The generic transform on intervals, with the bounds of doubles. */
#include "kernel/generic/arithmetic/double_bounds.h"

#define BOUNDS double_bounds
enum { ROW_SIZE = DOUBLE_MAX_ROW_SIZE, CENTRED_LEVELS = DOUBLE_CENTRED_LEVELS };

#include "suites/kernel/intervals/arithmetic.h"

const struct model double_model = {&BOUNDS, GENERIC_TRANSFORM};
