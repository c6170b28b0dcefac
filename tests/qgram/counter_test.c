/* The q-gram counter. */
#include "../support/allocations.h"
#include "../support/generate.h"

#include <inttypes.h>
#include <stdio.h>

static sd_qgrams *new_counter(const char *spec)
{
    sd_options options = options_for(spec);
    sd_qgrams *counter = NULL;
    assert_ok(sd_qgrams_new(&options, &counter));
    return counter;
}

static uint64_t count_of(const sd_qgrams *counter, const char *group, sd_str gram)
{
    uint64_t count = UINT64_MAX;
    assert_ok(sd_qgrams_get(counter, group, gram, &count));
    return count;
}

typedef struct listing {
    size_t groups, used;
    char text[4096];
} listing;

static int list_gram(void *user, sd_str gram, const uint64_t *counts)
{
    listing *list = user;
    if (list->used > sizeof list->text / 2)
        return 1;
    list->used += (size_t)sprintf(list->text + list->used, "%.*s", (int)gram.size, gram.data);
    for (size_t i = 0; i < list->groups; i++)
        list->used += (size_t)sprintf(list->text + list->used, " %" PRIu64, counts[i]);
    list->text[list->used++] = ';';
    return 0;
}

static const char *table_of(const sd_qgrams *counter)
{
    listing *list = test_array(1, sizeof *list);
    list->groups = sd_qgrams_group_count(counter);
    assert_ok(sd_qgrams_walk(counter, list_gram, list));
    return list->text;
}

static const char PAPER_TABLE[] = "ar 2 1 1;ba 2 1 1;fo 1 0 1;fu 0 1 0;ob 0 0 1;oo 1 0 1;";

static sd_qgrams *paper_counter(void)
{
    static const sd_str x[] = {LITERAL("foo"), LITERAL("bar"), LITERAL("bar")};
    static const sd_str y[] = {LITERAL("fu"), LITERAL("bar")}, z[] = {LITERAL("foobar")};
    sd_qgrams *counter = new_counter("qgram:q=2");
    assert_ok(sd_qgrams_add(counter, "x", x, 2));
    assert_ok(sd_qgrams_add(counter, "y", y, 2));
    assert_ok(sd_qgrams_add(counter, "z", z, 1));
    assert_ok(sd_qgrams_add(counter, "x", x + 2, 1));
    return counter;
}

START_TEST(the_example_in_the_paper)
{
    sd_qgrams *counter = paper_counter();
    ck_assert_str_eq(table_of(counter), PAPER_TABLE);
    ck_assert_uint_eq(sd_qgrams_size(counter), 6);
    ck_assert_str_eq(sd_qgrams_group_name(counter, 1), "y");
    ck_assert_ptr_null(sd_qgrams_group_name(counter, 3));
    ck_assert_uint_eq(count_of(counter, "x", sd_cstr("ba")), 2);
    ck_assert_uint_eq(count_of(counter, "z", sd_cstr("fu")), 0);
    ck_assert_uint_eq(count_of(counter, NULL, sd_cstr("ba")), 4);
    ck_assert_uint_eq(count_of(counter, NULL, sd_cstr("zz")), 0);
    sd_qgrams_free(counter);
}
END_TEST

static const struct {
    const char *spec, *text, *table;
} TABLES[] = {
    {"qgram:q=0", "abc", ""},
    {"qgram:q=4", "abc", ""},
    {"qgram:q=3", "abc", "abc 1;"},
    {"qgram:q=2", "aaaa", "aa 3;"},
    {"qgram", "😀\xEF\xBF\xBD語éz", "z 1;é 1;語 1;\xEF\xBF\xBD 1;😀 1;"},
    {"qgram:q=2", "хлеб", "еб 1;ле 1;хл 1;"},
    {"qgram:unit=byte", "é\xFFz", "z 1;\xA9 1;\xC3 1;\xFF 1;"},
};

START_TEST(grams_are_whole_symbols_in_order)
{
    sd_qgrams *counter = new_counter(TABLES[_i].spec);
    const sd_str texts[] = {MISSING, sd_cstr(TABLES[_i].text), sd_cstr("")};
    assert_ok(sd_qgrams_add(counter, "text", texts, COUNT(texts)));
    ck_assert_str_eq(table_of(counter), TABLES[_i].table);
    sd_qgrams_free(counter);
}
END_TEST

START_TEST(a_group_may_be_empty_and_keeps_its_own_name)
{
    sd_qgrams *counter = paper_counter();
    char name[] = "none";
    assert_ok(sd_qgrams_add(counter, name, NULL, 0));
    name[0] = 'g';
    ck_assert_uint_eq(sd_qgrams_group_count(counter), 4);
    ck_assert_str_eq(sd_qgrams_group_name(counter, 3), "none");
    ck_assert_uint_eq(count_of(counter, "none", sd_cstr("ba")), 0);
    sd_qgrams_free(counter);
}
END_TEST

static int stop_at_once(void *calls, sd_str gram, const uint64_t *counts)
{
    (void)gram, (void)counts;
    return ++*(int *)calls;
}

START_TEST(bad_calls_fail_and_add_nothing)
{
    static const sd_str texts[] = {LITERAL("barn"), LITERAL("qu\xFFx")};
    sd_qgrams *counter = paper_counter(), *other;
    uint64_t count;
    int calls = 0;
    assert_fails(sd_qgrams_add(counter, "x", texts, 2), SD_ERROR_ENCODING, "[1]");
    assert_fails(sd_qgrams_add(counter, "new", texts, 2), SD_ERROR_ENCODING, "[1]");
    assert_fails(sd_qgrams_add(counter, NULL, texts, 1), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_add(counter, "new", NULL, 1), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_add(NULL, "x", texts, 1), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_get(counter, "nowhere", texts[0], &count), SD_ERROR_ARGUMENT, "nowhere");
    assert_fails(sd_qgrams_get(counter, "x", sd_cstr("ba"), NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_walk(counter, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_new(NULL, &other), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_walk(counter, stop_at_once, &calls), SD_ERROR_CANCELLED, "");
    ck_assert_int_eq(calls, 1);
    ck_assert_str_eq(table_of(counter), PAPER_TABLE);
    sd_qgrams_free(counter);
    sd_qgrams_free(NULL);
}
END_TEST

START_TEST(running_out_of_memory_adds_nothing)
{
    start_random("counter");
    strings texts = random_strings(LATIN, 0, 300, 200);
    watch_allocations();
    sd_qgrams *counter = paper_counter();
    size_t allowed = 0;
    for (;; allowed++) {
        allow_allocations(allowed);
        sd_status status = sd_qgrams_add(counter, _i ? "new" : "x", texts.items, texts.count);
        allow_allocations(SIZE_MAX);
        if (status == SD_OK)
            break;
        assert_fails(status, SD_ERROR_MEMORY, "memory");
        ck_assert_str_eq(table_of(counter), PAPER_TABLE);
        ck_assert_uint_eq(sd_qgrams_size(counter), 6);
    }
    ck_assert_uint_gt(allowed, 0);
    sd_qgrams_free(counter);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

enum { GROUPS = 9, TRIGRAMS = 26 * 26 * 26 };

typedef struct tally {
    uint64_t counts[TRIGRAMS][GROUPS];
    size_t next, visited;
} tally;

static size_t trigram_number(const char *gram)
{
    return (size_t)(((gram[0] - 'a') * 26 + gram[1] - 'a') * 26 + gram[2] - 'a');
}

static int compare_with_tally(void *user, sd_str gram, const uint64_t *counts)
{
    tally *expected = user;
    size_t number = trigram_number(gram.data);
    if (gram.size != 3 || number < expected->next ||
        memcmp(counts, expected->counts[number], sizeof expected->counts[0]) != 0)
        ck_abort_msg("%.3s is out of order or miscounted", gram.data);
    expected->next = number + 1;
    expected->visited++;
    return 0;
}

START_TEST(counts_agree_with_a_plain_array)
{
    static const uint64_t absent[GROUPS];
    start_random("tally");
    tally *expected = test_array(1, sizeof *expected);
    sd_qgrams *counter = new_counter("qgram:q=3");
    size_t distinct = 0;
    for (size_t round = 0; round < 4 * GROUPS; round++) {
        strings texts = random_strings(LATIN, 0, 40, 50);
        const char name[] = {(char)('A' + round % GROUPS), '\0'};
        assert_ok(sd_qgrams_add(counter, name, texts.items, texts.count));
        for (size_t i = 0; i < texts.count; i++) {
            for (size_t at = 0; at + 3 <= texts.items[i].size; at++) {
                uint64_t *counts = expected->counts[trigram_number(texts.items[i].data + at)];
                distinct += memcmp(counts, absent, sizeof absent) == 0;
                counts[round % GROUPS]++;
            }
        }
    }
    assert_ok(sd_qgrams_walk(counter, compare_with_tally, expected));
    ck_assert_uint_eq(expected->visited, distinct);
    ck_assert_uint_eq(sd_qgrams_size(counter), distinct);
    sd_qgrams_free(counter);
}
END_TEST

enum { MILLION = 1000000, DIGITS = 6 };

static int expect_next_number(void *next, sd_str gram, const uint64_t *counts)
{
    size_t number = 0;
    for (size_t i = 0; i < gram.size; i++)
        number = 10 * number + (size_t)(gram.data[i] - '0');
    return number != (*(size_t *)next)++ || counts[0] != 1;
}

/* Rising, falling, and from both ends inwards. A tree that lost its balance would need some
 * 10^11 comparisons, and so run into the time limit or the end of the stack. */
START_TEST(a_million_sorted_grams)
{
    size_t count = running_slowly() ? MILLION / 10 : MILLION, walked = 0;
    char *digits = test_array(count * DIGITS + 1, 1);
    strings grams = new_strings(count);
    for (size_t i = 0; i < count; i++) {
        const size_t orders[] = {i, count - 1 - i, i % 2 ? count - 1 - i / 2 : i / 2};
        (void)snprintf(digits + i * DIGITS, DIGITS + 1, "%06zu", orders[_i] % MILLION);
        grams.items[i] = (sd_str){digits + i * DIGITS, DIGITS};
    }
    sd_qgrams *counter = new_counter("qgram:q=6");
    assert_ok(sd_qgrams_add(counter, "numbers", grams.items, count / 2));
    for (size_t i = count / 2; i < count; i++)
        assert_ok(sd_qgrams_add(counter, "numbers", grams.items + i, 1));
    ck_assert_uint_eq(sd_qgrams_size(counter), count);
    assert_ok(sd_qgrams_walk(counter, expect_next_number, &walked));
    ck_assert_uint_eq(walked, count);
    ck_assert_uint_eq(count_of(counter, "numbers", sd_cstr("054321")), 1);
    sd_qgrams_free(counter);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, the_example_in_the_paper, 1);
    add_test(suite, grams_are_whole_symbols_in_order, COUNT(TABLES));
    add_test(suite, a_group_may_be_empty_and_keeps_its_own_name, 1);
    add_test(suite, bad_calls_fail_and_add_nothing, 1);
    add_test(suite, running_out_of_memory_adds_nothing, 2);
    add_test(suite, counts_agree_with_a_plain_array, 1);
    add_slow_test(suite, a_million_sorted_grams, 3);
}
