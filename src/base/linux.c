#include "base/linux.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/size.h"
#include "base/system.h"

enum { PATH_BYTES = 512, GROUPS_BYTES = 2048, LINE_BYTES = 64 };

/* Appends at most `count` characters of `tail` to a path of `size` bytes, as far as they fit. */
static void append(char *path, size_t size, const char *tail, size_t count)
{
    const size_t length = strlen(path), added = strnlen(tail, min_size(count, size - 1 - length));
    memcpy(path + length, tail, added);
    path[length + added] = '\0';
}

/* text <- the start of the file folder/name, or "". No signal or cancellation can leak the file. */
static char *read_file(char *text, size_t size, const char *folder, const char *name)
{
    const int saved = errno;
    char path[PATH_BYTES + LINE_BYTES] = "";
    struct bm_held held;
    ssize_t length = 0;
    append(path, sizeof path, folder, SIZE_MAX);
    append(path, sizeof path, "/", SIZE_MAX);
    append(path, sizeof path, name, SIZE_MAX);
    bm_hold_signals(&held);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        length = read(file, text, size - 1);
        (void)close(file);
    }
    bm_release_signals(&held);
    text[length > 0 ? length : 0] = '\0';
    errno = saved;
    return text;
}

/* A group may run for `quota` microseconds in every `period`. Version 2 of control groups has both
 * in one file, and version 1 has a file for each. No quota is "max", or -1. */
static unsigned quota_of_group(const char *folder)
{
    char line[LINE_BYTES], *rest = NULL;
    long long quota = strtoll(read_file(line, sizeof line, folder, "cpu.max"), &rest, 10);
    if (*line == '\0') {
        quota = strtoll(read_file(line, sizeof line, folder, "cpu.cfs_quota_us"), NULL, 10);
        rest = read_file(line, sizeof line, folder, "cpu.cfs_period_us");
    }
    const long long period = strtoll(rest, NULL, 10);
    const bool limits = quota > 0 && period > 0 && quota / period < UINT_MAX;
    return limits ? (unsigned)((quota - 1) / period + 1) : UINT_MAX;
}

/* Each line of /proc/self/cgroup is "number:controllers:group". Version 2 names no controllers. A
 * container may see its own group as the top one, which is where the walk upwards ends. */
unsigned bm_cpu_quota(const char *root)
{
    char groups[GROUPS_BYTES], *rest = NULL;
    unsigned least = UINT_MAX;
    (void)read_file(groups, sizeof groups, root, "proc/self/cgroup");
    for (char *line = strtok_r(groups, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        const bool is_version_1 = strstr(line, ":cpu,") != NULL || strstr(line, ":cpu:") != NULL;
        const char *group = strchr(line, '/');
        if (group == NULL || !(is_version_1 || strncmp(line, "0::", 3) == 0))
            continue;
        const char *top = is_version_1 ? "/sys/fs/cgroup/cpu" : "/sys/fs/cgroup";
        for (size_t length = strlen(group) + 1; length-- > 0;) {
            if (group[length] != '/' && group[length] != '\0')
                continue;
            char folder[PATH_BYTES] = "";
            append(folder, sizeof folder, root, SIZE_MAX);
            append(folder, sizeof folder, top, SIZE_MAX);
            append(folder, sizeof folder, group, length);
            const unsigned quota = quota_of_group(folder);
            least = quota < least ? quota : least;
        }
    }
    return least;
}

/* The file lists the choices, with brackets round the present one. */
bool bm_allows_huge_pages(const char *root)
{
    char line[LINE_BYTES];
    (void)read_file(line, sizeof line, root, "sys/kernel/mm/transparent_hugepage/enabled");
    return strstr(line, "[always]") != NULL || strstr(line, "[madvise]") != NULL;
}
