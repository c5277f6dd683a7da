/* Makes each function of <bigmul/sec.h> the first call of a new process, while the dynamic linker
 * still has everything to bind. What it leaves on the stack must be the same for different secrets.
 * The parent never calls the library, memcpy or memset, so its children find them unbound. */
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
    OWN_FRAME_LIMBS = 32,
    PLANTED = SEC_FUNCTIONS, /* an ordinary product */
};

/* What outlives a child. There are two secrets, which take turns. */
static struct {
    bigmul_limb mont[2][8 * MAX_LIMBS], stack[2][STACK_LIMBS];
    volatile size_t turn; /* read anew each time, so that no register that is saved holds it */
} * shared;

static bigmul_limb secret[2 * MAX_LIMBS], r[2 * MAX_LIMBS], mont[8 * MAX_LIMBS];
static bigmul_limb scratch[SCRATCH_LIMBS];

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

/* Stays at one depth, and clears and reads the stack below without a call. */
static __attribute__((noinline)) bigmul_status call_and_look(unsigned function, size_t n)
{
    volatile bigmul_limb *stack =
        (bigmul_limb *)__builtin_frame_address(0) - OWN_FRAME_LIMBS - STACK_LIMBS;
    const struct sec_arguments arguments = {n, SCRATCH_LIMBS, secret, r, mont, scratch};
    for (size_t i = 0; i < STACK_LIMBS; i++)
        stack[i] = 0;
    const bigmul_status status =
        function == PLANTED ? bigmul(r, secret, n, secret + n, n) : call_sec(function, &arguments);
#if defined(__x86_64__) && defined(__ELF__) /* where registers are wiped */
    (void)getppid();                        /* which is still to be bound, and so shows them */
#endif
    for (size_t i = 0; i < STACK_LIMBS; i++)
        shared->stack[shared->turn][i] = stack[i];
    return status;
}

static __attribute__((noinline)) void run_child(unsigned function, size_t n)
{
    const pid_t child = fork();
    if (child == 0) {
        const bigmul_status status = call_and_look(function, n);
        copy(shared->mont[shared->turn], mont, sizeof mont / sizeof *mont);
        _exit(status != BIGMUL_OK);
    }
    static int status;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
        printf("function %u failed with %zu limbs\n", function, n);
        exit(1);
    }
}

static size_t limbs_that_differ(unsigned function, size_t n)
{
    for (shared->turn = 0; shared->turn < 2; shared->turn++) {
        choose_secrets();
        run_child(function, n);
    }
    size_t count = 0;
    for (size_t i = 0; i < STACK_LIMBS; i++)
        count += shared->stack[0][i] != shared->stack[1][i];
    return count;
}

int main(void)
{
    static const char *const kernels[] = {"avx512ifma", "avx2", "portable"}; /* or the best */
    static const size_t lengths[] = {2, 8, 16, 32, 100, MAX_LIMBS};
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
    for (size_t k = 0; k < sizeof kernels / sizeof *kernels; k++) {
        clean &= setenv("BIGMUL_KERNEL", kernels[k], 1) == 0;
        for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
            for (unsigned function = 0; function < SEC_FUNCTIONS; function++) {
                const size_t count = limbs_that_differ(function, lengths[i]);
                if (count != 0)
                    printf("%s: function %u with %zu limbs leaves %zu on the stack\n", kernels[k],
                           function, lengths[i], count);
                clean &= count == 0;
            }
        }
    }
    return !clean;
}
