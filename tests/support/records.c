#include "support/records.h"

#include <stdlib.h>
#include <string.h>

static FILE *open_records(const char *folder, const char *file)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/boringssl/%s", folder, file);
    FILE *stream = fopen(path, "r");
    (void)snprintf(path, sizeof path, "%s/%s", folder, file);
    return stream != NULL ? stream : fopen(path, "r");
}

static void read_field(struct record *record, char *line)
{
    char *value = strstr(line, " = ");
    REQUIRE(value != NULL);
    *value = '\0';
    mpz_ptr field = strcmp(line, "A") == 0   ? record->a
                    : strcmp(line, "B") == 0 ? record->b
                    : strcmp(line, "E") == 0 ? record->e
                    : strcmp(line, "M") == 0 ? record->m
                                             : record->result;
    if (field == record->result)
        (void)snprintf(record->operation, sizeof record->operation, "%s", line);
    REQUIRE(mpz_set_str(field, value + 3, 16) == 0);
}

size_t for_each_record(const char *file, void (*check)(struct record *))
{
    const char *folder = getenv("BIGMUL_VECTORS");
    if (folder == NULL)
        return 0;
    FILE *stream = open_records(folder, file);
    REQUIRE(stream != NULL);
    struct record record = {""};
    mpz_inits(record.result, record.a, record.b, record.e, record.m, NULL);
    char *line = NULL;
    size_t capacity = 0, count = 0;
    for (bool more = true; more;) {
        more = getline(&line, &capacity, stream) > 0;
        if (more && line[0] != '\n' && line[0] != '#') {
            read_field(&record, line);
        } else if ((!more || line[0] == '\n') && record.operation[0] != '\0') {
            check(&record);
            record.operation[0] = '\0';
            count++;
        }
    }
    mpz_clears(record.result, record.a, record.b, record.e, record.m, NULL);
    free(line);
    (void)fclose(stream);
    return count;
}
