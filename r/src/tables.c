/* What the calls on tables share: the query, its warnings, and the options of a column. */
#include "front.h"

typedef struct heard {
    SEXP settings;
    const sd_problem *problem;
} heard;

static SEXP raise_warning(void *data)
{
    const heard *what = data;
    call_package("warn_of_slip", PROTECT(problem_as_list(what->problem)), what->settings);
    UNPROTECT(1);
    return R_NilValue;
}

int warn_in_r(void *work, const sd_problem *problem)
{
    return call_r(work, raise_warning, &(heard){((job *)work)->settings, problem});
}

sd_query query_of(job *work)
{
    sd_query query;
    SEXP kept = element(work->settings, "kept");
    check(work, sd_query_init(&query, Rf_isNull(kept) ? SD_KEEP_ALL : (sd_keep)INTEGER(kept)[0]));
    if (query.keep == SD_KEEP_NEAREST)
        query.k = (size_t)INTEGER(kept)[1];
    query.threads = work->options.threads;
    query.progress = work->options.progress;
    query.warn = warn_in_r;
    query.progress_user = query.warn_user = work;
    return query;
}

const sd_options *column_options(job *work, SEXP column)
{
    SEXP spec = element(column, "spec");
    if (Rf_isNull(spec))
        return NULL;
    sd_options *options = (sd_options *)R_alloc(1, sizeof *options);
    check(work, sd_options_init(options, CHAR(STRING_ELT(spec, 0))));
    check(work, sd_options_for_tables(options, NULL));
    options->optional = Rf_asLogical(element(column, "optional")) == TRUE;
    return options;
}

strings side_of(SEXP column, int side)
{
    SEXP sides = element(column, "sides");
    return strings_of(VECTOR_ELT(sides, side < Rf_length(sides) ? side : 0));
}

int from_one(size_t position)
{
    return position == SD_NO_MATCH ? NA_INTEGER : (int)position + 1;
}

SEXP all_from_one(const size_t *positions, size_t count)
{
    SEXP result = Rf_allocVector(INTSXP, (R_xlen_t)count);
    int *numbers = INTEGER(result);
    for (size_t i = 0; i < count; i++)
        numbers[i] = from_one(positions[i]);
    return result;
}

SEXP blank_values(SEXP settings, SEXP x)
{
    job work;
    begin_job(&work, settings);
    strings values = strings_of(x);
    sd_content *contents = (sd_content *)R_alloc(values.count + 1, sizeof *contents);
    check(&work, sd_judge_values(&work.options, values.items, values.count, contents));
    SEXP result = Rf_allocVector(LGLSXP, (R_xlen_t)values.count);
    int *is_blank = LOGICAL(result);
    for (size_t i = 0; i < values.count; i++)
        is_blank[i] = contents[i] == SD_CONTENT_BLANK;
    return result;
}

/* For each group, the first row that has its commonest value. */
SEXP commonest_rows(SEXP settings, SEXP x, SEXP groups, SEXP group_count)
{
    job work;
    begin_job(&work, settings);
    strings values = strings_of(x);
    size_t count = (size_t)Rf_asInteger(group_count);
    size_t *group = (size_t *)R_alloc(values.count + 1, sizeof *group);
    size_t *rows = (size_t *)R_alloc(count + 1, sizeof *rows);
    for (size_t i = 0; i < values.count; i++)
        group[i] = (size_t)INTEGER_ELT(groups, (R_xlen_t)i) - 1;
    check(&work, sd_commonest_values(values.items, group, values.count, count, rows));
    return all_from_one(rows, count);
}
