/* Which kernels are built. The files of the others come out empty. Assembly includes this too. */
#ifndef BM_KERNEL_TARGETS_H
#define BM_KERNEL_TARGETS_H

#if defined(__x86_64__) && !defined(__ILP32__) && (defined(__ELF__) || defined(_WIN32))
#define HAVE_X86_KERNELS
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#define HAVE_NEON_KERNEL
#endif

/* The assembly of kernel/strips. */
#if defined(HAVE_X86_KERNELS) || \
    (defined(HAVE_NEON_KERNEL) && defined(__ELF__) && !defined(__ILP32__))
#define HAVE_STRIPS
#endif

#ifndef __ASSEMBLER__

/* Ahead of any BEGIN_TARGET, so that the C library's inline functions stay as they are. */
#include <stdint.h>
#include <string.h>

/* The functions between BEGIN_TARGET("features") and END_TARGET may use those instructions,
 * whatever the compiler's flags. The kernels interleave independent work by hand, which gcc's
 * -ftree-ter would sort apart again; and following each variable through all that is inlined would
 * double the time to compile them. */
#define PRAGMA(text) _Pragma(#text)
#ifdef __clang__
#define BEGIN_TARGET(features) \
    PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define END_TARGET PRAGMA(clang attribute pop)
#else
/* gcc drops whatever follows the target in the same macro, so that comes last. */
#define BEGIN_TARGET(features)                                                      \
    UNALIGNED_MOVES PRAGMA(GCC optimize("no-tree-ter,no-var-tracking-assignments")) \
        PRAGMA(GCC target(features))
#define END_TARGET
#endif

/* On Windows gcc aligns the stack to only 16 bytes, yet may use aligned moves for wider vectors on
 * it. These macros make the assembler replace those. They do not survive -flto. */
#ifdef _WIN32
#define UNALIGNED_MOVES                                                                     \
    __asm__(".irp kind,ps,pd\n.macro vmova\\kind x:vararg\nvmovu\\kind \\x\n.endm\n.endr\n" \
            ".irp kind,,32,64\n.macro vmovdqa\\kind x:vararg\nvmovdqu\\kind \\x\n.endm\n.endr");
#else
#define UNALIGNED_MOVES
#endif

#endif
#endif
