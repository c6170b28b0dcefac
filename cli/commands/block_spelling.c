#include <config.h>

#include "commands/block_spelling.h"

#include <ctype.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/text.h"
#include "commands/symbols.h"

struct sighting {
    const struct input *input;
    size_t row;
    sd_str value;
};

/* The values of one block column, in all inputs. */
struct survey {
    sd_options loose;
    struct string_set spellings, meanings;
    struct buffer firsts; /* a sighting for each meaning */
    struct buffer meaning;
    size_t respelled; /* spellings of a meaning that already had one */
    struct sighting example[2];
};

static bool is_digit_at(sd_str text, size_t position)
{
    return position < text.size && isdigit((unsigned char)text.data[position]);
}

/* Without the zeros that a spreadsheet drops in front, and a data frame adds behind. */
static bool spell_number(sd_str number, struct buffer *meaning)
{
    bool is_negative = number.data[0] == '-';
    number = text_from(number, is_negative || number.data[0] == '+');
    while (number.size > 0 && number.data[0] == '0')
        number = text_from(number, 1);
    size_t point = 0;
    while (is_digit_at(number, point))
        point++;
    sd_str fraction = text_from(number, point < number.size ? point + 1 : point);
    while (fraction.size > 0 && fraction.data[fraction.size - 1] == '0')
        fraction.size--;
    meaning->size = 0;
    return buffer_append(meaning, "-", is_negative) &&
           buffer_append(meaning, point ? number.data : "0", point ? point : 1) &&
           buffer_append(meaning, ".", fraction.size > 0) &&
           buffer_append(meaning, fraction.data, fraction.size);
}

/* A space counts only where it keeps two numbers apart. */
static void close_gaps(struct buffer *meaning)
{
    sd_str text = buffer_text(meaning);
    size_t kept = 0;
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] != ' ' ||
            (kept > 0 && is_digit_at(text, kept - 1) && is_digit_at(text, i + 1)))
            ((char *)meaning->data)[kept++] = text.data[i];
    meaning->size = kept;
}

static bool find_meaning(struct survey *survey, sd_str value)
{
    value = text_trim(value);
    if (is_plain_number(value) && !text_holds_any(value, "eE"))
        return spell_number(value, &survey->meaning);
    if (!spell_symbols(&survey->loose, value, &survey->meaning))
        return false;
    close_gaps(&survey->meaning);
    return true;
}

static bool note_new_spelling(struct survey *survey, struct sighting sighting)
{
    size_t known = survey->meanings.members.count, meaning;
    if (!find_meaning(survey, sighting.value) ||
        !string_set_add(&survey->meanings, buffer_text(&survey->meaning), &meaning))
        return false;
    if (meaning == known)
        return buffer_append(&survey->firsts, &sighting, sizeof sighting);
    if (survey->meaning.size > 0 && survey->respelled++ == 0) {
        survey->example[0] = ((const struct sighting *)survey->firsts.data)[meaning];
        survey->example[1] = sighting;
    }
    return true;
}

/* Sets *shares if the input has a value that an earlier one has. */
static bool survey_input(struct survey *survey, const struct input *input, size_t column,
                         bool *shares)
{
    size_t earlier = survey->spellings.members.count;
    for (size_t row = 0; row < input->table.rows; row++) {
        struct sighting sighting = {input, row, input_value(input, row, column)};
        size_t known = survey->spellings.members.count, spelling;
        if (!sighting.value.data)
            continue;
        if (!string_set_add(&survey->spellings, sighting.value, &spelling) ||
            (spelling == known && !note_new_spelling(survey, sighting)))
            return false;
        *shares |= spelling < earlier;
    }
    return true;
}

static void warn_of_example(const struct survey *survey)
{
    const struct sighting *first = &survey->example[0], *second = &survey->example[1];
    warning("%s:%zu: '%.*s' is another spelling of '%.*s' in %s:%zu, and --block keeps their rows "
            "apart (%zu such spelling%s); spell them alike, or leave --block out",
            second->input->source.name, table_line(&second->input->table, second->row),
            SHOWN(second->value), SHOWN(first->value), first->input->source.name,
            table_line(&first->input->table, first->row), survey->respelled,
            plural(survey->respelled));
}

static bool check_block(const struct input *inputs, size_t count, size_t block)
{
    struct survey survey = {0};
    bool shares = false;
    bool ok = library_ok(sd_options_init(&survey.loose, "lv:ignore=case+accents+punctuation"));
    for (size_t i = 0; ok && i < count; i++)
        ok = survey_input(&survey, &inputs[i], inputs[i].blocks[block], &shares);
    sd_str name = strings_at(&inputs->table.names, inputs->blocks[block]);
    if (ok && survey.respelled > 0)
        warn_of_example(&survey);
    else if (ok && count > 1 && !shares && inputs[0].table.rows > 0 && inputs[1].table.rows > 0)
        warning("%s and %s have no value of '%.*s' in common, so no rows are compared; check the "
                "column given to --block",
                inputs[0].source.name, inputs[1].source.name, SHOWN(name));
    string_set_free(&survey.spellings);
    string_set_free(&survey.meanings);
    buffer_free(&survey.firsts);
    buffer_free(&survey.meaning);
    return ok;
}

bool warn_of_block_spellings(const struct input *inputs, size_t count)
{
    for (size_t block = 0; block < inputs->source.block_count; block++)
        if (!check_block(inputs, count, block))
            return false;
    return true;
}
