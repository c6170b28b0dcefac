#include <config.h>

#include "commands/problems.h"

#include <stdio.h>

#include "base/message.h"
#include "base/text.h"
#include "output/progress.h"

#define A_SHARE "a share such as --min-similarity 0.8"
#define OR_LIFT_IT "; --max-dist inf says that any distance will do"

static const struct {
    unsigned slips;
    const char *advice;
} remedies[] = {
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

static const struct input *input_at(const struct input *inputs, sd_location at)
{
    return &inputs[strcmp(at.argument, "right") == 0];
}

static size_t pick_at(sd_location at)
{
    return at.column == SD_NO_MATCH ? 0 : at.column;
}

static const char *advice_for(const struct input *inputs, const sd_problem *problem)
{
    bool is_block = problem->at.argument && pick_at(problem->at) >= inputs->compared_count;
    if (is_block && *problem->advice && (problem->slip & SD_SLIPS_IN_VALUES))
        return "--block needs cells that agree exactly";
    for (size_t i = 0; i < COUNT_OF(remedies); i++)
        if (remedies[i].slips & problem->slip)
            return remedies[i].advice;
    return problem->advice;
}

struct sentence {
    char text[MESSAGE_SIZE];
    size_t size;
};

#define ADD(sentence, ...)                                                                         \
    do {                                                                                           \
        snprintf((sentence)->text + (sentence)->size, MESSAGE_SIZE - (sentence)->size,             \
                 __VA_ARGS__);                                                                     \
        (sentence)->size = strlen((sentence)->text);                                               \
    } while (0)

static void add_place(struct sentence *out, const struct input *inputs, sd_location at)
{
    const struct input *input = input_at(inputs, at);
    ADD(out, "%s", input->source.name);
    if (at.row != SD_NO_MATCH)
        ADD(out, ":%zu", table_line(&input->table, at.row));
}

static sd_str name_at(const struct input *input, sd_location at)
{
    return pick_name(&input->picks[pick_at(at)]);
}

static void add_subject(struct sentence *out, const struct input *inputs, const sd_problem *problem)
{
    sd_str name = name_at(input_at(inputs, problem->at), problem->at);
    add_place(out, inputs, problem->at);
    if (problem->value.data)
        ADD(out, ": '%.*s' ", SHOWN(problem->value));
    else
        ADD(out, ": the column '%.*s' ", SHOWN(name));
}

static struct sentence describe(const struct input *inputs, const sd_problem *problem)
{
    struct sentence out = {"", 0};
    if (problem->at.argument)
        add_subject(&out, inputs, problem);
    else if (inputs && inputs->compared_count > 1 && problem->at.column != SD_NO_MATCH)
        ADD(&out, "the column '%.*s': ", SHOWN(name_at(inputs, problem->at)));
    ADD(&out, "%s", problem->what);
    if (problem->other_value.data) {
        ADD(&out, " '%.*s' in ", SHOWN(problem->other_value));
        add_place(&out, inputs, problem->other_at);
    }
    if (problem->count > 0)
        ADD(&out, " (%zu such value%s)", problem->count, plural(problem->count));
    const char *advice = advice_for(inputs, problem);
    ADD(&out, "%s%s", *advice ? "; " : "", advice);
    return out;
}

int warn_of_tables(void *inputs, const sd_problem *slip)
{
    progress_erase();
    warning("%s", describe(inputs, slip).text);
    return 0;
}

bool tables_ok(const struct input *inputs, sd_status status)
{
    return status == SD_OK ||
           fail_as(failure_of(status), "%s", describe(inputs, sd_last_problem()).text);
}

bool warn_of_slips(const sd_options *options, const struct input *input, unsigned wanted)
{
    return library_ok(sd_find_slips(options, input ? input->picks->values : NULL,
                                    input ? input->table.rows : 0, wanted, warn_of_tables,
                                    (void *)input));
}

bool refuse_slip(const sd_problem *slip)
{
    return fail_usage("%s", describe(NULL, slip).text);
}
