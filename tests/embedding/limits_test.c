/* Input past a limit is refused at once: it is not read, and no memory is taken for it. */
#include "../support/allocations.h"
#include "../support/answers.h"
#include "../support/system.h"
#include "digest.h"

#include <errno.h>

enum { MIB = 1 << 20, LITTLE_MEMORY = 4 * MIB };

static const sd_str WORD = LITERAL("word");

/* Lets the process grow by 64 MiB. Sanitizers and emulators need more for themselves, and there
 * only the count of the library's allocator stands guard. */
static void cap_memory(void)
{
    if (!running_slowly())
        limit_growth(64 * MIB);
}

static void assert_refused_by_all(workload work, unsigned side, sd_str bad, sd_status expected,
                                  const char *cause)
{
    strings *spoilt = side == READS_A ? &work.a : &work.b;
    *spoilt = concatenate(*spoilt, new_strings(0));
    spoilt->items[0] = bad;
    size_t held = allocations_so_far().live_bytes;
    for (size_t i = 0; call_at(&work, i); i++) {
        const call *tried = call_at(&work, i);
        digest result = 0;
        if (!(tried->reads & side))
            continue;
        sd_status status = tried->make(&work, &result);
        if (status != expected || !last_error_says(cause))
            fail_test("%s, %s, side %u: status %d: %s", work.spec, tried->name, side, (int)status,
                      status == SD_OK ? "" : sd_last_error());
        require(allocations_so_far().live_bytes == held);
    }
}

/* Each setting, and then the tables. */
static workload workload_at(size_t test, int threads)
{
    return test < SETTING_COUNT ? random_workload(SETTINGS[test], MANY_SHORT, threads)
                                : table_workload(threads);
}

START_TEST(a_string_past_the_limit)
{
    const char *unreadable = forbidden_memory();
    watch_allocations();
    workload work = workload_at(_i, 1);
    cap_memory();
    for (unsigned side = READS_A; side <= READS_B; side++) {
        assert_refused_by_all(work, side, (sd_str){unreadable, SD_MAX_STRING_SIZE + 4},
                              SD_ERROR_LIMIT, "1073741824");
        assert_refused_by_all(work, side, (sd_str){unreadable, SIZE_MAX}, SD_ERROR_LIMIT, "bytes");
    }
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    free_workload(&work);
}
END_TEST

START_TEST(the_limit_on_a_string_is_exact)
{
    const char *text = long_text(SD_MAX_STRING_SIZE + 1);
    sd_options options;
    cap_memory();
    watch_allocations();
    ck_assert(isnan(sd_distance("lv", "word", text)) && errno == EOVERFLOW);
    assert_fails(sd_options_init(&options, text), SD_ERROR_LIMIT, "1024");
    options = options_for("lv");
    assert_fails(sd_options_set(&options, "max", text), SD_ERROR_LIMIT, "1024");
    assert_fails(sd_options_set(&options, text, "1"), SD_ERROR_OPTION, "xxx");
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    allow_allocations(0);
    ck_assert(isnan(sd_distance("lv", "word", text + 1)) && errno == ENOMEM);
}
END_TEST

static const char *const BY_WORDS[] = {"tfidf", "token_set_ratio", "wratio"};

START_TEST(too_many_symbols_for_a_method_of_words)
{
    enum { MOST = 1 << 28 };
    sd_str text = {long_text(MOST + 1), MOST + 1};
    sd_options options = options_for(BY_WORDS[_i]);
    sd_index *index;
    sd_corpus *corpus;
    double distance;
    cap_memory();
    watch_allocations();
    assert_fails(sd_compare(&options, WORD, text, &distance), SD_ERROR_LIMIT, "268435456");
    assert_fails(sd_index_new(&options, &text, 1, &index), SD_ERROR_LIMIT, "268435456");
    if (sd_method_reads(options.method) & SD_READS_CORPUS)
        assert_fails(sd_corpus_new(&options, &text, 1, &corpus), SD_ERROR_LIMIT, "268435456");
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    allow_allocations(0);
    assert_fails(sd_compare(&options, WORD, (sd_str){text.data, MOST}, &distance), SD_ERROR_MEMORY,
                 "out of memory");
}
END_TEST

/* The tour spoils only a column that is compared. A row's blocks also have a limit together. */
START_TEST(a_block_past_the_limit)
{
    sd_str past = {forbidden_memory(), SD_MAX_STRING_SIZE + 1},
           longest = {long_text(SD_MAX_STRING_SIZE), SD_MAX_STRING_SIZE};
    const sd_str *value = _i ? &past : &longest;
    const char *cause = _i ? "columns[1].left[0]" : "blocks have more than 1073741824";
    sd_options options = options_for("lv");
    sd_column columns[] = {{&options, &WORD, NULL}, {NULL, value, NULL}};
    sd_link_column linked[] = {{&WORD, NULL, SD_ROLE_COMPARED}, {value, NULL, SD_ROLE_BLOCK}};
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    sd_links *links;
    size_t group;
    cap_memory();
    watch_allocations();
    assert_fails(sd_records_groups(columns, 2, 1, &query, &group, NULL), SD_ERROR_LIMIT, cause);
    assert_fails(sd_link_groups(linked, 2, 1, &query, &links), SD_ERROR_LIMIT, cause);
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
}
END_TEST

START_TEST(a_value_past_the_limit_is_not_judged)
{
    sd_str past = {forbidden_memory(), SD_MAX_STRING_SIZE + 1};
    sd_options options = options_for("lv");
    sd_content content;
    assert_fails(sd_judge_values(&options, &past, 1, &content), SD_ERROR_LIMIT, "1073741824");
}
END_TEST

#define assert_too_long(call) assert_fails(call, SD_ERROR_LIMIT, "1073741824")

/* These take invalid UTF-8, so the tour does not spoil their strings. */
START_TEST(a_heading_or_a_value_past_the_limit_among_columns)
{
    const sd_str past[] = {{forbidden_memory(), SD_MAX_STRING_SIZE + 1}, WORD},
                 plain[] = {LITERAL("a"), LITERAL("b")}, *columns[] = {plain, plain},
                 *spoilt[] = {plain, past};
    sd_table good = {plain, columns, 2, 2},
             bad = _i ? (sd_table){past, columns, 2, 2} : (sd_table){plain, spoilt, 2, 2};
    sd_options options = options_for("lv");
    size_t places[4], pairs[4], count;
    watch_allocations();
    assert_too_long(sd_find_slips(&options, past, 2, ~0U, note_warning, &(digest){0}));
    assert_too_long(sd_commonest_values(past, (size_t[]){0, 0}, 2, 1, places));
    assert_too_long(sd_pair_columns(past, 2, plain, 2, pairs));
    assert_too_long(sd_pair_columns(plain, 2, past, 2, pairs));
    assert_too_long(sd_pair_columns_by_content(&bad, &good, places, pairs, NULL));
    assert_too_long(sd_pair_columns_by_content(&good, &bad, places, pairs, NULL));
    assert_too_long(sd_stack_columns((sd_table[]){good, bad}, 2, places, pairs, &count));
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
}
END_TEST

/* Each string that linking takes beside the values of its columns. */
START_TEST(a_name_or_a_label_past_the_limit)
{
    enum { HINT, LEFT_NAME, RIGHT_NAME, KEPT_HEADING, KEPT_VALUE, LABEL_HEADINGS, LABEL = 8 };
    sd_str texts[] = {WORD,
                      WORD,
                      WORD,
                      WORD,
                      WORD,
                      LITERAL("match"),
                      LITERAL("word_left"),
                      LITERAL("word_right"),
                      LITERAL("yes"),
                      WORD,
                      WORD};
    const sd_str *kept = &texts[KEPT_VALUE],
                 *label[] = {&texts[LABEL], &texts[LABEL + 1], &texts[LABEL + 2]};
    sd_table right = {&texts[KEPT_HEADING], &kept, 1, 1};
    sd_link_column column = {&WORD, &WORD, SD_ROLE_COMPARED};
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    query.headings = &texts[HINT];
    query.left_names = &texts[LEFT_NAME];
    query.right_names = &texts[RIGHT_NAME];
    query.labels = &(sd_table){&texts[LABEL_HEADINGS], label, COUNT(label), 1};
    query.label_tables = 1;
    sd_linker *linker, *refused;
    sd_links *links;
    watch_allocations();
    assert_ok(sd_linker_new(&column, 1, 1, &right, &query, &linker));
    for (size_t i = 0; i < COUNT(texts); i++) {
        sd_str good = texts[i];
        texts[i] = (sd_str){forbidden_memory(), SD_MAX_STRING_SIZE + 1};
        assert_too_long(sd_linker_new(&column, 1, 1, &right, &query, &refused));
        if (i != KEPT_HEADING && i != KEPT_VALUE)
            assert_too_long(sd_link_tables(&column, 1, 1, 1, &query, &links));
        if (i >= LABEL_HEADINGS)
            assert_too_long(sd_linker_teach(linker, NULL, 0, &query, &refused));
        texts[i] = good;
    }
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    sd_linker_free(linker);
}
END_TEST

static int refuse_row(void *user, size_t row, const sd_match *matches, size_t count)
{
    (void)user, (void)row, (void)matches, (void)count;
    return 1;
}

static int refuse_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    return refuse_row(user, first_row, cells, rows);
}

#define assert_too_many(call) assert_fails(call, SD_ERROR_LIMIT, "2147483647")

START_TEST(too_many_strings)
{
    size_t n = _i ? SIZE_MAX : SD_MAX_STRINGS + 1;
    void *none = forbidden_memory();
    strings one = {(sd_str *)&WORD, 1};
    watch_allocations();
    workload w = new_workload("lv", 1, one, one);
    const sd_options *o = w.options;
    sd_query query;
    sd_index *index;
    sd_results *results;
    sd_costs *costs;
    sd_corpus *corpus;
    sd_options tfidf = options_for("tfidf");
    assert_ok(sd_query_init(&query, SD_KEEP_ALL));
    cap_memory();
    assert_too_many(sd_pairwise(o, none, n, &WORD, 1, none));
    assert_too_many(sd_pairwise(o, &WORD, 1, none, n, none));
    assert_too_many(sd_matrix(o, none, n, &WORD, 1, none));
    assert_too_many(sd_matrix(o, &WORD, 1, none, n, none));
    assert_too_many(sd_matrix_condensed(o, none, n, none));
    assert_too_many(
        sd_matrix_blocks(o, none, n, &WORD, 1, SD_DISTANCE_FLOAT, 0, refuse_block, NULL));
    assert_too_many(sd_amatch(o, none, n, &WORD, 1, none));
    assert_too_many(sd_amatch(o, &WORD, 1, none, n, none));
    assert_too_many(sd_ain(o, none, n, &WORD, 1, none));
    assert_too_many(sd_index_new(o, none, n, &index));
    assert_too_many(sd_index_lookup(w.index, &query, none, n, &results));
    assert_too_many(sd_index_join(w.index, &query, none, n, refuse_row, NULL));
    assert_too_many(sd_rerank(o, &query, w.shortlist, &WORD, 1, none, n, &results));
    assert_too_many(sd_find_matrix(o, none, n, &WORD, 1, 0, none));
    assert_too_many(sd_find_matrix(o, &WORD, 1, none, n, 0, none));
    assert_fails(sd_costs_new(none, _i ? SIZE_MAX : SD_MAX_COSTS + 1, &costs), SD_ERROR_LIMIT,
                 "16777216");
    assert_fails(sd_costs_new_with_gaps(NULL, 0, none, _i ? SIZE_MAX : SD_MAX_COSTS + 1, &costs),
                 SD_ERROR_LIMIT, "16777216");
    assert_too_many(sd_qgrams_add(w.counter, "b", none, n));
    assert_too_many(sd_corpus_new(&tfidf, none, n, &corpus));
    assert_too_many(sd_judge_values(o, none, n, none));
    assert_too_many(sd_find_slips(o, none, n, ~0U, note_warning, none));
    assert_too_many(sd_column_index_new(o, none, n, &(sd_column_index *){0}));
    assert_too_many(sd_pair_columns(none, n, &WORD, 1, none));
    assert_too_many(sd_pair_columns(&WORD, 1, none, n, none));
    const sd_str *unreadable = none;
    sd_table empty = {0}, wide = {none, none, n, 1}, tall = {&WORD, &unreadable, 1, n};
    assert_too_many(sd_pair_columns_by_content(&wide, &empty, none, none, NULL));
    assert_too_many(sd_pair_columns_by_content(&empty, &tall, none, none, NULL));
    assert_too_many(sd_stack_columns(&wide, 1, none, none, &(size_t){0}));
    assert_too_many(sd_stack_columns(&tall, 1, none, none, &(size_t){0}));
    assert_too_many(sd_stack_columns(none, n, none, none, &(size_t){0}));
    assert_too_many(sd_commonest_values(none, none, n, 1, none));
    assert_too_many(
        sd_records_join(&(sd_column){o, none, &WORD}, 1, n, 1, &query, note_records, none));
    assert_too_many(
        sd_records_join(&(sd_column){o, &WORD, none}, 1, 1, n, &query, note_records, none));
    assert_too_many(sd_records_groups(&(sd_column){o, none, NULL}, 1, n, &query, none, NULL));
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    free_workload(&w);
}
END_TEST

START_TEST(too_many_rows_to_link)
{
    size_t n = _i ? SIZE_MAX : SD_MAX_LINKED_ROWS + 1;
    const sd_str *none = forbidden_memory();
    sd_link_column column = {none, none, SD_ROLE_OFFERED}, absent = {0};
    sd_links *links;
    watch_allocations();
    assert_fails(sd_link_tables(&column, 1, n, 1, NULL, &links), SD_ERROR_LIMIT, "134217728");
    assert_fails(sd_link_tables(&column, 1, 1, n, NULL, &links), SD_ERROR_LIMIT, "134217728");
    assert_fails(sd_link_groups(&column, 1, n, NULL, &links), SD_ERROR_LIMIT, "134217728");
    ck_assert_uint_eq(allocations_so_far().calls, 0);
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    query.left_names = &WORD;
    sd_table one = {.row_count = 1}, many = {.row_count = n};
    sd_linker *linker, *taught;
    assert_fails(sd_linker_new(&column, 1, n, &one, &query, &linker), SD_ERROR_LIMIT, "134217728");
    assert_fails(sd_linker_new(&column, 1, 1, &many, &query, &linker), SD_ERROR_LIMIT, "134217728");
    column = (sd_link_column){&WORD, &WORD, SD_ROLE_COMPARED};
    assert_ok(sd_linker_new(&column, 1, 1, &one, &query, &linker));
    assert_fails(sd_linker_link(linker, &none, n, &query, &links), SD_ERROR_LIMIT, "134217728");
    assert_fails(sd_linker_teach(linker, &none, n, &query, &taught), SD_ERROR_LIMIT, "134217728");
    sd_linker_free(linker);
    query.labels = &many;
    query.label_tables = 1;
    assert_fails(sd_link_groups(&column, 1, 1, &query, &links), SD_ERROR_LIMIT, "134217728");
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    assert_fails(sd_link_groups(&absent, 1, SD_MAX_LINKED_ROWS, NULL, &links), SD_ERROR_ARGUMENT,
                 "columns[0].left");
}
END_TEST

START_TEST(too_many_columns)
{
    size_t n = _i ? SIZE_MAX : SD_MAX_COLUMNS + 1;
    void *none = forbidden_memory();
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    sd_links *links;
    watch_allocations();
    assert_fails(sd_records_join(none, n, 1, 1, &query, note_records, none), SD_ERROR_LIMIT,
                 "is 64");
    assert_fails(sd_records_groups(none, n, 1, &query, none, NULL), SD_ERROR_LIMIT, "is 64");
    assert_fails(sd_link_tables(none, n, 1, 1, &query, &links), SD_ERROR_LIMIT, "is 64");
    assert_fails(sd_link_groups(none, n, 1, &query, &links), SD_ERROR_LIMIT, "is 64");
    assert_fails(sd_linker_new(none, n, 1, &(sd_table){0}, &query, &(sd_linker *){0}),
                 SD_ERROR_LIMIT, "is 64");
    ck_assert_uint_eq(allocations_so_far().calls, 0);
}
END_TEST

/* Only that column tells the rows apart. */
START_TEST(the_last_column_within_the_limit_counts)
{
    const sd_str same[] = {WORD, WORD, WORD}, last[] = {LITERAL("Oxlow"), WORD, LITERAL("Oxlow")};
    const size_t expected[] = {0, 1, 0};
    size_t group[COUNT(expected)];
    sd_options options = options_for("lv:max=1");
    sd_column columns[SD_MAX_COLUMNS];
    sd_link_column linked[SD_MAX_COLUMNS];
    for (size_t c = 0; c < SD_MAX_COLUMNS; c++) {
        const sd_str *values = c + 1 < SD_MAX_COLUMNS ? same : last;
        columns[c] = (sd_column){&options, values, values};
        linked[c] = (sd_link_column){values, values, SD_ROLE_COMPARED};
    }
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    sd_links *links;
    assert_ok(sd_records_groups(columns, SD_MAX_COLUMNS, COUNT(same), &query, group, NULL));
    assert_same_bytes(group, expected, sizeof expected);
    assert_ok(sd_link_tables(linked, SD_MAX_COLUMNS, COUNT(same), 2, &query, &links));
    for (size_t row = 0; row < COUNT(expected); row++)
        ck_assert_uint_eq(links->rows[row].index, expected[row]);
    sd_links_free(links);
}
END_TEST

/* This limit shows only as the pairs are found, so the test holds them: about 800 MB. */
START_TEST(too_many_pairs_to_match_one_to_one)
{
    enum { SIDE = 1 << 13 };
    _Static_assert((size_t)SIDE * SIDE == SD_MAX_PAIRS, "one row more is past the limit");
    strings values = new_strings(SIDE + 1);
    for (uint32_t row = 0; row < values.count; row++)
        values.items[row] = encode((ref_text){&(uint32_t){CJK.first + row}, 1});
    sd_options options = options_for("hamming:max=1");
    sd_query query = query_for(SD_KEEP_ONE_TO_ONE, NAN, NAN);
    digest delivered = 0;
    watch_allocations();
    assert_fails(sd_records_join(&(sd_column){&options, values.items, values.items}, 1, SIDE + 1,
                                 SIDE, &query, note_records, &delivered),
                 SD_ERROR_LIMIT, "67108864");
    ck_assert_uint_eq(delivered, 0);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

START_TEST(too_many_cells)
{
    size_t side = (size_t)1 << 24, most = SD_MAX_STRINGS;
    void *none = forbidden_memory();
    sd_options o = options_for("lv");
    cap_memory();
    watch_allocations();
    assert_fails(sd_matrix(&o, none, side, none, side + 1, none), SD_ERROR_LIMIT, "cells");
    assert_fails(sd_matrix(&o, none, most, none, most, none), SD_ERROR_LIMIT, "cells");
    assert_fails(sd_find_matrix(&o, none, most, none, most, 0, none), SD_ERROR_LIMIT, "cells");
    assert_fails(sd_matrix_condensed(&o, none, 2 * side, none), SD_ERROR_LIMIT, "cells");
    assert_fails(
        sd_matrix_blocks(&o, none, most, none, most, SD_DISTANCE_UINT8, 1, refuse_block, NULL),
        SD_ERROR_LIMIT, "cells");
    ck_assert_uint_eq(allocations_so_far().calls, 0);
}
END_TEST

/* The entries share their memory, and add up to a little more than 32 bits can count. */
START_TEST(a_table_past_the_address_space)
{
    strings table = new_strings(4097);
    sd_str entry = {long_text(MIB), MIB};
    for (size_t i = 0; i < table.count; i++)
        table.items[i] = entry;
    sd_options options = options_for("lv:unit=byte");
    sd_index *index;
    assert_fails(sd_index_new(&options, table.items, table.count, &index), SD_ERROR_MEMORY,
                 "out of memory");
}
END_TEST

/* An option at its limit takes no memory by itself, and one step further is refused. */
START_TEST(options_at_and_past_their_limits)
{
    static const char *const specs[][2] = {
        {"cosine:q=1024,short=count", "cosine:q=1025"},
        {"sift3:offset=1000000000", "sift3:offset=1000000001"},
        {"sift4:offset=1000000000", "sift4:offset=1e10"},
        {"sift4_simple:offset=1000000000", "sift4_simple:offset=1e10"},
        {"osa:w=1e100/1e100/1e100/1e99", "osa:w=1/1/1/2e100"},
    };
    sd_options options;
    cap_memory();
    watch_allocations();
    assert_fails(sd_options_init(&options, specs[_i][1]), SD_ERROR_OPTION, "from 0 to");
    workload work = random_workload((setting){specs[_i][0], &LATIN}, MANY_SHORT, 1);
    tour first = take_tour(&work), second = take_tour(&work);
    assert_same_tour(&work, &first, &second);
    ck_assert_uint_le(allocations_so_far().peak_bytes, LITTLE_MEMORY);
    free_workload(&work);
}
END_TEST

START_TEST(invalid_text_is_refused_by_every_call)
{
    watch_allocations();
    workload work = workload_at(_i, 3);
    for (unsigned side = READS_A; side <= READS_B && work.options->unit != SD_UNIT_BYTE; side++)
        assert_refused_by_all(work, side, sd_cstr("caf\xE9!"), SD_ERROR_ENCODING, "");
    free_workload(&work);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_string_past_the_limit, SETTING_COUNT + 1);
    add_test(suite, the_limit_on_a_string_is_exact, 1);
    add_slow_test(suite, too_many_symbols_for_a_method_of_words, COUNT(BY_WORDS));
    add_test(suite, a_block_past_the_limit, 2);
    add_test(suite, a_value_past_the_limit_is_not_judged, 1);
    add_test(suite, a_heading_or_a_value_past_the_limit_among_columns, 2);
    add_test(suite, a_name_or_a_label_past_the_limit, 1);
    add_test(suite, too_many_strings, 2);
    add_test(suite, too_many_rows_to_link, 2);
    add_test(suite, too_many_columns, 2);
    add_test(suite, the_last_column_within_the_limit_counts, 1);
    add_heavy_test(suite, too_many_pairs_to_match_one_to_one);
    add_test(suite, too_many_cells, 1);
    if (SIZE_MAX == UINT32_MAX)
        add_test(suite, a_table_past_the_address_space, 1);
    add_test(suite, options_at_and_past_their_limits, 5);
    add_test(suite, invalid_text_is_refused_by_every_call, SETTING_COUNT + 1);
}
