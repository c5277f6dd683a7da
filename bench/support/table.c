#include "table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static size_t column_count(const struct table *table)
{
    size_t count = 0;
    while (count < MAX_COLUMNS && table->names[count] != NULL)
        count++;
    return count;
}

static bool is_ratio(const char *name)
{
    return strlen(name) > 2 && strcmp(name + strlen(name) - 2, "_x") == 0;
}

static void print_cell(const struct table *table, size_t column, const char *text)
{
    const bool last = column + 1 == column_count(table);
    printf("%*s%s", table->csv ? 0 : 11, text, last ? "\n" : table->csv ? "," : " ");
}

void table_begin(const struct table *table)
{
    for (size_t i = 0; i < column_count(table); i++)
        print_cell(table, i, table->names[i]);
}

void table_row(struct table *table, const double *values)
{
    for (size_t i = 0; i < column_count(table); i++) {
        const double x = values[i];
        char text[32] = "";
        if (!isnan(x)) {
            const char *name = table->names[i];
            const int decimals = is_ratio(name)              ? 2
                                 : x == floor(x) || x >= 1e3 ? 0
                                 : x >= 1                    ? 2
                                                             : 4;
            (void)snprintf(text, sizeof text, "%.*f", decimals, x);
        }
        print_cell(table, i, text);
        if (is_ratio(table->names[i]) && !isnan(x)) {
            const bool first = table->counted[i]++ == 0;
            table->log_sum[i] += log(x);
            table->least[i] = first ? x : fmin(table->least[i], x);
            table->most[i] = first ? x : fmax(table->most[i], x);
        }
    }
    (void)fflush(stdout);
}

void table_end(const struct table *table)
{
    for (size_t i = 0; i < column_count(table); i++) {
        if (table->counted[i] > 1)
            printf("# %s: mean %.2f, least %.2f, most %.2f\n", table->names[i],
                   exp(table->log_sum[i] / (double)table->counted[i]), table->least[i],
                   table->most[i]);
    }
}
