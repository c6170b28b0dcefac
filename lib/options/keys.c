#include "options/keys.h"

#include <stdio.h>
#include <string.h>

#include "core/ascii.h"
#include "metrics/method.h"
#include "options/words.h"

typedef struct key_type {
    sd_status (*read)(const sd_spec_key *key, sd_str value, void *field);
    void (*write)(const sd_spec_key *key, const void *field, sd_key_value *out);
} key_type;

struct sd_spec_key {
    const char *name;
    unsigned read_by; /* any of these SD_READS_ flags */
    unsigned offset;  /* of its field */
    const key_type *type;
    const char *const *choices; /* ended by NULL */
    int most;                   /* of a whole number */
};

/* `separator` goes between two words. */
static void add_word(sd_key_value *out, const char *separator, const char *word)
{
    size_t used = strlen(out->text);
    snprintf(out->text + used, sizeof out->text - used, "%s%s", used > 0 ? separator : "", word);
}

static sd_status read_number(const sd_spec_key *key, sd_str value, void *field)
{
    if (sd_read_number(value, field))
        return SD_OK;
    return sd_fail(SD_ERROR_OPTION, "%s takes a number such as 2 or 0.25, not '%s'", key->name,
                   sd_quote_word(value).text);
}

static void write_number(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    (void)key;
    if (!isnan(*(const double *)field))
        add_word(out, "", sd_write_number(*(const double *)field).text);
}

static sd_status read_whole(const sd_spec_key *key, sd_str value, void *field)
{
    double number;
    if (!sd_read_number(value, &number) || number < 0 || number > key->most ||
        number != (int)number)
        return sd_fail(SD_ERROR_OPTION, "%s takes a whole number from 0 to %d, not '%s'", key->name,
                       key->most, sd_quote_word(value).text);
    *(int *)field = (int)number;
    return SD_OK;
}

static void write_whole(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    (void)key;
    snprintf(out->text, sizeof out->text, "%d", *(const int *)field);
}

/* The field has an enum type, whose values are the positions of the choices. */
static sd_status read_choice(const sd_spec_key *key, sd_str value, void *field)
{
    for (unsigned choice = 0; key->choices[choice]; choice++) {
        if (sd_ascii_is(value, key->choices[choice])) {
            memcpy(field, &choice, sizeof choice);
            return SD_OK;
        }
    }
    sd_set_message("unknown value '%s' for %s; valid values:", sd_quote_word(value).text,
                   key->name);
    for (size_t i = 0; key->choices[i]; i++)
        sd_extend_message("%s %s", i > 0 ? "," : "", key->choices[i]);
    return SD_ERROR_OPTION;
}

static void write_choice(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    _Static_assert(sizeof(sd_unit) == sizeof(unsigned), "an enum is read as an unsigned");
    unsigned choice;
    memcpy(&choice, field, sizeof choice);
    add_word(out, "", key->choices[choice]);
}

static sd_status read_switch(const sd_spec_key *key, sd_str value, void *field)
{
    unsigned choice;
    SD_TRY(read_choice(key, value, &choice));
    *(bool *)field = choice;
    return SD_OK;
}

static void write_switch(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    add_word(out, "", key->choices[*(const bool *)field]);
}

/* The field is that of the left table, and the right one's follows it. 0 is not set. */
static sd_status read_sides(const sd_spec_key *key, sd_str value, void *field)
{
    unsigned sides[SD_SIDES] = {0, 0};
    for (size_t side = 0; value.data; sides[side++]++) {
        if (side == SD_SIDES)
            return sd_fail(SD_ERROR_OPTION, "%s takes one value, or two for two tables: left/right",
                           key->name);
        SD_TRY(read_choice(key, sd_next_word(&value, '/'), &sides[side]));
    }
    memcpy(field, sides, sizeof sides);
    return SD_OK;
}

static void write_sides(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    unsigned sides[SD_SIDES];
    memcpy(sides, field, sizeof sides);
    for (size_t side = 0; side < SD_SIDES && sides[side] != 0; side++)
        add_word(out, "/", key->choices[sides[side] - 1]);
}

static sd_status read_weights(const sd_spec_key *key, sd_str value, void *field)
{
    double weights[] = {1, 1, 1, 1};
    for (size_t i = 0; value.data; i++) {
        if (i == SD_COUNT_OF(weights))
            return sd_fail(SD_ERROR_OPTION, "w takes at most four weights: "
                                            "deletion/insertion/substitution/transposition");
        sd_str word = sd_next_word(&value, '/');
        SD_TRY(read_number(key, word, &weights[i]));
        /* Checked here too, because later checks pass over a weight that is not read. */
        if (weights[i] < 0 || isinf(weights[i]))
            return sd_fail(SD_ERROR_OPTION,
                           "weight w%zu is out of range: it must be finite and 0 or more, not %s",
                           i + 1, sd_quote_word(word).text);
    }
    *(sd_weights *)field = (sd_weights){weights[0], weights[1], weights[2], weights[3]};
    return SD_OK;
}

static void write_weights(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    (void)key;
    const sd_weights *w = field;
    const double weights[] = {w->deletion, w->insertion, w->substitution, w->transposition};
    size_t count = SD_COUNT_OF(weights);
    while (count > 1 && weights[count - 1] == 1)
        count--;
    for (size_t i = 0; i < count; i++)
        add_word(out, "/", sd_write_number(weights[i]).text);
}

/* Between "none" and "style", each choice has the next flag. */
enum { CHOICE_OF_STYLE = 9 };

static unsigned flags_of(unsigned choice)
{
    return choice < CHOICE_OF_STYLE ? 1U << choice >> 1 : SD_IGNORE_STYLE;
}

static sd_status read_ignore(const sd_spec_key *key, sd_str value, void *field)
{
    unsigned flags = 0;
    for (unsigned choice; value.data; flags |= flags_of(choice))
        SD_TRY(read_choice(key, sd_next_word(&value, '+'), &choice));
    *(unsigned *)field = flags;
    return SD_OK;
}

static void write_ignore(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    unsigned flags = *(const unsigned *)field;
    if (flags == 0)
        add_word(out, "+", key->choices[0]);
    if ((flags & SD_IGNORE_STYLE) == SD_IGNORE_STYLE) {
        add_word(out, "+", key->choices[CHOICE_OF_STYLE]);
        flags &= ~(unsigned)SD_IGNORE_STYLE;
    }
    for (unsigned choice = 1; choice < CHOICE_OF_STYLE; choice++)
        if (flags & flags_of(choice))
            add_word(out, "+", key->choices[choice]);
}

static sd_status read_costs(const sd_spec_key *key, sd_str value, void *field)
{
    unsigned choice;
    SD_TRY(read_choice(key, value, &choice));
    *(const sd_costs **)field = sd_cost_table_at(choice);
    return SD_OK;
}

static void write_costs(const sd_spec_key *key, const void *field, sd_key_value *out)
{
    const sd_costs *costs = *(const sd_costs *const *)field;
    for (size_t choice = 0; costs && key->choices[choice]; choice++)
        if (costs == sd_cost_table_at(choice))
            add_word(out, "", key->choices[choice]);
}

static const key_type NUMBER = {read_number, write_number}, WHOLE = {read_whole, write_whole},
                      CHOICE = {read_choice, write_choice}, SWITCH = {read_switch, write_switch},
                      WEIGHTS = {read_weights, write_weights}, IGNORE = {read_ignore, write_ignore},
                      COSTS = {read_costs, write_costs}, SIDES = {read_sides, write_sides};

enum { EVERY_METHOD = 0 };

#define FIELD(name, kind) offsetof(sd_options, name), .type = &(kind)
#define CHOICES(...) .choices = ((const char *const[]){__VA_ARGS__, NULL})

static const sd_spec_key keys[] = {
    {"w", SD_READS_WEIGHTS, FIELD(weights, WEIGHTS)},
    {"costs", SD_READS_COSTS, FIELD(costs, COSTS), .choices = sd_cost_table_names},
    {"q", SD_READS_Q, FIELD(q, WHOLE), .most = SD_MAX_Q},
    {"short", SD_READS_SHORT, FIELD(short_strings, CHOICE), CHOICES("inf", "count")},
    {"p", SD_READS_P, FIELD(p, NUMBER)},
    {"bt", SD_READS_BT, FIELD(bt, NUMBER)},
    {"offset", SD_READS_OFFSET, FIELD(offset, WHOLE), .most = SD_MAX_OFFSET},
    {"tokens", SD_READS_SIFT4_PARTS, FIELD(tokens, CHOICE),
     CHOICES("symbols", "ngrams", "words", "letter_counts")},
    {"matcher", SD_READS_SIFT4_PARTS, FIELD(matcher, CHOICE), CHOICES("equal", "similar")},
    {"match_value", SD_READS_SIFT4_PARTS, FIELD(match_value, CHOICE), CHOICES("one", "similarity")},
    {"run_value", SD_READS_SIFT4_PARTS, FIELD(run_value, CHOICE),
     CHOICES("identity", "reward", "power")},
    {"crossing_cost", SD_READS_SIFT4_PARTS, FIELD(crossing_cost, CHOICE), CHOICES("one", "by_gap")},
    {"decimal", SD_READS_DECIMAL, FIELD(decimal, SIDES), CHOICES("point", "comma")},
    {"order", SD_READS_ORDER, FIELD(order, SIDES), CHOICES("dmy", "mdy")},
    {"max", EVERY_METHOD, FIELD(max_dist, NUMBER)},
    {"unit", EVERY_METHOD, FIELD(unit, CHOICE),
     CHOICES("codepoint", "byte", "grapheme", "word", "int32")},
    {"ignore", EVERY_METHOD, FIELD(ignore, IGNORE),
     CHOICES("none", "form", "case", "accents", "punctuation", "space", "order", "compat", "marks",
             "style")},
    {"normalized", EVERY_METHOD, FIELD(normalized, SWITCH), CHOICES("no", "yes")},
};

static bool takes(const sd_method *method, const sd_spec_key *key)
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

void sd_list_keys(const sd_method *method)
{
    sd_extend_message("; valid keys for %s:", method->name);
    for (size_t i = 0; sd_method_key(method, i); i++)
        sd_extend_message("%s %s", i > 0 ? "," : "", sd_method_key(method, i));
}

sd_status sd_find_key(const sd_method *method, sd_str name, const sd_spec_key **out)
{
    size_t i = 0;
    while (i < SD_COUNT_OF(keys) && !sd_ascii_is(name, keys[i].name))
        i++;
    *out = &keys[i];
    if (name.size == 0)
        sd_set_message("the spec has an empty key: write name:key=value,key=value");
    else if (i == SD_COUNT_OF(keys))
        sd_set_message("unknown key '%s'", sd_quote_word(name).text);
    else if (!takes(method, &keys[i]))
        sd_set_message("method '%s' does not read the key '%s'", method->name, keys[i].name);
    else
        return SD_OK;
    sd_list_keys(method);
    return SD_ERROR_OPTION;
}

const char *sd_key_name(const sd_spec_key *key)
{
    return key->name;
}

static uint64_t bit_of(const sd_spec_key *key)
{
    return (uint64_t)1 << (key - keys);
}

bool sd_is_key_given(const sd_options *options, const sd_spec_key *key)
{
    return options->given_keys & bit_of(key);
}

sd_status sd_read_key(sd_options *options, const sd_spec_key *key, sd_str value)
{
    options->given_keys |= bit_of(key);
    return key->type->read(key, sd_ascii_trim(value), (char *)options + key->offset);
}

static sd_key_value value_in(const sd_options *options, const sd_spec_key *key)
{
    sd_key_value value = {""};
    key->type->write(key, (const char *)options + key->offset, &value);
    return value;
}

sd_key_value sd_write_key(const sd_options *options, const sd_spec_key *key)
{
    sd_key_value value = value_in(options, key);
    if (sd_is_key_given(options, key))
        return value;
    sd_options defaults;
    sd_default_options(&defaults, options->method);
    return strcmp(value.text, value_in(&defaults, key).text) != 0 ? value : (sd_key_value){""};
}
