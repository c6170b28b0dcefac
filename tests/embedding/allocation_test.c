/* Each allocation fails in turn: the call gives an error or the right result, and leaks nothing.
 * All runs share one index and one counter, so the last run shows that they stayed usable. */
#include "../support/allocations.h"
#include "digest.h"

/* Returns the number of runs in which an allocation failed. */
static size_t fail_each_in_turn(const workload *work, const call *tried, bool for_good)
{
    digest expected = 0;
    assert_ok(tried->make(work, &expected));
    size_t held = allocations_so_far().live_bytes;
    forget_failures();
    for (size_t run = 0;; run++) {
        digest actual = 0;
        (void)sd_distance("no stale message may pass", "", "");
        fail_next_in_turn(for_good);
        sd_status status = tried->make(work, &actual);
        bool starved = stop_failing();

        const char *problem = NULL;
        if (status == SD_OK && actual != expected)
            problem = "a wrong result";
        else if (status != SD_OK && !(starved && status == SD_ERROR_MEMORY))
            problem = "a wrong status";
        else if (status != SD_OK && !last_error_says("out of memory"))
            problem = "a wrong message";
        else if (allocations_so_far().live_bytes != held)
            problem = "a leak";
        if (problem)
            fail_test("%s, %s, failure %zu: %s (status %d: %s)", work->spec, tried->name, run,
                      problem, (int)status, sd_last_error());
        if (!starved)
            return run;
    }
}

/* On one thread the order is fixed, and a lone failure shows whether it is noticed at all. */
static void starve(workload work)
{
    size_t failures = 0;
    for (size_t i = 0; call_at(&work, i); i++)
        failures += fail_each_in_turn(&work, call_at(&work, i), work.threads > 1);
    ck_assert_uint_gt(failures, 0);
    free_workload(&work);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}

START_TEST(one_allocation_fails)
{
    watch_allocations();
    starve(random_workload(SETTINGS[_i / LOADS], (load)(_i % LOADS), 1));
}
END_TEST

START_TEST(memory_runs_out_under_several_threads)
{
    watch_allocations();
    starve(random_workload(SETTINGS[_i / LOADS], (load)(_i % LOADS), 3));
}
END_TEST

START_TEST(memory_fails_among_tables)
{
    watch_allocations();
    starve(table_workload(_i ? 3 : 1));
}
END_TEST

static const char *const FILTERED[] = {"osa:max=2", "jaccard:q=2,max=0.5", "tfidf", "jaro_winkler",
                                       "qgram:q=2"};

/* Only a large table gets its filters, and only many pairs are cut into many tasks. */
START_TEST(an_allocation_fails_in_a_large_job)
{
    static const char *const names[] = {"sd_index_new", "sd_index_best", "sd_index_lookup",
                                        "sd_pairwise"};
    start_random("large");
    strings all = random_strings(LATIN, 8, 12, 5000);
    all.items[0] = all.items[all.count - 1] = MISSING;
    watch_allocations();
    workload work = new_workload(FILTERED[_i], 1, slice(all, 0, 4), all);
    for (size_t i = 0; call_at(&work, i); i++)
        for (size_t n = 0; n < COUNT(names); n++)
            if (strcmp(call_at(&work, i)->name, names[n]) == 0)
                fail_each_in_turn(&work, call_at(&work, i), false);
    free_workload(&work);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

/* It takes many strings to fill a slab, and more to turn a matrix for that. */
START_TEST(an_allocation_fails_among_slabs)
{
    start_random("slabs");
    strings all = random_strings(LATIN, 8, 12, 1030);
    watch_allocations();
    workload work = new_workload(_i ? "jaro_winkler" : "osa", 1, slice(all, 0, 64), all);
    for (size_t i = 0; call_at(&work, i); i++)
        if (strcmp(call_at(&work, i)->name, "sd_matrix_as") == 0)
            ck_assert_uint_gt(fail_each_in_turn(&work, call_at(&work, i), false), 0);
    free_workload(&work);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

void add_tests(Suite *suite)
{
    add_slow_test(suite, one_allocation_fails, SETTING_COUNT * LOADS);
    add_slow_test(suite, memory_runs_out_under_several_threads,
                  (running_slowly() ? 2 : SETTING_COUNT) * LOADS);
    add_slow_test(suite, memory_fails_among_tables, 2);
    add_test(suite, an_allocation_fails_among_slabs, 2);
    add_slow_test(suite, an_allocation_fails_in_a_large_job, COUNT(FILTERED));
}
