/* What only Windows asks: its calling convention, its unwinder, and memory that stays warm. */
#include <windows.h>

#include "base/system.h"
#include "bigmul/sec.h"
#include "kernel/strips/strips.h"
#include "suites/suites.h"

enum { TRAP_FLAG = 0x100, KEPT_INTEGERS = 8, KEPT = KEPT_INTEGERS + 2 * 10 };

/* Calls function(arguments[0 .. 7)) with `kept` in rbx, rbp, rsi, rdi, r12 to r15 and xmm6 to
 * xmm15, and with `flags` raised. Then stores those registers back. */
typedef void any_fn(void);
__attribute__((sysv_abi)) void call_with(any_fn *function, const uint64_t *arguments,
                                         uint64_t kept[KEPT], uint64_t flags);
extern const char after_the_call[];
__asm__(".macro each_kept integer, vector\n"
        "    .set .Lat, 0\n"
        "    .irp r, rbx, rbp, rsi, rdi, r12, r13, r14, r15\n"
        "        \\integer \\r\n"
        "        .set .Lat, .Lat + 8\n"
        "    .endr\n"
        "    .irp r, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n"
        "        \\vector \\r\n"
        "        .set .Lat, .Lat + 16\n"
        "    .endr\n"
        ".endm\n"
        ".macro get r; mov .Lat(%r11), %\\r; .endm\n"
        ".macro put r; mov %\\r, .Lat(%r11); .endm\n"
        ".macro get_vector r; movups .Lat(%r11), %xmm\\r; .endm\n"
        ".macro put_vector r; movups %xmm\\r, .Lat(%r11); .endm\n"
        ".text\n"
        "call_with:\n"
        "    .irp r, rbx, rbp, r12, r13, r14, r15, rdx, rcx; push %\\r; .endr\n"
        "    .irp i, 6, 5, 4, 3, 2, 1, 0; push 8 * \\i(%rsi); .endr\n"
        "    mov %rdi, %rax\n"
        "    mov %rdx, %r11\n"
        "    each_kept get, get_vector\n"
        "    mov (%rsp), %rcx; mov 8(%rsp), %rdx; mov 16(%rsp), %r8; mov 24(%rsp), %r9\n"
        "    mov 56(%rsp), %r10; pushf; or %r10, (%rsp); popf\n"
        "    call *%rax\n"
        "after_the_call:\n"
        "    add $64, %rsp\n"
        "    pop %r11\n"
        "    each_kept put, put_vector\n"
        "    .irp r, r15, r14, r13, r12, rbp, rbx; pop %\\r; .endr\n"
        "    ret");

static uint64_t given[KEPT];
static size_t steps, wrong_steps;

/* Unwinds to the call from each instruction, and wipes what lies below the stack, as Windows may.
 */
static LONG CALLBACK unwind_step(EXCEPTION_POINTERS *exception)
{
    if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_SINGLE_STEP)
        return EXCEPTION_CONTINUE_SEARCH;
    CONTEXT c = *exception->ContextRecord;
    if (c.Rip == (uintptr_t)after_the_call)
        return EXCEPTION_CONTINUE_EXECUTION;
    DWORD64 base = 0, frame = 0;
    void *data = NULL;
    RUNTIME_FUNCTION *entry = RtlLookupFunctionEntry(c.Rip, &base, NULL);
    memset((char *)(uintptr_t)c.Rsp - 16, 0xa5, 16); /* NOLINT(performance-no-int-to-ptr) */
    if (entry != NULL)
        (void)RtlVirtualUnwind(0, base, c.Rip, entry, &c, &data, &frame, NULL);
    const uint64_t found[KEPT_INTEGERS] = {c.Rbx, c.Rbp, c.Rsi, c.Rdi, c.R12, c.R13, c.R14, c.R15};
    steps++;
    wrong_steps += c.Rip != (uintptr_t)after_the_call || memcmp(found, given, sizeof found) != 0;
    exception->ContextRecord->EFlags |= TRAP_FLAG;
    return EXCEPTION_CONTINUE_EXECUTION;
}

static void assert_kept(any_fn *function, const uint64_t arguments[7], uint64_t flags)
{
    uint64_t kept[KEPT];
    fill_limbs(given, KEPT, RANDOM, &seed);
    memcpy(kept, given, sizeof kept);
    call_with(function, arguments, kept, flags);
    assert_limbs_equal(kept, given, KEPT);
}

static void assert_unwinds(any_fn *function, size_t n)
{
    uint64_t r[32] = {0}, a[16] = {3, 5, 7};
    steps = wrong_steps = 0;
    assert_kept(function, (uint64_t[7]){(uintptr_t)r, (uintptr_t)a, n, (uintptr_t)a}, TRAP_FLAG);
    assert_true(steps > 10);
    assert_int_equal(wrong_steps, 0);
}

TEST(the_assembly_unwinds_from_every_instruction_and_keeps_the_callers_registers)
{
    const struct bm_cpu cpu = bm_this_cpu();
    if (strcmp(bm_kernel_for(&cpu, "avx2")->name, "avx2") != 0)
        SKIP("this CPU cannot run the assembly");
    void *handler = AddVectoredExceptionHandler(1, unwind_step);
    for (size_t k = 1; k <= STRIP_LIMBS; k++) {
        assert_unwinds((any_fn *)bm_mul_strip[k - 1], k + 2);
        assert_unwinds((any_fn *)bm_reduce_strip[k - 1], k + 1);
        assert_unwinds((any_fn *)bm_triangle_strip, k + 1);
    }
    assert_unwinds((any_fn *)bm_add_strip, 9);
    assert_unwinds((any_fn *)bm_strips_add_diagonal, 2);
    assert_true(RemoveVectoredExceptionHandler(handler));
}

static void check_registers(struct setup *setup)
{
    for (size_t n = 1; n < 3000; n *= 3) {
        const size_t limbs = bigmul_sec_mul_scratch(n, n);
        uint64_t *a = new_number(2 * n, RANDOM, &seed),
                 *expected = expected_product(a, n, a + n, n);
        uint64_t *r = new_limbs(2 * n), *scratch = new_limbs(limbs);
        const uint64_t arguments[7] = {(uintptr_t)r,       (uintptr_t)a, n, (uintptr_t)(a + n), n,
                                       (uintptr_t)scratch, limbs};
        for (int secret = 0; secret < 2; secret++) {
            memset(r, 0, 2 * n * sizeof *r);
            assert_kept(secret ? (any_fn *)bigmul_sec_mul : (any_fn *)bigmul, arguments, 0);
            assert_limbs_equal(r, expected, 2 * n);
        }
        free(a);
        free(expected);
        free(r);
        free(scratch);
    }
    (void)setup;
}

TEST(products_and_wiping_keep_the_callers_registers)
{
    for_each_setup(check_registers);
}

TEST(a_freed_block_serves_the_next_call_but_never_two_at_once)
{
    for (size_t bytes = 5; bytes < 16 << 20; bytes *= 5) {
        char *first = bm_allocate(bytes);
        first[bytes - 1] = 42;
        bm_free(first, bytes);
        char *again = bm_allocate(bytes + 1), *other = bm_allocate(bytes);
        assert_ptr_equal(again, first);
        assert_int_equal(again[bytes - 1], 42);
        assert_true(other != NULL && other != again);
        assert_true(HeapSize(GetProcessHeap(), 0, again) > bytes);
        bm_free(again, bytes + 1);
        bm_free(other, bytes);
    }
}

int suite_windows(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_assembly_unwinds_from_every_instruction_and_keeps_the_callers_registers),
        CASE(products_and_wiping_keep_the_callers_registers),
        CASE(a_freed_block_serves_the_next_call_but_never_two_at_once),
    };
    return cmocka_run_group_tests_name("windows", tests, NULL, NULL);
}
