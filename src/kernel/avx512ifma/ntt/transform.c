#include "kernel/avx512ifma/ifma.h"
#include "kernel/avx512ifma/ntt/arithmetic.h"

#include "kernel/avx512ifma/ntt/carry.h"
#include "kernel/generic/ntt/transform.h"

const struct bm_transform bm_ifma_transform = GENERIC_TRANSFORM;
