#include <config.h>

#include "input/flaws.h"

#include "base/message.h"
#include "base/text.h"

static bool is_damaged(sd_str cell)
{
    return cell.data &&
           memmem(cell.data, cell.size, REPLACEMENT_CHARACTER, strlen(REPLACEMENT_CHARACTER));
}

static bool check_damage(const struct input *input)
{
    const struct table *table = &input->table;
    const struct damage *damage = &table->damage;
    if (damage->count == 0)
        return true;
    for (size_t row = 0; row < table->rows; row++)
        for (size_t column = 0; column < grid_width(&table->grid, table->first_row + row); column++)
            if (input_uses_column(input, column) && is_damaged(table_cell(table, row, column)))
                return fail_damage(&input->source, damage, table_line(table, row));
    warning("%s:%zu: a byte that is not %s text is read as U+FFFD, outside the values that are "
            "compared (%zu in all); repair it, or name the file's encoding with --%sencoding",
            input->source.name, damage->first_line, damage->encoding ? damage->encoding : "plain",
            damage->count, input->source.side);
    return true;
}

static bool check_quotes(const struct input *input)
{
    size_t count;
    const struct stray_quote *strays = grid_stray_quotes(&input->table.grid, &count);
    for (size_t i = 0; i < count; i++)
        if (input_uses_column(input, strays[i].column))
            return fail_stray_quote(&input->source, strays[i].line);
    if (count > 0)
        warning(
            "%s:%zu: text follows a closing quote in column %zu, which is not compared, so it is "
            "taken as it stands (%zu such cell%s); double each quote inside a quoted cell",
            input->source.name, strays->line, strays->column + 1, count, plural(count));
    return true;
}

bool check_flaws(const struct input *input)
{
    return check_damage(input) && check_quotes(input);
}
