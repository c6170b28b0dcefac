#include <config.h>

#include "input/common_columns.h"

#include "base/message.h"

static bool is_block(const struct input *input, size_t column)
{
    for (size_t i = 0; i < input->source.block_count && !table_is_void(&input->table); i++)
        if (input->blocks[i] == column)
            return true;
    return false;
}

/* Sets *partner to the column of `other` that goes with one of `lead`, or to NOT_FOUND. */
static bool find_partner(struct input *lead, size_t column, struct input *other, size_t *partner)
{
    *partner = column;
    if (other == lead)
        return true;
    if (!table_find_name(&other->table, strings_at(&lead->table.names, column), partner))
        return false;
    /* Data would hardly start both files with the same value. */
    if (*partner != NOT_FOUND)
        lead->is_header_confirmed = other->is_header_confirmed = true;
    if (table_is_void(&other->table) || (lead->table.columns == 1 && other->table.columns == 1))
        *partner = 0;
    return true;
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
    for (size_t column = 0, partner; column < lead->table.columns; column++) {
        if (!find_partner(lead, column, other, &partner))
            return false;
        if (partner == NOT_FOUND || is_block(lead, column) || is_block(other, partner))
            continue;
        if (found < most) {
            lead->picks[found].column = column;
            other->picks[found].column = partner;
        }
        found++;
    }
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
        if (!input_take_values(&inputs[i]))
            return false;
    return true;
}
