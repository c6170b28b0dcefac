/* Text preparation against its textbook. Two bytes choose the unit and what to ignore, and the rest
 * is the text. */
#include "../support/prose.h"
#include "fuzz.h"

static bool is_valid(const sd_options *options, sd_str text)
{
    if (options->unit == SD_UNIT_INT32)
        return text.size % 4 == 0;
    return (options->unit == SD_UNIT_BYTE && !options->ignore) || is_utf8(text);
}

static void check_symbols(const sd_options *options, sd_str text, strings expected)
{
    split_text actual = split_by_library(options, text);
    require(actual.symbols.count == expected.count);
    for (size_t i = 0; i < expected.count; i++) {
        sd_span origin = actual.origins[i];
        require(same_text(actual.symbols.items[i], expected.items[i]));
        require(origin.start < origin.end && origin.end <= text.size);
    }
}

/* Measuring prepares text by other paths than sd_split, since it needs no origins. */
static void check_distances(const sd_options *options, sd_str text, strings symbols)
{
    sd_str others[] = {sd_cstr(""), text};
    double cells[COUNT(others)];
    assert_ok(sd_matrix(options, &text, 1, others, COUNT(others), cells));
    require(cells[0] == (double)symbols.count && cells[1] == 0);

    sd_str form = ref_ignore(text, options->ignore ? SD_IGNORE_FORM : 0);
    assert_ok(sd_compare(options, text, form, cells));
    require(cells[0] == 0);

    sd_place place;
    assert_ok(sd_find(options, form, text, 0, &place));
    require(place.start <= place.end && place.end <= text.size && place.distance == 0);
}

/* With q = 3, a text of one or two symbols has no q-gram. */
static void check_content(sd_options options, sd_str text, strings symbols)
{
    bool is_blank =
        options.unit == SD_UNIT_INT32
            ? text.size == 0
            : is_utf8(text) && ref_split(ref_ignore(text, options.ignore), SD_UNIT_WORD).count == 0;
    sd_content content;
    assert_ok(sd_judge_values(&options, &text, 1, &content));
    require(content == (is_blank ? SD_CONTENT_BLANK : SD_CONTENT_SOME));
    options.method = sd_method_find("qgram");
    options.q = 3;
    options.short_strings = SD_SHORT_COUNT;
    assert_ok(sd_judge_values(&options, &text, 1, &content));
    require(content == (is_blank            ? SD_CONTENT_BLANK
                        : symbols.count < 3 ? SD_CONTENT_FEATURELESS
                                            : SD_CONTENT_SOME));
}

static int count_code(void *count, sd_str code)
{
    require(code.size > 0);
    for (size_t i = 0; i < code.size; i++)
        require(code.data[i] >= ' ' && code.data[i] <= '~');
    ++*(size_t *)count;
    return 0;
}

static void check_codes(sd_options options, sd_str text)
{
    static const char *const names[] = {"soundex", "cologne", "nysiis", "double_metaphone"};
    for (size_t i = 0; i < COUNT(names); i++) {
        size_t count = 0;
        options.method = sd_method_find(names[i]);
        assert_ok(sd_phonetic_codes(&options, text, count_code, &count));
        require(count <= (i + 1 < COUNT(names) ? 1U : 2U));
    }
}

void try_input(sd_str input)
{
    sd_options options = options_for("lv");
    options.unit = (sd_unit)(take_byte(&input) % (SD_UNIT_INT32 + 1));
    options.ignore = take_byte(&input) % (options.unit == SD_UNIT_INT32 ? 1 : 2 * SD_IGNORE_MARKS);
    if (!is_valid(&options, input)) {
        double distance;
        require(sd_compare(&options, input, input, &distance) == SD_ERROR_ENCODING);
        require(is_utf8(sd_cstr(sd_last_error())));
        return;
    }
    strings symbols = ref_split(ref_ignore(input, options.ignore), options.unit);
    check_symbols(&options, input, symbols);
    check_distances(&options, input, symbols);
    check_content(options, input, symbols);
    check_codes(options, input);
}
