/* The carry chains behind strips.h, for each CPU that has them. */
#include "kernel/targets.h"

#if defined(HAVE_X86_KERNELS)
#include "kernel/strips/x86.inc"
#elif defined(HAVE_STRIPS)
#include "kernel/strips/aarch64.inc"
#endif

#ifdef HAVE_STRIPS
.macro table name, prefix
    object \name, 64
.irp k, 1, 2, 3, 4, 5, 6, 7, 8
    .quad \prefix\k
.endr
.endm

    table bm_mul_strip, bm_mul_strip_
    table bm_reduce_strip, bm_reduce_strip_
#endif
#ifdef HAVE_X86_KERNELS
    table bm_strips_reduce_short, bm_strips_reduce_short_
#endif

#ifdef __ELF__
    .section .note.GNU-stack, "", %progbits
#endif
