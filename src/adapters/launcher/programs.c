/* Which files a program is made of. Nothing of the program runs here. */
#include "adapters/launcher/launcher.h"

#include <dlfcn.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bigmul.h"

static char *if_executable(const char *path)
{
    struct stat file;
    const bool runs = stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0;
    return runs ? realpath(path, NULL) : NULL;
}

static char *search_path(const char *name)
{
    if (strchr(name, '/') != NULL)
        return if_executable(name);
    const char *path = getenv("PATH");
    char *folders = text_of("%s", path != NULL ? path : "/bin:/usr/bin"), *found = NULL;
    while (found == NULL && folders != NULL) {
        const char *folder = strsep(&folders, ":");
        found = if_executable(text_of("%s/%s", folder[0] != '\0' ? folder : ".", name));
    }
    return found;
}

/* The program that a script's first line names, also behind env; or null for any other file. */
static char *interpreter_of(const char *path)
{
    char line[256], *rest = NULL;
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return NULL;
    const bool is_script = fgets(line, sizeof line, file) != NULL && strncmp(line, "#!", 2) == 0;
    (void)fclose(file);
    char *word = is_script ? strtok_r(line + 2, " \t\n", &rest) : NULL;
    if (word != NULL && strcmp(basename(word), "env") == 0) {
        do
            word = strtok_r(NULL, " \t\n", &rest);
        while (word != NULL && (word[0] == '-' || strchr(word, '=') != NULL));
    }
    return word != NULL ? search_path(word) : NULL;
}

char *executable_of(const char *name)
{
    enum { NESTED_SCRIPTS = 5 };
    char *path = search_path(name);
    for (int i = 0; i < NESTED_SCRIPTS && path != NULL; i++) {
        char *interpreter = interpreter_of(path);
        if (interpreter == NULL)
            break;
        free(path);
        path = interpreter;
    }
    return path;
}

static char *file_at(const void *address)
{
    Dl_info place;
    return dladdr(address, &place) != 0 ? realpath(place.dli_fname, NULL) : NULL;
}

/* The dynamic linker lists what it would load. A preload makes it look for the library by the
 * program's own paths, even if only a module will need it. */
char *library_of(const char *executable, const char *soname)
{
    char *linker = file_at((const void *)getauxval(AT_BASE)); /* NOLINT(*-int-to-ptr) */
    if (linker == NULL || executable == NULL)
        return NULL;
    const char *preload = getenv("LD_PRELOAD");
    if (preload != NULL && strstr(preload, soname) != NULL) /* the user has chosen one */
        return NULL;
    char *list = output_of((char *[]){linker, text_of("--list"), text_of("%s", executable), NULL},
                           (char *[]){text_of("LD_PRELOAD=%s", soname), NULL});
    const char *start = text_of("\t%s => ", soname);
    char *path = strstr(list, start), *end = path != NULL ? strstr(path, " (0x") : NULL;
    if (end == NULL)
        return NULL;
    *end = '\0';
    return realpath(path + strlen(start), NULL);
}

char *installed(const char *name)
{
    char *library = file_at(bigmul_kernel()); /* a string in libbigmul */
    if (library == NULL)
        die("cannot tell where libbigmul is");
    char *path = text_of("%s/%s", dirname(library), name);
    if (strpbrk(path, " :") != NULL)
        die("%s: the dynamic linker takes no path with a space or a colon", path);
    return access(path, R_OK) == 0 ? path : NULL;
}
