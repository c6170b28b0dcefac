#include <config.h>

#include "input/common_columns.h"

#include <stdlib.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/text.h"
#include "input/picks.h"

static bool is_block(const struct input *input, size_t column)
{
    return !table_is_void(&input->table) &&
           picks_use_column(input->blocks, input->source.block_count, column);
}

/* Those of blocks are missing. The caller frees them. */
static sd_str *list_names(const struct input *input)
{
    const struct table *table = &input->table;
    sd_str *names = allocate(table->columns, sizeof *names);
    for (size_t column = 0; names && column < table->columns; column++)
        names[column] =
            is_block(input, column) ? MISSING : without_guard(strings_at(&table->names, column));
    return names;
}

/* Data would hardly start both files with the same value. */
static bool confirm_headers(struct input *lead, struct input *other)
{
    for (size_t column = 0, namesake; column < lead->table.columns; column++) {
        if (!table_find_name(&other->table, strings_at(&lead->table.names, column), &namesake))
            return false;
        if (namesake != NOT_FOUND)
            lead->is_header_confirmed = other->is_header_confirmed = true;
    }
    return true;
}

/* For each column of `lead`, the one of `other` that goes with it, or SD_NO_MATCH. */
static bool find_partners(struct input *lead, struct input *other, size_t *partners)
{
    if (other == lead || table_is_void(&other->table)) {
        for (size_t column = 0; column < lead->table.columns; column++)
            partners[column] = is_block(lead, column) ? SD_NO_MATCH : other == lead ? column : 0;
        return true;
    }
    sd_str *names = list_names(lead), *others = list_names(other);
    bool ok = names && others && confirm_headers(lead, other) &&
              library_ok(sd_pair_columns(names, lead->table.columns, others, other->table.columns,
                                         partners));
    free(names);
    free(others);
    return ok;
}

static bool fail_without_columns(const struct input *inputs, size_t count)
{
    const char *but = inputs->source.block_count > 0 ? " but for those of --block" : "";
    if (count == 1)
        return fail_usage("%s has no column to compare%s", inputs->source.name, but);
    fail_usage("the files have no column name in common%s", but);
    bool has_list = false;
    for (size_t i = 0; i < count; i++) {
        const struct table *table = &inputs[i].table;
        failure_append("%s %s %s", i ? ", and" : ":", inputs[i].source.name,
                       table->is_list ? "is read as a plain list" : "has ");
        if (!table->is_list)
            append_column_names(table);
        has_list |= table->is_list;
    }
    failure_append(has_list ? "; pick the column to compare it with by --column"
                            : "; pair them up with --left-column and --right-column");
    return false;
}

static bool pair_columns(struct input *inputs, size_t count)
{
    struct input *last = &inputs[count - 1];
    struct input *lead = table_is_void(&inputs->table) ? last : inputs;
    struct input *other = lead == inputs ? last : inputs;
    size_t found = 0, most = SD_MAX_COLUMNS - lead->source.block_count;
    size_t *partners = allocate(lead->table.columns, sizeof *partners);
    bool ok = partners && find_partners(lead, other, partners);
    for (size_t column = 0; ok && column < lead->table.columns; column++) {
        if (partners[column] == SD_NO_MATCH)
            continue;
        if (found < most)
            ok = pick_add_column(&lead->picks[found], &lead->table, column) &&
                 (other == lead ||
                  pick_add_column(&other->picks[found], &other->table, partners[column]));
        found++;
    }
    free(partners);
    if (!ok)
        return false;
    if (found > most)
        return fail_usage(
            "there are %zu columns to compare, and at most %zu can be; pick those that "
            "tell rows apart with --column",
            found, most);
    lead->compared_count = other->compared_count = found;
    return found > 0 || fail_without_columns(inputs, count);
}

bool pick_common_columns(struct input *inputs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!input_find_blocks(&inputs[i]))
            return false;
    if (!pair_columns(inputs, count))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!input_finish_picks(&inputs[i]))
            return false;
    return true;
}
