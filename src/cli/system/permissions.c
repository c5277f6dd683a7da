#include "cli/system/permissions.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#ifdef __linux__
enum { ATTRIBUTE_BYTES = 1 << 16 }; /* Linux's limit on a value, and on the list of names */

static bool has_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Gives the file the target's extended attributes, except those that vouch for the old contents.
 * Access lists are the ones named system.*: the folder's default must go, and the target's must
 * come, or else, if they would apply to `another_group`, `mode` is left to the owner alone. */
static bool copy_attributes(int descriptor, const char *target, bool another_group, mode_t *mode)
{
    static char names[ATTRIBUTE_BYTES], value[ATTRIBUTE_BYTES];
    if (fremovexattr(descriptor, "system.posix_acl_access") != 0 && errno != ENODATA &&
        errno != ENOTSUP)
        *mode &= S_IRWXU;
    const ssize_t end = listxattr(target, names, sizeof names);
    if (end < 0)
        return errno == ENOTSUP;
    for (const char *name = names; name < names + end; name += strlen(name) + 1) {
        const bool is_access_list = has_prefix(name, "system.");
        if (is_access_list && another_group) {
            *mode &= S_IRWXU;
        } else if (!has_prefix(name, "security.") || strcmp(name, "security.selinux") == 0) {
            const ssize_t size = getxattr(target, name, value, sizeof value);
            const bool copied = size >= 0 && !fsetxattr(descriptor, name, value, (size_t)size, 0);
            if (is_access_list && !copied)
                return false;
        }
    }
    return true;
}
#else
#define copy_attributes(descriptor, target, another_group, mode) ((void)(target), true)
#endif

/* Under another group, people move between the group and the rest. Both then get only what both
 * had. */
bool copy_permissions(int descriptor, const char *target, const struct stat *old)
{
    const bool another_group = fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
                               fchown(descriptor, (uid_t)-1, old->st_gid) != 0;
    mode_t mode = old->st_mode & 0777;
    const mode_t common = mode & mode >> 3 & S_IRWXO;
    if (another_group)
        mode = (mode & S_IRWXU) | common << 3 | common;
    if (!copy_attributes(descriptor, target, another_group, &mode))
        return false;
    (void)fchmod(descriptor, mode); /* some file systems have no modes */
    return true;
}
