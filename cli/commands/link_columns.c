#include <config.h>

#include "commands/link_columns.h"

#include "base/message.h"
#include "base/name_list.h"
#include "base/text.h"

static bool refuse_specs(const struct input *input)
{
    for (size_t i = 0; i < input->compared_count; i++)
        if (input->picks[i].spec)
            return fail_usage(
                "link learns how to compare a column, so '%s' cannot have a spec; give "
                "the name alone, or use join or dedupe",
                input->source.columns[i]);
    return true;
}

bool read_link_columns(struct job *job, sd_link_column columns[SD_MAX_COLUMNS])
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    if (!job_pick_operands(job) || !refuse_specs(left) || !refuse_specs(right) ||
        !job_ready_values(job, NULL))
        return false;
    sd_role role = left->source.offers_columns ? SD_ROLE_OFFERED : SD_ROLE_COMPARED;
    for (size_t i = 0; i < left->pick_count; i++)
        columns[i] = (sd_link_column){left->picks[i].values, right->picks[i].values,
                                      i < left->compared_count ? role : SD_ROLE_BLOCK};
    return true;
}

static const struct input *naming_input(const struct job *job)
{
    return &job->inputs[job->inputs[LEFT].table.is_list ? job->arguments.operand_count - 1 : LEFT];
}

sd_str link_column_name(const struct job *job, size_t pick)
{
    return pick_name(&naming_input(job)->picks[pick]);
}

/* Those that have no partner in the other input. */
static void list_unpicked(const struct input *input, struct name_list *names)
{
    for (size_t column = 0; column < input->table.columns; column++)
        if (!input_uses_column(input, column))
            name_list_add(names, strings_at(&input->table.names, column));
}

static bool append_left_out(struct buffer *text, const struct name_list *names, const char *reason,
                            const char *object)
{
    return names->count == 0 ||
           (buffer_print(text, text->size ? ", " : "; left out ") &&
            buffer_print(text, names->text) && buffer_print(text, " (") &&
            buffer_print(text, reason) && buffer_print(text, object) && buffer_print(text, ")"));
}

/* Only inputs of one column each can pair up under two names. */
static bool append_other_name(struct buffer *text, const struct job *job)
{
    const struct table *left = &job->inputs[LEFT].table, *right = &job->inputs[RIGHT].table;
    if (left->is_list || right->is_list || left->columns != 1 || right->columns != 1 ||
        text_equal(strings_at(&left->folded_names.members, 0),
                   strings_at(&right->folded_names.members, 0)))
        return true;
    struct name_list name = {0};
    name_list_add(&name, strings_at(&right->names, 0));
    return buffer_print(text, " with ") && buffer_print(text, name.text);
}

bool announce_link_columns(const struct job *job, const sd_links *links)
{
    const struct input *left = &job->inputs[LEFT];
    if (!left->source.offers_columns || naming_input(job)->table.is_list)
        return true;
    struct name_list compared = {0}, numbering = {0};
    for (size_t i = 0; i < left->compared_count; i++)
        name_list_add(is_compared(links, i) ? &compared : &numbering, link_column_name(job, i));
    struct buffer rest = {0};
    bool ok = append_left_out(&rest, &numbering, "row numbers", "");
    for (size_t side = 0; ok && side < job->arguments.operand_count; side++) {
        struct name_list unpicked = {0};
        list_unpicked(&job->inputs[side], &unpicked);
        ok = append_left_out(&rest, &unpicked, "only in ", job->inputs[side].source.name);
    }
    ok = ok && append_other_name(&rest, job);
    if (ok)
        notice("compared %s%.*s", compared.text, (int)rest.size, buffer_text(&rest).data);
    buffer_free(&rest);
    return ok;
}
