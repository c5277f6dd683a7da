/* A regular file is written under a temporary name beside it, and renamed when it is safe on disk.
 * Devices and pipes are written directly. */
#include "cli/output.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU};

static char target[PATH_MAX], temporary[PATH_MAX];
static volatile sig_atomic_t has_temporary;

static void remove_and_die(int number)
{
    if (has_temporary)
        (void)unlink(temporary);
    (void)raise(number); /* the handler has been reset */
}

/* No signal falls between the file's creation and the note of it. */
static int create_temporary(void)
{
    sigset_t all, saved;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &saved);
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) {
        const struct sigaction action = {.sa_handler = remove_and_die,
                                         .sa_flags = (int)SA_RESETHAND};
        struct sigaction old;
        if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            (void)sigaction(fatal_signals[i], &action, NULL);
    }
    const int descriptor = mkstemp(temporary);
    has_temporary = descriptor >= 0;
    (void)sigprocmask(SIG_SETMASK, &saved, NULL);
    return descriptor;
}

static bool fits_path(int length)
{
    errno = ENAMETOOLONG;
    return length >= 0 && length < PATH_MAX;
}

/* Follows symbolic links, so that they stay links. */
static bool choose_names(const char *path)
{
    struct stat link;
    if (lstat(path, &link) == 0
            ? realpath(path, target) == NULL
            : errno != ENOENT || !fits_path(snprintf(target, PATH_MAX, "%s", path)))
        return false;
    const char *slash = strrchr(target, '/');
    const int folder = slash != NULL ? (int)(slash - target) + 1 : 0;
    return fits_path(snprintf(temporary, PATH_MAX, "%.*s.bigmul-XXXXXX", folder, target));
}

FILE *output_open(const char *path)
{
    (void)signal(SIGXFSZ, SIG_IGN); /* a size limit is then an error like a full disk */
    if (path == NULL)
        return stdout;
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return fopen(path, "wb");
    if ((exists && access(path, W_OK) != 0) || !choose_names(path))
        return NULL;
    const int descriptor = create_temporary();
    if (descriptor < 0)
        return NULL;

    const mode_t mask = umask(0);
    (void)umask(mask);
    if (exists && fchown(descriptor, old.st_uid, old.st_gid) != 0)
        old.st_mode &= ~(mode_t)(S_IRWXG & mask); /* the group may be another now */
    (void)fchmod(descriptor, exists ? old.st_mode & 0777 : 0666 & ~mask);
    FILE *stream = fdopen(descriptor, "wb");
    if (stream == NULL)
        (void)unlink(temporary);
    return stream;
}

bool output_close(FILE *stream, bool keep)
{
    bool good = keep && fflush(stream) == 0 && (!has_temporary || fsync(fileno(stream)) == 0);
    int error = errno;
    if (fclose(stream) != 0 || (good && has_temporary && rename(temporary, target) != 0)) {
        error = good ? errno : error;
        good = false;
    }
    if (has_temporary && !good)
        (void)unlink(temporary);
    has_temporary = false;
    errno = error;
    return good;
}
