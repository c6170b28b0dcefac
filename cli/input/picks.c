#include <config.h>

#include "input/picks.h"

#include "base/joined_name.h"
#include "base/message.h"
#include "base/name_list.h"
#include "base/names.h"
#include "base/suggest.h"
#include "input/flaws.h"
#include "input/pitfalls.h"
#include "input/values.h"

void append_column_names(const struct table *table)
{
    struct name_list names = {0};
    for (size_t i = 0; i < table->columns; i++)
        name_list_add(&names, strings_at(&table->names, i));
    failure_append("%s", names.text);
}

static struct suggestion suggest_column(const struct table *table, sd_str typed)
{
    struct suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < table->columns; i++)
        suggestion_offer(&suggestion, strings_at(&table->names, i));
    return suggestion;
}

static bool fail_unknown_column(const struct input *input, sd_str name, sd_str part,
                                const char *option)
{
    const struct table *table = &input->table;
    struct suggestion suggestion = suggest_column(table, name);
    /* The plus sign may be meant as that of a heading. */
    bool blames_part =
        part.size < name.size && !text_is_blank(part) && !text_holds_any(suggestion.best, "+");
    fail_usage("%s has no column ", input->source.name);
    if (blames_part) {
        suggestion = suggest_column(table, text_trim(part));
        failure_append("'%.*s' for ", (int)suggestion.typed.size, suggestion.typed.data);
    }
    failure_append("'%.*s'", (int)name.size, name.data);
    failure_append(suggestion_append(&suggestion, "") ? " It has " : "; it has ");
    append_column_names(table);
    if (table->columns > 1 && text_holds_any(name, ",;\t|"))
        failure_append(", and --%s takes one of them%s, or several joined by +", option,
                       input->source.takes_specs ? " at a time" : "");
    const char *prefix = pick_prefix(&input->source);
    if (*prefix)
        failure_append(" (--%s%s applies to this file alone)", prefix, option);
    return false;
}

static bool refuse_namesakes(const struct input *input, size_t column, const char *option)
{
    const struct table *table = &input->table;
    sd_str name = strings_at(&table->names, column);
    struct buffer folded = {0};
    bool ok = true;
    for (size_t other = column + 1; ok && other < table->columns; other++) {
        ok = fold_name(table_heading(table, other), &folded);
        if (ok &&
            text_equal(buffer_text(&folded), strings_at(&table->folded_names.members, column)))
            ok = fail("%s:%zu: columns %zu and %zu are both named '%.*s'; rename one, or give its "
                      "number to --%s%s",
                      input->source.name, grid_line(&table->grid, 0), column + 1, other + 1,
                      SHOWN(name), pick_prefix(&input->source), option);
    }
    buffer_free(&folded);
    return ok;
}

static size_t position_of(const struct table *table, struct name_part part)
{
    size_t number = part_number(part.text);
    return number >= 1 && number <= table->columns ? number - 1 : NOT_FOUND;
}

/* A name comes before a number, so that a column named 2024 can be picked. */
static size_t column_of(const struct table *table, struct name_part part)
{
    return part.heading != NOT_FOUND ? part.heading : position_of(table, part);
}

static bool confirm_heading(struct input *input, struct name_part part, const char *option)
{
    size_t position = position_of(&input->table, part);
    if (position != NOT_FOUND && position != part.heading)
        warning("%s: '%.*s' picks the column of that name, which is column %zu", input->source.name,
                SHOWN(part.text), part.heading + 1);
    input->is_header_confirmed = true;
    return refuse_namesakes(input, part.heading, option);
}

static bool pick_by_name(struct input *input, sd_str name, const char *option, struct pick *pick)
{
    const struct table *table = &input->table;
    struct buffer split = {0};
    bool ok = split_joined_name(name, &table->folded_names, &split);
    const struct name_part *parts = split.data;
    for (size_t i = 0; ok && i < split.size / sizeof *parts; i++) {
        size_t column = column_of(table, parts[i]);
        ok = (column != NOT_FOUND || fail_unknown_column(input, name, parts[i].text, option)) &&
             (parts[i].heading == NOT_FOUND || confirm_heading(input, parts[i], option)) &&
             pick_add_column(pick, table, column);
    }
    buffer_free(&split);
    return ok;
}

bool table_has_headings(const struct table *table, sd_str name, bool *has_all)
{
    struct buffer split = {0};
    bool ok = split_joined_name(name, &table->folded_names, &split);
    const struct name_part *parts = split.data;
    *has_all = true;
    for (size_t i = 0; ok && i < split.size / sizeof *parts; i++)
        *has_all &= parts[i].heading != NOT_FOUND;
    buffer_free(&split);
    return ok;
}

bool input_pick_headings(struct input *input, sd_str name, struct pick *pick)
{
    return pick_by_name(input, name, "column", pick);
}

/* Without a word to the user. *columns is as the parts of a pick, and empty if one is unknown. */
static bool look_up_columns(const struct table *table, sd_str name, struct buffer *columns)
{
    struct buffer split = {0};
    bool ok = split_joined_name(name, &table->folded_names, &split), is_known = true;
    const struct name_part *parts = split.data;
    columns->size = 0;
    for (size_t i = 0; ok && i < split.size / sizeof *parts; i++) {
        size_t column = column_of(table, parts[i]);
        is_known &= column != NOT_FOUND;
        ok = buffer_append(columns, &column, sizeof column);
    }
    columns->size = is_known ? columns->size : 0;
    buffer_free(&split);
    return ok;
}

bool input_find_picks(const struct input *input, const char *typed, uint64_t *picks)
{
    const struct source *source = &input->source;
    struct buffer columns = {0};
    bool ok = look_up_columns(&input->table, sd_cstr(typed), &columns);
    *picks = 0;
    for (size_t i = 0; ok && i < input->pick_count; i++)
        if (text_equal(buffer_text(&columns), buffer_text(&input->picks[i].parts)) ||
            (i < source->column_count && strcmp(typed, source->columns[i]) == 0))
            *picks |= 1ULL << i;
    buffer_free(&columns);
    return ok;
}

/* The longest name comes first, since a heading may hold an equals sign. After a name, even a
 * method that is mistyped is meant as one. */
static bool measure_name(const struct input *input, const char *typed, size_t *size)
{
    struct buffer columns = {0};
    bool ok = true;
    *size = likely_name_size(&input->source, typed);
    for (size_t end = strlen(typed); ok && input->source.takes_specs && end > 0; end--) {
        if (typed[end] && typed[end] != '=')
            continue;
        ok = look_up_columns(&input->table, (sd_str){typed, end}, &columns);
        if (columns.size > 0) {
            *size = end;
            break;
        }
    }
    buffer_free(&columns);
    return ok;
}

bool input_pick_typed(struct input *input, const char *typed, struct pick *pick)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    size_t size;
    if (!measure_name(input, typed, &size))
        return false;
    pick->spec = typed[size] ? typed + size + 1 : NULL;
    if (table->is_list && table->rows > 0 && source->column_count > 1)
        return fail_usage("%s is read as a plain list, which has no columns to pick; check the "
                          "name '%s', or give --%sinput-format",
                          source->name, source->column, source->side);
    if (table->is_list && (source->column_is_shared || table->rows == 0))
        return pick_add_column(pick, table, 0);
    return pick_by_name(input, (sd_str){typed, size}, "column", pick);
}

static bool pick_compared_columns(struct input *input)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    for (size_t i = 0; i < source->column_count; i++)
        if (!input_pick_typed(input, source->columns[i], &input->picks[i]))
            return false;
    if (source->column_count == 0 && table->columns > 1) {
        fail_usage("%s has %zu columns; pick the one to compare with --%scolumn: ", source->name,
                   table->columns,
                   source->column_is_shared && !source->is_corpus ? "" : pick_prefix(source));
        append_column_names(table);
        failure_append("; or give --%sinput-format list if each line is one value", source->side);
        return false;
    }
    return source->column_count > 0 || pick_add_column(input->picks, table, 0);
}

bool input_find_blocks(struct input *input)
{
    const struct source *source = &input->source;
    for (size_t i = 0; i < source->block_count; i++)
        if (!(table_is_void(&input->table)
                  ? pick_add_column(&input->blocks[i], &input->table, 0)
                  : pick_by_name(input, sd_cstr(source->blocks[i]), "block", &input->blocks[i])))
            return false;
    return true;
}

bool input_take_picks(struct input *input)
{
    if (!check_flaws(input))
        return false;
    warn_of_doubtful_header(input);
    for (size_t i = 0; i < input->pick_count; i++)
        if (!take_values(input, &input->picks[i]))
            return false;
    return true;
}

bool input_finish_picks(struct input *input)
{
    input->pick_count = input->compared_count;
    for (size_t i = 0; i < input->source.block_count; i++) {
        input->picks[input->pick_count++] = input->blocks[i];
        input->blocks[i] = (struct pick){0};
    }
    return input_take_picks(input);
}

bool input_pick_columns(struct input *input)
{
    input->compared_count = input->source.column_count > 0 ? input->source.column_count : 1;
    return pick_compared_columns(input) && input_find_blocks(input) && input_finish_picks(input);
}
