#include "cli/progress.h"

#include <stdio.h>

#include "cli/system/system.h"

enum {
    FIRST_DELAY_MS = 250,
    INTERVAL_MS = 100,
    CELLS = 40,
};

int progress_draw(void *progress, uint64_t done, uint64_t total)
{
    static const char full[CELLS + 1] = "########################################";
    struct progress *p = progress;
    const int64_t now = milliseconds();
    if (p->due == 0)
        p->due = now + FIRST_DELAY_MS;
    if (now >= p->due) {
        const double fraction = (double)done / (double)total;
        p->due = now + INTERVAL_MS;
        p->drawn = fprintf(stderr, "\r[%-*.*s] %3d%%", CELLS, (int)(CELLS * fraction), full,
                           (int)(100 * fraction));
    }
    return 0;
}

void progress_erase(const struct progress *progress)
{
    if (progress->drawn > 0)
        (void)fprintf(stderr, "\r%*s\r", progress->drawn, "");
}
