#include <config.h>

#include "input/common_columns.h"

#include <stdlib.h>

#include "base/message.h"
#include "base/text.h"
#include "input/offer.h"
#include "input/picks.h"

bool confirm_headers(struct input *lead, struct input *other)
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
        count += !input_blocks_by(lead, column);
    if (!check_count(lead, count))
        return false;
    for (size_t column = 0, pick = 0; column < lead->table.columns; column++) {
        if (input_blocks_by(lead, column))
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
    bool ok = offer_values(&left, &inputs[0]) && offer_values(&right, &inputs[1]) &&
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

static bool fail_without_columns(const struct input *inputs, size_t count, bool is_stack)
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
    failure_append(is_stack ? "; give the same heading to the columns that go together, or compare "
                              "them as one with --column a+b"
                   : has_list ? "; pick the column to compare it with by --column"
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
    return ok && (lead->compared_count > 0 || fail_without_columns(inputs, count, false));
}

/* Takes the blocks out of their pairs, and numbers the pairs that are left. */
static size_t renumber_pairs(const struct input *stack, size_t *pairs, size_t *numbers)
{
    size_t count = 0;
    for (size_t column = 0; column < stack->table.columns; column++) {
        if (pairs[column] == SD_NO_MATCH || input_blocks_by(stack, column)) {
            pairs[column] = SD_NO_MATCH;
            continue;
        }
        if (numbers[pairs[column]] == 0)
            numbers[pairs[column]] = ++count;
        pairs[column] = numbers[pairs[column]] - 1;
    }
    return count;
}

bool pick_stacked_columns(struct input *stack, size_t *pairs)
{
    size_t *numbers = allocate(stack->table.columns, sizeof *numbers);
    bool ok = numbers && input_find_blocks(stack);
    size_t count = ok ? renumber_pairs(stack, pairs, numbers) : 0;
    free(numbers);
    return ok && (count > 0 || fail_without_columns(stack->files, stack->file_count, true)) &&
           check_count(stack, count) && pick_pairs(stack, pairs, count) &&
           input_finish_picks(stack);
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
