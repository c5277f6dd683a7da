/* For assembly: all that differs between System V with ELF and Windows.
 *
 *     function NAME, COUNT    Begins a function of up to four arguments, which it finds in rdi,
 *                             rsi, rdx and rcx. It may use rax, r8 to r11, the first COUNT of SAVED,
 *                             and the two limbs LOCAL(0) and LOCAL(1), but no vector register. It
 *                             calls nothing.
 *     return                  Returns from it.
 *     end NAME                Ends it.
 *     object NAME, BYTES      Begins constant data that holds addresses.
 */

#define SAVED %rbx, %rbp, %r12, %r13, %r14

/* Calls `action index, register` for the first .Lsaved of the registers, forwards or backwards. */
.macro each_saved action, backwards, i=0, this, rest:vararg
.if \i < .Lsaved
.if !\backwards
    \action \i, \this
.endif
    each_saved \action, \backwards, (\i + 1), \rest
.if \backwards
    \action \i, \this
.endif
.endif
.endm

#ifdef _WIN32

/* Nothing below rsp is safe, but the caller leaves four limbs above the return address. rdi and rsi
 * are the caller's too. The unwinder knows a function's end by its pops. */
#define LOCAL(i) 8 * (.Lsaved + 3 + i)(%rsp)

.macro save i, register
    push \register
    .seh_pushreg \register
.endm
.macro restore i, register
    pop \register
.endm

.macro function name, count
    .set .Lsaved, \count
    .globl \name
    .def \name; .scl 2; .type 32; .endef
    .p2align 5
    .seh_proc \name
\name:
    save 0, %rdi
    save 0, %rsi
    each_saved save, 0, 0, SAVED
    .seh_endprologue
    mov %rcx, %rdi
    mov %rdx, %rsi
    mov %r8, %rdx
    mov %r9, %rcx
.endm
.macro return
    each_saved restore, 1, 0, SAVED
    pop %rsi
    pop %rdi
    ret
.endm
.macro end name
    .seh_endproc
.endm

.macro object name, bytes
    .section .rdata, "dr"
    .globl \name
    .p2align 3
\name:
.endm

#else

#include <cet.h>

/* Everything is in the red zone. */
#define LOCAL(i) -8 * (1 + i)(%rsp)

.macro save i, register
    mov \register, -8 * (3 + \i)(%rsp)
    .cfi_offset \register, -8 * (4 + \i)
.endm
.macro restore i, register
    mov -8 * (3 + \i)(%rsp), \register
.endm

.macro function name, count
    .set .Lsaved, \count
    .globl \name
    .hidden \name
    .type \name, @function
    .p2align 5
\name:
    .cfi_startproc
    _CET_ENDBR
    each_saved save, 0, 0, SAVED
.endm
.macro return
    each_saved restore, 0, 0, SAVED
    ret
.endm
.macro end name
    .cfi_endproc
    .size \name, . - \name
.endm

.macro object name, bytes
    .section .data.rel.ro, "aw"
    .globl \name
    .hidden \name
    .type \name, @object
    .size \name, \bytes
    .p2align 3
\name:
.endm

#endif
