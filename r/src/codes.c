/* The codes of the library's phonetic methods. */
#include "front.h"

typedef struct receiver {
    job work;
    SEXP codes;
    R_xlen_t position;
    sd_str code;
} receiver;

static SEXP store_code(void *user)
{
    receiver *out = user;
    SET_STRING_ELT(out->codes, out->position, r_string(out->code));
    return R_NilValue;
}

static int keep_first(void *user, sd_str code)
{
    receiver *out = user;
    bool is_first = !out->code.data;
    out->code = code;
    return is_first && call_r(&out->work, store_code, out);
}

/* A string without a code gets "". */
SEXP first_codes(SEXP settings, SEXP x)
{
    receiver out;
    begin_job(&out.work, settings);
    strings all = strings_of(x);
    out.codes = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)all.count));
    for (out.position = 0; out.position < (R_xlen_t)all.count; out.position++) {
        sd_str text = all.items[out.position];
        out.code = (sd_str){0};
        if (!text.data)
            SET_STRING_ELT(out.codes, out.position, NA_STRING);
        check(&out.work, sd_phonetic_codes(&out.work.options, text, keep_first, &out));
        R_CheckUserInterrupt();
    }
    UNPROTECT(1);
    return out.codes;
}
