/* Reading and changing a spec. */
#include "front.h"

/* The keys that the method takes, as names of their values. A key that is not set has "". */
SEXP spec_keys(SEXP settings)
{
    job work;
    begin_job(&work, settings);
    R_xlen_t count = 0;
    while (sd_method_key(work.options.method, (size_t)count))
        count++;
    SEXP values = PROTECT(Rf_allocVector(STRSXP, count));
    SEXP keys = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t i = 0; i < count; i++) {
        char value[SD_MAX_SPEC_SIZE + 1];
        const char *key = sd_method_key(work.options.method, (size_t)i);
        check(&work, sd_options_get(&work.options, key, value));
        SET_STRING_ELT(keys, i, Rf_mkChar(key));
        SET_STRING_ELT(values, i, Rf_mkChar(value));
    }
    Rf_setAttrib(values, R_NamesSymbol, keys);
    UNPROTECT(2);
    return values;
}

SEXP spec_with(SEXP settings, SEXP key, SEXP value)
{
    job work;
    char spec[SD_MAX_SPEC_SIZE + 1];
    begin_job(&work, settings);
    check(&work,
          sd_options_set(&work.options, CHAR(STRING_ELT(key, 0)), CHAR(STRING_ELT(value, 0))));
    check(&work, sd_options_spec(&work.options, spec));
    return Rf_mkString(spec);
}
