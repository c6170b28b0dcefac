/* The reader of labels. A byte chooses the query, and a table and its labels follow, with any
 * headings and cells. They are refused with a message, or else a linker can store and open them. */
#include "../link/linkers.h"
#include "fuzz.h"

static int check_warning(void *labels, const sd_problem *warning)
{
    check_message(warning->what);
    if (warning->slip == SD_SLIP_CONTRADICTION || warning->slip == SD_SLIP_STRAY_LABEL)
        require(warning->at.row < ((const sd_table *)labels)->row_count);
    return 0;
}

static bool is_accepted(sd_status status)
{
    if (status == SD_OK)
        return true;
    require(status == SD_ERROR_ARGUMENT || status == SD_ERROR_ENCODING);
    check_message(sd_last_error());
    return false;
}

static void check_result(sd_links *links, const sd_table *labels)
{
    require(links->labels_found <= links->label_count && links->label_count <= labels->row_count);
    for (size_t row = 0; row < links->count; row++)
        require(links->rows[row].score >= 0 && links->rows[row].score <= 1);
    sd_links_free(links);
}

static void check_reopened(const sd_linker *linker, const sd_table *rows, const sd_query *query)
{
    sd_linker *copy, *taught;
    assert_ok(sd_linker_from_bytes(sd_linker_bytes(linker), NULL, &copy));
    hold_for_test(copy, free_linker);
    assert_ok(sd_linker_teach(copy, rows->columns, rows->row_count, query, &taught));
    sd_linker_free(taught);
}

void try_input(sd_str input)
{
    unsigned flags = take_byte(&input);
    sd_table rows = take_table(&input), labels = take_table(&input);
    size_t count = rows.column_count, n = rows.row_count;
    sd_link_column *columns = test_array(count, sizeof *columns);
    for (size_t c = 0; c < count; c++)
        columns[c] = (sd_link_column){rows.columns[c], rows.columns[c],
                                      c == 1 ? (sd_role)(flags % 4) : SD_ROLE_COMPARED};
    sd_query query = query_with(flags & 4 ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST, NAN);
    query.headings = query.left_names = rows.headings;
    query.labels = &labels;
    query.label_tables = 1;
    query.warn = check_warning;
    query.warn_user = &labels;
    sd_links *links;
    sd_linker *linker;
    if (is_accepted(flags & 8 ? sd_link_groups(columns, count, n, &query, &links)
                              : sd_link_tables(columns, count, n, n, &query, &links)))
        check_result(links, &labels);
    if (is_accepted(sd_linker_new(columns, count, flags & 16 ? n : 0, &rows, &query, &linker)))
        check_reopened(hold_for_test(linker, free_linker), &rows, &query);
}
