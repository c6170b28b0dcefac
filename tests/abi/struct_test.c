/* Programs that were compiled with other sizes of the structs than the library was. */
#include "../embedding/tour.h"
#include "../support/pages.h"

/* The smallest sd_options that a program may have. It is written out, and never changes. */
typedef struct small_options {
    size_t size;
    const sd_method *method;
    double weights[4], max_dist, min_similarity, p, bt;
    int q, short_strings, offset, unit, threads;
    bool match_missing;
    sd_progress_fn progress;
    void *progress_user;
} small_options;

#define SAME_PLACE(field) (offsetof(small_options, field) == offsetof(sd_options, field))
_Static_assert(SAME_PLACE(method) && SAME_PLACE(weights) && SAME_PLACE(max_dist) &&
                   SAME_PLACE(min_similarity) && SAME_PLACE(p) && SAME_PLACE(bt) && SAME_PLACE(q) &&
                   SAME_PLACE(short_strings) && SAME_PLACE(offset) && SAME_PLACE(unit) &&
                   SAME_PLACE(threads) && SAME_PLACE(match_missing) && SAME_PLACE(progress) &&
                   SAME_PLACE(progress_user),
               "new fields go at the end of sd_options");
_Static_assert(sizeof(small_options) < sizeof(sd_options), "or nothing is tested here");

static const char *const SMALL_SPECS[] = {"osa:w=1/2/2/1,max=3", "jw:p=0.1", "cosine:q=2", "sift4"};

/* The struct ends at a guard page, so that the library cannot touch a field that it lacks. */
START_TEST(smaller_options_work_in_every_call)
{
    workload work = random_workload((setting){SMALL_SPECS[_i], &LATIN}, MANY_SHORT, 2);
    tour expected = take_tour(&work);
    small_options *small = guarded_memory(sizeof *small);
    assert_ok(sd_options_init_sized((sd_options *)small, sizeof *small, work.spec));
    ck_assert_uint_eq(small->size, sizeof *small);
    small->threads = 2;
    work.options = (const sd_options *)small;
    if (sd_method_reads(small->method) & SD_READS_Q)
        work.counting = work.options;
    assert_ok(sd_options_check(work.options));
    tour actual = take_tour(&work);
    assert_same_tour(&work, &actual, &expected);
    free_workload(&work);
}
END_TEST

/* A thread remembers its last options, of whatever size. */
START_TEST(smaller_options_are_remembered_until_they_change)
{
    sd_options *small = guarded_memory(sizeof(small_options)), full = options_for("lv:ignore=case");
    assert_ok(sd_options_init_sized(small, sizeof(small_options), "lv"));
    for (int turn = 0; turn < 8; turn++) {
        int weight = 1 + turn / 2 % 2;
        double distance;
        small->weights.substitution = weight;
        assert_ok(sd_compare(turn == 5 ? &full : small, sd_cstr("a"), sd_cstr("A"), &distance));
        ck_assert_double_eq(distance, turn == 5 ? 0 : weight);
    }
}
END_TEST

START_TEST(a_failure_stays_within_smaller_options)
{
    sd_options *small = guarded_memory(sizeof(small_options));
    assert_fails(sd_options_init_sized(small, sizeof(small_options), "nope"), SD_ERROR_METHOD,
                 "nope");
    ck_assert_int_ne(sd_options_check(small), SD_OK);
}
END_TEST

START_TEST(a_spec_cannot_set_a_field_that_smaller_options_lack)
{
    sd_options *small = guarded_memory(sizeof(small_options));
    ck_assert_int_ne(sd_options_init_sized(small, sizeof(small_options), "lv:ignore=case"), SD_OK);
    ck_assert_int_ne(sd_options_init_sized(small, sizeof(small_options), "lv:costs=ocr"), SD_OK);
    /* The fields of release 1.0.0. */
    sd_options *first = guarded_memory(offsetof(sd_options, normalized));
    assert_fails((sd_options_init)(first, "lv:normalized=yes"), SD_ERROR_OPTION, "header");
    assert_ok((sd_options_init)(first, "tfidf:ignore=style,normalized=no"));
    assert_fails(sd_options_set(first, "normalized", "yes"), SD_ERROR_OPTION, "header");
    assert_ok(sd_options_set(first, "q", "2"));
    /* It cannot tell the keys that were given from the defaults. */
    assert_fails(sd_options_for_tables(first, NULL), SD_ERROR_ARGUMENT, "current header");
    ck_assert_int_eq(first->q, 2);
    assert_ok(sd_options_check(first));
}
END_TEST

/* The fields of release 1.0.0. */
START_TEST(a_smaller_query_leaves_missing_strings_to_the_index)
{
    size_t size = offsetof(sd_query, progress_user) + sizeof(void *);
    sd_query *small = guarded_memory(size);
    sd_options options = options_for("lv");
    options.match_missing = _i;
    sd_index *index = NULL;
    sd_results *found = NULL;
    assert_ok(sd_query_init_sized(small, size, SD_KEEP_ALL));
    assert_ok(sd_index_new(&options, &MISSING, 1, &index));
    assert_ok(sd_index_lookup(index, small, &MISSING, 1, &found));
    ck_assert_uint_eq(found->starts[1], _i);
    sd_results_free(found);
    sd_index_free(index);
}
END_TEST

START_TEST(structs_from_a_newer_header_are_refused)
{
    enum { NEW_FIELDS = 16 };
    sd_options *options = test_array(1, sizeof *options + NEW_FIELDS);
    sd_query *query = test_array(1, sizeof *query + NEW_FIELDS);
    assert_fails(sd_options_init_sized(options, sizeof *options + NEW_FIELDS, "lv"),
                 SD_ERROR_ARGUMENT, "older");
    assert_fails(sd_options_check(options), SD_ERROR_ARGUMENT, "older");
    assert_fails(sd_query_init_sized(query, sizeof *query + NEW_FIELDS, SD_KEEP_ALL),
                 SD_ERROR_ARGUMENT, "older");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, smaller_options_work_in_every_call, COUNT(SMALL_SPECS));
    add_test(suite, smaller_options_are_remembered_until_they_change, 1);
    add_test(suite, a_failure_stays_within_smaller_options, 1);
    add_test(suite, a_spec_cannot_set_a_field_that_smaller_options_lack, 1);
    add_test(suite, a_smaller_query_leaves_missing_strings_to_the_index, 2);
    add_test(suite, structs_from_a_newer_header_are_refused, 1);
}
