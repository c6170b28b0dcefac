/* The input is a spec. It is refused with a message that is fit to print, or else it works.
 * After a semicolon comes a key=value to set. */
#include "../support/answers.h"
#include "fuzz.h"

#include <ctype.h>

static void check_refusal(const sd_options *options, sd_status status)
{
    require(status == SD_ERROR_METHOD || status == SD_ERROR_OPTION || status == SD_ERROR_LIMIT);
    check_message(sd_last_error());
    require(sd_options_check(options) != SD_OK);
}

static const char *in_capitals(const char *spec)
{
    char *copy = test_array(strlen(spec) + 1, 1);
    for (size_t i = 0; spec[i]; i++)
        copy[i] = (char)toupper((unsigned char)spec[i]);
    return copy;
}

static bool has_plain_textbook(const sd_options *options)
{
    return options->unit <= SD_UNIT_BYTE && !options->ignore && !options->costs &&
           options->method != sd_method_find("sift4_general") &&
           !(sd_method_reads(options->method) & SD_READS_VALUES);
}

/* The sizes are multiples of 4, so that the texts are valid in every unit. */
static const sd_str texts[] = {LITERAL("abcd"), LITERAL("bad caf\u00E9 cd"), LITERAL("cabd cfa"),
                               LITERAL("")};
enum { TEXTS = COUNT(texts), MOST_SYMBOLS = 12 };

static void check_use(const char *spec, const sd_options *options)
{
    double cells[TEXTS * TEXTS];
    const char *capitals = in_capitals(spec);
    assert_ok(sd_matrix(options, texts, TEXTS, texts, TEXTS, cells));
    for (size_t cell = 0; cell < COUNT(cells); cell++) {
        sd_str a = texts[cell / TEXTS], b = texts[cell % TEXTS];
        double expected = sd_distance(capitals, a.data, b.data);
        require(expected >= 0 && agree(cells[cell], expected));
        if (has_plain_textbook(options))
            expected = ref_distance(options, decode(a, options->unit), decode(b, options->unit));
        if (!agree(cells[cell], expected))
            fail_test("%s of \"%s\" and \"%s\" gave %.17g, not %.17g", spec, a.data, b.data,
                      cells[cell], expected);
    }
}

/* No pair refutes what sd_judge_bounds says. */
static void check_verdict(const sd_options *options)
{
    sd_options unbounded = *options;
    unbounded.max_dist = NAN;
    sd_passing passing;
    double all[TEXTS * TEXTS], passed[TEXTS * TEXTS];
    assert_ok(sd_judge_bounds(options, MOST_SYMBOLS, &passing));
    assert_ok(sd_matrix(&unbounded, texts, TEXTS, texts, TEXTS, all));
    assert_ok(sd_matrix(options, texts, TEXTS, texts, TEXTS, passed));
    for (size_t cell = 0; cell < COUNT(all); cell++) {
        require(passing != SD_PASSING_ALL || agree(passed[cell], all[cell]));
        require(passing != SD_PASSING_ZERO || passed[cell] == 0 || isinf(passed[cell]));
    }
}

/* The spec that the options are written back as gives the same distances, and is then stable. */
static void check_writing(const char *spec, const sd_options *options)
{
    char written[SD_MAX_SPEC_SIZE + 1], again[SD_MAX_SPEC_SIZE + 1];
    sd_options read = {0};
    assert_ok(sd_options_spec(options, written));
    assert_ok(sd_options_init(&read, written));
    assert_ok(sd_options_spec(&read, again));
    require(strcmp(written, again) == 0);
    for (size_t i = 1; i < TEXTS; i++)
        require(sd_distance(spec, texts[i - 1].data, texts[i].data) ==
                sd_distance(written, texts[i - 1].data, texts[i].data));
}

static const char *spec_of(const sd_options *options)
{
    char *spec = test_array(SD_MAX_SPEC_SIZE + 1, 1);
    assert_ok(sd_options_spec(options, spec));
    return spec;
}

/* A key that is refused changes nothing. One that is set can be set again from what it reads. */
static void check_key(sd_options options, sd_str setting)
{
    const char *key = with_nul(take_until(&setting, '=')), *before = spec_of(&options);
    char value[SD_MAX_SPEC_SIZE + 1];
    if (sd_options_set(&options, key, with_nul(setting)) != SD_OK) {
        check_message(sd_last_error());
        require(strcmp(spec_of(&options), before) == 0);
        return;
    }
    const char *after = spec_of(&options);
    check_writing(after, &options);
    assert_ok(sd_options_get(&options, key, value));
    assert_ok(sd_options_set(&options, key, value));
    require(strcmp(spec_of(&options), after) == 0);
}

/* Options that share with themselves gain nothing but `short`. */
static void check_table_defaults(const sd_options *options)
{
    sd_options alone = *options, sharing = *options;
    assert_ok(sd_options_for_tables(&alone, NULL));
    assert_ok(sd_options_for_tables(&sharing, options));
    require(strcmp(spec_of(&alone), spec_of(&sharing)) == 0);
}

void try_input(sd_str input)
{
    const char *spec = with_nul(take_until(&input, ';'));
    sd_options options;
    sd_status status = sd_options_init(&options, spec);
    if (status != SD_OK) {
        check_refusal(&options, status);
        return;
    }
    check_key(options, input);
    check_table_defaults(&options);
    /* An empty corpus weighs all terms alike, as a pair does. */
    if (sd_method_reads(options.method) & SD_READS_CORPUS)
        options.corpus = corpus_of(&options, new_strings(0));
    check_use(spec, &options);
    check_verdict(&options);
    check_writing(spec, &options);
}
