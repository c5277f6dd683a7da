/* The limb code for x86-64 with AVX2, BMI2 and ADX. */
#include "kernel/avx2/target.h"
#ifdef HAVE_X86_KERNELS
#include "kernel/avx2/adx.h"
#include "kernel/avx2/lanes.h"
#include "kernel/parts.h"

#include "kernel/generic/limbs/add.h"
#include "kernel/generic/limbs/select.h"

const struct bm_limb_code bm_avx2_limbs = {
    .mul = adx_mul,
    .sqr = bm_adx_sqr,
    .add = add_limbs,
    .combine = bm_adx_combine,
    .reduce = bm_adx_reduce,
    .reduce_short = bm_adx_reduce_short,
    .select = select_entry,
};

END_TARGET
#endif
