/* Each thread fails to start in turn: the others do its work, and none outlives the call. */
#include "thread_watch.h"
#include "tour.h"

static size_t asked, first_refused = SIZE_MAX, last_refused;

bool thread_may_start(void)
{
    size_t number = asked++;
    return number < first_refused || number > last_refused;
}

static digest result_with_refusals(const workload *work, const call *tried, size_t first,
                                   size_t last)
{
    digest result = 0;
    asked = 0;
    first_refused = first;
    last_refused = last;
    assert_ok(tried->make(work, &result));
    require(threads_left_over() == 0);
    return result;
}

/* Returns the number of threads that the call asks for. */
static size_t refuse_each_in_turn(const workload *work, const call *tried)
{
    digest expected = result_with_refusals(work, tried, SIZE_MAX, 0);
    size_t threads = asked;
    for (size_t n = 0; n < threads; n++)
        if (result_with_refusals(work, tried, n, n) != expected)
            fail_test("%s, %s: wrong without thread %zu", work->spec, tried->name, n);
    if (result_with_refusals(work, tried, 0, SIZE_MAX) != expected)
        fail_test("%s, %s: wrong without any thread", work->spec, tried->name);
    return threads;
}

START_TEST(a_thread_fails_to_start)
{
    workload work = random_workload(SETTINGS[_i], MANY_SHORT, 3);
    size_t refusals = 0;
    for (size_t i = 0; call_at(&work, i); i++)
        refusals += refuse_each_in_turn(&work, call_at(&work, i));
    ck_assert_uint_gt(refusals, 0);
    free_workload(&work);
}
END_TEST

START_TEST(a_thread_fails_to_start_among_tables)
{
    static const char *const alone[] = {
        "sd_judge_values",  "sd_pair_columns",     "sd_pair_columns_by_content",
        "sd_stack_columns", "sd_commonest_values", "sd_column_index_lookup in a shared index"};
    workload work = table_workload(3);
    for (size_t i = 0; call_at(&work, i); i++) {
        const call *tried = call_at(&work, i);
        bool has_threads = true;
        for (size_t n = 0; n < COUNT(alone); n++)
            has_threads &= strcmp(tried->name, alone[n]) != 0;
        ck_assert_msg((refuse_each_in_turn(&work, tried) > 0) == has_threads, "%s", tried->name);
    }
    free_workload(&work);
}
END_TEST

START_TEST(one_thread_means_that_none_is_started)
{
    workload work = _i ? table_workload(1) : random_workload(SETTINGS[0], MANY_SHORT, 1);
    asked = 0;
    take_tour(&work);
    ck_assert_uint_eq(asked, 0);
    free_workload(&work);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_thread_fails_to_start, running_slowly() ? 2 : SETTING_COUNT);
    add_test(suite, a_thread_fails_to_start_among_tables, 1);
    add_test(suite, one_thread_means_that_none_is_started, 2);
    add_system_tests(suite);
}
