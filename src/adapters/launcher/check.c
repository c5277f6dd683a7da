/* bigmul-run --check. It loads the libraries that a program would get, and asks the adapters what
 * has become of them. Nothing of the program runs. */
#include "adapters/launcher/launcher.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "adapters/common/rebind.h"

#define OWN_FILE "/proc/self/exe"

/* The first line that the shell's command prints after `start`; or null. */
static char *line_after(const char *start, const char *command)
{
    FILE *output = popen(command, "re"); /* NOLINT(cert-env33-c): the commands are constants */
    char *line = NULL, *found = NULL;
    if (output == NULL)
        die("cannot start a shell");
    for (size_t room = 0; found == NULL && getline(&line, &room, output) > 0;)
        found = strncmp(line, start, strlen(start)) == 0 ? line + strlen(start) : NULL;
    (void)pclose(output);
    return found != NULL ? strsep(&found, "\n") : NULL;
}

/* The dynamic linker that an ELF file names; "" for one that names none, or has 32 bits; or null
 * for any other file. */
static const char *linker_of(const char *path)
{
    char name[PATH_MAX] = "";
    Elf64_Ehdr header;
    Elf64_Phdr segment;
    FILE *file = fopen(path, "re");
    if (file == NULL)
        die("%s cannot be read", path);
    const bool is_elf =
        fread(&header, sizeof header, 1, file) == 1 && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0;
    for (size_t i = 0; is_elf && header.e_ident[EI_CLASS] == ELFCLASS64 && i < header.e_phnum;
         i++) {
        if (pread(fileno(file), &segment, sizeof segment,
                  (off_t)(header.e_phoff + i * sizeof segment)) > 0 &&
            segment.p_type == PT_INTERP)
            (void)!pread(fileno(file), name, sizeof name - 1, (off_t)segment.p_offset);
    }
    (void)fclose(file);
    return is_elf ? text_of("%s", name) : NULL;
}

/* Why no preload gets into the program, or null. */
static const char *obstacle(const char *path, const char *linker)
{
    struct stat file;
    if (strcmp(linker, linker_of(OWN_FILE)) != 0)
        return "it is static, or made for another C library or machine";
    const bool gains_rights =
        stat(path, &file) == 0 && (((file.st_mode & S_ISUID) != 0 && file.st_uid != getuid()) ||
                                   ((file.st_mode & S_ISGID) != 0 && file.st_gid != getgid()));
    const bool gains_capabilities =
        getuid() != 0 && getxattr(path, "security.capability", NULL, 0) > 0;
    return gains_rights || gains_capabilities ? "it gains privileges" : NULL;
}

/* The dynamic linker lists what it would load for $PROGRAM. A preload makes it look for the library
 * by the program's own paths, even if only a module will need it. */
static char *library_for_program(const char *soname)
{
    char *path =
        line_after(text_of("\t%s => ", soname),
                   text_of("\"$LINKER\" --preload %s --list \"$PROGRAM\" 2>/dev/null", soname));
    char *address = path != NULL ? strstr(path, " (0x") : NULL;
    return address != NULL ? text_of("%.*s", (int)(address - path), path) : NULL;
}

/* Returns false if the library is there and out of reach. */
static bool check_library(const char *name, enum bm_library library, const char *function,
                          const char *file)
{
    static const char *const verdicts[] = {
        [NOT_UNDERSTOOD] = "Its calls are NOT reached: no adapter understands this build",
        [CLOSED] = ("Its inner calls are NOT reached: it is closed, and bigmul has no copy of this "
                    "very file"),
        [COPIED] = "It is closed. A program's direct calls are reached, through a copy of it",
        [REACHED] = "Its calls are reached"};
    if (file == NULL) {
        printf("%s: none was found.\n", name);
        return true;
    }
    void *handle = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    void *address = handle != NULL ? dlsym(handle, function) : NULL;
    if (address == NULL)
        die("%s is no %s that can be loaded", file, name);
    const char *const *version = dlsym(handle, "__gmp_version");
    const enum bm_reach reach = bm_reach_of(library, __extension__(bm_any_fn *) address);
    printf("%s: %s%s.\n  %s.\n", name, file,
           version != NULL ? text_of(", version %s", *version) : "", verdicts[reach]);
    return reach == REACHED || reach == COPIED;
}

bool check(const char *program, const char *given_gmp)
{
    (void)setenv("PROGRAM", program != NULL ? program : "/bin/sh", 1);
    const char *path = line_after(
        "", "IFS=:; case $PROGRAM in */*) echo \"$PROGRAM\"; esac; for f in $PATH; do "
            "[ -f \"$f/$PROGRAM\" -a -x \"$f/$PROGRAM\" ] && echo \"$f/$PROGRAM\"; done");
    if (path == NULL)
        die("%s: no such program", program);
    const char *linker = linker_of(path), *why = linker != NULL ? obstacle(path, linker) : NULL;
    printf("Kernel: %s.\n", bigmul_kernel());
    if (why != NULL) {
        printf("Program: %s. Its calls are NOT reached: %s.\n", path, why);
        return false;
    }
    if (linker == NULL)
        printf("Program: %s. For a script, check its interpreter. The system has:\n", path);
    else if (program != NULL)
        printf("Program: %s. If it asks for these libraries, it gets:\n", path);
    (void)setenv("PROGRAM", linker != NULL ? path : "/bin/sh", 1);
    (void)setenv("LINKER", linker_of(OWN_FILE), 1);
    const bool has_gmp =
        check_library("GMP", BM_GMP, "__gmpn_mul",
                      given_gmp != NULL ? given_gmp : library_for_program("libgmp.so.10"));
    return check_library("libtommath", BM_TOMMATH, "mp_mul",
                         library_for_program("libtommath.so.1")) &&
           has_gmp;
}
