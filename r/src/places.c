/* Where a pattern is in each text. */
#include "front.h"

static int symbols_before(sd_str text, size_t end, sd_unit unit)
{
    return (int)symbol_count((sd_str){text.data, end}, unit);
}

/* Gives the first and the last character of each piece, from 1, or NA where there is no piece.
 * Under unit=byte they count bytes. */
SEXP places(SEXP settings, SEXP pattern, SEXP texts, SEXP window)
{
    job work;
    begin_job(&work, settings);
    sd_unit unit = work.options.unit == SD_UNIT_BYTE ? SD_UNIT_BYTE : SD_UNIT_CODEPOINT;
    strings all = strings_of(texts);
    sd_place *found = (sd_place *)R_alloc(all.count, sizeof *found);
    check(&work, sd_find_matrix(&work.options, strings_of(pattern).items, 1, all.items, all.count,
                                (size_t)Rf_asInteger(window), found));
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"first", "last", "distance", ""}));
    R_xlen_t count = (R_xlen_t)all.count;
    int *first = INTEGER(SET_VECTOR_ELT(result, 0, Rf_allocVector(INTSXP, count)));
    int *last = INTEGER(SET_VECTOR_ELT(result, 1, Rf_allocVector(INTSXP, count)));
    double *distance = REAL(SET_VECTOR_ELT(result, 2, Rf_allocVector(REALSXP, count)));
    for (size_t i = 0; i < all.count; i++) {
        bool has_piece = found[i].start != SD_NO_MATCH;
        first[i] = has_piece ? symbols_before(all.items[i], found[i].start, unit) + 1 : NA_INTEGER;
        last[i] = has_piece ? symbols_before(all.items[i], found[i].end, unit) : NA_INTEGER;
        distance[i] = ISNAN(found[i].distance) ? NA_REAL : found[i].distance;
    }
    UNPROTECT(1);
    return result;
}
