/* Calls from several threads at once. ./dev test runs this suite under ThreadSanitizer too. */
#include "../support/threads.h"
#include "tour.h"

enum { CALLERS = 3 };

typedef struct tourist {
    const workload *work;
    tour taken;
} tourist;

static void go_on_tour(void *argument)
{
    tourist *self = argument;
    self->taken = take_tour(self->work);
}

static void tour_together(workload work)
{
    tourist tourists[CALLERS];
    for (size_t t = 0; t < CALLERS; t++)
        tourists[t].work = &work;
    run_together(go_on_tour, tourists, CALLERS, sizeof *tourists);
    tour alone = take_tour(&work);
    for (size_t t = 0; t < CALLERS; t++)
        assert_same_tour(&work, &tourists[t].taken, &alone);
    free_workload(&work);
}

/* The index is fresh, so that the threads race for whatever it builds on first use. */
START_TEST(threads_share_options_an_index_and_a_counter)
{
    workload work = random_workload(SETTINGS[_i / LOADS], (load)(_i % LOADS), 2);
    sd_index_free(work.index);
    assert_ok(sd_index_new(work.options, work.b.items, work.b.count, &work.index));
    tour_together(work);
}
END_TEST

START_TEST(threads_share_tables_a_corpus_and_a_linker)
{
    tour_together(table_workload(2));
}
END_TEST

typedef struct starter {
    char metric[2];
    bool right;
} starter;

static void make_first_calls(void *argument)
{
    starter *self = argument;
    sd_str words[] = {LITERAL("leia"), LITERAL("leela")};
    sd_options options;
    double cell = 0;
    self->right =
        register_metric(self->metric) == SD_OK && sd_distance(self->metric, "ab", "b") == 2 &&
        sd_distance("lv:costs=ocr", "0", "O") < 1 && sd_options_init(&options, "lv") == SD_OK &&
        sd_matrix(&options, words, 1, words + 1, 1, &cell) == SD_OK && cell == 2 && *sd_isa() &&
        isnan(sd_distance("nope", "", "")) && last_error_says("nope");
}

START_TEST(the_first_calls_of_a_process_may_come_at_once)
{
    size_t built_in = sd_method_count();
    starter starters[CALLERS] = {{"x", false}, {"y", false}, {"z", false}};
    run_together(make_first_calls, starters, CALLERS, sizeof *starters);
    for (size_t t = 0; t < CALLERS; t++)
        ck_assert(starters[t].right);
    ck_assert_uint_eq(sd_method_count(), built_in + CALLERS);
}
END_TEST

void add_tests(Suite *suite)
{
    if (!system_has(THREADS))
        return;
    add_slow_test(suite, threads_share_options_an_index_and_a_counter, SETTING_COUNT * LOADS);
    add_test(suite, threads_share_tables_a_corpus_and_a_linker, 1);
    add_test(suite, the_first_calls_of_a_process_may_come_at_once, 1);
}
