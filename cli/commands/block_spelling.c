#include <config.h>

#include "commands/block_spelling.h"

#include <ctype.h>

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

static size_t count_digits(sd_str text, size_t start)
{
    size_t end = start;
    while (is_digit_at(text, end))
        end++;
    return end - start;
}

/* Spells a number without the zeros that a spreadsheet drops in front and a data frame adds behind,
 * and without commas between thousands. *meaning stays empty for any other text, such as 1.2.3. */
static bool spell_number(sd_str text, struct buffer *meaning)
{
    size_t at = text.data[0] == '-' || text.data[0] == '+';
    meaning->size = 0;
    if (!is_digit_at(text, at))
        return true;
    bool ok = buffer_append(meaning, "-", text.data[0] == '-');
    size_t sign = meaning->size;
    for (; ok && at < text.size; at++) {
        if (is_digit_at(text, at))
            ok = buffer_append(meaning, text.data + at,
                               text.data[at] != '0' || meaning->size > sign);
        else if (text.data[at] != ',' || count_digits(text, at + 1) != 3 || meaning->size == sign)
            break;
    }
    sd_str fraction = text_from(text, at < text.size ? at + 1 : at);
    if (at < text.size &&
        (!strchr(".,", text.data[at]) || count_digits(fraction, 0) < fraction.size)) {
        meaning->size = 0;
        return ok;
    }
    while (fraction.size > 0 && fraction.data[fraction.size - 1] == '0')
        fraction.size--;
    return ok && buffer_print(meaning, ".") && buffer_append(meaning, fraction.data, fraction.size);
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
    if (!spell_number(value, &survey->meaning))
        return false;
    if (survey->meaning.size > 0)
        return true;
    if (!spell_symbols(&survey->loose, value, &survey->meaning))
        return false;
    close_gaps(&survey->meaning);
    /* The minus of a grade or a blood group is no punctuation. */
    return buffer_append(&survey->meaning, "-", value.data[value.size - 1] == '-');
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
static bool survey_input(struct survey *survey, const struct input *input, size_t pick,
                         bool *shares)
{
    size_t earlier = survey->spellings.members.count;
    for (size_t row = 0; row < input->table.rows; row++) {
        struct sighting sighting = {input, row, input->picks[pick].values[row]};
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

static bool check_block(const struct input *inputs, size_t count, size_t pick)
{
    struct survey survey = {0};
    bool shares = false;
    bool ok = library_ok(sd_options_init(&survey.loose, "lv:ignore=style"));
    for (size_t i = 0; ok && i < count; i++)
        ok = survey_input(&survey, &inputs[i], pick, &shares);
    sd_str name = strings_at(&inputs->table.names, inputs->picks[pick].column);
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
    for (size_t pick = inputs->compared_count; pick < inputs->pick_count; pick++)
        if (!check_block(inputs, count, pick))
            return false;
    return true;
}
