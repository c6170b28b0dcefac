#include <config.h>

#include "input/common_columns.h"

#include <stdlib.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/text.h"
#include "input/picks.h"
#include "input/values.h"

static bool is_block(const struct input *input, size_t column)
{
    return !table_is_void(&input->table) &&
           picks_use_column(input->blocks, input->source.block_count, column);
}

/* A table as the library takes it. It starts as {0}. */
struct offer {
    sd_table table;
    sd_str *headings;
    sd_str **columns;
};

/* A block gets no heading, and so no partner. */
static bool make_offer(const struct input *input, struct offer *offer)
{
    const struct table *table = &input->table;
    offer->headings = allocate(table->columns, sizeof *offer->headings);
    offer->columns = allocate(table->columns, sizeof(sd_str *));
    if (!offer->headings || !offer->columns)
        return false;
    offer->table = (sd_table){offer->headings, (const sd_str *const *)offer->columns,
                              table->columns, table->rows};
    for (size_t column = 0; column < table->columns; column++) {
        if (is_block(input, column))
            continue;
        offer->headings[column] = without_guard(strings_at(&table->names, column));
        if (!(offer->columns[column] = values_of_column(input, column)))
            return false;
    }
    return true;
}

static void offer_free(struct offer *offer)
{
    for (size_t column = 0; column < offer->table.column_count; column++)
        free(offer->columns[column]);
    free((void *)offer->columns);
    free(offer->headings);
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

static bool check_count(const struct input *input, size_t count)
{
    size_t most = SD_MAX_COLUMNS - input->source.block_count;
    return count <= most ||
           fail_usage("there are %zu columns to compare, and at most %zu can be; pick those that "
                      "tell rows apart with --column",
                      count, most);
}

/* For one table. `other` is the same, or a void one that stands for any columns. */
static bool pick_every_column(struct input *lead, struct input *other)
{
    size_t count = 0;
    for (size_t column = 0; column < lead->table.columns; column++)
        count += !is_block(lead, column);
    if (!check_count(lead, count))
        return false;
    for (size_t column = 0, pick = 0; column < lead->table.columns; column++) {
        if (is_block(lead, column))
            continue;
        if (!pick_add_column(&lead->picks[pick], &lead->table, column) ||
            (other != lead && !pick_add_column(&other->picks[pick], &other->table, 0)))
            return false;
        pick++;
    }
    lead->compared_count = other->compared_count = count;
    return true;
}

static bool find_pairs(const struct input *inputs, size_t *const pairs[2], size_t *count)
{
    struct offer left = {0}, right = {0};
    bool ok = make_offer(&inputs[0], &left) && make_offer(&inputs[1], &right) &&
              library_ok(
                  sd_pair_columns_by_content(&left.table, &right.table, pairs[0], pairs[1], count));
    offer_free(&left);
    offer_free(&right);
    return ok;
}

static bool pick_pairs(struct input *input, const size_t *pairs, size_t count)
{
    input->compared_count = count;
    for (size_t column = 0; column < input->table.columns; column++)
        if (pairs[column] != SD_NO_MATCH &&
            !pick_add_column(&input->picks[pairs[column]], &input->table, column))
            return false;
    return true;
}

static bool pick_paired_columns(struct input *inputs)
{
    size_t *pairs[] = {allocate(inputs[0].table.columns, sizeof(size_t)),
                       allocate(inputs[1].table.columns, sizeof(size_t))};
    size_t count = 0;
    bool ok = pairs[0] && pairs[1] && confirm_headers(&inputs[0], &inputs[1]) &&
              find_pairs(inputs, pairs, &count) && check_count(inputs, count) &&
              pick_pairs(&inputs[0], pairs[0], count) && pick_pairs(&inputs[1], pairs[1], count);
    free(pairs[0]);
    free(pairs[1]);
    return ok;
}

static bool fail_without_columns(const struct input *inputs, size_t count)
{
    const char *but = inputs->source.block_count > 0 ? " but for those of --block" : "";
    if (count == 1)
        return fail_usage("%s has no column to compare%s", inputs->source.name, but);
    fail_usage("the files have no column name or content in common%s", but);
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
    bool ok = other == lead || table_is_void(&other->table) ? pick_every_column(lead, other)
                                                            : pick_paired_columns(inputs);
    return ok && (lead->compared_count > 0 || fail_without_columns(inputs, count));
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
