/* Hands the spec to the library, with the options that stand for one of its keys. */
#include <config.h>

#include <math.h>
#include <stdio.h>

#include "arguments.h"
#include "base/message.h"
#include "base/suggest.h"
#include "base/text.h"
#include "output/progress.h"

static bool fail_unknown_method(const char *spec)
{
    /* What other libraries call them. */
    static const char *const other_names[][2] = {
        {"levenshtein", "lv"}, {"damerau", "dl"},    {"damerau_levenshtein", "dl"},
        {"jaro", "jw"},        {"indel", "lcs"},     {"ngram", "qgram"},
        {"tf-idf", "tfidf"},   {"sorensen", "dice"},
    };
    sd_str name = text_trim((sd_str){spec, strcspn(spec, ":")});
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < sd_method_count(); i++)
        suggestion_offer(&suggestion, sd_cstr(sd_method_name(sd_method_at(i))));
    for (size_t i = 0; i < COUNT_OF(other_names); i++) {
        suggestion_offer(&suggestion, sd_cstr(other_names[i][0]));
        if (suggestion.best.data == other_names[i][0])
            suggestion.best = sd_cstr(other_names[i][1]);
    }
    fail_usage("unknown method '%.*s'", SHOWN(name));
    failure_append(suggestion_append(&suggestion, "") ? " The methods are " : "; the methods are ");
    for (size_t i = 0; i < sd_method_count(); i++)
        failure_append("%s%s", i ? ", " : "", sd_method_name(sd_method_at(i)));
    return false;
}

/* For an option that stands for a key. `value` is NULL if it was not given. */
static bool set_key(sd_options *options, const char *key, const char *value)
{
    char text[SD_MAX_SPEC_SIZE + 2];
    if (!value)
        return true;
    if (!library_ok(sd_options_get(options, key, text)))
        return false;
    if (*text)
        return fail_usage("the key '%s' is repeated: give it in the spec, or as an option", key);
    snprintf(text, sizeof text, "%s", value);
    /* A list on the command line has commas, and one in a spec has plus signs. */
    for (char *comma = text; (comma = strchr(comma, ','));)
        *comma = '+';
    return library_ok(sd_options_set(options, key, text));
}

static bool read_spec(const struct arguments *arguments, const char *spec, sd_options *options)
{
    sd_status status = sd_options_init(options, spec);
    options->threads = (int)arguments->threads;
    options->match_missing = false;
    options->progress = progress_report;
    return status == SD_ERROR_METHOD ? fail_unknown_method(spec) : library_ok(status);
}

static bool check_options(const sd_options *options)
{
    if (options->unit == SD_UNIT_INT32)
        return fail_usage("the unit int32 is for a program's arrays, and this tool reads text; to "
                          "compare lists of numbers, part them by spaces and give --unit word");
    return library_ok(sd_options_check(options));
}

static bool read_with_options(const struct arguments *arguments, const char *spec,
                              sd_options *options)
{
    if (!read_spec(arguments, spec, options) || !set_key(options, "q", arguments->q) ||
        !set_key(options, "ignore", arguments->ignore) ||
        !set_key(options, "unit", arguments->unit))
        return false;
    if (!isnan(arguments->max_dist)) {
        if (!isnan(options->max_dist) && options->max_dist != arguments->max_dist)
            return fail_usage("--max-dist and max= in '%s' disagree; give one of them", spec);
        options->max_dist = arguments->max_dist;
    }
    options->min_similarity = arguments->min_similarity;
    return check_options(options);
}

bool arguments_method(const struct arguments *arguments, sd_options *options)
{
    const struct command *command = arguments->command;
    return read_with_options(arguments, arguments->spec ? arguments->spec : command->default_spec,
                             options) &&
           (!command_matches(command) || library_ok(sd_options_for_tables(options, NULL)));
}

bool arguments_column_method(const struct arguments *arguments, const char *spec,
                             sd_options *options)
{
    sd_options shared; /* without the keys of --method, which are that method's alone */
    return read_with_options(arguments, arguments->command->default_spec, &shared) &&
           read_spec(arguments, spec, options) &&
           library_ok(sd_options_for_tables(options, &shared)) && check_options(options);
}
