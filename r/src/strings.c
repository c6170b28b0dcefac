/* R's vectors as the library's strings, and back. */
#include "front.h"

static sd_str text_of(SEXP string)
{
    return string == NA_STRING ? (sd_str){0} : (sd_str){CHAR(string), (size_t)LENGTH(string)};
}

/* As in stringdist, only the first symbol makes a sequence missing. */
static sd_str sequence_of(const int *symbols, size_t count)
{
    if (count == 0)
        return (sd_str){"", 0};
    if (symbols[0] == NA_INTEGER)
        return (sd_str){0};
    return (sd_str){(const char *)symbols, count * sizeof *symbols};
}

strings strings_of(SEXP x)
{
    size_t count = (size_t)Rf_xlength(x);
    sd_str *items = (sd_str *)R_alloc(count + 1, sizeof *items);
    if (TYPEOF(x) == STRSXP) {
        const SEXP *texts = STRING_PTR_RO(x);
        for (size_t i = 0; i < count; i++)
            items[i] = text_of(texts[i]);
    } else if (TYPEOF(x) == INTSXP) {
        const int *symbols = INTEGER_RO(x);
        for (size_t i = 0; i < count; i++)
            items[i] = sequence_of(symbols + i, 1);
    } else {
        for (size_t i = 0; i < count; i++) {
            SEXP sequence = VECTOR_ELT(x, (R_xlen_t)i);
            items[i] = sequence_of(INTEGER_RO(sequence), (size_t)XLENGTH(sequence));
        }
    }
    return (strings){items, count};
}

size_t symbol_size(sd_str text, size_t at, sd_unit unit)
{
    size_t size = unit == SD_UNIT_INT32 ? sizeof(int32_t) : 1;
    while (unit == SD_UNIT_CODEPOINT && at + size < text.size &&
           (text.data[at + size] & 0xC0) == 0x80)
        size++;
    return size;
}

SEXP r_string(sd_str text)
{
    return text.data ? Rf_mkCharLenCE(text.data, (int)text.size, CE_UTF8) : NA_STRING;
}

/* Unlike nchar(), it reads the bytes as the library does, whatever R has marked them as. */
SEXP string_lengths(SEXP x, SEXP in_bytes)
{
    sd_unit unit = TYPEOF(x) != STRSXP      ? SD_UNIT_INT32
                   : Rf_asLogical(in_bytes) ? SD_UNIT_BYTE
                                            : SD_UNIT_CODEPOINT;
    strings all = strings_of(x);
    SEXP result = Rf_allocVector(INTSXP, (R_xlen_t)all.count);
    int *lengths = INTEGER(result);
    for (size_t i = 0; i < all.count; i++) {
        lengths[i] = all.items[i].data ? 0 : NA_INTEGER;
        for (size_t at = 0; at < all.items[i].size; at += symbol_size(all.items[i], at, unit))
            lengths[i]++;
    }
    return result;
}
