#include "kernel/avx512ifma/arithmetic.h"
#include "kernel/avx512ifma/ifma.h"

#include "kernel/avx512ifma/carry.h"
#include "kernel/generic/transform.h"

const struct bm_transform bm_ifma_transform = GENERIC_TRANSFORM;
