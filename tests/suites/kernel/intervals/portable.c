/* The generic transform on intervals, with the bounds of the portable kernel. */
#include "kernel/portable/bounds.h"

#define BOUNDS portable_bounds
enum { ROW_SIZE = PORTABLE_ROW_SIZE, CENTRED_LEVELS = PORTABLE_CENTRED_LEVELS };

#include "suites/kernel/intervals/arithmetic.h"

const struct model portable_model = {&BOUNDS, GENERIC_TRANSFORM};
