/* The progress callback of every kind of job. */
#include "../support/allocations.h"
#include "../support/answers.h"
#include "../support/threads.h"

typedef struct listener {
    const void *caller;
    size_t calls, cancel_at;
    uint64_t done, total;
    bool on_another_thread, went_backwards;
} listener;

static int listen_to(void *user, uint64_t done, uint64_t total)
{
    listener *heard = user;
    heard->on_another_thread |= this_thread() != heard->caller;
    heard->went_backwards |=
        done > total || (double)done * (double)heard->total < (double)heard->done * (double)total;
    heard->done = done;
    heard->total = total;
    return ++heard->calls == heard->cancel_at;
}

static int accept_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    (void)first_row, (void)rows, (void)cells;
    listener *heard = user;
    heard->on_another_thread |= this_thread() != heard->caller;
    return 0;
}

static int accept_row(void *user, size_t row, const sd_match *matches, size_t count)
{
    return accept_block(user, row, count, matches);
}

typedef enum job {
    PAIRWISE,
    MATRIX,
    CONDENSED,
    BLOCKS,
    AMATCH,
    AIN,
    LOOKUP,
    JOIN,
    SELF_JOIN,
    GROUPS,
    BUILD,
    JOBS
} job;

static sd_status run_on_index(job kind, sd_options options, strings x, strings table, void *out)
{
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    query.threads = options.threads;
    query.progress = options.progress;
    query.progress_user = options.progress_user;
    options.progress = kind == BUILD ? options.progress : NULL;

    sd_index *index;
    sd_results *results;
    sd_status status = sd_index_new(&options, table.items, table.count, &index);
    if (status != SD_OK)
        return status;
    if (kind == LOOKUP) {
        status = sd_index_lookup(index, &query, x.items, x.count, &results);
        sd_results_free(status == SD_OK ? results : NULL);
    } else if (kind == JOIN) {
        status = sd_index_join(index, &query, x.items, x.count, accept_row, query.progress_user);
    } else if (kind == SELF_JOIN) {
        status = sd_index_self_join(index, &query, accept_row, query.progress_user);
    } else if (kind == GROUPS) {
        status = sd_index_groups(index, &query, out, NULL);
    } else {
        /* The build's callback must not hear of a query. */
        status = sd_index_best(index, x.items[0], out);
    }
    sd_index_free(index);
    return status;
}

static sd_status run(job kind, const sd_options *o, strings a, strings b)
{
    void *out = test_array(a.count * b.count, sizeof(double));
    switch (kind) {
    case PAIRWISE:
        return sd_pairwise(o, a.items, a.count, b.items, b.count, out);
    case MATRIX:
        return sd_matrix(o, a.items, a.count, b.items, b.count, out);
    case CONDENSED:
        return sd_matrix_condensed(o, a.items, a.count, out);
    case BLOCKS:
        return sd_matrix_blocks(o, a.items, a.count, b.items, b.count, SD_DISTANCE_DOUBLE, 40,
                                accept_block, o->progress_user);
    case AMATCH:
        return sd_amatch(o, a.items, a.count, b.items, b.count, out);
    case AIN:
        return sd_ain(o, a.items, a.count, b.items, b.count, out);
    default:
        return run_on_index(kind, *o, a, b, out);
    }
}

static sd_options heard_by(listener *heard, const char *spec, size_t cancel_at)
{
    sd_options options = options_for(spec);
    *heard = (listener){.caller = this_thread(), .cancel_at = cancel_at};
    options.progress = listen_to;
    options.progress_user = heard;
    return options;
}

/* The test's _i is a job, and 1 or 3 threads. */
static listener hear(int test, const char *spec, strings all, size_t cancel_at)
{
    listener heard;
    sd_options options = heard_by(&heard, spec, cancel_at);
    options.threads = test % 2 ? 3 : 1;
    watch_allocations();
    size_t half = all.count / 2;
    sd_status status = run((job)(test / 2), &options, slice(all, 0, half), slice(all, half, half));
    ck_assert_int_eq(status, cancel_at ? SD_ERROR_CANCELLED : SD_OK);
    ck_assert(!heard.on_another_thread);
    ck_assert(!heard.went_backwards);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
    return heard;
}

START_TEST(a_job_reports_its_start_and_its_end)
{
    start_random("progress");
    listener heard = hear(_i, "osa:max=2", random_strings(LATIN, 3, 12, 1000), 0);
    ck_assert_uint_ge(heard.calls, 2);
    ck_assert_uint_gt(heard.total, 0);
    ck_assert_uint_eq(heard.done, heard.total);
}
END_TEST

START_TEST(a_job_can_be_cancelled_at_its_start)
{
    start_random("progress");
    listener heard = hear(_i, "osa:max=2", random_strings(LATIN, 3, 12, 1000), 1);
    ck_assert_uint_eq(heard.calls, 1);
    assert_error_says("cancel");
}
END_TEST

/* Left alone, the job would take seconds or minutes: nothing matches, and no filter can tell. */
START_TEST(a_long_job_can_be_cancelled_on_its_way)
{
    size_t length = _i / 2 == PAIRWISE ? 3000 : 200;
    start_random("long job");
    strings all = new_strings(2000);
    for (size_t i = 0; i < all.count; i++)
        all.items[i] = encode(random_text(FOUR_LETTERS, length));
    listener heard =
        hear(_i, _i / 2 == PAIRWISE ? "dl:w=1/1/1.23456789" : "dl:w=1/1/1.23456789,max=80", all, 2);
    ck_assert_uint_eq(heard.calls, 2);
    ck_assert_uint_lt(heard.done, heard.total);
}
END_TEST

static int accept_place(void *user, sd_place place)
{
    (void)user, (void)place;
    return 0;
}

enum { COMPARE, SCRIPT, FIND, FIND_ALL, PAIR_JOBS };

static sd_status run_on_pair(int kind, const sd_options *options, size_t length)
{
    sd_str a = encode(random_text(LATIN, length)), b = encode(random_text(LATIN, length));
    double distance;
    sd_place place;
    sd_script *script = NULL;
    sd_status status = kind == COMPARE  ? sd_compare(options, a, b, &distance)
                       : kind == SCRIPT ? sd_edit_script(options, a, b, &script)
                       : kind == FIND   ? sd_find(options, a, b, 0, &place)
                                        : sd_find_all(options, a, b, 0, accept_place, NULL);
    sd_script_free(status == SD_OK ? script : NULL);
    return status;
}

START_TEST(a_long_pair_is_a_job)
{
    listener heard;
    start_random("long pair");
    sd_options options = heard_by(&heard, "lv:max=inf", 0);
    assert_ok(run_on_pair(_i, &options, 2100));
    ck_assert(heard.calls >= 2 && heard.done == heard.total);

    /* Left alone, these would take minutes. */
    static const char *const specs[] = {"lv:max=inf", "osa:w=1/2/2/0.123456789,max=inf"};
    watch_allocations();
    for (size_t n = 0; n < 2 * COUNT(specs); n++) {
        options = heard_by(&heard, specs[n / 2], 1 + n % 2);
        assert_fails(run_on_pair(_i, &options, 1000000), SD_ERROR_CANCELLED, "cancel");
        ck_assert(heard.calls == heard.cancel_at && heard.done < heard.total);
        ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
    }
}
END_TEST

static const char *const SLOW_TO_PREPARE[] = {
    "tfidf",           "jaccard:q=50",       "token_set_ratio",
    "lv:ignore=order", "lv:unit=word,max=2", "sift4_general:tokens=ngrams,q=100"};

/* A text whose different words take most of a second to number or sort, and one that is invalid. */
static strings long_then_invalid(void)
{
    enum { SIZE = 8 << 20 };
    start_random("preparing");
    char *text = test_array(SIZE, 1);
    for (size_t i = 0; i < SIZE; i++)
        text[i] = (char)(i % 6 == 5 ? ' ' : 'a' + random_below(26));
    strings both = new_strings(2);
    both.items[0] = (sd_str){text, SIZE};
    both.items[1] = sd_cstr("caf\xE9");
    return both;
}

/* Unless it is cancelled within the first string, it fails at the second. */
START_TEST(a_job_can_be_cancelled_while_it_prepares_one_string)
{
    static const job kinds[] = {MATRIX, BUILD};
    const char *spec = SLOW_TO_PREPARE[_i];
    strings both = long_then_invalid();
    listener heard;
    double distance;
    watch_allocations();
    sd_options options = heard_by(&heard, spec, 2);
    assert_fails(sd_compare(&options, both.items[0], both.items[1], &distance), SD_ERROR_CANCELLED,
                 "cancel");
    bool decodes_all_first = options.method == sd_method_find("jaccard");
    for (size_t n = 0; n < COUNT(kinds) && !decodes_all_first; n++) {
        options = heard_by(&heard, spec, 2);
        assert_fails(run(kinds[n], &options, both, both), SD_ERROR_CANCELLED, "cancel");
    }
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

START_TEST(a_thread_that_is_stopped_while_it_prepares_does_not_hide_the_cause)
{
    sd_options options = options_for("tfidf");
    options.threads = 2;
    strings both = long_then_invalid();
    assert_fails(run(PAIRWISE, &options, both, both), SD_ERROR_ENCODING, "a[1]");
}
END_TEST

START_TEST(a_build_can_be_cancelled_on_its_way)
{
    enum { ENTRIES = 400000, SIZE = 40 };
    start_random("build");
    sd_str text = encode(random_text(CYRILLIC, ENTRIES + SIZE));
    strings table = new_strings(ENTRIES);
    for (size_t i = 0; i < ENTRIES; i++)
        table.items[i] = (sd_str){text.data + 2 * i, 2 * SIZE};
    listener heard;
    sd_options options = heard_by(&heard, _i ? "cosine:q=3,max=0.4" : "lv:ignore=case+order", 2);
    sd_index *index;
    watch_allocations();
    assert_fails(sd_index_new(&options, table.items, ENTRIES, &index), SD_ERROR_CANCELLED,
                 "cancel");
    ck_assert_uint_lt(heard.done, heard.total);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

/* All the entries pass the lists at once, and each takes long to measure. */
START_TEST(a_lookup_can_be_cancelled_among_its_candidates)
{
    enum { ENTRIES = 300, SIZE = 6000 };
    start_random("candidates");
    sd_str text = encode(random_text(LATIN, ENTRIES + SIZE));
    strings table = new_strings(ENTRIES);
    for (size_t i = 0; i < ENTRIES; i++)
        table.items[i] = (sd_str){text.data + i, SIZE};
    sd_options options = options_for("cosine:q=1000,max=0.2");
    sd_index *index;
    assert_ok(sd_index_new(&options, table.items, ENTRIES, &index));
    listener heard;
    options = heard_by(&heard, "cosine", 3);
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    query.progress = options.progress;
    query.progress_user = options.progress_user;
    assert_fails(sd_index_join(index, &query, table.items, 1, accept_row, &heard),
                 SD_ERROR_CANCELLED, "cancel");
    ck_assert_uint_lt(heard.done, heard.total);
    sd_index_free(index);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_job_reports_its_start_and_its_end, 2 * JOBS);
    add_test(suite, a_job_can_be_cancelled_at_its_start, 2 * JOBS);
    add_test(suite, a_long_job_can_be_cancelled_on_its_way, 2 * BUILD);
    add_test(suite, a_long_pair_is_a_job, PAIR_JOBS);
    add_test(suite, a_job_can_be_cancelled_while_it_prepares_one_string, COUNT(SLOW_TO_PREPARE));
    add_test(suite, a_thread_that_is_stopped_while_it_prepares_does_not_hide_the_cause, 1);
    add_test(suite, a_build_can_be_cancelled_on_its_way, 2);
    add_test(suite, a_lookup_can_be_cancelled_among_its_candidates, 1);
}
