#include "base/linux.h"
#ifndef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/size.h"
#include "base/system.h"

enum { PATH_BYTES = 1024, LINE_BYTES = 64 };

/* Appends at most `count` characters of `tail` to a path of `size` bytes, as far as they fit. */
static void append(char *path, size_t size, const char *tail, size_t count)
{
    const size_t length = strlen(path), added = strnlen(tail, min_size(count, size - 1 - length));
    memcpy(path + length, tail, added);
    path[length + added] = '\0';
}

/* text <- folder/name from the byte `from`, as far as it fits; or "". No signal or cancellation can
 * leak the file. */
static char *read_from(char *text, size_t size, const char *folder, const char *name, size_t from)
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
        length = pread(file, text, size - 1, (off_t)from);
        (void)close(file);
    }
    bm_release_signals(&held);
    text[length > 0 ? length : 0] = '\0';
    errno = saved;
    return text;
}

static char *read_file(char *text, size_t size, const char *folder, const char *name)
{
    return read_from(text, size, folder, name, 0);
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

/* A line of /proc/self/cgroup is "number:controllers:group". Version 2 names no controllers, and
 * version 1 lists them with commas. A container may see its own group as the top one, which is
 * where the walk upwards ends. */
static unsigned quota_of_line(const char *root, char *line)
{
    char *group = strchr(line, '/'), *rest = NULL;
    const char *top = strncmp(line, "0::", 3) == 0 ? "/sys/fs/cgroup" : NULL;
    if (group == NULL || group == line)
        return UINT_MAX;
    group[-1] = '\0';
    for (char *word = strtok_r(line, ":,", &rest); word != NULL; word = strtok_r(NULL, ":,", &rest))
        top = strcmp(word, "cpu") == 0 ? "/sys/fs/cgroup/cpu" : top;
    unsigned least = UINT_MAX;
    for (size_t length = strlen(group) + 1; top != NULL && length-- > 0;) {
        if (group[length] != '/' && group[length] != '\0')
            continue;
        char folder[PATH_BYTES] = "";
        append(folder, sizeof folder, root, SIZE_MAX);
        append(folder, sizeof folder, top, SIZE_MAX);
        append(folder, sizeof folder, group, length);
        const unsigned quota = quota_of_group(folder);
        least = quota < least ? quota : least;
    }
    return least;
}

/* The file may be longer than the stack can spare, so it is read a line at a time. Of a line that
 * is too long, the groups that its start names still count. */
unsigned bm_cpu_quota(const char *root)
{
    char line[PATH_BYTES];
    unsigned least = UINT_MAX;
    bool is_start = true;
    for (size_t at = 0; *read_from(line, sizeof line, root, "proc/self/cgroup", at) != '\0';) {
        const size_t length = strcspn(line, "\n");
        const bool is_whole = line[length] == '\n';
        line[length] = '\0';
        const unsigned quota = is_start ? quota_of_line(root, line) : UINT_MAX;
        least = quota < least ? quota : least;
        at += length + is_whole;
        is_start = is_whole;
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
#endif
