#include "kernel/portable/arithmetic.h"
#include "kernel/portable/portable.h"

#include "kernel/generic/ntt/scalar_carry.h"
#include "kernel/generic/ntt/transform.h"

const struct bm_transform bm_portable_transform = GENERIC_TRANSFORM;
