/* Each function of the transform, given all of its input interval, stays within every limit and
 * ends in its output interval. So does any sequence of them. */
#include "suites/kernel/intervals/intervals.h"
#include "suites/suites.h"

enum { SIZE = 4 * DIGIT_UNIT, MAX_PLACES = 32 };

static const struct model *const models[] = {&ifma_model, &portable_model, &double_model};

static size_t gaps;

static struct place {
    const char *file;
    int line;
} places[MAX_PLACES];
static size_t place_count, left_out = MAX_PLACES;

void prove(bool condition)
{
    gaps += !condition;
}

bool is_left_out(const char *file, int line)
{
    size_t i = 0;
    while (i < place_count && (places[i].line != line || strcmp(places[i].file, file) != 0))
        i++;
    REQUIRE(i < MAX_PLACES);
    if (i == place_count)
        places[place_count++] = (struct place){file, line};
    return i == left_out;
}

static uint64_t *all_of(uint64_t *x, struct interval interval)
{
    for (size_t i = 0; i < SIZE; i++)
        x[i] = word_of_interval(interval);
    return x;
}

static void prove_within(const uint64_t *x, size_t count, struct interval interval)
{
    for (size_t i = 0; i < count; i++)
        prove(interval_of_word(x[i]).low >= interval.low &&
              interval_of_word(x[i]).high <= interval.high);
}

/* Whole and narrow digits, of one stretch and of several, at node 0 and at another. */
static void prove_loading(const struct model *model)
{
    const struct bm_transform *t = &model->transform;
    const limb limbs[3 * SIZE] = {0};
    for (unsigned i = 0; i < 16; i++) {
        uint64_t x[SIZE];
        const struct bm_digits number = {limbs, i & 1 ? COUNT(limbs) : SIZE / 2, i & 2 ? 64 : 60};
        struct bm_load load = {&number,     SIZE, i / 8, 0, i & 4 ? SIZE / LOAD_PARTS : SIZE,
                               (i & 4) != 0};
        for (size_t k = 0; k < LOAD_PARTS; k++)
            load.to[k] = x + k * SIZE / LOAD_PARTS;
        t->load(t->tables(), &load);
        prove_within(x, SIZE, model->bounds->wide);
    }
}

/* Passes of every depth, with twiddles from the table and made afresh, and the rows. */
static void prove_blocks(const struct model *model)
{
    const struct bm_transform *t = &model->transform;
    const struct interval wide = model->bounds->wide, narrow = model->bounds->narrow;
    uint64_t x[SIZE], y[SIZE];
    for (unsigned levels = 1; levels <= 5; levels++) {
        const struct bm_block block = {x, TABLE_SIZE / 8, levels, SIZE >> levels, SIZE >> levels};
        (void)all_of(x, wide);
        t->forward(t->tables(), &block);
        prove_within(x, SIZE, wide);
        (void)all_of(x, narrow);
        t->inverse(t->tables(), &block);
        prove_within(x, SIZE, narrow);
    }
    const size_t size = LOAD_PARTS * t->row_size;
    for (size_t part = t->row_size; part <= size; part *= 2) {
        t->convolve(t->tables(), &(struct bm_factors){all_of(x, wide), all_of(y, wide),
                                                      FACTOR_BLOCK, size, 1, part, 0});
        prove_within(x, size, narrow);
    }
    (void)all_of(y, wide);
    t->convolve(t->tables(),
                &(struct bm_factors){x, y, FACTOR_SUM, size, 1, size, 0, {y, y, y, y}});
    prove_within(x, size, narrow);
}

static void prove_steps(const struct model *model)
{
    for (enum bm_step step = STEP_BUTTERFLY; step <= STEP_EXTEND; step++) {
        const struct interval interval =
            is_forward(step) ? model->bounds->wide : model->bounds->narrow;
        uint64_t x[SIZE], y[SIZE];
        model->transform.step(model->transform.tables(), step, all_of(x, interval),
                              all_of(y, interval), SIZE, 1);
        prove_within(x, SIZE, interval);
        prove_within(y, SIZE, interval);
    }
}

/* Any number of primes, any of them parked. */
static void prove_garner(const struct model *model)
{
    const struct bm_transform *t = &model->transform;
    uint64_t x[SIZE], parked[SIZE], v[MAX_PRIMES][SIZE];
    t->park(parked, PARKED_WORDS, t->tables(), all_of(x, model->bounds->narrow), DIGIT_UNIT, 1);
    for (unsigned choice = 0; choice < MAX_PRIMES << MAX_PRIMES; choice++) {
        struct bm_residues residues = {t->tables(), 1 + (choice >> MAX_PRIMES), 1, DIGIT_UNIT};
        for (unsigned prime = 0; prime < MAX_PRIMES; prime++) {
            residues.of_prime[prime] = choice >> prime & 1 ? parked : x;
            residues.strides[prime] = choice >> prime & 1 ? PARKED_WORDS : 0;
        }
        t->garner((uint64_t *[]){v[0], v[1], v[2], v[3]}, &residues);
    }
}

static void prove_shipping(const struct model *model)
{
    const struct bm_transform *t = &model->transform;
    for (enum bm_direction direction = FORWARD; direction <= INVERSE; direction++) {
        const struct interval interval =
            direction == FORWARD ? model->bounds->wide : model->bounds->narrow;
        uint64_t x[SIZE], shipped[SIZE];
        t->ship(shipped, t->tables(), all_of(x, interval), SIZE, direction);
        t->land(x, t->tables(), shipped, SIZE, direction);
        prove_within(x, SIZE, interval);
    }
}

static size_t gaps_in(const struct model *model)
{
    gaps = 0;
    prove_loading(model);
    prove_blocks(model);
    prove_steps(model);
    prove_garner(model);
    prove_shipping(model);
    return gaps;
}

TEST(every_bound_holds_for_all_inputs)
{
    for (size_t i = 0; i < COUNT(models); i++)
        assert_int_equal(gaps_in(models[i]), 0);
}

TEST(the_proof_fails_without_any_one_fold)
{
    (void)gaps_in(&ifma_model);
    assert_in_range(place_count, 10, MAX_PLACES - 1);
    for (size_t place = 0; place < place_count; place++) {
        left_out = place;
        const size_t found = gaps_in(&ifma_model);
        left_out = MAX_PLACES;
        if (found == 0)
            fail_msg("%s:%d is not needed", places[place].file, places[place].line);
    }
}

int suite_intervals(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_bound_holds_for_all_inputs),
        CASE(the_proof_fails_without_any_one_fold),
    };
    return cmocka_run_group_tests_name("intervals", tests, NULL, NULL);
}
