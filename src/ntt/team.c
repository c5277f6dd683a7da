#include "ntt/team.h"

#include <sched.h>
#include <signal.h>

/* Rounds follow each other within microseconds, and waking a sleeper takes tens of them. */
enum { YIELDS_BEFORE_SLEEP = 1000 };

void bm_team_init(struct bm_team *team, unsigned size, bigmul_progress_fn progress, void *user,
                  size_t report_limbs)
{
    *team = (struct bm_team){.size = size,
                             .progress = progress,
                             .user = user,
                             .report_limbs = report_limbs,
                             .mutex = PTHREAD_MUTEX_INITIALIZER,
                             .changed = PTHREAD_COND_INITIALIZER};
}

static bool worker_is_needed(const struct bm_team *team)
{
    return team->next < team->end || team->dismissed;
}

static bool round_is_over(const struct bm_team *team)
{
    return team->finished == team->end;
}

static void wait_until(struct bm_team *team, bool (*condition)(const struct bm_team *))
{
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (condition(team))
            return;
        (void)sched_yield();
    }
    (void)pthread_mutex_lock(&team->mutex);
    team->sleepers++;
    while (!condition(team))
        (void)pthread_cond_wait(&team->changed, &team->mutex);
    team->sleepers--;
    (void)pthread_mutex_unlock(&team->mutex);
}

/* Call after making a condition true. A thread that is not yet counted as asleep will see it. */
static void wake_sleepers(struct bm_team *team)
{
    if (team->sleepers == 0)
        return;
    (void)pthread_mutex_lock(&team->mutex);
    (void)pthread_cond_broadcast(&team->changed);
    (void)pthread_mutex_unlock(&team->mutex);
}

/* Runs one task, if any is left. A round cannot end while a task is out, so whoever has taken one
 * may read the round's description. */
static bool take_task(struct bm_team *team)
{
    size_t number = team->next;
    do {
        if (number >= team->end)
            return false;
    } while (!atomic_compare_exchange_weak(&team->next, &number, number + 1));
    if (!team->cancelled)
        team->task(team->argument, number - team->first);
    if (++team->finished == team->end)
        wake_sleepers(team);
    return true;
}

static void *work(void *argument)
{
    struct bm_team *team = argument;
    while (!team->dismissed) {
        if (!take_task(team))
            wait_until(team, worker_is_needed);
    }
    return NULL;
}

/* Workers inherit the signal mask. The caller must not be cancelled while they use its stack. */
static void launch(struct bm_team *team)
{
    sigset_t all, saved;
    team->launched = true;
    (void)pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &team->cancel_state);
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_SETMASK, &all, &saved);
    while (team->started + 1 < team->size &&
           pthread_create(&team->workers[team->started], NULL, work, team) == 0)
        team->started++;
    (void)pthread_sigmask(SIG_SETMASK, &saved, NULL);
}

void bm_team_finish(struct bm_team *team)
{
    team->dismissed = true;
    wake_sleepers(team);
    for (unsigned i = 0; i < team->started; i++)
        (void)pthread_join(team->workers[i], NULL);
    if (team->launched)
        (void)pthread_setcancelstate(team->cancel_state, &team->cancel_state);
    (void)pthread_cond_destroy(&team->changed);
    (void)pthread_mutex_destroy(&team->mutex);
}

void bm_team_report(struct bm_team *team, uint64_t done, size_t limbs)
{
    if (team == NULL || team->progress == NULL || team->cancelled)
        return;
    team->done = done > team->done ? done : team->done;
    team->unreported_limbs += limbs;
    if (team->unreported_limbs >= team->report_limbs) {
        team->unreported_limbs = 0;
        team->cancelled = team->progress(team->user, team->done, PROGRESS_TOTAL) != 0;
    }
}

static void report_tasks(struct bm_team *team, const struct bm_round *round, size_t finished,
                         size_t newly)
{
    const uint64_t each = (round->to - round->from) / round->count;
    bm_team_report(team, round->from + each * finished, round->limbs * newly);
}

void bm_team_run(struct bm_team *team, const struct bm_round *round)
{
    if (team == NULL || !round->shared) {
        for (size_t i = 0; i < round->count && !team_cancelled(team); i++) {
            round->task(round->argument, i);
            if (team != NULL)
                report_tasks(team, round, i + 1, 1);
        }
        return;
    }
    if (team->cancelled)
        return;
    team->task = round->task;
    team->argument = round->argument;
    team->first = team->end;
    team->end += round->count;
    wake_sleepers(team);
    if (!team->launched)
        launch(team);

    size_t reported = 0;
    while (take_task(team)) {
        const size_t finished = team->finished - team->first;
        report_tasks(team, round, finished, finished - reported);
        reported = finished;
    }
    wait_until(team, round_is_over);
    report_tasks(team, round, round->count, round->count - reported);
}
