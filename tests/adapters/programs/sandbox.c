/* Multiplies numbers of LIMBS limbs, under a filter that kills it for any system call but
 * exit_group and those whose numbers follow. Returns 77 if it can have no filter. usage: sandbox
 * LIMBS [NUMBER...] */
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <gmp.h>

enum { MOST_LIMBS = 1 << 16, MOST_CALLS = 30 };

int main(int argc, char **argv)
{
    static mp_limb_t a[MOST_LIMBS] = {3}, r[2 * MOST_LIMBS];
    struct sock_filter rules[2 * MOST_CALLS + 2] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr))};
    unsigned short count = 1;
    const long n = strtol(argv[1], NULL, 10);
    for (int i = 1; i < argc && i <= MOST_CALLS; i++) {
        const unsigned call = i == 1 ? SYS_exit_group : (unsigned)strtoul(argv[i], NULL, 10);
        rules[count++] = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1);
        rules[count++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);
    }
    rules[count++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS);
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){count, rules}) != 0)
        return 77;
    (void)mpn_mul(r, a, n, a, n);
    _exit(r[0] != 9);
}
