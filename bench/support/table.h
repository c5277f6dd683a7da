/* Results, as an aligned table or as CSV. */
#ifndef BENCH_SUPPORT_TABLE_H
#define BENCH_SUPPORT_TABLE_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_COLUMNS = 12 };

struct table {
    bool csv;
    const char *names[MAX_COLUMNS]; /* those that end in "_x" are ratios, and are summed up */
    size_t counted[MAX_COLUMNS];
    double log_sum[MAX_COLUMNS], least[MAX_COLUMNS], most[MAX_COLUMNS];
};

void table_begin(const struct table *table);

/* One value for each name. NAN is a gap. */
void table_row(struct table *table, const double *values);

/* Prints the geometric mean and the extremes of each ratio; in CSV as a comment. */
void table_end(const struct table *table);

#endif
