/* Joins, groups and matching one to one against a comparison of every pair of rows. Each column
 * draws its values from the input's strings and near copies of them. */
#include "../support/pairing.h"
#include "pool.h"

enum { MOST_COLUMNS = 3 };

typedef struct column_choice {
    const char *spec;
    bool is_bounded, is_optional;
    size_t copies;
} column_choice;

/* The first column is compared and has a bound, as matching one to one needs. */
static column_choice take_column(sd_str *input, bool is_first)
{
    const char *spec = take_spec(input);
    unsigned flags = take_byte(input), spread = flags / 8;
    return (column_choice){is_first || flags % 4 > 0 ? spec : NULL, is_first || flags & 4,
                           flags % 4 == 3, spread * spread / 4};
}

void try_input(sd_str input)
{
    /* None has white space, whose blanks the fuzzer of text judges. */
    const alphabet choices[] = {TWO_LETTERS, FOUR_LETTERS, LATIN, CYRILLIC, CJK};
    alphabet letters = take_choice(&input, choices);
    size_t count = 1 + take_byte(&input) % MOST_COLUMNS;
    size_t nl = take_byte(&input) % 64, nr = take_byte(&input);
    column_choice columns[MOST_COLUMNS];
    for (size_t c = 0; c < count; c++)
        columns[c] = take_column(&input, c == 0);
    strings pool = take_pool(&input, letters, 60);

    tables two = new_tables(nl, nr), one = new_tables(nl, SIZE_MAX);
    for (const column_choice *column = columns; column < columns + count; column++) {
        strings values = with_near_copies(pool, letters, column->copies, 3);
        two.adds_optional = one.adds_optional = column->is_optional;
        add_drawn_column(&two, column->spec, values, column->is_bounded);
        add_drawn_column(&one, column->spec, values, column->is_bounded);
    }
    part_rows_without_common_value(&two);
    part_rows_without_common_value(&one);
    check_records_join(&two, random_query(&two));
    check_one_to_one(&two);
    check_records_groups(&one, random_query(&one));
}
