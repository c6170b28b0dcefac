#include "columns/parsing.h"

#include <stdio.h>

#include "columns/contents.h"

enum { NANOSECONDS_A_VALUE = 50 };

static sd_finding opposite_of(sd_finding convention)
{
    return convention == SD_SHOWS_FIRST ? SD_SHOWS_SECOND : SD_SHOWS_FIRST;
}

/* Counts a value that is not blank. */
static sd_finding note_finding(const sd_plan *plan, sd_parsed_column *column, size_t row,
                               sd_parsed *out)
{
    sd_finding finding = sd_parse(plan->parser, column->given.texts[row], SD_SHOWS_FIRST, out);
    if (column->found[finding].count++ == 0)
        column->found[finding].first = row;
    return finding;
}

static sd_status parse_column(const sd_plan *plan, sd_parsed_column *column, sd_worker *worker)
{
    sd_values given = column->given;
    *column =
        (sd_parsed_column){given,
                           column->part_rows,
                           .texts = sd_take(&worker->arena, given.count, sizeof(sd_str)),
                           .contents = sd_take(&worker->arena, given.count, sizeof(sd_content)),
                           .values = sd_take(&worker->arena, given.count, sizeof(sd_parsed)),
                           .findings = sd_take_zeroed(&worker->arena, given.count, 1)};
    for (size_t row = 0; row < given.count && sd_spend(worker, NANOSECONDS_A_VALUE); row++) {
        column->texts[row] = (sd_str){NULL, 0};
        column->contents[row] = SD_CONTENT_BLANK;
        if (sd_is_blank(given.texts[row]))
            continue;
        column->findings[row] = (uint8_t)note_finding(plan, column, row, &column->values[row]);
        if (column->findings[row] == SD_UNREADABLE) {
            column->contents[row] = SD_CONTENT_UNREADABLE;
            SD_TRY(
                sd_check_unread(&plan->options, given.texts[row], sd_source_at(given.source, row)));
        } else {
            column->contents[row] = SD_CONTENT_SOME;
            column->texts[row] = (sd_str){(const char *)&column->values[row], sizeof(sd_parsed)};
        }
    }
    return sd_worker_status(worker);
}

/* The one convention that its values show, or SD_SHOWS_NEITHER if they show none or both. */
static sd_finding convention_shown(const sd_parsed_column *column)
{
    bool first = column->found[SD_SHOWS_FIRST].count > 0,
         second = column->found[SD_SHOWS_SECOND].count > 0;
    return first == second ? SD_SHOWS_NEITHER : first ? SD_SHOWS_FIRST : SD_SHOWS_SECOND;
}

/* The ambiguous values of a part that shows no convention are left to the whole column. */
static void settle_parts(const sd_parser *parser, sd_parsed_column *column)
{
    sd_sightings *open = &column->found[SD_AMBIGUOUS];
    const size_t *rows = column->part_rows;
    open->count = 0;
    for (size_t first = 0; first < column->given.count; first += *rows++) {
        sd_parsed_column part = {0};
        for (size_t row = first; row < first + *rows; row++)
            part.found[column->findings[row]].count++;
        sd_finding shown = convention_shown(&part);
        for (size_t row = first; row < first + *rows; row++) {
            if (column->findings[row] != SD_AMBIGUOUS)
                continue;
            if (shown != SD_SHOWS_NEITHER) {
                sd_parse(parser, column->given.texts[row], shown, &column->values[row]);
                column->findings[row] = (uint8_t)shown;
            } else if (open->count++ == 0) {
                open->first = row;
            }
        }
    }
}

static bool suits(sd_finding key, const sd_parsed_column *column)
{
    sd_finding shown = convention_shown(column);
    return shown == key || (shown == SD_SHOWS_NEITHER && column->found[SD_AMBIGUOUS].count > 0);
}

/* A key wins, unless the values contradict it and it was meant for the other table. */
static void choose_convention(sd_parsed_column *column, sd_finding key, bool serves_other)
{
    sd_finding shown = convention_shown(column);
    bool yields = key == SD_SHOWS_NEITHER || serves_other;
    column->convention = yields && shown != SD_SHOWS_NEITHER ? shown : key;
    column->is_guess = column->convention == SD_SHOWS_NEITHER;
    if (column->is_guess)
        column->convention =
            column->found[SD_SHOWS_SECOND].count > column->found[SD_SHOWS_FIRST].count
                ? SD_SHOWS_SECOND
                : SD_SHOWS_FIRST;
}

static const char *why_unsettled(const sd_parsed_column *column)
{
    if (column->given.count == 1)
        return "";
    return column->found[SD_SHOWS_FIRST].count > 0
               ? ", and other values of the column show both"
               : ", and no other value of the column settles that";
}

static sd_status apply_convention(const sd_parser *parser, sd_parsed_column *column, bool may_guess,
                                  sd_worker *worker)
{
    sd_values given = column->given;
    sd_sightings ambiguous = column->found[SD_AMBIGUOUS];
    if (ambiguous.count > 0 && column->is_guess && !may_guess)
        return sd_fail_ambiguous(parser, given.texts[ambiguous.first],
                                 sd_source_at(given.source, ambiguous.first),
                                 why_unsettled(column));
    if (ambiguous.count == 0 || column->convention == SD_SHOWS_FIRST)
        return SD_OK;
    for (size_t row = 0; row < given.count && sd_spend(worker, NANOSECONDS_A_VALUE); row++)
        if (column->findings[row] == SD_AMBIGUOUS)
            sd_parse(parser, given.texts[row], column->convention, &column->values[row]);
    return sd_worker_status(worker);
}

sd_status sd_parse_columns(const sd_plan *plan, sd_parsed_column *columns, size_t count,
                           sd_worker *worker)
{
    for (size_t side = 0; side < count; side++)
        SD_TRY(parse_column(plan, &columns[side], worker));
    bool shares_key = count == SD_SIDES && !sd_has_two_conventions(&plan->options);
    for (size_t side = 0; side < count; side++) {
        sd_finding key = sd_convention_given(&plan->options, side);
        if (columns[side].part_rows)
            settle_parts(plan->parser, &columns[side]);
        choose_convention(&columns[side], key, shares_key && suits(key, &columns[1 - side]));
        SD_TRY(
            apply_convention(plan->parser, &columns[side], plan->parser->first_is_default, worker));
    }
    return SD_OK;
}

sd_status sd_parse_lone_column(const sd_plan *plan, sd_parsed_column *column, size_t side,
                               sd_worker *worker)
{
    SD_TRY(parse_column(plan, column, worker));
    choose_convention(column, sd_convention_given(&plan->options, side), false);
    sd_sightings ambiguous = column->found[SD_AMBIGUOUS];
    if (ambiguous.count > 0 && !sd_has_two_conventions(&plan->options) &&
        convention_shown(column) == opposite_of(column->convention))
        return sd_fail_ambiguous(plan->parser, column->given.texts[ambiguous.first],
                                 sd_source_at(column->given.source, ambiguous.first),
                                 ", and the column's other values contradict the key, which takes "
                                 "two values as query/column");
    return apply_convention(plan->parser, column, false, worker);
}

/* About the values that have this finding. */
static sd_problem warning_for(sd_slip slip, const sd_parsed_column *column, sd_finding finding,
                              const char *what, const char *advice)
{
    sd_problem warning = sd_warning(slip, SD_NOWHERE, what, advice);
    sd_note_value(&warning, column->given, column->found[finding].first);
    warning.count = column->found[finding].count;
    return warning;
}

static sd_status warn_of_ambiguous(const sd_listener *listener, const sd_parser *parser,
                                   const sd_parsed_column *column)
{
    char what[SD_WHAT_SIZE];
    sd_finding other = opposite_of(column->convention);
    const char *reading = parser->readings[column->convention - SD_SHOWS_FIRST],
               *other_reading = parser->readings[other - SD_SHOWS_FIRST];
    sd_problem warning =
        warning_for(SD_SLIP_AMBIGUOUS, column, SD_AMBIGUOUS, what, parser->key_advice);
    if (column->is_guess) {
        snprintf(what, sizeof what, "is read %s, but can be read %s too%s", reading, other_reading,
                 why_unsettled(column));
    } else if (column->found[other].count > 0) {
        snprintf(what, sizeof what, "is read %s, but its column also has a value %s:", reading,
                 other_reading);
        sd_problem witness = warning_for(SD_SLIP_NONE, column, other, "", "");
        warning.slip = SD_SLIP_CONTRARY;
        warning.other_at = witness.at;
        warning.other_value = witness.value;
    } else {
        return SD_OK;
    }
    return sd_tell(listener, &warning);
}

sd_status sd_warn_of_parsing(const sd_listener *listener, const sd_parser *parser,
                             const sd_parsed_column *column)
{
    if (column->found[SD_UNREADABLE].count > 0) {
        char what[SD_WHAT_SIZE];
        snprintf(what, sizeof what, "cannot be read as a %s, so it matches nothing", parser->noun);
        sd_problem warning =
            warning_for(SD_SLIP_UNREADABLE, column, SD_UNREADABLE, what, parser->examples);
        SD_TRY(sd_tell(listener, &warning));
    }
    return column->found[SD_AMBIGUOUS].count > 0 ? warn_of_ambiguous(listener, parser, column)
                                                 : SD_OK;
}

sd_status sd_warn_of_unsettled(const sd_listener *listener, const sd_plan *plan, sd_values values)
{
    if (!(listener->wanted & (SD_SLIP_UNREADABLE | SD_SLIP_CONTRARY)))
        return SD_OK;
    sd_parsed_column column = {values, .convention = sd_convention_given(&plan->options, SD_LEFT)};
    sd_parsed unused;
    for (size_t row = 0; row < values.count; row++)
        if (!sd_is_blank(values.texts[row]))
            note_finding(plan, &column, row, &unused);
    bool is_unset = column.convention == SD_SHOWS_NEITHER;
    if ((is_unset && !plan->parser->first_is_default) || sd_has_two_conventions(&plan->options))
        column.found[SD_AMBIGUOUS].count = 0; /* the call itself tells of those */
    if (is_unset)
        column.convention = SD_SHOWS_FIRST;
    return sd_warn_of_parsing(listener, plan->parser, &column);
}
