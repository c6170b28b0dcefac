/* Hands the spec to the library, with the options that stand for one of its keys. */
#include <config.h>

#include <math.h>
#include <strings.h>

#include "arguments.h"
#include "base/message.h"
#include "base/suggest.h"
#include "base/text.h"
#include "output/progress.h"

static bool append_key(struct buffer *spec, const char *key, const char *value)
{
    if (!value)
        return true;
    bool ok = buffer_append(spec, text_holds_any(buffer_text(spec), ":") ? "," : ":", 1) &&
              buffer_print(spec, key);
    /* A list on the command line has commas, and one in a spec has plus signs. */
    for (; ok && *value; value++)
        ok = buffer_append(spec, *value == ',' ? "+" : value, 1);
    return ok;
}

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

/* `key` ends with its equals sign. */
static bool has_key(const char *spec, const char *key)
{
    for (const char *at = strchr(spec, ':'); at; at = strchr(at + 1, ',')) {
        sd_str name = text_trim((sd_str){at + 1, strcspn(at + 1, "=,")});
        if (name.size + 1 == strlen(key) && strncasecmp(name.data, key, name.size) == 0)
            return true;
    }
    return false;
}

static bool read_spec(struct buffer *spec, sd_options *options)
{
    if (!buffer_append(spec, "", 1))
        return false;
    spec->size--;
    sd_status status = sd_options_init(options, spec->data);
    return status == SD_ERROR_METHOD ? fail_unknown_method(spec->data) : library_ok(status);
}

/* With `yields`, a key in the spec wins over the option; otherwise the library refuses the two. */
static bool read_method(const struct arguments *arguments, const char *given, bool yields,
                        sd_options *options)
{
    const char *keys[][2] = {
        {"q=", arguments->q}, {"ignore=", arguments->ignore}, {"unit=", arguments->unit}};
    struct buffer spec = {0};
    bool ok = buffer_print(&spec, given);
    for (size_t i = 0; ok && i < COUNT_OF(keys); i++)
        ok = (yields && has_key(given, keys[i][0])) || append_key(&spec, keys[i][0], keys[i][1]);
    ok = ok && read_spec(&spec, options);
    /* Under short=inf, a value shorter than q would not even match its equal. */
    if (ok && command_matches(arguments->command) &&
        (sd_method_reads(options->method) & SD_READS_SHORT) && !has_key(given, "short="))
        ok = append_key(&spec, "short=", "count") && read_spec(&spec, options);
    buffer_free(&spec);
    if (!ok)
        return false;
    if (options->unit == SD_UNIT_INT32)
        return fail_usage("the unit int32 is for a program's arrays, and this tool reads text; to "
                          "compare lists of numbers, part them by spaces and give --unit word");
    options->threads = (int)arguments->threads;
    options->match_missing = false;
    options->progress = progress_report;
    return true;
}

bool arguments_method(const struct arguments *arguments, sd_options *options)
{
    const char *given = arguments->spec ? arguments->spec : arguments->command->default_spec;
    if (!read_method(arguments, given, false, options))
        return false;
    if (!isnan(arguments->max_dist)) {
        if (!isnan(options->max_dist) && options->max_dist != arguments->max_dist)
            return fail_usage("--max-dist and max= in '%s' disagree; give one of them", given);
        options->max_dist = arguments->max_dist;
    }
    options->min_similarity = arguments->min_similarity;
    return library_ok(sd_options_check(options));
}

bool arguments_column_method(const struct arguments *arguments, const char *spec,
                             sd_options *options)
{
    if (!read_method(arguments, spec, true, options))
        return false;
    if (isnan(options->max_dist)) {
        options->max_dist = arguments->max_dist;
        options->min_similarity = arguments->min_similarity;
    }
    return library_ok(sd_options_check(options));
}
