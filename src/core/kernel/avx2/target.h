/* Each C file of this kernel begins with this header, and ends with END_TARGET. */
#include "kernel/targets.h"

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>
BEGIN_TARGET("avx2,fma,bmi2")
#endif
