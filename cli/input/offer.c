#include <config.h>

#include "input/offer.h"

#include <stdlib.h>

#include "base/formula.h"
#include "input/values.h"

bool offer_start(struct offer *offer, size_t columns, size_t rows)
{
    offer->headings = allocate(columns, sizeof *offer->headings);
    offer->columns = allocate(columns, sizeof(sd_str *));
    if (!offer->headings || !offer->columns)
        return false;
    offer->table =
        (sd_table){offer->headings, (const sd_str *const *)offer->columns, columns, rows};
    return true;
}

bool offer_values(struct offer *offer, const struct input *input)
{
    const struct table *table = &input->table;
    if (!offer_start(offer, table->columns, table->rows))
        return false;
    for (size_t column = 0; column < table->columns; column++) {
        if (input_blocks_by(input, column))
            continue;
        offer->headings[column] = without_guard(strings_at(&table->names, column));
        if (!(offer->columns[column] = values_of_column(input, column)))
            return false;
    }
    return true;
}

void offer_free(struct offer *offer)
{
    for (size_t column = 0; column < offer->table.column_count; column++)
        free(offer->columns[column]);
    free((void *)offer->columns);
    free(offer->headings);
}
