/* Pairs, matrices and the closest match. */
#include "front.h"

static sd_cell cell_of(SEXP similarity)
{
    return Rf_asLogical(similarity) ? SD_SIMILARITY_DOUBLE : SD_DISTANCE_DOUBLE;
}

static SEXP new_cells(double count)
{
    if (count > (double)R_XLEN_T_MAX)
        Rf_errorcall(R_NilValue, "%.0f distances are more than a vector can hold", count);
    return Rf_allocVector(REALSXP, (R_xlen_t)count);
}

/* Taken in parts, strings are still in the cache when the library reads them. With threads, a part
 * must be worth starting them. A vector that is recycled cannot be cut. */
static size_t pairs_in_part(const job *work, size_t in_a, size_t in_b)
{
    return in_a != in_b ? SIZE_MAX : work->options.threads == 1 ? 1 << 12 : 1 << 17;
}

/* Nearly all text is UTF-8 already, and enc2utf8() can take longer than the distances. So R may
 * pass its text unconverted, and gets NULL if that will not do. */
SEXP pairwise(SEXP settings, SEXP a, SEXP b, SEXP similarity, SEXP is_unconverted)
{
    job work;
    begin_job(&work, settings);
    size_t in_a = (size_t)XLENGTH(a), in_b = (size_t)XLENGTH(b);
    size_t count = in_a == 0 || in_b == 0 ? 0 : in_a > in_b ? in_a : in_b;
    size_t part = pairs_in_part(&work, in_a, in_b);
    SEXP cells = PROTECT(new_cells((double)count));
    sd_str *x = (sd_str *)R_alloc(smaller(in_a, part), sizeof *x);
    sd_str *y = (sd_str *)R_alloc(smaller(in_b, part), sizeof *y);
    for (size_t first = 0; first < count; first += part) {
        size_t in_x = smaller(in_a - first, part), in_y = smaller(in_b - first, part);
        bool has_latin1 = read_strings(a, first, in_x, x);
        has_latin1 |= read_strings(b, first, in_y, y);
        sd_status status = has_latin1 && Rf_asLogical(is_unconverted)
                               ? SD_ERROR_ENCODING
                               : sd_pairwise_as(&work.options, x, in_x, y, in_y,
                                                cell_of(similarity), REAL(cells) + first);
        if (status == SD_ERROR_ENCODING && Rf_asLogical(is_unconverted) && !work.is_leaving) {
            cells = R_NilValue;
            break;
        }
        if (status != SD_OK && !work.is_leaving && sd_last_problem()->at.row != SD_NO_MATCH)
            fail_at(&work, first + sd_last_problem()->at.row);
        check(&work, status);
    }
    UNPROTECT(1);
    return cells;
}

/* R reads the library's rows as columns, so this matrix has a column for each string of a. */
SEXP matrix_by_rows(SEXP settings, SEXP a, SEXP b, SEXP similarity)
{
    job work;
    begin_job(&work, settings);
    strings x = strings_of(a), y = strings_of(b);
    SEXP cells = PROTECT(new_cells((double)x.count * (double)y.count));
    check(&work, sd_matrix_as(&work.options, x.items, x.count, y.items, y.count,
                              cell_of(similarity), REAL(cells)));
    SEXP shape = PROTECT(Rf_allocVector(INTSXP, 2));
    INTEGER(shape)[0] = (int)y.count;
    INTEGER(shape)[1] = (int)x.count;
    Rf_setAttrib(cells, R_DimSymbol, shape);
    UNPROTECT(2);
    return cells;
}

SEXP condensed(SEXP settings, SEXP a, SEXP similarity)
{
    job work;
    begin_job(&work, settings);
    strings x = strings_of(a);
    SEXP cells = PROTECT(new_cells((double)x.count * ((double)x.count - 1) / 2));
    check(&work, sd_matrix_condensed_as(&work.options, x.items, x.count, cell_of(similarity),
                                        REAL(cells)));
    UNPROTECT(1);
    return cells;
}

SEXP amatch(SEXP settings, SEXP x, SEXP table, SEXP bound, SEXP match_missing)
{
    job work;
    begin_job(&work, settings);
    work.options.max_dist = Rf_asReal(bound);
    work.options.match_missing = Rf_asLogical(match_missing);
    strings queries = strings_of(x), entries = strings_of(table);
    sd_match *matches = (sd_match *)R_alloc(queries.count, sizeof *matches);
    check(&work, sd_amatch(&work.options, queries.items, queries.count, entries.items,
                           entries.count, matches));
    SEXP result = Rf_allocVector(INTSXP, (R_xlen_t)queries.count);
    int *positions = INTEGER(result);
    for (size_t i = 0; i < queries.count; i++)
        positions[i] = from_one(matches[i].index);
    return result;
}
