/* Hands the spec to the library, with the options that stand for one of its keys. */
#include <config.h>

#include <math.h>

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

/* Under short=inf, a value shorter than q would not even match its equal. */
static bool count_short_strings(struct buffer *spec, sd_options *options)
{
    if (!(sd_method_reads(options->method) & SD_READS_SHORT))
        return true;
    spec->size--; /* its NUL */
    if (!append_key(spec, "short=", "count") || !buffer_append(spec, "", 1))
        return false;
    /* The library refuses the key if the user has given it too. */
    sd_options counting;
    if (sd_options_init(&counting, spec->data) == SD_OK)
        *options = counting;
    return true;
}

bool arguments_method(const struct arguments *arguments, sd_options *options)
{
    const char *given = arguments->spec ? arguments->spec : arguments->command->default_spec;
    struct buffer spec = {0};
    bool ok = buffer_print(&spec, given) && append_key(&spec, "q=", arguments->q) &&
              append_key(&spec, "ignore=", arguments->ignore) &&
              append_key(&spec, "unit=", arguments->unit) && buffer_append(&spec, "", 1);
    sd_status status = ok ? sd_options_init(options, spec.data) : SD_ERROR_MEMORY;
    if (status == SD_OK && command_matches(arguments->command) &&
        !count_short_strings(&spec, options))
        status = SD_ERROR_MEMORY;
    buffer_free(&spec);
    if (status == SD_ERROR_METHOD)
        return fail_unknown_method(given);
    if (!library_ok(status))
        return false;
    if (options->unit == SD_UNIT_INT32)
        return fail_usage("the unit int32 is for a program's arrays, and this tool reads text; to "
                          "compare lists of numbers, part them by spaces and give --unit word");
    if (!isnan(arguments->max_dist)) {
        if (!isnan(options->max_dist) && options->max_dist != arguments->max_dist)
            return fail_usage("--max-dist and max= in '%s' disagree; give one of them", given);
        options->max_dist = arguments->max_dist;
    }
    options->min_similarity = arguments->min_similarity;
    options->threads = (int)arguments->threads;
    options->match_missing = false;
    options->progress = progress_report;
    return library_ok(sd_options_check(options));
}
