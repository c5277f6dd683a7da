#include "adapters/launcher/launcher.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("bigmul-run: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    exit(OWN_FAILURE);
}

char *text_of(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        die("out of memory");
    return text;
}

void set(const char *name, const char *value)
{
    if (setenv(name, value, 1) != 0)
        die("out of memory");
}

static _Noreturn void become(char *const *command, char *const *settings, int output)
{
    /* If the launcher's own were closed, `output` may be one of the two, and be marked to close. */
    output = fcntl(output, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    for (; *settings != NULL; settings++)
        (void)putenv(*settings);
    if (dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0)
        (void)execv(command[0], command);
    _exit(CANNOT_RUN);
}

char *output_of(char *const *command, char *const *settings)
{
    int ends[2];
    const pid_t child = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (child < 0)
        die("cannot start %s", command[0]);
    if (child == 0)
        become(command, settings, ends[1]);
    (void)close(ends[1]);
    FILE *stream = fdopen(ends[0], "r");
    if (stream == NULL)
        die("out of memory");
    char *output = NULL;
    size_t room = 0;
    const bool has_output = getdelim(&output, &room, '\0', stream) > 0;
    (void)fclose(stream);
    (void)waitpid(child, NULL, 0);
    return has_output ? output : text_of("%s", "");
}
