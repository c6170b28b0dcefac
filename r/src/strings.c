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

static bool read_texts(const SEXP *texts, size_t count, sd_str *out)
{
    enum { FETCHED_AHEAD = 24, HEADER_SIZE = 48 };
    bool has_latin1 = false;
    for (size_t i = 0; i < count; i++) {
        if (i + FETCHED_AHEAD < count) {
            __builtin_prefetch(texts[i + FETCHED_AHEAD]);
            __builtin_prefetch((const char *)texts[i + FETCHED_AHEAD] + HEADER_SIZE);
        }
        out[i] = text_of(texts[i]);
        has_latin1 |= Rf_getCharCE(texts[i]) == CE_LATIN1;
    }
    return has_latin1;
}

bool read_strings(SEXP x, size_t first, size_t count, sd_str *out)
{
    if (TYPEOF(x) == STRSXP)
        return read_texts(STRING_PTR_RO(x) + first, count, out);
    if (TYPEOF(x) == INTSXP) {
        const int *symbols = INTEGER_RO(x) + first;
        for (size_t i = 0; i < count; i++)
            out[i] = sequence_of(symbols + i, 1);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        SEXP sequence = VECTOR_ELT(x, (R_xlen_t)(first + i));
        out[i] = sequence_of(INTEGER_RO(sequence), (size_t)XLENGTH(sequence));
    }
    return false;
}

strings strings_of(SEXP x)
{
    size_t count = (size_t)Rf_xlength(x);
    sd_str *items = (sd_str *)R_alloc(count + 1, sizeof *items);
    read_strings(x, 0, count, items);
    return (strings){items, count};
}

static bool continues_symbol(char byte)
{
    return (byte & 0xC0) == 0x80;
}

size_t symbol_size(sd_str text, size_t at, sd_unit unit)
{
    size_t size = unit == SD_UNIT_INT32 ? sizeof(int32_t) : 1;
    while (unit == SD_UNIT_CODEPOINT && at + size < text.size &&
           continues_symbol(text.data[at + size]))
        size++;
    return size;
}

size_t symbol_count(sd_str text, sd_unit unit)
{
    if (unit != SD_UNIT_CODEPOINT)
        return unit == SD_UNIT_INT32 ? text.size / sizeof(int32_t) : text.size;
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += !continues_symbol(text.data[at]);
    return count;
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
    enum { PART = 256 };
    size_t count = (size_t)XLENGTH(x);
    SEXP result = PROTECT(Rf_allocVector(INTSXP, (R_xlen_t)count));
    int *lengths = INTEGER(result);
    for (size_t first = 0; first < count; first += PART) {
        sd_str texts[PART];
        size_t part = smaller(count - first, PART);
        read_strings(x, first, part, texts);
        for (size_t i = 0; i < part; i++)
            lengths[first + i] = texts[i].data ? (int)symbol_count(texts[i], unit) : NA_INTEGER;
    }
    UNPROTECT(1);
    return result;
}
