/* Metrics that a program registers. */
#include "../support/prose.h"
#include "../support/threads.h"

#include <errno.h>

enum { EDIT_WEIGHTS = SD_READS_DELETION | SD_READS_INSERTION | SD_READS_SUBSTITUTION };

/* Takes all the freedom that the bound gives. */
static double own_lv(void *user, const sd_options *options, const uint32_t *a, size_t na,
                     const uint32_t *b, size_t nb, double bound)
{
    (void)user;
    double distance = ref_lv((ref_text){a, na}, (ref_text){b, nb}, options->weights);
    return distance > bound ? nextafter(bound, INFINITY) : distance;
}

static double by_lengths(void *user, const sd_options *options, size_t na, size_t nb)
{
    (void)user;
    sd_weights w = options->weights;
    return na > nb ? (double)(na - nb) * w.insertion : (double)(nb - na) * w.deletion;
}

static sd_metric own_metric(const char *name)
{
    return (sd_metric){.size = sizeof(sd_metric),
                       .name = name,
                       .reads = EDIT_WEIGHTS,
                       .divisor = SD_DIVIDE_BY_LONGER,
                       .distance = own_lv,
                       .whole_numbers = true};
}

static const char *const KEYS[] = {
    "w=1/1/1",           "w=3/1/2",           "w=0.2/0.9/0.6,unit=byte", "w=0/1/1",
    "ignore=case+order", "unit=word,w=1/2/2", "unit=grapheme",           "unit=int32",
};

START_TEST(works_wherever_a_built_in_method_does)
{
    start_random(KEYS[_i]);
    for (int round = 0; round < 2; round++) {
        sd_metric metric = own_metric(round ? "with_bound" : "without_bound");
        metric.lower_bound = round ? by_lengths : NULL;
        assert_ok(sd_method_register(&metric));
        const char *spec = formatted("lv:%s", KEYS[_i]);
        sd_options built_in = options_for(spec);
        strings all = random_input(&built_in, 12, 20);
        add_empty_and_missing(all);
        answers known = new_answers(spec, all, all);
        fill_from_textbook(&known);
        known.spec = formatted("%s:%s", metric.name, KEYS[_i]);
        known.options = options_for(known.spec);
        check_everywhere(&known);
    }
}
END_TEST

/* Equal strings are not at 0, lengths say nothing, and the symbols' values count. */
static double difference_of_sums(void *user, const sd_options *options, const uint32_t *a,
                                 size_t na, const uint32_t *b, size_t nb, double bound)
{
    (void)user, (void)options, (void)bound;
    uint32_t sum = 3;
    for (size_t i = 0; i < na; i++)
        sum += 2 * a[i];
    for (size_t j = 0; j < nb; j++)
        sum += b[j];
    return sum % 11 == 10 ? INFINITY : (double)(sum % 11);
}

START_TEST(nothing_is_assumed_of_a_metric)
{
    sd_metric metric = own_metric("sums");
    metric.distance = difference_of_sums;
    metric.divisor = (sd_divisor)_i;
    assert_ok(sd_method_register(&metric));
    start_random(formatted("sums %d", _i));
    strings all = random_strings(_i ? CJK : LATIN, 0, 9, 30);
    answers known = new_answers("sums:w=1/2", all, all);
    for (size_t cell = 0; cell < all.count * all.count; cell++) {
        ref_text a = decode(all.items[cell / all.count], SD_UNIT_CODEPOINT);
        ref_text b = decode(all.items[cell % all.count], SD_UNIT_CODEPOINT);
        double d = difference_of_sums(NULL, NULL, a.symbols, a.length, b.symbols, b.length, 0);
        double divisors[] = {1, fmax((double)a.length, (double)b.length),
                             (double)(a.length + b.length)};
        known.distances[cell] = d;
        known.similarities[cell] = d == 0 ? 1 : fmax(1 - d / (2 * divisors[_i]), 0);
    }
    check_everywhere(&known);
}
END_TEST

START_TEST(the_registry_holds_a_copy)
{
    char name[] = "Mine_2", description[] = "My own";
    sd_metric metric = own_metric(name);
    metric.description = description;
    metric.reads = SD_READS_INSERTION | SD_READS_Q;
    size_t count = sd_method_count();
    assert_ok(sd_method_register(&metric));
    name[0] = description[0] = 'x';
    memset(&metric, 0, sizeof metric);

    const sd_method *method = sd_method_find("MINE_2");
    ck_assert(method && method == sd_method_at(count) && sd_method_count() == count + 1);
    ck_assert_str_eq(sd_method_description(method), "My own");
    ck_assert_uint_eq(sd_method_reads(method), SD_READS_INSERTION | SD_READS_Q);
    assert_agree(sd_distance("mine_2:w=1/3,q=2", "ab", "a"), 3);
    sd_options options;
    assert_fails(sd_options_init(&options, "mine_2:offset=1"), SD_ERROR_OPTION, "offset");
    assert_fails(sd_options_init(&options, "mine_3"), SD_ERROR_METHOD, "mine_2");
}
END_TEST

static double constant(void *value, const sd_options *options, const uint32_t *a, size_t na,
                       const uint32_t *b, size_t nb, double bound)
{
    (void)options, (void)a, (void)na, (void)b, (void)nb, (void)bound;
    return *(const double *)value;
}

START_TEST(a_value_that_is_no_distance_fails_the_call)
{
    static const sd_str texts[] = {LITERAL("a"), LITERAL("b")};
    static double value;
    double out[4];
    sd_match matches[2];
    sd_place place;
    sd_metric metric = own_metric("constant");
    metric.distance = constant;
    metric.user = &value;
    metric.whole_numbers = false;
    assert_ok(sd_method_register(&metric));
    sd_options options = options_for("constant");
    assert_fails(sd_matrix_as(&options, texts, 2, texts, 2, SD_DISTANCE_UINT8, out),
                 SD_ERROR_ARGUMENT, "");

    value = _i ? NAN : -1;
    ck_assert_int_ne(sd_compare(&options, texts[0], texts[1], out), SD_OK);
    assert_error_says("constant");
    ck_assert_int_ne(sd_pairwise(&options, texts, 2, texts, 2, out), SD_OK);
    ck_assert_int_ne(sd_matrix(&options, texts, 2, texts, 2, out), SD_OK);
    ck_assert_int_ne(sd_amatch(&options, texts, 2, texts, 2, matches), SD_OK);
    ck_assert_int_ne(sd_find(&options, texts[0], texts[1], 0, &place), SD_OK);
    ck_assert(isnan(sd_distance("constant", "a", "b")) && errno == EINVAL);
}
END_TEST

START_TEST(bad_metrics_are_refused)
{
    static const char *const names[] = {
        NULL, "", "LV", "two words", "a:b", "caf\u00E9", "a_name_of_thirty_two_characters_"};
    size_t count = sd_method_count();
    for (size_t i = 0; i < COUNT(names); i++) {
        sd_metric metric = own_metric(names[i]);
        assert_fails(sd_method_register(&metric), SD_ERROR_ARGUMENT, "name");
    }
    sd_metric good = own_metric("a_name_of_thirty_one_characters");
    sd_metric bad[] = {good, good, good, good, good};
    const char *const causes[] = {"size", "distance", "reads", "divisor", "description"};
    bad[0].size = 0;
    bad[1].distance = NULL;
    bad[2].reads = SD_READS_COSTS;
    bad[3].divisor = (sd_divisor)3;
    bad[4].description = memset(test_array(257, 1), 'x', 256);
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_fails(sd_method_register(&bad[i]), SD_ERROR_ARGUMENT, causes[i]);
    assert_fails(sd_method_register(NULL), SD_ERROR_ARGUMENT, "NULL");
    ck_assert_uint_eq(sd_method_count(), count);
    assert_ok(sd_method_register(&good));
}
END_TEST

static const char *names[SD_MAX_METRICS];

static void register_and_use_all(void *successes)
{
    for (size_t i = 0; i < COUNT(names); i++) {
        sd_metric metric = own_metric(names[i]);
        bool first = sd_method_register(&metric) == SD_OK;
        *(size_t *)successes += sd_distance(names[i], "ab", "b") == 1 ? first : SD_MAX_METRICS + 1;
    }
}

START_TEST(threads_fill_the_registry_once)
{
    size_t successes[3] = {0};
    for (size_t i = 0; i < COUNT(names); i++)
        names[i] = formatted("own%zu", i);
    run_together(register_and_use_all, successes, COUNT(successes), sizeof *successes);
    ck_assert_uint_eq(successes[0] + successes[1] + successes[2], SD_MAX_METRICS);
    sd_metric metric = own_metric("one_more");
    assert_fails(sd_method_register(&metric), SD_ERROR_LIMIT, "256");
    sd_options options;
    assert_fails(sd_options_init(&options, "one_more"), SD_ERROR_METHOD, "one_more");
}
END_TEST

/* Programs that were written for release 1.0.0 may use these names. */
static const char *const LATER_NAMES[] = {
    "tfidf",  "dice",           "OVERLAP",          "partial_ratio", "token_set_ratio",
    "wratio", "smith_waterman", "double_metaphone", "cologne",       "nysiis"};

START_TEST(a_metric_takes_over_the_name_of_a_later_method)
{
    const char *name = LATER_NAMES[_i];
    size_t count = sd_method_count();
    double built_in = sd_distance(name, "kitten", "sitting");
    sd_metric metric = own_metric(name);
    assert_ok(sd_method_register(&metric));
    ck_assert_double_eq(sd_distance(name, "kitten", "sitting"), 3);
    ck_assert_double_eq(sd_distance(formatted("builtin.%s", name), "kitten", "sitting"), built_in);
    ck_assert_ptr_eq(sd_method_find(name), sd_method_at(count));
    for (size_t i = 0; i <= count; i++)
        ck_assert_ptr_eq(sd_method_find(sd_method_name(sd_method_at(i))), sd_method_at(i));
    assert_fails(sd_method_register(&metric), SD_ERROR_ARGUMENT, "already");
    metric.name = "soundex";
    assert_fails(sd_method_register(&metric), SD_ERROR_ARGUMENT, "already");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, works_wherever_a_built_in_method_does, COUNT(KEYS));
    add_test_on_each_isa(suite, nothing_is_assumed_of_a_metric, SD_DIVIDE_BY_BOTH + 1);
    add_test(suite, the_registry_holds_a_copy, 1);
    add_test(suite, a_metric_takes_over_the_name_of_a_later_method, COUNT(LATER_NAMES));
    add_test(suite, a_value_that_is_no_distance_fails_the_call, 2);
    add_test(suite, bad_metrics_are_refused, 1);
    if (system_has(THREADS))
        add_test(suite, threads_fill_the_registry_once, 1);
}
