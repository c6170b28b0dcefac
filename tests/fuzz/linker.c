/* The reader of stored linkers. The input is the body of a file. It gets the right size and
 * checksum, so that a change reaches the reader's own checks. */
#include "../link/linkers.h"
#include "fuzz.h"

enum { MOST_LINKED = 3 };

static void check_texts(const sd_str *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        require(is_utf8(texts[i]));
}

static void check_table(const sd_table *stored)
{
    check_texts(stored->headings, stored->column_count);
    for (size_t c = 0; c < stored->column_count; c++)
        check_texts(stored->columns[c], stored->row_count);
}

static void check_contents(const sd_linker_contents *has)
{
    require(has->column_count > 0 && has->column_count <= SD_MAX_COLUMNS);
    require(!(has->min_score < 0 || has->min_score > 1));
    check_table(&has->right);
    check_table(&has->labels);
    check_texts(has->left_names, has->column_count);
    check_texts(has->right_names, has->column_count);
    for (const sd_link_column *c = has->columns; c < has->columns + has->column_count; c++) {
        if (c->role == SD_ROLE_UNUSED)
            continue;
        require(c->role == SD_ROLE_COMPARED || c->role == SD_ROLE_BLOCK);
        check_texts(c->left, has->left_rows);
        check_texts(c->right, has->right.row_count);
    }
}

/* The first rows that it holds: the left ones, or else the right. */
static void link_own_rows(const sd_linker *linker)
{
    const sd_linker_contents *has = sd_linker_contents_of(linker);
    size_t count = has->left_rows > 0 ? has->left_rows : has->right.row_count;
    table rows = new_table(count < MOST_LINKED ? count : MOST_LINKED, 0);
    for (; rows.fields < has->column_count && rows.fields < MOST_FIELDS; rows.fields++) {
        const sd_link_column *column = &has->columns[rows.fields];
        rows.columns[rows.fields].items =
            (sd_str *)(has->left_rows > 0 ? column->left : column->right);
        if (column->role == SD_ROLE_UNUSED)
            rows.columns[rows.fields] = new_strings(rows.rows);
    }
    sd_query query = query_with(SD_KEEP_NEAREST, NAN);
    if (rows.fields == has->column_count)
        assert_same_alone(linker, &rows, &query, link_by(linker, &rows, &query));
}

void try_input(sd_str input)
{
    sd_linker *linker;
    sd_str bytes = sealed(input, 1);
    sd_status status = sd_linker_from_bytes(bytes, NULL, &linker);
    if (status != SD_OK) {
        /* A program may have saved a metric of its own. */
        require((status == SD_ERROR_FORMAT || status == SD_ERROR_METHOD) && !linker);
        require(is_utf8(sd_cstr(sd_last_error())));
        return;
    }
    hold_for_test(linker, free_linker);
    require(same_text(sd_linker_bytes(linker), bytes));
    check_contents(sd_linker_contents_of(linker));
    link_own_rows(linker);
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    sd_linker *again;
    assert_ok(sd_linker_teach(linker, NULL, 0, &query, &again));
    check_contents(sd_linker_contents_of(hold_for_test(again, free_linker)));
}
