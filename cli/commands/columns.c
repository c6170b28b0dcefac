#include <config.h>

#include "commands/columns.h"

#include "base/message.h"
#include "commands/corpus.h"
#include "commands/optional.h"

bool settle_method(struct job *job, size_t position)
{
    const char *left = job->inputs[LEFT].picks[position].spec,
               *right = job->inputs[RIGHT].picks[position].spec;
    if (left && right && strcmp(left, right) != 0)
        return fail_usage("a left column has the spec '%s', and its right one '%s'; give it once",
                          left, right);
    job->methods[position] = job->options;
    return (!left && !right) ||
           arguments_column_method(&job->arguments, left ? left : right, &job->methods[position]);
}

static bool check_exclusion(const struct job *job)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    return !job->arguments.exclude_self || left->table.rows == right->table.rows ||
           fail_usage("--exclude-self is for a file that is given twice, but %s has %zu row%s and "
                      "%s has %zu",
                      left->source.name, left->table.rows, plural(left->table.rows),
                      right->source.name, right->table.rows);
}

static bool describe_job(struct job *job, struct columns *out)
{
    const struct arguments *arguments = &job->arguments;
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    out->count = left->pick_count;
    for (size_t i = 0; i < out->count; i++)
        out->items[i] = (sd_column){i < left->compared_count ? &job->methods[i] : NULL,
                                    left->picks[i].values, right->picks[i].values};
    if (!job_query(job, &out->query))
        return false;
    bool shows_match = arguments->command->flags & FLAG_BIT(FLAG_SIMILARITY);
    out->query.ranking = arguments->similarity ? SD_RANK_BY_SIMILARITY
                         : shows_match         ? SD_RANK_AS_BOUNDED
                                               : SD_RANK_BY_DISTANCE;
    return true;
}

bool read_columns(struct job *job, bool is_exact, struct columns *out)
{
    if (!job_pick_operands(job) || !check_exclusion(job))
        return false;
    size_t count = job->inputs[LEFT].compared_count;
    for (size_t i = 0; i < count; i++)
        if (!settle_method(job, i))
            return false;
    if (is_exact)
        default_to_exact(job->methods, count);
    return mark_optional_columns(job) && job_ready_values(job, job->methods) &&
           read_corpus(job, job->methods, count) && describe_job(job, out);
}
