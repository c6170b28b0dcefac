#include <config.h>

#include "commands/link_columns.h"

#include <stdlib.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/name_list.h"
#include "base/text.h"
#include "commands/columns.h"

static sd_str folded_name(const struct input *input, size_t column)
{
    return strings_at(&input->table.folded_names.members, column);
}

/* Whether the left input's pick has a column with the name of this right one. */
static bool has_namesake(const struct job *job, size_t pick, size_t right_column)
{
    const struct input *left = &job->inputs[LEFT];
    for (size_t part = 0; !left->table.is_list && part < pick_width(&left->picks[pick]); part++)
        if (text_equal(folded_name(left, pick_column(&left->picks[pick], part)),
                       folded_name(&job->inputs[RIGHT], right_column)))
            return true;
    return false;
}

/* The headings of the pick in both inputs, parted by spaces. */
static bool join_headings(const struct job *job, size_t pick, struct buffer *text)
{
    for (size_t side = 0; side < arguments_sides(&job->arguments); side++) {
        const struct input *input = &job->inputs[side];
        for (size_t part = 0; part < pick_width(&input->picks[pick]); part++) {
            size_t column = pick_column(&input->picks[pick], part);
            sd_str heading = input->table.is_list ? MISSING : table_heading(&input->table, column);
            if (heading.size == 0 || (side == RIGHT && has_namesake(job, pick, column)))
                continue;
            if (!buffer_append(text, " ", text->size > 0) ||
                !buffer_append(text, heading.data, heading.size))
                return false;
        }
    }
    return true;
}

static bool read_specs(struct job *job, struct link_columns *columns)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    for (size_t i = 0; i < left->compared_count; i++) {
        if (!left->picks[i].spec && !right->picks[i].spec)
            continue;
        if (!settle_method(job, i))
            return false;
        columns->options[i] = &job->methods[i];
    }
    return true;
}

static bool count_source_rows(const struct input *stack, struct link_columns *columns)
{
    if (!(columns->source_rows = allocate(stack->file_count, sizeof *columns->source_rows)))
        return false;
    for (size_t i = 0; i < stack->file_count; i++)
        columns->source_rows[i] = stack->files[i].table.rows;
    columns->query.source_rows = columns->source_rows;
    columns->query.source_count = stack->file_count;
    return true;
}

bool read_link_columns(struct job *job, struct link_columns *columns)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    if (!job_pick_operands(job) || !read_specs(job, columns) ||
        !job_ready_values(job, job->methods))
        return false;
    const struct input *last = &job->inputs[arguments_sides(&job->arguments) - 1];
    sd_role role = left->source.offers_columns ? SD_ROLE_OFFERED : SD_ROLE_COMPARED;
    columns->count = left->pick_count;
    for (size_t i = 0; i < columns->count; i++) {
        struct buffer *heading = &columns->heading_texts[i];
        if (!join_headings(job, i, heading))
            return false;
        columns->headings[i] = heading->size > 0 ? buffer_text(heading) : MISSING;
        columns->items[i] = (sd_link_column){left->picks[i].values, right->picks[i].values,
                                             i < left->compared_count ? role : SD_ROLE_BLOCK};
        columns->names[LEFT][i] = without_guard(pick_name(&left->picks[i]));
        columns->names[RIGHT][i] = without_guard(pick_name(&last->picks[i]));
    }
    columns->query.headings = columns->headings;
    columns->query.column_options = columns->options;
    columns->query.left_names = columns->names[LEFT];
    columns->query.right_names = last == left ? NULL : columns->names[RIGHT];
    return !left->files || count_source_rows(left, columns);
}

void link_columns_free(struct link_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++)
        buffer_free(&columns->heading_texts[i]);
    free(columns->source_rows);
}

static const struct input *naming_input(const struct job *job)
{
    return &job->inputs[job->inputs[LEFT].table.is_list ? arguments_sides(&job->arguments) - 1
                                                        : LEFT];
}

sd_str link_column_name(const struct job *job, size_t pick)
{
    return pick_name(&naming_input(job)->picks[pick]);
}

static bool append_left_out(struct buffer *text, const struct name_list *names, const char *reason,
                            const char *object)
{
    return names->count == 0 ||
           (buffer_print(text, text->size ? ", " : "; left out ") &&
            buffer_print(text, names->text) && buffer_print(text, " (") &&
            buffer_print(text, reason) && buffer_print(text, object) && buffer_print(text, ")"));
}

/* The columns that have no partner. */
static bool append_unpicked(struct buffer *text, const struct job *job, const struct input *input)
{
    struct name_list names = {0};
    for (size_t column = 0; column < input->table.columns; column++)
        if (!input_uses_column(input, column))
            name_list_add(&names, strings_at(&input->table.names, column));
    if (job->arguments.linker)
        return append_left_out(text, &names, "not compared by ", job->arguments.linker);
    return append_left_out(text, &names, "only in ",
                           input->files ? "one file" : input->source.name);
}

/* The name of the pick in the right input, where that says something new; else missing. */
static sd_str other_name(const struct job *job, size_t pick)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    if (arguments_sides(&job->arguments) == 1 || left->table.is_list || right->table.is_list)
        return MISSING;
    const struct pick *its = &right->picks[pick];
    bool is_same = pick_width(&left->picks[pick]) == 1 && pick_width(its) == 1 &&
                   has_namesake(job, pick, pick_column(its, 0));
    return is_same || text_equal(pick_name(&left->picks[pick]), pick_name(its)) ? MISSING
                                                                                : pick_name(its);
}

bool announce_link_columns(const struct job *job, const sd_links *links)
{
    const struct input *left = &job->inputs[LEFT];
    if (!left->source.offers_columns || naming_input(job)->table.is_list)
        return true;
    struct name_list compared = {0}, numbering = {0};
    for (size_t i = 0; i < left->compared_count; i++)
        if (is_compared(links, i) || !job->arguments.linker)
            name_list_add_pair(is_compared(links, i) ? &compared : &numbering,
                               link_column_name(job, i), other_name(job, i));
    struct buffer rest = {0};
    bool ok = append_left_out(&rest, &numbering, "row numbers", "");
    for (size_t side = 0; ok && side < arguments_sides(&job->arguments); side++)
        ok = job->inputs[side].source.is_linker || append_unpicked(&rest, job, &job->inputs[side]);
    if (ok)
        notice("compared %s%.*s", compared.text, (int)rest.size, buffer_text(&rest).data);
    buffer_free(&rest);
    return ok;
}
