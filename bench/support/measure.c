#include "measure.h"

#include <math.h>
#include <time.h>

/* Long against the clock's cost, and short against the system's interruptions. */
#define TURN_SECONDS 3e-4

double seconds_now(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double turn(const struct contender *contender, size_t repeats)
{
    const double start = seconds_now();
    contender->run(contender->argument, repeats);
    return seconds_now() - start;
}

void race(struct contender *contenders, size_t count, double budget)
{
    size_t repeats[MAX_CONTENDERS];
    for (size_t i = 0; i < count; i++) {
        contenders[i].seconds = NAN;
        repeats[i] = 1;
        if (contenders[i].run != NULL && turn(&contenders[i], 1) < 0.02) {
            while (turn(&contenders[i], repeats[i]) < TURN_SECONDS)
                repeats[i] *= 2;
        }
    }
    const double end = seconds_now() + budget * (double)count;
    for (int turns = 0; turns < 3 || seconds_now() < end; turns++) {
        for (size_t i = 0; i < count; i++) {
            if (contenders[i].run != NULL)
                contenders[i].seconds = fmin(contenders[i].seconds,
                                             turn(&contenders[i], repeats[i]) / (double)repeats[i]);
        }
    }
}
