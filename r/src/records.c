/* Joins and groups on columns whose methods the user chose. */
#include "front.h"

typedef struct records {
    sd_column *columns;
    size_t count, left_rows, right_rows;
} records;

static records records_of(job *work, SEXP columns)
{
    records all = {.count = (size_t)Rf_xlength(columns)};
    all.columns = (sd_column *)R_alloc(all.count + 1, sizeof *all.columns);
    for (size_t c = 0; c < all.count; c++) {
        SEXP column = VECTOR_ELT(columns, (R_xlen_t)c);
        strings left = side_of(column, 0), right = side_of(column, 1);
        all.columns[c] = (sd_column){column_options(work, column), left.items, right.items};
        all.left_rows = left.count;
        all.right_rows = right.count;
    }
    return all;
}

static int add_matches(void *pairs, size_t row, const sd_record_match *matches, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (add_pair(pairs, row, matches[i].index, matches[i].distance))
            return 1;
    return 0;
}

static int add_later_matches(void *pairs, size_t row, const sd_record_match *matches, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (matches[i].index > row && add_matches(pairs, row, &matches[i], 1))
            return 1;
    return 0;
}

/* `within` one table, each pair comes once. */
SEXP join_records(SEXP settings, SEXP columns, SEXP within)
{
    job work;
    begin_job(&work, settings);
    sd_query query = query_of(&work);
    records all = records_of(&work, columns);
    sd_record_fn receive = Rf_asLogical(within) ? add_later_matches : add_matches;
    pair_list pairs = new_pairs();
    PROTECT(pairs.owner);
    sd_status status = sd_records_join(all.columns, all.count, all.left_rows, all.right_rows,
                                       &query, receive, &pairs);
    SEXP result = finish_pairs(&work, &pairs, status);
    UNPROTECT(1);
    return result;
}

SEXP group_records(SEXP settings, SEXP columns)
{
    job work;
    begin_job(&work, settings);
    sd_query query = query_of(&work);
    records all = records_of(&work, columns);
    size_t *group = (size_t *)R_alloc(all.left_rows + 1, sizeof *group);
    check(&work, sd_records_groups(all.columns, all.count, all.left_rows, &query, group, NULL));
    return all_from_one(group, all.left_rows);
}
