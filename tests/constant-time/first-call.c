/* Makes each function of <bigmul/sec.h> the first call of a new process, while the dynamic linker
 * still has everything to bind. What it leaves on the stack must be the same for different secrets.
 * The parent never calls the library, memcpy or memset, so its children find them unbound.
 *
 * Two runs may also differ for an innocent reason. The linker saves registers with xsavec, which
 * skips the groups that the CPU has marked as unused, and a task switch may so mark a group that
 * holds zeros. That comes and goes, whereas a secret shows every time. So a limb of the stack
 * counts only if it differs in each of many tries.
 *
 * Each function is also made the second call, after another one. That leaves only its own wiping,
 * which may be shallow, to clear what binding it has saved. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "constant-time/functions.h"

enum {
    MAX_LIMBS = 400,
    SCRATCH_LIMBS = 100000,
    STACK_LIMBS = 8192,
    TRIES = 60,              /* a task switch spoils at most about every second one */
    PLANTED = SEC_FUNCTIONS, /* an ordinary product */
};

/* The stack is read twice, since saving the registers overwrites the top of it. */
enum {
    AFTER_CALL = 0,
    WITH_REGISTERS = STACK_LIMBS,
    SEEN_LIMBS = 2 * STACK_LIMBS,
};

/* What outlives a child. There are two secrets, which take turns. */
static struct {
    bigmul_limb mont[2][8 * MAX_LIMBS], seen[2][SEEN_LIMBS];
    volatile size_t turn; /* read anew each time, so that no register that is saved holds it */
} * shared;

static bigmul_limb secret[2 * MAX_LIMBS], r[2 * MAX_LIMBS], mont[8 * MAX_LIMBS];
static bigmul_limb scratch[SCRATCH_LIMBS];
static volatile bool is_second_call;
static volatile bigmul_limb seen[SEEN_LIMBS];

static void copy(volatile bigmul_limb *to, const volatile bigmul_limb *from, size_t n)
{
    for (size_t i = 0; i < n; i++)
        to[i] = from[i];
}

static __attribute__((noinline)) void choose_secrets(void)
{
    for (size_t i = 0; i < sizeof secret / sizeof *secret; i++)
        ((volatile bigmul_limb *)secret)[i] =
            (2 * i + 1) * (0x9e3779b97f4a7c15 >> 2 * shared->turn | 1);
    copy(mont, shared->mont[shared->turn], sizeof mont / sizeof *mont);
}

/* Where the frames of its caller's calls begin. */
static __attribute__((noinline)) uintptr_t top_of_free_stack(void)
{
    return (uintptr_t)__builtin_frame_address(0);
}

/* Stays at one depth, and clears and reads the stack below without a call. */
static __attribute__((noinline)) bigmul_status call_and_look(unsigned function, size_t n)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): no object lies there */
    volatile bigmul_limb *stack = (bigmul_limb *)(top_of_free_stack() / 8 * 8) - STACK_LIMBS;
    const struct sec_arguments arguments = {n, SCRATCH_LIMBS, secret, r, mont, scratch};
    for (size_t i = 0; i < STACK_LIMBS; i++)
        stack[i] = 0;
    const bigmul_status status =
        function == PLANTED ? bigmul(r, secret, n, secret + n, n) : call_sec(function, &arguments);
    for (size_t i = 0; i < STACK_LIMBS; i++)
        seen[AFTER_CALL + i] = stack[i];
#if (defined(__x86_64__) || defined(__aarch64__)) && \
    defined(__ELF__) /* where registers are wiped */
    (void)getppid(); /* which is still to be bound, and so shows them */
#endif
    for (size_t i = 0; i < STACK_LIMBS; i++)
        seen[WITH_REGISTERS + i] = stack[i];
    return status;
}

static __attribute__((noinline)) void run_child(unsigned function, size_t n)
{
    const pid_t child = fork();
    if (child == 0) {
        if (is_second_call)
            (void)bigmul_sec_to_bytes(NULL, 0, NULL, 0);
        const bigmul_status status = call_and_look(function, n);
        copy(shared->mont[shared->turn], mont, sizeof mont / sizeof *mont);
        copy(shared->seen[shared->turn], seen, SEEN_LIMBS);
        _exit(status != BIGMUL_OK);
    }
    static int status;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
        printf("function %u failed with %zu limbs\n", function, n);
        exit(1);
    }
}

static __attribute__((noinline)) void run_both(unsigned function, size_t n)
{
    for (shared->turn = 0; shared->turn < 2; shared->turn++) {
        choose_secrets();
        run_child(function, n);
    }
}

static size_t limbs_that_differ(unsigned function, size_t n)
{
    static volatile bool has_agreed[SEEN_LIMBS];
    size_t count = SEEN_LIMBS;
    for (unsigned attempt = 0; attempt < TRIES && count != 0; attempt++) {
        run_both(function, n);
        count = 0;
        for (size_t i = 0; i < SEEN_LIMBS; i++) {
            has_agreed[i] =
                (attempt != 0 && has_agreed[i]) || shared->seen[0][i] == shared->seen[1][i];
            count += !has_agreed[i];
        }
    }
    return count;
}

int main(void)
{
    static const size_t lengths[] = {2, 4, 8, 16, 32, 64, 100, MAX_LIMBS};
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    puts("skipped: a sanitizer moves the frames");
    return 77;
#endif
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED || limbs_that_differ(PLANTED, 100) == 0) {
        puts("the planted leak was missed");
        return 1;
    }
    bool clean = true;
    for (size_t i = 0; i < 2 * (sizeof lengths / sizeof *lengths); i++) {
        const size_t n = lengths[i / 2];
        is_second_call = i % 2 != 0;
        for (unsigned function = 0; function < SEC_FUNCTIONS; function++) {
            const size_t count = limbs_that_differ(function, n);
            if (count != 0)
                printf("function %u with %zu limbs leaves %zu on the stack\n", function, n, count);
            clean &= count == 0;
        }
    }
    return !clean;
}
