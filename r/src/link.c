/* Linking without settings. */
#include "front.h"

/* From a named list of character vectors. */
static sd_table table_of(SEXP list)
{
    size_t count = (size_t)Rf_xlength(list), rows = 0;
    const sd_str **columns = (const sd_str **)R_alloc(count + 1, sizeof *columns);
    for (size_t c = 0; c < count; c++) {
        SEXP column = VECTOR_ELT(list, (R_xlen_t)c);
        columns[c] = strings_of(column).items;
        rows = (size_t)XLENGTH(column);
    }
    return (sd_table){strings_of(Rf_getAttrib(list, R_NamesSymbol)).items, columns, count, rows};
}

/* For each table, the number of the pair that each of its columns is in, or NA. */
SEXP pair_columns(SEXP settings, SEXP x, SEXP y)
{
    job work;
    begin_job(&work, settings);
    sd_table left = table_of(x), right = table_of(y);
    size_t *pairs = (size_t *)R_alloc(left.column_count + right.column_count + 1, sizeof *pairs);
    check(&work, sd_pair_columns_by_content(&left, &right, pairs, pairs + left.column_count, NULL));
    SEXP result = PROTECT(Rf_allocVector(VECSXP, 2));
    SET_VECTOR_ELT(result, 0, all_from_one(pairs, left.column_count));
    SET_VECTOR_ELT(result, 1, all_from_one(pairs + left.column_count, right.column_count));
    UNPROTECT(1);
    return result;
}

static sd_query link_query(job *work)
{
    SEXP settings = work->settings, labels = element(settings, "labels");
    sd_query query = query_of(work);
    query.min_similarity = Rf_asReal(element(settings, "min_score"));
    query.review = (size_t)Rf_asInteger(element(settings, "review"));
    query.headings = strings_of(element(settings, "headings")).items;
    query.left_names = strings_of(element(settings, "left_names")).items;
    query.right_names = strings_of(element(settings, "right_names")).items;
    query.label_tables = (size_t)Rf_xlength(labels);
    sd_table *tables = (sd_table *)R_alloc(query.label_tables + 1, sizeof *tables);
    for (size_t i = 0; i < query.label_tables; i++)
        tables[i] = table_of(VECTOR_ELT(labels, (R_xlen_t)i));
    query.labels = tables;
    return query;
}

static SEXP linked_pairs(job *work, const sd_links *links)
{
    pair_list pairs = new_pairs();
    PROTECT(pairs.owner);
    for (size_t row = 0; row < links->count; row++) {
        if (links->top_starts)
            for (size_t i = links->top_starts[row]; i < links->top_starts[row + 1]; i++)
                add_pair(&pairs, row, links->top[i].index, links->top[i].score);
        else if (links->rows[row].linked)
            add_pair(&pairs, row, links->rows[row].index, links->rows[row].score);
    }
    SEXP result = finish_pairs(work, &pairs, SD_OK);
    UNPROTECT(1);
    return result;
}

static SEXP reviewed_pairs(job *work, const sd_links *links)
{
    pair_list pairs = new_pairs();
    PROTECT(pairs.owner);
    for (size_t i = 0; i < links->review_count; i++)
        add_pair(&pairs, links->review[i].left, links->review[i].right, links->review[i].score);
    SEXP result = finish_pairs(work, &pairs, SD_OK);
    UNPROTECT(1);
    return result;
}

static SEXP links_as_list(job *work, const sd_links *links, bool within)
{
    const char *names[] = {within ? "groups" : "pairs", "review", "weights", "kinds", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(result, 0,
                   within ? all_from_one(links->group, links->count) : linked_pairs(work, links));
    SET_VECTOR_ELT(result, 1, reviewed_pairs(work, links));
    R_xlen_t count = (R_xlen_t)links->column_count;
    double *weights = REAL(SET_VECTOR_ELT(result, 2, Rf_allocVector(REALSXP, count)));
    SEXP kinds = SET_VECTOR_ELT(result, 3, Rf_allocVector(STRSXP, count));
    for (R_xlen_t c = 0; c < count; c++) {
        weights[c] = links->weights[c];
        SET_STRING_ELT(kinds, c, r_string(sd_cstr(links->kinds[c])));
    }
    UNPROTECT(1);
    return result;
}

static void release_links(void *links)
{
    sd_links_free(links);
}

/* Links two tables, or groups the rows `within` one. */
SEXP link_rows(SEXP settings, SEXP columns, SEXP within)
{
    job work;
    begin_job(&work, settings);
    sd_query query = link_query(&work);
    size_t count = (size_t)Rf_xlength(columns);
    sd_link_column *all = (sd_link_column *)R_alloc(count + 1, sizeof *all);
    const sd_options **options = (const sd_options **)R_alloc(count + 1, sizeof(sd_options *));
    strings left = {0}, right = {0};
    for (size_t c = 0; c < count; c++) {
        SEXP column = VECTOR_ELT(columns, (R_xlen_t)c);
        sd_role role = (sd_role)Rf_asInteger(element(column, "role"));
        left = side_of(column, 0);
        right = side_of(column, 1);
        all[c] = (sd_link_column){left.items, right.items, role};
        options[c] = column_options(&work, column);
    }
    query.column_options = options;
    bool is_within = Rf_asLogical(within);
    SEXP owner = PROTECT(new_owner(release_links));
    sd_links *links;
    sd_status status = is_within
                           ? sd_link_groups(all, count, left.count, &query, &links)
                           : sd_link_tables(all, count, left.count, right.count, &query, &links);
    R_SetExternalPtrAddr(owner, links);
    check(&work, status);
    SEXP result = PROTECT(links_as_list(&work, links, is_within));
    release_owned(owner);
    UNPROTECT(2);
    return result;
}
