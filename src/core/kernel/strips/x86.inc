/* For x86-64 with mulx, adcx and adox.
 *
 * A window of k limbs of the sum stays in registers. A row adds rdx times k limbs at rcx to it, on
 * two carry chains at once; the lowest limb is then final and leaves in r8.
 *
 *     rdi  where the next limb goes      rcx  the strip          rax, r8  temporaries
 *     rsi  the next limb of the factor   rdx  that limb          END      the factor's end
 */
#include "kernel/strips/x86_abi.inc"

#define WINDOW %r9, %r10, %r11, SAVED
#define END LOCAL(0)
#define INVERSE LOCAL(1)
#define ZERO LOCAL(0)

/* Calls `action offset, register, next register` for the first k registers of the window. */
.macro each action, k, i, this, next, rest:vararg
.if \i < \k
    \action (8 * (\i)), \this, \next, (\k - (\i) - 1)
    each \action, \k, (\i + 1), \next, \rest
.endif
.endm
#define EACH(action, k) each action, k, 0, WINDOW, none, none

.macro clear offset, this, next, left
    xor \this, \this
.endm
.macro fetch offset, this, next, left
    mov \offset(%rdi), \this
.endm
.macro flush offset, this, next, left
    mov \this, \offset(%rdi)
.endm

/* The window moves down by one limb as the high halves land in it. */
.macro term offset, this, next, left
.if \offset == 0
    mulx (%rcx), %rax, \this
    adcx %rax, %r8
.endif
.if \left > 0
    adox \next, \this
    mulx \offset + 8(%rcx), %rax, \next
    adcx %rax, \this
.else
    mov $0, %eax
    adox %rax, \this
    adcx %rax, \this
.endif
.endm

.macro row k, add
    xor %eax, %eax /* clears both carries */
    mov %r9, %r8
.if \add
    adox (%rdi), %r8
.endif
    EACH(term, \k)
.endm

/* A row with the next limb of the factor. Sets ZF after the last. */
.macro next_row k, add
    mov (%rsi), %rdx
    row \k, \add
    mov %r8, (%rdi)
    add $8, %rsi
    add $8, %rdi
    cmp END, %rsi
.endm

.macro begin_window name, k
.if \k > 3
    function \name, (\k - 3) /* the window's first three are not the caller's */
.else
    function \name, 0
.endif
.endm
.macro begin_strip name, k
    begin_window \name, \k
    lea (%rsi, %rdx, 8), %rax
    mov %rax, END
.endm
.macro finish_strip width
    EACH(flush, \width)
    return
.endm

.macro strip name, k, add
    begin_strip \name, \k
    EACH(clear, \k)
    .p2align 5
1:  next_row \k, \add
    jne 1b
    finish_strip \k
    end \name
.endm

/* k rows find the quotient's limbs, which then serve as the strip for the rest of the modulus. */
.macro reduce_strip name, k
    begin_strip \name, \k
    mov %rcx, INVERSE
    mov %rsi, %rcx
    EACH(fetch, \k)
    xor %esi, %esi
1:  mov INVERSE, %rdx
    imul %r9, %rdx
    mov %rdx, (%rdi, %rsi, 8)
    row \k, 0
    inc %esi
    cmp $\k, %esi
    jne 1b
    lea 8 * \k(%rcx), %rsi
    mov %rdi, %rcx
    add $8 * \k, %rdi
    cmp END, %rsi
    je 3f
2:  next_row \k, 1
    jne 2b
3:  mov %rcx, %rdi
    finish_strip \k
    end \name
.endm

.macro fetch_low offset, this, next, left
    mov \offset(%rsi), \this
.endm
.macro add_high offset, this, next, left
    adc \offset(%rsi), \this
.endm
.macro subtract_modulus offset, this, next, left
    sbb \offset(%rcx), \this
.endm
.macro restore_if_borrow offset, this, next, left
    cmovc \offset(%rdi), \this
.endm

/* The whole modulus is the strip, so k rows leave (the low half of t + q m) / R in the window. The
 * sum with t's high half is stored, and is read back if subtracting m makes it negative. */
.macro reduce_short name, k
    begin_window \name, \k
    mov %rcx, INVERSE
    mov %rdx, %rcx
    EACH(fetch_low, \k)
.rept \k
    mov INVERSE, %rdx
    imul %r9, %rdx
    row \k, 0
.endr
    add $8 * \k, %rsi
    xor %eax, %eax
    EACH(add_high, \k)
    adc %eax, %eax /* keeps the carry, and clears the flag */
    EACH(flush, \k)
    EACH(subtract_modulus, \k)
    sbb $0, %eax
    EACH(restore_if_borrow, \k)
    finish_strip \k
    end \name
.endm

    .text

/* A strip of one limb keeps a single carry chain going, two rows at a time after an odd one. */
    function bm_mul_strip_1, 0
    mov %rdx, %r8
    mov (%rcx), %rdx
    xor %r9d, %r9d
    shr %r8
    jnc 1f
    mulx (%rsi), %rax, %r9
    mov %rax, (%rdi)
    lea 8(%rsi), %rsi
    lea 8(%rdi), %rdi
    test %r8, %r8
    jz 2f
    .p2align 4
1:  mulx (%rsi), %rax, %r10
    adc %r9, %rax
    mov %rax, (%rdi)
    mulx 8(%rsi), %rax, %r9
    adc %r10, %rax
    mov %rax, 8(%rdi)
    lea 16(%rsi), %rsi
    lea 16(%rdi), %rdi
    dec %r8
    jnz 1b
    adc $0, %r9
2:  mov %r9, (%rdi)
    return
    end bm_mul_strip_1

/* With two limbs, the first row fills the window, r8 and r9. After that, the carry from adding r9
 * waits in CF for the next row. The other chain ends within a row, and inc clears OF for it. */
    function bm_mul_strip_2, 0
    mov %rdx, %r11
    mov (%rsi), %rdx
    mulx (%rcx), %rax, %r10
    mulx 8(%rcx), %r8, %r9
    mov %rax, (%rdi)
    lea (%rsi, %r11, 8), %rsi
    lea (%rdi, %r11, 8), %rdi
    neg %r11
    movq $0, ZERO
    add %r10, %r8
    adc $0, %r9
    inc %r11
1:  mov (%rsi, %r11, 8), %rdx
    mulx (%rcx), %rax, %r10
    adcx %r9, %r10
    adox %r8, %rax
    mov %rax, (%rdi, %r11, 8)
    mulx 8(%rcx), %r8, %r9
    adox %r10, %r8
    adox ZERO, %r9
    inc %r11
    jnz 1b
    adc $0, %r9
    mov %r8, (%rdi)
    mov %r9, 8(%rdi)
    return
    end bm_mul_strip_2

.irp k, 3, 4, 5, 6, 7, 8
    strip bm_mul_strip_\k, \k, 0
.endr
    strip bm_add_strip, 8, 1
.irp k, 1, 2, 3, 4, 5, 6, 7, 8
    reduce_strip bm_reduce_strip_\k, \k
    reduce_short bm_strips_reduce_short_\k, \k
.endr

/* Row i has min(i, 8) terms, so the window grows. */
.macro triangle name, add
    begin_strip \name, 8
    EACH(clear, 8)
    mov %rsi, %rcx
    add $8, %rsi
    add $8, %rdi
.irp k, 1, 2, 3, 4, 5, 6, 7
    next_row \k, \add
    je .L\name\k
.endr
    .p2align 4
1:  next_row 8, \add
    jne 1b
.irp k, 8, 7, 6, 5, 4, 3, 2, 1
.L\name\k:
    finish_strip \k
.endr
    end \name
.endm
    triangle bm_first_triangle, 0
    triangle bm_triangle_strip, 1

/* The doubling leaves the flags to the sum. r10 is the bit that it moves up. */
    function bm_strips_add_diagonal, 0
    mov %rdx, %rcx
    mov $63, %r11d
    xor %r10d, %r10d
    .p2align 4
1:  mov (%rsi), %rdx
    mulx %rdx, %rax, %rdx
    mov (%rdi), %r8
    lea (%r10, %r8, 2), %r9
    shrx %r11, %r8, %r10
    adc %r9, %rax
    mov 8(%rdi), %r8
    lea (%r10, %r8, 2), %r9
    shrx %r11, %r8, %r10
    adc %r9, %rdx
    mov %rax, (%rdi)
    mov %rdx, 8(%rdi)
    lea 8(%rsi), %rsi
    lea 16(%rdi), %rdi
    dec %rcx
    jnz 1b
    return
    end bm_strips_add_diagonal

/* rcx is a struct bm_combination, whose carries stay in rbp and r12. They are added last, so that only
 * two instructions lie between one and the next. */
    function bm_strips_combine, 5
    lea (%rdi, %rdx, 8), %rdi
    lea (%rsi, %rdx, 8), %rsi
    neg %rdx
    mov %rdx, %rbx
    mov 32(%rcx), %r14
    mov 40(%rcx), %rbp
    mov 48(%rcx), %r12
    .p2align 5
1:  mov (%rdi, %rbx, 8), %rdx
    mulx (%rcx), %r8, %r9
    mulx 16(%rcx), %r10, %r11
    mov (%rsi, %rbx, 8), %rdx
    xor %r14, %rdx
    mulx 8(%rcx), %rax, %r13
    add %rax, %r8
    adc %r13, %r9
    mulx 24(%rcx), %rax, %r13
    add %rax, %r10
    adc %r13, %r11
    add %rbp, %r8
    adc $0, %r9
    add %r12, %r10
    adc $0, %r11
    xor %r14, %r10
    mov %r8, (%rdi, %rbx, 8)
    mov %r10, (%rsi, %rbx, 8)
    mov %r9, %rbp
    mov %r11, %r12
    inc %rbx
    jnz 1b
    mov %rbp, 40(%rcx)
    mov %r12, 48(%rcx)
    return
    end bm_strips_combine

/* r - a b is the complement of ~r + a b. Both chains end after k limbs, so that a loop may count. */
.macro subtract_terms k
    xor %eax, %eax
.set .Lat, 0
.rept \k
    mulx .Lat(%rsi), %r8, %r10
    mov .Lat(%rdi), %r11
    not %r11
    adox %r11, %r8
    adcx %r9, %r8
    not %r8
    mov %r8, .Lat(%rdi)
    mov %r10, %r9
.set .Lat, .Lat + 8
.endr
    adox %rax, %r9
    adcx %rax, %r9
    add $8 * \k, %rsi
    add $8 * \k, %rdi
.endm

    function bm_strips_subtract_multiple, 0
    xchg %rdx, %rcx
    xor %r9d, %r9d
.irp k, 1, 2, 4
    test $\k, %cl
    jz 1f
    subtract_terms \k
1:
.endr
    shr $3, %rcx
    jz 3f
    .p2align 4
2:  subtract_terms 8
    dec %rcx
    jnz 2b
3:  mov %r9, %rax
    return
    end bm_strips_subtract_multiple
