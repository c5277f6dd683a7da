/* For AArch64 with ELF.
 *
 * A strip of k limbs, and a window of k limbs of the sum, both stay in registers. A row adds one
 * limb of the factor times the strip to the window: first the low halves of the products, and then
 * the high ones. That is four instructions for each product. The lowest limb is then final.
 *
 *     x0  where the next limb goes      x2  the factor's limbs left      x4  a temporary
 *     x1  the next limb of the factor   x3  that limb                    x5  the limb that leaves
 */

/* A limb of the strip, and one of the window, in turn. The last four are the caller's. */
#define PAIRS x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16, x17, x19, x20, x21, x22
#define LOCAL [sp, #32]

.macro function name, framed
    .set .Lframed, \framed
    .globl \name
    .hidden \name
    .type \name, %function
    .p2align 4
\name:
    .cfi_startproc
    hint #34 /* bti c */
.if .Lframed
    stp x19, x20, [sp, #-48]!
    .cfi_def_cfa_offset 48
    stp x21, x22, [sp, #16]
    .cfi_offset x19, -48
    .cfi_offset x20, -40
    .cfi_offset x21, -32
    .cfi_offset x22, -24
.endif
.endm
.macro end name
.if .Lframed
    ldp x21, x22, [sp, #16]
    ldp x19, x20, [sp], #48
    .cfi_def_cfa_offset 0
.endif
    ret
    .cfi_endproc
    .size \name, . - \name
.endm
.macro object name, bytes
    .section .data.rel.ro, "aw"
    .globl \name
    .hidden \name
    .type \name, %object
    .size \name, \bytes
    .p2align 3
\name:
.endm

/* Calls `action argument, offset, limbs left, strip, window, next window` for the first k pairs. */
.macro each action, argument, k, i, s, w, next_s, next_w, rest:vararg
.if \i < \k
    \action \argument, (8*(\i)), (\k-(\i)-1), \s, \w, \next_w
    each \action, \argument, \k, (\i+1), \next_s, \next_w, \rest
.endif
.endm
#define EACH(action, argument, k) each action, argument, k, 0, PAIRS, none, none, none, none

.macro load_strip base, offset, left, s, w, next
    ldr \s, [\base, #\offset]
.endm
.macro load_last base, offset, left, s, w, next
.if \left == 0
    ldr \s, [\base, #-8]
.endif
.endm
.macro clear unused, offset, left, s, w, next
    mov \w, xzr
.endm
.macro fetch base, offset, left, s, w, next
    ldr \w, [\base, #\offset]
.endm
.macro flush base, offset, left, s, w, next
    str \w, [\base, #\offset]
.endm

/* The window moves down by one limb as the low halves land in it. */
.macro lows factor, k, i, below, s, w, rest:vararg
.if \i < \k
    mul x4, \s, \factor
.if \i == 0
    adds \below, \w, x4
.else
    adcs \below, \w, x4
.endif
    lows \factor, \k, (\i+1), \w, \rest
.else
    adc \below, xzr, xzr
.endif
.endm
.macro high_half factor, offset, left, s, w, next
    umulh x4, \s, \factor
.if \offset == 0 && !.Ladding
    adds \w, \w, x4
.else
    adcs \w, \w, x4
.endif
.endm

/* With `add`, the limb at x0 joins the one that leaves. */
.macro row k, add, factor, leaving
    .set .Ladding, \add
    lows \factor, \k, 0, \leaving, PAIRS, none, none, none
.if \add
    ldr x4, [x0]
    adds \leaving, \leaving, x4
.endif
    EACH(high_half, \factor, \k)
.endm

.macro next_row k, add
    ldr x3, [x1], #8
    sub x2, x2, #1
    row \k, \add, x3, x5
    str x5, [x0], #8
.endm

.macro strip name, k, add
    function \name, (\k>6)
    EACH(load_strip, x3, \k)
    EACH(clear, none, \k)
1:  next_row \k, \add
    cbnz x2, 1b
    EACH(flush, x0, \k)
    end \name
.endm

/* k rows find the quotient's limbs, which then serve as the strip for the rest of the modulus. */
.macro reduce_strip name, k
    function \name, 1
    str x0, LOCAL
    EACH(load_strip, x1, \k)
    EACH(fetch, x0, \k)
.rept \k
    mul x5, x7, x3
    str x5, [x0], #8
    row \k, 0, x5, xzr
.endr
    ldr x3, LOCAL
    EACH(load_strip, x3, \k)
    add x1, x1, #(8*\k)
    sub x2, x2, #\k
    cbz x2, 2f
1:  next_row \k, 1
    cbnz x2, 1b
2:  ldr x0, LOCAL
    EACH(flush, x0, \k)
    end \name
.endm

    .text

.irp k, 1, 2, 3, 4, 5, 6, 7, 8
    strip bm_mul_strip_\k, \k, 0
    reduce_strip bm_reduce_strip_\k, \k
.endr
    strip bm_add_strip, 8, 1

/* Row i has min(i, 8) terms, so the strip and the window grow. */
.macro triangle name, add
    function \name, 1
    EACH(clear, none, 8)
    add x0, x0, #8
    add x1, x1, #8
    sub x2, x2, #1
.irp k, 1, 2, 3, 4, 5, 6, 7
    EACH(load_last, x1, \k)
    next_row \k, \add
    cbz x2, .L\name\k
.endr
    EACH(load_last, x1, 8)
1:  next_row 8, \add
    cbnz x2, 1b
.irp k, 8, 7, 6, 5, 4, 3, 2, 1
.L\name\k:
    EACH(flush, x0, \k)
    b 2f
.endr
2:  end \name
.endm
    triangle bm_first_triangle, 0
    triangle bm_triangle_strip, 1

/* x3 is the last limb of r, whose top bit is doubled into the next. */
    function bm_strips_add_diagonal, 0
    adds x3, xzr, xzr
1:  ldr x4, [x1], #8
    ldp x5, x6, [x0]
    mul x7, x4, x4
    umulh x4, x4, x4
    extr x8, x5, x3, #63
    extr x9, x6, x5, #63
    mov x3, x6
    adcs x8, x8, x7
    adcs x9, x9, x4
    stp x8, x9, [x0], #16
    sub x2, x2, #1
    cbnz x2, 1b
    end bm_strips_add_diagonal

/* x2 counts the limbs of a above b, and x5 those of b: an odd one, and then two at a time. */
    function bm_strips_add, 0
    sub x2, x2, x5
    cmp x7, #1
    tbz x5, #0, 1f
    ldr x8, [x1], #8
    ldr x10, [x4], #8
    eor x8, x8, x3
    eor x10, x10, x6
    adcs x8, x8, x10
    str x8, [x0], #8
1:  lsr x5, x5, #1
    cbz x5, 3f
2:  ldp x8, x9, [x1], #16
    ldp x10, x11, [x4], #16
    eor x8, x8, x3
    eor x9, x9, x3
    eor x10, x10, x6
    eor x11, x11, x6
    adcs x8, x8, x10
    adcs x9, x9, x11
    stp x8, x9, [x0], #16
    sub x5, x5, #1
    cbnz x5, 2b
3:  cbz x2, 5f
4:  ldr x8, [x1], #8
    eor x8, x8, x3
    adcs x8, x8, x6
    str x8, [x0], #8
    sub x2, x2, #1
    cbnz x2, 4b
5:  adc x0, xzr, xzr
    end bm_strips_add

/* Tells the linker that each function is a target for indirect calls, and keeps no return address
 * on the stack. Without that, the whole library would lose those protections. */
    .section .note.gnu.property, "a"
    .p2align 3
    .long 4, 16, 5
    .asciz "GNU"
    .long 0xc0000000, 4, 3, 0
