#include <config.h>

#include "commands/optional.h"

#include "base/message.h"
#include "base/name_list.h"
#include "base/suggest.h"
#include "input/picks.h"

static bool fail_not_compared(const struct job *job, const char *typed)
{
    struct suggestion suggestion = {.typed = sd_cstr(typed)};
    struct name_list names = {0};
    for (size_t i = 0; i < job->inputs->compared_count; i++) {
        for (size_t side = 0; side < job->arguments.operand_count; side++) {
            sd_str name = pick_name(&job->inputs[side].picks[i]);
            suggestion_offer(&suggestion, name);
            if (side == LEFT || !text_equal(name, pick_name(&job->inputs[LEFT].picks[i])))
                name_list_add(&names, name);
        }
    }
    fail_usage("--optional takes a column that is compared, and '%s' is none", typed);
    failure_append("%s--column compares %s", suggestion_append(&suggestion, "") ? " " : "; ",
                   names.text);
    return false;
}

static bool mark_column(struct job *job, const char *typed)
{
    const struct input *inputs = job->inputs;
    uint64_t named[SIDES] = {0}, compared = (1ULL << inputs->compared_count) - 1;
    bool has_void = false;
    for (size_t side = 0; side < job->arguments.operand_count; side++) {
        if (!input_find_picks(&inputs[side], typed, &named[side]))
            return false;
        has_void |= table_is_void(&inputs[side].table);
    }
    uint64_t left = named[LEFT] & compared, right = named[RIGHT] & compared;
    if (!left && !right && (named[LEFT] || named[RIGHT]))
        return fail_usage("--optional '%s' names a block, in which rows must agree; to let it be "
                          "blank, give it to --column in place of --block, with the spec osa:max=0",
                          typed);
    /* A file without a header cannot tell what its columns are called. */
    if (!left && !right)
        return has_void || fail_not_compared(job, typed);
    if (left && right && left != right)
        warning("--optional '%s' is taken as that column of %s; in %s it is another compared one",
                typed, inputs[LEFT].source.name, inputs[RIGHT].source.name);
    for (size_t i = 0; i < inputs->compared_count; i++)
        job->methods[i].optional |= (left ? left : right) >> i & 1;
    return true;
}

bool mark_optional_columns(struct job *job)
{
    for (size_t i = 0; i < job->arguments.optional_count; i++)
        if (!mark_column(job, job->arguments.optional[i]))
            return false;
    return true;
}
