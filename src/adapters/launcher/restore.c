/* Preloaded by bigmul-run. The GMP that it has chosen for one program may not be that of the
 * programs which this one starts. So once the dynamic linker has read LD_PRELOAD and
 * LD_LIBRARY_PATH, they get the values that bigmul-run has left under the same names with a prefix.
 */
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PREFIX "BIGMUL_RUN_"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Not so in env, which may come first in the same process. */
static bool is_the_program(void)
{
    struct stat wanted, running;
    for (char **entry = environ; *entry != NULL; entry++) {
        if (starts_with(*entry, PREFIX "PROGRAM="))
            return stat(strchr(*entry, '=') + 1, &wanted) != 0 ||
                   stat("/proc/self/exe", &running) != 0 ||
                   (wanted.st_dev == running.st_dev && wanted.st_ino == running.st_ino);
    }
    return false;
}

/* A shell has a setenv of its own, which does not work yet. And the list keeps its length, since
 * some runtimes look for the kernel's data behind it. */
__attribute__((constructor)) static void restore(void)
{
    static char filler[] = "BIGMUL_RUN=1";
    if (environ == NULL || !is_the_program())
        return;
    for (char **entry = environ; *entry != NULL; entry++) {
        if (starts_with(*entry, PREFIX "LD_"))
            *entry += strlen(PREFIX);
        else if (starts_with(*entry, PREFIX) || starts_with(*entry, "LD_PRELOAD=") ||
                 starts_with(*entry, "LD_LIBRARY_PATH="))
            *entry = filler;
    }
}
