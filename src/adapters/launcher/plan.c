/* How to reach a program's GMP without giving it another one. */
#include "adapters/launcher/launcher.h"

#include <libgen.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DROP_IN_FILE "bigmul-launcher/libgmp.so.10"

/* Programs that load their GMP with RTLD_DEEPBIND. For any other, --gmp does the same. */
static bool binds_deeply(const char *executable)
{
    const char *name = strrchr(executable, '/') + 1;
    return strncmp(name, "php", strlen("php")) == 0 || strncmp(name, "julia", strlen("julia")) == 0;
}

/* The first bytes of the file, at most `most`; or null. */
static unsigned char *start_of(const char *path, size_t most, size_t *size)
{
    FILE *file = path != NULL ? fopen(path, "re") : NULL;
    if (file == NULL)
        return NULL;
    unsigned char *bytes = calloc(most + 1, 1);
    *size = bytes != NULL ? fread(bytes, 1, most, file) : 0;
    (void)fclose(file);
    return bytes;
}

/* The check sum and the size, as POSIX's cksum prints them: a CRC of the bytes and their count. */
static char *check_sum_of(const char *path)
{
    enum { MOST_BYTES = 1 << 26, POLYNOMIAL = 0x04c11db7 };
    uint32_t table[256], crc = 0;
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte << 24;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] << 1 ^ (table[byte] >> 31) * POLYNOMIAL;
    }
    size_t size = 0;
    unsigned char *bytes = start_of(path, MOST_BYTES, &size);
    for (size_t i = 0; i < size; i++)
        crc = crc << 8 ^ table[crc >> 24 ^ bytes[i]];
    for (size_t count = size; count != 0; count >>= 8)
        crc = crc << 8 ^ table[crc >> 24 ^ (count & 0xff)];
    free(bytes);
    return text_of("%lu %zu ", (unsigned long)(uint32_t)~crc, size);
}

/* An executable gets its own copy of any variable of GMP's that it names. The drop-in would not see
 * that copy, since libgmp.a is not compiled to. Names are near the start of the file. */
static bool names_a_variable(const char *executable)
{
    enum { MOST_BYTES = 1 << 22 };
    static const char *const names[] = {"__gmp_allocate_func", "__gmp_reallocate_func",
                                        "__gmp_free_func",     "__gmp_errno",
                                        "__gmp_rands",         "__gmp_default_fp_limb_precision"};
    size_t size = 0;
    unsigned char *bytes = start_of(executable, MOST_BYTES, &size);
    bool found = false;
    for (size_t i = 0; bytes != NULL && i < sizeof names / sizeof *names; i++)
        found |= memmem(bytes, size, names[i], strlen(names[i])) != NULL;
    free(bytes);
    return found;
}

static bool are_in_one_folder(const char *file, const char *other)
{
    return strcmp(dirname(text_of("%s", file)), dirname(text_of("%s", other))) == 0;
}

/* Chooses the drop-in if it is needed, and is the very GMP that the program would have had. The
 * file `origin` has what cksum printed, at the build, for the system's GMP. */
static void consider_drop_in(struct plan *plan, bool is_deep)
{
    size_t size = 0;
    const char *origin =
        (const char *)start_of(installed("bigmul-launcher/origin"), PATH_MAX, &size);
    const char *origin_path = origin != NULL ? strchr(origin, '/') : NULL;
    const char *drop_in = installed(DROP_IN_FILE);
    if (drop_in == NULL || origin_path == NULL || !are_in_one_folder(plan->gmp, origin_path))
        return;
    const struct trial original = try_library(GMP, plan->gmp);
    if (original.version == NULL || (original.is_reached && !is_deep))
        return;
    const char *sum = check_sum_of(plan->gmp);
    const struct trial relinked = try_library(GMP, drop_in);
    if (strncmp(origin, sum, strlen(sum)) != 0)
        plan->remark = "the system's GMP has changed since bigmul was built";
    else if (!relinked.is_reached || relinked.version == NULL ||
             strcmp(relinked.version, original.version) != 0)
        plan->remark = "it does not work as the system's GMP does";
    else if (names_a_variable(plan->executable))
        plan->remark = "the program uses one of GMP's variables";
    else
        plan->way = DROP_IN;
}

struct plan plan_for(const char *program, const char *given_gmp)
{
    struct plan plan = {executable_of(program), .is_inherited = given_gmp != NULL};
    if (given_gmp != NULL) {
        plan.gmp = realpath(given_gmp, NULL);
        if (plan.gmp == NULL || try_library(GMP, plan.gmp).version == NULL)
            die("%s is no GMP that can be loaded", given_gmp);
    } else {
        plan.gmp = library_of(plan.executable, "libgmp.so.10");
    }
    if (plan.gmp == NULL || plan.executable == NULL)
        return plan;
    const bool is_deep = given_gmp != NULL || binds_deeply(plan.executable);
    if (is_deep && strpbrk(plan.gmp, " :") == NULL)
        plan.way = PRELOAD_GMP; /* then it is bound before the program asks for it */
    if (given_gmp == NULL)
        consider_drop_in(&plan, is_deep);
    return plan;
}

/* Either may be null or empty. */
static const char *joined(const char *first, const char *second)
{
    if (first == NULL || first[0] == '\0')
        return second;
    return second == NULL || second[0] == '\0' ? first : text_of("%s:%s", first, second);
}

void follow(const struct plan *plan)
{
    const char *adapters = joined(installed(GMP_ADAPTER), installed(TOMMATH_ADAPTER));
    const char *users = getenv("LD_PRELOAD"), *library_path = getenv("LD_LIBRARY_PATH");
    if (adapters == NULL)
        die("no adapter is installed beside libbigmul");
    /* A sanitizer's runtime has to stay first, but an adapter has to come before its library. */
    const bool has_library =
        users != NULL && (strstr(users, "libgmp") || strstr(users, "libtommath"));
    const char *preload = has_library ? joined(adapters, users) : joined(users, adapters);
    const char *restorer = installed("bigmul-launcher/restore.so");
    if (plan->way != ADAPTERS_ALONE && !plan->is_inherited) {
        if (restorer == NULL)
            die("bigmul-launcher/restore.so is not installed beside libbigmul");
        set("BIGMUL_RUN_PROGRAM", plan->executable);
        set("BIGMUL_RUN_LD_PRELOAD", preload);
        if (library_path != NULL)
            set("BIGMUL_RUN_LD_LIBRARY_PATH", library_path);
        preload = joined(preload, restorer);
    }
    set("LD_PRELOAD", plan->way == PRELOAD_GMP ? joined(preload, plan->gmp) : preload);
    if (plan->way == DROP_IN)
        set("LD_LIBRARY_PATH", joined(dirname(installed(DROP_IN_FILE)), library_path));
}
