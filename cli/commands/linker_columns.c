#include <config.h>

#include "commands/linker_columns.h"

#include "base/message.h"
#include "base/name_list.h"
#include "input/linker_table.h"

/* The linker's columns of one role, and what the user typed for them. */
struct wanted {
    size_t picks[SD_MAX_COLUMNS], count;
    struct name_list names;
    const char *option;
    size_t typed_count;
};

static void list_wanted(const sd_linker_contents *linker, sd_role role, struct wanted *wanted)
{
    for (size_t i = 0; i < linker->column_count; i++) {
        if (linker->columns[i].role != role)
            continue;
        wanted->picks[wanted->count++] = i;
        name_list_add(&wanted->names, linker->left_names[i]);
    }
}

static bool check_typed_count(const struct wanted *wanted, const char *linker_name)
{
    if (wanted->typed_count == 0 || wanted->typed_count == wanted->count)
        return true;
    if (wanted->count == 0)
        return fail_usage("%s was saved without --%s, and cannot get one now", linker_name,
                          wanted->option);
    return fail_usage("--%s is given %zu time%s, but %s needs %zu, in this order: %s",
                      wanted->option, wanted->typed_count, plural(wanted->typed_count), linker_name,
                      wanted->count, wanted->names.text);
}

/* The first name marks the header, as that of --column does. A file of any name is a table if it
 * has that heading, or if one column would not do. */
static bool read_new_rows(struct job *job, sd_str first_name, size_t needed)
{
    struct input *input = &job->inputs[LEFT];
    char *name = NULL;
    struct source source = job->arguments.sources[LEFT];
    source.rows_stand_alone = true;
    if (source.column_count == 0 && !text_equal(first_name, sd_cstr(LIST_COLUMN))) {
        if (!(name = strndup(first_name.data ? first_name.data : "", first_name.size)))
            return fail_memory();
        source.column = name;
        source.column_is_shared = needed == 1;
    }
    bool ok = job_read_file(job, job->arguments.operands[0], source, input);
    if (name)
        input->first_name = name;
    return ok;
}

static bool count_known_names(const struct table *table, const sd_linker_contents *linker,
                              const sd_str *names, size_t *count)
{
    *count = 0;
    for (size_t i = 0; i < linker->column_count; i++) {
        bool is_known = false;
        if (linker->columns[i].role != SD_ROLE_UNUSED &&
            !table_has_headings(table, names[i], &is_known))
            return false;
        *count += is_known;
    }
    return true;
}

/* The left names go first, unless the file is laid out more like the right table. */
static bool order_names(const struct table *table, const sd_linker_contents *linker,
                        const sd_str *names[SIDES])
{
    size_t left, right;
    if (!count_known_names(table, linker, linker->left_names, &left) ||
        !count_known_names(table, linker, linker_right_names(linker), &right))
        return false;
    names[right > left] = linker->left_names;
    names[right <= left] = linker_right_names(linker);
    return true;
}

static bool fail_missing_column(const struct job *job, const sd_str *const names[SIDES],
                                size_t pick, const struct wanted *wanted)
{
    const struct input *input = &job->inputs[LEFT];
    fail_usage("%s has no column '%.*s'", input->source.name, SHOWN(names[0][pick]));
    if (!text_equal(names[0][pick], names[1][pick]))
        failure_append(" or '%.*s'", SHOWN(names[1][pick]));
    failure_append(", which %s needs; it %s", job->arguments.linker,
                   input->table.is_list ? "is read as a plain list" : "has ");
    if (!input->table.is_list)
        append_column_names(&input->table);
    failure_append(". If the headings have changed, give a --%s for %s%s", wanted->option,
                   wanted->count > 1 ? "each of these, in this order: " : "", wanted->names.text);
    return false;
}

static bool pick_by_names(struct job *job, const sd_str *const names[SIDES], size_t pick,
                          const struct wanted *wanted)
{
    struct input *input = &job->inputs[LEFT];
    for (int i = 0; i < SIDES; i++) {
        bool is_known;
        if (!table_has_headings(&input->table, names[i][pick], &is_known))
            return false;
        if (is_known)
            return input_pick_headings(input, names[i][pick], &input->picks[pick]);
    }
    return fail_missing_column(job, names, pick, wanted);
}

static bool pick_compared(struct job *job, const sd_str *const names[SIDES],
                          const struct wanted *wanted, size_t place)
{
    struct input *input = &job->inputs[LEFT];
    struct pick *pick = &input->picks[wanted->picks[place]];
    if (wanted->typed_count > 0)
        return input_pick_typed(input, input->source.columns[place], pick) &&
               (!pick->spec ||
                fail_usage(
                    "a linker compares as it did when it was saved, so leave the spec out of '%s'",
                    input->source.columns[place]));
    /* As for sd_pair_columns, one column and one column need no common name. */
    if (table_is_void(&input->table) || (input->table.columns == 1 && wanted->count == 1)) {
        if (!table_has_headings(&input->table, names[0][wanted->picks[place]],
                                &input->is_header_confirmed))
            return false;
        return pick_add_column(pick, &input->table, 0);
    }
    return pick_by_names(job, names, wanted->picks[place], wanted);
}

static bool pick_block(struct job *job, const sd_str *const names[SIDES],
                       const struct wanted *wanted, size_t place)
{
    struct input *input = &job->inputs[LEFT];
    if (wanted->typed_count == 0)
        return table_is_void(&input->table) ||
               pick_by_names(job, names, wanted->picks[place], wanted);
    input->picks[wanted->picks[place]] = input->blocks[place];
    input->blocks[place] = (struct pick){0};
    return true;
}

static bool pick_new_columns(struct job *job, const sd_linker_contents *linker)
{
    const struct source *source = &job->arguments.sources[LEFT];
    struct input *input = &job->inputs[LEFT];
    struct wanted compared = {.option = "column", .typed_count = source->column_count};
    struct wanted blocks = {.option = "block", .typed_count = source->block_count};
    list_wanted(linker, SD_ROLE_COMPARED, &compared);
    list_wanted(linker, SD_ROLE_BLOCK, &blocks);
    const sd_str *names[SIDES];
    bool ok =
        check_typed_count(&compared, job->arguments.linker) &&
        check_typed_count(&blocks, job->arguments.linker) &&
        read_new_rows(job, linker->left_names[compared.picks[0]], compared.count + blocks.count) &&
        order_names(&input->table, linker, names) && input_find_blocks(input);
    for (size_t i = 0; ok && i < compared.count; i++)
        ok = pick_compared(job, names, &compared, i);
    for (size_t i = 0; ok && i < blocks.count; i++)
        ok = pick_block(job, names, &blocks, i);
    input->compared_count = job->inputs[RIGHT].compared_count;
    input->pick_count = linker->column_count;
    return ok && input_take_picks(input);
}

bool read_linker_columns(struct job *job, const sd_linker_contents *linker,
                         struct link_columns *columns)
{
    columns->count = linker->column_count;
    if (!input_from_linker(&job->inputs[RIGHT], linker, job->arguments.linker) ||
        !pick_new_columns(job, linker))
        return false;
    for (size_t i = 0; i < columns->count; i++) {
        columns->items[i] = linker->columns[i];
        columns->items[i].left = job->inputs[LEFT].picks[i].values;
        columns->names[LEFT][i] = linker->left_names[i];
        columns->names[RIGHT][i] = linker_right_names(linker)[i];
        if (linker->column_options && linker->column_options[i])
            job->methods[i] = *linker->column_options[i];
    }
    return job_ready_values(job, job->methods);
}
