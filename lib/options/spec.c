/* Specs: name[:key=value,...]. */
#include <errno.h>
#include <string.h>

#include "core/ascii.h"
#include "metrics/method.h"
#include "options/options.h"
#include "options/words.h"

static sd_status read_number(const char *key, sd_str value, double *out)
{
    if (sd_read_number(value, out))
        return SD_OK;
    return sd_fail(SD_ERROR_OPTION, "%s takes a number such as 2 or 0.25, not '%s'", key,
                   sd_quote_word(value).text);
}

static sd_status read_whole(const char *key, sd_str value, int most, int *out)
{
    double number;
    if (!sd_read_number(value, &number) || number < 0 || number > most || number != (int)number)
        return sd_fail(SD_ERROR_OPTION, "%s takes a whole number from 0 to %d, not '%s'", key, most,
                       sd_quote_word(value).text);
    *out = (int)number;
    return SD_OK;
}

static sd_status read_choice(const char *key, sd_str value, const char *const *names, size_t count,
                             size_t *out)
{
    for (*out = 0; *out < count; ++*out)
        if (sd_ascii_is(value, names[*out]))
            return SD_OK;
    sd_set_message("unknown value '%s' for %s; valid values:", sd_quote_word(value).text, key);
    for (size_t i = 0; i < count; i++)
        sd_extend_message("%s %s", i > 0 ? "," : "", names[i]);
    return SD_ERROR_OPTION;
}

/* Sets a field of an enum type to the position of its value among the names. */
#define READ_ENUM(key, value, field, ...)                                                          \
    do {                                                                                           \
        static const char *const names[] = {__VA_ARGS__};                                          \
        size_t choice;                                                                             \
        SD_TRY(read_choice(key, value, names, SD_COUNT_OF(names), &choice));                       \
        (field) = (unsigned)choice;                                                                \
    } while (0)

static sd_status read_weights(sd_options *options, sd_str value)
{
    sd_weights *w = &options->weights;
    double *weights[] = {&w->deletion, &w->insertion, &w->substitution, &w->transposition};
    for (size_t i = 0; value.data; i++) {
        if (i == SD_COUNT_OF(weights))
            return sd_fail(SD_ERROR_OPTION, "w takes at most four weights: "
                                            "deletion/insertion/substitution/transposition");
        sd_str word = sd_next_word(&value, '/');
        SD_TRY(read_number("w", word, weights[i]));
        /* Checked here too, because later checks pass over a weight that is not read. */
        if (*weights[i] < 0 || isinf(*weights[i]))
            return sd_fail(SD_ERROR_OPTION,
                           "weight w%zu is out of range: it must be finite and 0 or more, not %s",
                           i + 1, sd_quote_word(word).text);
    }
    return SD_OK;
}

static sd_status read_q(sd_options *options, sd_str value)
{
    return read_whole("q", value, SD_MAX_Q, &options->q);
}

static sd_status read_short(sd_options *options, sd_str value)
{
    READ_ENUM("short", value, options->short_strings, "inf", "count");
    return SD_OK;
}

static sd_status read_p(sd_options *options, sd_str value)
{
    return read_number("p", value, &options->p);
}

static sd_status read_bt(sd_options *options, sd_str value)
{
    return read_number("bt", value, &options->bt);
}

static sd_status read_offset(sd_options *options, sd_str value)
{
    return read_whole("offset", value, SD_MAX_OFFSET, &options->offset);
}

static sd_status read_max(sd_options *options, sd_str value)
{
    return read_number("max", value, &options->max_dist);
}

static sd_status read_normalized(sd_options *options, sd_str value)
{
    READ_ENUM("normalized", value, options->normalized, "no", "yes");
    return SD_OK;
}

static sd_status read_unit(sd_options *options, sd_str value)
{
    READ_ENUM("unit", value, options->unit, "codepoint", "byte", "grapheme", "word", "int32");
    return SD_OK;
}

static sd_status read_ignore(sd_options *options, sd_str value)
{
    /* Between the first and the last, each name has the next flag. */
    static const char *const names[] = {"none",  "form",  "case",   "accents", "punctuation",
                                        "space", "order", "compat", "marks",   "style"};
    for (size_t choice; value.data;) {
        SD_TRY(
            read_choice("ignore", sd_next_word(&value, '+'), names, SD_COUNT_OF(names), &choice));
        options->ignore |= choice + 1 < SD_COUNT_OF(names) ? 1U << choice >> 1 : SD_IGNORE_STYLE;
    }
    return SD_OK;
}

static sd_status read_costs(sd_options *options, sd_str value)
{
    size_t choice;
    SD_TRY(read_choice("costs", value, sd_cost_table_names, sd_cost_table_count, &choice));
    options->costs = sd_cost_table_at(choice);
    return SD_OK;
}

static sd_status read_tokens(sd_options *options, sd_str value)
{
    READ_ENUM("tokens", value, options->tokens, "symbols", "ngrams", "words", "letter_counts");
    return SD_OK;
}

static sd_status read_matcher(sd_options *options, sd_str value)
{
    READ_ENUM("matcher", value, options->matcher, "equal", "similar");
    return SD_OK;
}

static sd_status read_match_value(sd_options *options, sd_str value)
{
    READ_ENUM("match_value", value, options->match_value, "one", "similarity");
    return SD_OK;
}

static sd_status read_run_value(sd_options *options, sd_str value)
{
    READ_ENUM("run_value", value, options->run_value, "identity", "reward", "power");
    return SD_OK;
}

static sd_status read_crossing_cost(sd_options *options, sd_str value)
{
    READ_ENUM("crossing_cost", value, options->crossing_cost, "one", "by_gap");
    return SD_OK;
}

enum { EVERY_METHOD = 0 };

static const struct key {
    const char *name;
    unsigned read_by; /* any of these SD_READS_ flags */
    sd_status (*read)(sd_options *options, sd_str value);
} keys[] = {
    {"w", SD_READS_WEIGHTS, read_weights},
    {"costs", SD_READS_COSTS, read_costs},
    {"q", SD_READS_Q, read_q},
    {"short", SD_READS_SHORT, read_short},
    {"p", SD_READS_P, read_p},
    {"bt", SD_READS_BT, read_bt},
    {"offset", SD_READS_OFFSET, read_offset},
    {"tokens", SD_READS_SIFT4_PARTS, read_tokens},
    {"matcher", SD_READS_SIFT4_PARTS, read_matcher},
    {"match_value", SD_READS_SIFT4_PARTS, read_match_value},
    {"run_value", SD_READS_SIFT4_PARTS, read_run_value},
    {"crossing_cost", SD_READS_SIFT4_PARTS, read_crossing_cost},
    {"max", EVERY_METHOD, read_max},
    {"unit", EVERY_METHOD, read_unit},
    {"ignore", EVERY_METHOD, read_ignore},
    {"normalized", EVERY_METHOD, read_normalized},
};

static bool takes(const sd_method *method, const struct key *key)
{
    return key->read_by == EVERY_METHOD || (method->reads & key->read_by);
}

const char *sd_method_key(const sd_method *method, size_t position)
{
    for (size_t i = 0; method && i < SD_COUNT_OF(keys); i++)
        if (takes(method, &keys[i]) && position-- == 0)
            return keys[i].name;
    return NULL;
}

static void list_keys(const sd_method *method)
{
    sd_extend_message("; valid keys for %s:", method->name);
    for (size_t i = 0; sd_method_key(method, i); i++)
        sd_extend_message("%s %s", i > 0 ? "," : "", sd_method_key(method, i));
}

static sd_status read_setting(sd_options *options, sd_str setting, unsigned *seen)
{
    const sd_method *method = options->method;
    sd_str name = sd_next_word(&setting, '=');
    size_t i = 0;
    while (i < SD_COUNT_OF(keys) && !sd_ascii_is(name, keys[i].name))
        i++;
    if (name.size == 0)
        sd_set_message("the spec has an empty key: write name:key=value,key=value");
    else if (i == SD_COUNT_OF(keys))
        sd_set_message("unknown key '%s'", sd_quote_word(name).text);
    else if (!takes(method, &keys[i]))
        sd_set_message("method '%s' does not read the key '%s'", method->name, keys[i].name);
    else if (*seen & 1U << i)
        sd_set_message("the key '%s' is repeated: give it once", keys[i].name);
    else if (!setting.data)
        sd_set_message("the key '%s' has no value: write %s=VALUE", keys[i].name, keys[i].name);
    else {
        *seen |= 1U << i;
        return keys[i].read(options, sd_ascii_trim(setting));
    }
    list_keys(method);
    return SD_ERROR_OPTION;
}

static sd_status read_spec(sd_options *options, const char *spec)
{
    if (!spec)
        return sd_fail_null("spec");
    sd_str rest = {spec, strnlen(spec, SD_MAX_SPEC_SIZE + 1)};
    if (rest.size > SD_MAX_SPEC_SIZE)
        return sd_fail(SD_ERROR_LIMIT, "the spec is longer than the limit of %d bytes",
                       SD_MAX_SPEC_SIZE);
    sd_str name = sd_next_word(&rest, ':');
    sd_default_options(options, sd_method_named(name));
    if (!options->method) {
        sd_set_message("unknown method '%s'; valid methods:", sd_quote_word(name).text);
        for (size_t i = 0; i < sd_method_count(); i++)
            sd_extend_message("%s %s", i > 0 ? "," : "", sd_method_at(i)->name);
        return SD_ERROR_METHOD;
    }
    for (unsigned seen = 0; rest.data;)
        SD_TRY(read_setting(options, sd_next_word(&rest, ','), &seen));
    return sd_options_check(options);
}

/* The fields that a smaller struct lacks all have 0 as their default. */
static sd_status check_fits(const sd_options *full, size_t size)
{
    for (size_t at = size; at < sizeof *full; at++)
        if (((const char *)full)[at] != 0)
            return sd_fail(SD_ERROR_OPTION, "the spec sets a field that this program's sd_options "
                                            "lacks: compile it with the current header");
    return SD_OK;
}

sd_status sd_options_init_sized(sd_options *options, size_t size, const char *spec)
{
    if (!options)
        return sd_fail_null("options");
    sd_options full;
    sd_status status =
        sd_check_struct_size("sd_options", size, SD_SMALLEST_OPTIONS_SIZE, sizeof full);
    int caller_errno = errno; /* strtod may set it */
    if (status == SD_OK)
        status = read_spec(&full, spec);
    errno = caller_errno;
    if (status == SD_OK)
        status = check_fits(&full, size);
    if (status != SD_OK)
        sd_default_options(&full, NULL);
    full.size = size;
    memcpy(options, &full, sd_min(size, sizeof full));
    return status;
}

sd_status(sd_options_init)(sd_options *options, const char *spec)
{
    return sd_options_init_sized(options, offsetof(sd_options, costs) + sizeof(void *), spec);
}
