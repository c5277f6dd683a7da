/* The threads of one call, and its progress callback.
 *
 * Workers use the caller's stack, so none may exist when a signal handler jumps out of the call.
 * The caller holds signals for as long as they do. When it reports progress and finds a signal
 * waiting, it ends them and lets the signal in, and then starts new ones.
 */
#ifndef BM_RUN_TEAM_H
#define BM_RUN_TEAM_H

#include "base/system.h"
#include "bigmul.h"

enum { MAX_THREADS = 256 };

/* Progress runs from 0 to this. */
#define PROGRESS_TOTAL (UINT64_C(1) << 52)

typedef void bm_task_fn(const void *argument, size_t index);

struct bm_team {
    /* Set by bm_team_init */
    unsigned size;
    bigmul_progress_fn progress;
    void *user;
    size_t report_limbs;

    /* The calling thread's own */
    uint64_t done;
    size_t unreported_limbs;
    bool launched;
    struct bm_held held;
    uint64_t next_look; /* for signals, by bm_microseconds */
    struct bm_errand errand;
    unsigned started;
    bm_thread workers[MAX_THREADS - 1];

    /* Tasks are numbered through the whole call. Those of the present round are [first, end). */
    bm_task_fn *task;
    const void *argument;
    size_t first;
    atomic_size_t next, end, finished;
    atomic_bool cancelled, dismissed;
};

/* A team of 1 to MAX_THREADS. Its workers start when they are first needed. `progress`, unless it
 * is null, is called each time that work on `report_limbs` limbs has been done. */
void bm_team_init(struct bm_team *team, unsigned size, bigmul_progress_fn progress, void *user,
                  size_t report_limbs);

/* Ends the workers, after their present tasks. */
void bm_team_finish(struct bm_team *team);

/* `count` independent tasks, each of about `limbs` limbs, that take progress from `from`
 * to `to`. */
struct bm_round {
    bm_task_fn *task;
    const void *argument;
    size_t count, limbs;
    uint64_t from, to;
    bool shared; /* whether the workers may take part */
};

/* Runs a round, or as much of it as comes before a cancellation. A null team just runs it here. */
void bm_team_run(struct bm_team *team, const struct bm_round *round);

/* Notes that work on `limbs` more limbs has brought progress to `done`. */
void bm_team_report(struct bm_team *team, uint64_t done, size_t limbs);

static inline bool team_cancelled(const struct bm_team *team)
{
    return team != NULL && team->cancelled;
}

#endif
