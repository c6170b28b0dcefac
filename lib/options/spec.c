/* Specs, name[:key=value,...]: read into options, changed key by key, and written back. */
#include <stdio.h>
#include <string.h>

#include "core/ascii.h"
#include "metrics/method.h"
#include "options/keys.h"
#include "options/words.h"

static sd_status read_setting(sd_options *options, sd_str setting)
{
    const sd_spec_key *key;
    SD_TRY(sd_find_key(options->method, sd_next_word(&setting, '='), &key));
    const char *name = sd_key_name(key);
    if (sd_is_key_given(options, key))
        sd_set_message("the key '%s' is repeated: give it once", name);
    else if (!setting.data)
        sd_set_message("the key '%s' has no value: write %s=VALUE", name, name);
    else
        return sd_read_key(options, key, setting);
    sd_list_keys(options->method);
    return SD_ERROR_OPTION;
}

/* `role` names it in a message. */
static sd_status measure(const char *text, const char *role, sd_str *out)
{
    if (!text)
        return sd_fail_null(role);
    const char *end = memchr(text, '\0', SD_MAX_SPEC_SIZE + 1);
    *out = (sd_str){text, end ? (size_t)(end - text) : SD_MAX_SPEC_SIZE + 1};
    if (out->size > SD_MAX_SPEC_SIZE)
        return sd_fail(SD_ERROR_LIMIT, "the %s is longer than the limit of %d bytes", role,
                       SD_MAX_SPEC_SIZE);
    return SD_OK;
}

static sd_status read_spec(sd_options *options, const char *spec)
{
    sd_str rest;
    SD_TRY(measure(spec, "spec", &rest));
    sd_str name = sd_next_word(&rest, ':');
    sd_default_options(options, sd_method_named(name));
    if (!options->method) {
        sd_set_message("unknown method '%s'; valid methods:", sd_quote_word(name).text);
        for (size_t i = 0; i < sd_method_count(); i++)
            sd_extend_message("%s %s", i > 0 ? "," : "", sd_method_at(i)->name);
        return SD_ERROR_METHOD;
    }
    while (rest.data)
        SD_TRY(read_setting(options, sd_next_word(&rest, ',')));
    return sd_options_check(options);
}

#define REBUILD "this program's sd_options lacks: compile it with the current header"

/* The fields that a smaller struct lacks all have 0 as their default. It can do without the note of
 * the given keys. */
static sd_status check_fits(const sd_options *full, size_t size)
{
    size_t note = offsetof(sd_options, given_keys);
    for (size_t at = size; at < sizeof *full; at++)
        if (((const char *)full)[at] != 0 && at - note >= sizeof full->given_keys)
            return sd_fail(SD_ERROR_OPTION, "the spec sets a field that " REBUILD);
    return SD_OK;
}

sd_status sd_options_init_sized(sd_options *options, size_t size, const char *spec)
{
    if (!options)
        return sd_fail_null("options");
    sd_options full;
    sd_status status =
        sd_check_struct_size("sd_options", size, SD_SMALLEST_OPTIONS_SIZE, sizeof full);
    if (status == SD_OK)
        status = read_spec(&full, spec);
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

/* Changes the caller's options only if the new ones are good. */
static sd_status store(sd_options *changed, sd_options *options)
{
    SD_TRY(sd_options_check(changed));
    SD_TRY(check_fits(changed, options->size));
    changed->size = options->size;
    memcpy(options, changed, changed->size);
    return SD_OK;
}

static sd_status find_named_key(const sd_options *options, const char *name,
                                const sd_spec_key **out)
{
    return name ? sd_find_key(options->method, sd_ascii_trim(sd_cstr(name)), out)
                : sd_fail_null("key");
}

sd_status sd_options_set(sd_options *options, const char *key, const char *value)
{
    sd_options changed;
    const sd_spec_key *found;
    sd_str text;
    SD_TRY(sd_copy_options(options, &changed));
    SD_TRY(find_named_key(&changed, key, &found));
    SD_TRY(measure(value, "value", &text));
    SD_TRY(sd_read_key(&changed, found, text));
    return store(&changed, options);
}

sd_status sd_options_get(const sd_options *options, const char *key,
                         char value[SD_MAX_SPEC_SIZE + 1])
{
    sd_options checked;
    const sd_spec_key *found;
    SD_TRY(sd_read_options(options, &checked));
    SD_TRY(find_named_key(&checked, key, &found));
    if (!value)
        return sd_fail_null("value");
    snprintf(value, SD_MAX_SPEC_SIZE + 1, "%s", sd_write_key(&checked, found).text);
    return SD_OK;
}

sd_status sd_options_spec(const sd_options *options, char spec[SD_MAX_SPEC_SIZE + 1])
{
    SD_TRY(sd_options_check(options));
    if (!spec)
        return sd_fail_null("spec");
    snprintf(spec, SD_MAX_SPEC_SIZE + 1, "%s", options->method->name);
    const char *key;
    for (size_t i = 0; (key = sd_method_key(options->method, i)); i++) {
        char value[SD_MAX_SPEC_SIZE + 1];
        SD_TRY(sd_options_get(options, key, value));
        size_t used = strlen(spec);
        if (*value)
            snprintf(spec + used, SD_MAX_SPEC_SIZE + 1 - used, "%c%s=%.*s",
                     strchr(spec, ':') ? ',' : ':', key, (int)sizeof(sd_key_value), value);
    }
    return SD_OK;
}

/* An empty value changes nothing. */
static sd_status set_unless_set(sd_options *options, const char *key, const char *value)
{
    char own[SD_MAX_SPEC_SIZE + 1];
    SD_TRY(sd_options_get(options, key, own));
    return *own || !*value ? SD_OK : sd_options_set(options, key, value);
}

static sd_status inherit(sd_options *options, const sd_options *shared)
{
    static const char *const text_keys[] = {"unit", "ignore"};
    for (size_t i = 0; i < SD_COUNT_OF(text_keys); i++) {
        char value[SD_MAX_SPEC_SIZE + 1];
        SD_TRY(sd_options_get(shared, text_keys[i], value));
        SD_TRY(set_unless_set(options, text_keys[i], value));
    }
    if (!sd_has_bound(options)) {
        options->max_dist = shared->max_dist;
        options->min_similarity = shared->min_similarity;
    }
    return SD_OK;
}

sd_status sd_options_for_tables(sd_options *options, const sd_options *shared)
{
    sd_options changed;
    SD_TRY(sd_copy_options(options, &changed));
    /* Otherwise a given short=inf could not be told from the default. */
    if (options->size < offsetof(sd_options, given_keys) + sizeof options->given_keys)
        return sd_fail(SD_ERROR_ARGUMENT, "the defaults for tables need a field that " REBUILD);
    if (shared)
        SD_TRY(inherit(&changed, shared));
    if (changed.method->reads & SD_READS_SHORT)
        SD_TRY(set_unless_set(&changed, "short", "count"));
    return store(&changed, options);
}
