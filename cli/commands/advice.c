#include <config.h>

#include "commands/advice.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/formula.h"
#include "base/text.h"

#define A_SHARE "a share such as --min-similarity 0.8"
#define OR_LIFT_IT "; --max-dist inf says that any distance will do"

struct remedy {
    unsigned slips;
    const char *advice;
};

static const struct remedy remedies[] = {
    {SD_SLIP_LOOSE_BOUND, "tighten it, or give " A_SHARE OR_LIFT_IT},
    {SD_SLIP_FRACTION_OF_EDIT, "give a whole number, or " A_SHARE},
    {SD_SLIP_ONE_GROUP, "give a small --max-dist, or " A_SHARE},
    {SD_SLIP_NO_BOUND | SD_SLIP_NEEDS_BOUND, "set a bound with --max-dist or --min-similarity"},
    {SD_SLIP_ALL_PAIRS, "--all needs --max-dist or --min-similarity" OR_LIFT_IT},
    {SD_SLIP_OUTER_SPACE | SD_SLIP_ODD_SPACE, "--ignore space evens that out"},
    {SD_SLIP_LOOSE_ACCENT, "--ignore form evens that out"},
    {SD_SLIP_INVISIBLE, "--ignore compat drops it"},
    {SD_SLIP_BLOCK_SPELLING,
     "--block keeps their rows apart, so spell them alike, or leave --block out"},
    {SD_SLIP_NO_COMMON_BLOCK, "check the column given to --block"},
    {SD_SLIP_ONLY_ROW_NUMBERS, "name one with --column to compare it all the same"},
};

/* These go first in link, which takes a method and a bound only in a column's spec. */
static const struct remedy link_remedies[] = {
    {SD_SLIP_LOOSE_BOUND | SD_SLIP_ONE_GROUP, "lower max= in the spec, or leave it out"},
    {SD_SLIP_FRACTION_OF_EDIT, "give max= a whole number, or add normalized=yes for a share"},
    {SD_SLIP_OUTER_SPACE | SD_SLIP_ODD_SPACE, "ignore=space in the spec evens that out"},
    {SD_SLIP_LOOSE_ACCENT, "ignore=form in the spec evens that out"},
    {SD_SLIP_INVISIBLE, "ignore=compat in the spec drops it"},
    {SD_SLIP_NOTHING_LINKED,
     "if some rows do match, name the columns that show it with --column, or lower --min-score"},
    {SD_SLIP_ALL_LINKED, "raise --min-score, or name columns that tell rows apart with --column"},
    {SD_SLIP_HUGE_GROUP, "if its rows do not belong together, raise --min-score, or list a value "
                         "that stands for a missing one in --missing"},
    {SD_SLIP_INDISTINCT_ROWS, "compare a column that can, such as a name, with --column"},
    {SD_SLIP_OTHER_SCRIPT,
     "transliterate one of the files, or name only the other columns with --column"},
};

static const char *find_remedy(const struct remedy *all, size_t count, sd_slip slip)
{
    for (size_t i = 0; i < count; i++)
        if (all[i].slips & slip)
            return all[i].advice;
    return NULL;
}

void sentence_add(struct sentence *sentence, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence->text + sentence->size, MESSAGE_SIZE - sentence->size, format, arguments);
    va_end(arguments);
    sentence->size = strlen(sentence->text);
}

static const sd_options *method_of(const struct job *job, size_t pick)
{
    return command_matches_tables(job->arguments.command) ? &job->methods[pick] : &job->options;
}

static bool compares_dates(const sd_options *method)
{
    return method->method && (sd_method_reads(method->method) & SD_READS_ORDER);
}

/* As the user typed it: after a column of either side, or after --method. */
static const char *add_spec(struct sentence *out, const struct job *job, size_t pick)
{
    for (int side = LEFT; side < SIDES; side++) {
        const struct input *input = &job->inputs[side];
        if (input->picks[pick].spec) {
            sentence_add(out, "'%s", input->source.columns[pick]);
            return input->picks[pick].spec;
        }
    }
    const char *spec = job->arguments.spec ? job->arguments.spec : "";
    sentence_add(out, "--method '%s", spec);
    return spec;
}

static void advise_key(struct sentence *out, const struct job *job, size_t pick)
{
    const sd_options *method = method_of(job, pick);
    bool is_date = compares_dates(method);
    const char *key = is_date ? "order" : "decimal", *one = is_date ? "dmy" : "comma",
               *other = is_date ? "mdy" : "point";
    char given[SD_MAX_SPEC_SIZE + 2];
    if (job->arguments.linker) {
        sentence_add(out, "; save the linker again with %s=%s or %s=%s in the column's spec", key,
                     one, key, other);
        return;
    }
    if (sd_options_get(method, key, given) == SD_OK && *given) {
        sentence_add(out, "; check %s=%s in the spec", key, given);
    } else {
        sentence_add(out, "; add %s=%s or %s=%s to the spec, as in ", key, one, key, other);
        const char *spec = add_spec(out, job, pick);
        sentence_add(out, "%s%s=%s'", strchr(spec, ':') ? "," : ":", key, one);
        *given = '\0';
    }
    if (command_matches_tables(job->arguments.command) &&
        arguments_sides(&job->arguments) == SIDES && !strchr(given, '/'))
        sentence_add(out, "; for files that differ, %s=%s/%s is left/right", key, one, other);
}

static void advise_on_unreadable(struct sentence *out, const struct job *job,
                                 const struct input *input, const sd_problem *problem)
{
    enum { SERIAL_DIGITS = 5 }; /* from 1927 to 2173 */
    size_t pick = pick_at(problem->at);
    sd_str value = text_trim(problem->value);
    bool is_serial = is_plain_number(value) && value.size >= SERIAL_DIGITS &&
                     !text_holds_any(text_slice(value, 0, SERIAL_DIGITS), ".,") &&
                     (value.size == SERIAL_DIGITS ||
                      text_holds_any(text_slice(value, SERIAL_DIGITS, SERIAL_DIGITS + 1), ".,"));
    if (is_serial && compares_dates(method_of(job, pick))) {
        sentence_add(out, "; if it is a spreadsheet's number for a day, give the column a date "
                          "format there");
        return;
    }
    sentence_add(out, "; %s", problem->advice);
    if (input && pick_width(&input->picks[pick]) == 1 && !text_holds_any(value, "0123456789,"))
        sentence_add(out, ", or list it in --%smissing if it stands for a missing value",
                     input->source.side);
}

/* Where the usual remedy would mislead; else NULL. */
static const char *special_remedy(const struct job *job, const sd_problem *problem)
{
    size_t pick = pick_at(problem->at);
    if (problem->at.argument && pick >= job->inputs->compared_count)
        return *problem->advice && (problem->slip & SD_SLIPS_IN_VALUES)
                   ? "--block needs cells that agree exactly"
                   : NULL;
    if (command_links(job->arguments.command))
        return find_remedy(link_remedies, COUNT_OF(link_remedies), problem->slip);
    /* No share of a date makes sense. */
    bool is_on_bound = problem->slip & (SD_SLIP_ONE_GROUP | SD_SLIP_LOOSE_BOUND | SD_SLIP_NO_BOUND |
                                        SD_SLIP_NEEDS_BOUND);
    return is_on_bound && compares_dates(method_of(job, pick))
               ? "give the most days that count, as in --max-dist 3"
               : NULL;
}

void add_advice(struct sentence *out, const struct job *job, const struct input *input,
                const sd_problem *problem)
{
    bool is_of_column =
        problem->at.row == SD_NO_MATCH && job->arguments.linker; /* it has no spec */
    if ((problem->slip & (SD_SLIP_AMBIGUOUS | SD_SLIP_CONTRARY)) && !is_of_column) {
        advise_key(out, job, pick_at(problem->at));
        return;
    }
    if (problem->slip == SD_SLIP_UNREADABLE) {
        advise_on_unreadable(out, job, input, problem);
        return;
    }
    const char *advice = special_remedy(job, problem);
    advice = advice ? advice : find_remedy(remedies, COUNT_OF(remedies), problem->slip);
    advice = advice ? advice : problem->advice;
    sentence_add(out, "%s%s", *advice ? "; " : "", advice);
}
