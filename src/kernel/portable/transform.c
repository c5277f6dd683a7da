#include "kernel/portable/arithmetic.h"
#include "kernel/portable/portable.h"

#include "kernel/generic/scalar_carry.h"
#include "kernel/generic/transform.h"

const struct bm_transform bm_portable_transform = GENERIC_TRANSFORM;
