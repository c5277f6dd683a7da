/* Who may open a file that replaces another, on POSIX systems. */
#ifndef BM_CLI_SYSTEM_PERMISSIONS_H
#define BM_CLI_SYSTEM_PERMISSIONS_H

#include <stdbool.h>
#include <sys/stat.h>

/* Gives the open file the owner, group, mode and attributes of `target`, which `old` describes, as
 * far as the user may. Nobody gains access. False, with errno set, if that cannot be ensured. */
bool copy_permissions(int descriptor, const char *target, const struct stat *old);

#endif
