/* Where a pattern is in each text. */
#include "front.h"

static int symbols_before(sd_str text, size_t end, sd_unit unit)
{
    return (int)symbol_count((sd_str){text.data, end}, unit);
}

static SEXP as_list(const sd_place *found, size_t patterns, strings texts, sd_unit unit)
{
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"first", "last", "distance", ""}));
    R_xlen_t count = (R_xlen_t)(patterns * texts.count);
    int *first = INTEGER(SET_VECTOR_ELT(result, 0, Rf_allocVector(INTSXP, count)));
    int *last = INTEGER(SET_VECTOR_ELT(result, 1, Rf_allocVector(INTSXP, count)));
    double *distance = REAL(SET_VECTOR_ELT(result, 2, Rf_allocVector(REALSXP, count)));
    for (size_t i = 0; i < (size_t)count; i++) {
        sd_str text = texts.items[i % texts.count];
        bool has_piece = found[i].start != SD_NO_MATCH;
        first[i] = has_piece ? symbols_before(text, found[i].start, unit) + 1 : NA_INTEGER;
        last[i] = has_piece ? symbols_before(text, found[i].end, unit) : NA_INTEGER;
        distance[i] = ISNAN(found[i].distance) ? NA_REAL : found[i].distance;
    }
    UNPROTECT(1);
    return result;
}

/* Gives the first and the last character of each piece, from 1, or NA where there is no piece.
 * Under unit=byte they count bytes. The texts of one pattern come together. */
SEXP places(SEXP settings, SEXP patterns, SEXP texts, SEXP window)
{
    job work;
    begin_job(&work, settings);
    strings wanted = strings_of(patterns), all = strings_of(texts);
    size_t width = (size_t)Rf_asInteger(window);
    sd_place *found = (sd_place *)R_alloc(wanted.count * all.count, sizeof *found);
    if (Rf_asLogical(element(settings, "by_soundex")) == TRUE)
        find_by_soundex(&work, wanted, all, width, found);
    else
        check(&work, sd_find_matrix(&work.options, wanted.items, wanted.count, all.items, all.count,
                                    width, found));
    return as_list(found, wanted.count, all,
                   work.options.unit == SD_UNIT_BYTE ? SD_UNIT_BYTE : SD_UNIT_CODEPOINT);
}
