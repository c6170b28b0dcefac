/* Soundex as stringdist has it. The library skips all but letters. In stringdist, a code starts
 * with the first symbol whatever that is, and a symbol outside printable ASCII has the digit "?".
 */
#include <math.h>
#include <string.h>
#include <utf8proc.h>

#include "front.h"

enum { DIGITS = 3, BITS_OF_DIGIT = 3, BETWEEN_INTERRUPTS = 1 << 12 };

typedef struct code {
    sd_str first;
    char digits[DIGITS];
    size_t used;
} code;

static bool is_printable(char byte)
{
    return byte >= ' ' && byte <= '~';
}

static bool is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool has_odd_symbol(sd_str text)
{
    for (size_t i = 0; text.data && i < text.size; i++)
        if (!is_printable(text.data[i]))
            return true;
    return false;
}

static void append(code *out, char digit)
{
    if (digit != '0' && out->used < DIGITS)
        out->digits[out->used++] = digit;
}

/* Only such a letter lets a digit repeat. */
static bool has_sound(sd_str run)
{
    for (size_t i = 0; i < run.size; i++)
        if (is_letter(run.data[i]) && !strchr("hw", run.data[i] | 0x20))
            return true;
    return false;
}

static void append_run(job *work, code *out, sd_str run, bool starts_code)
{
    const void *scratch = vmaxget();
    if (!starts_code) {
        char *after_vowel = R_alloc(run.size + 1, 1);
        after_vowel[0] = 'A';
        memcpy(after_vowel + 1, run.data, run.size);
        run = (sd_str){after_vowel, run.size + 1};
    }
    char found[DIGITS + 2];
    check(work, sd_soundex(run, found));
    for (size_t i = 1; i <= DIGITS; i++)
        append(out, found[i]);
    vmaxset(scratch);
}

static code code_of(job *work, sd_str text)
{
    static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    code out = {{"0", 1}, {'0', '0', '0'}, 0};
    if (!text.data || text.size == 0)
        return out;
    bool starts_with_letter = is_letter(text.data[0]);
    out.first = starts_with_letter ? (sd_str){capitals + (text.data[0] | 0x20) - 'a', 1}
                                   : (sd_str){text.data, symbol_size(text, 0, work->options.unit)};
    for (size_t start = 0, end = 0; start < text.size && out.used < DIGITS; start = end) {
        while (end < text.size && is_printable(text.data[end]))
            end++;
        sd_str run = {text.data + start, end - start};
        append_run(work, &out, run, start == 0 && starts_with_letter);
        if (end == text.size)
            break;
        if (start == 0 ? end > 0 : has_sound(run))
            append(&out, '?');
        end += symbol_size(text, end, work->options.unit);
    }
    return out;
}

static int as_symbol(code found)
{
    utf8proc_int32_t symbol;
    if (utf8proc_iterate((const utf8proc_uint8_t *)found.first.data,
                         (utf8proc_ssize_t)found.first.size, &symbol) < 0)
        symbol = (unsigned char)found.first.data[0];
    for (size_t i = 0; i < DIGITS; i++)
        symbol = symbol << BITS_OF_DIGIT | (found.digits[i] & ((1 << BITS_OF_DIGIT) - 1));
    return symbol;
}

static SEXP as_string(code found, sd_unit unit)
{
    enum { LONGEST_SYMBOL = 4 };
    char text[LONGEST_SYMBOL + DIGITS];
    size_t size = smaller(found.first.size, LONGEST_SYMBOL);
    memcpy(text, found.first.data, size);
    memcpy(text + size, found.digits, DIGITS);
    return Rf_mkCharLenCE(text, (int)size + DIGITS, unit == SD_UNIT_BYTE ? CE_NATIVE : CE_UTF8);
}

static sd_place first_alike(job *work, int wanted, sd_str text, size_t window)
{
    sd_unit unit = work->options.unit;
    sd_place piece = {0, 0, 0};
    for (size_t i = 0; i < window && piece.end < text.size; i++)
        piece.end += symbol_size(text, piece.end, unit);
    sd_place first = {0, piece.end, 1};
    for (size_t tried = 0;; tried++) {
        if (as_symbol(code_of(work, (sd_str){text.data + piece.start, piece.end - piece.start})) ==
            wanted)
            return piece;
        if (piece.end == text.size)
            return first;
        piece.start += symbol_size(text, piece.start, unit);
        piece.end += symbol_size(text, piece.end, unit);
        if (tried % BETWEEN_INTERRUPTS == 0)
            R_CheckUserInterrupt();
    }
}

void find_by_soundex(job *work, strings patterns, strings texts, size_t window, sd_place *out)
{
    for (size_t i = 0; i < patterns.count; i++) {
        int wanted = as_symbol(code_of(work, patterns.items[i]));
        for (size_t j = 0; j < texts.count; j++)
            *out++ = patterns.items[i].data && texts.items[j].data
                         ? first_alike(work, wanted, texts.items[j], window)
                         : (sd_place){SD_NO_MATCH, SD_NO_MATCH, NAN};
    }
}

/* Gives the codes, as text or as one integer each, and the number of strings to warn of. As in
 * stringdist, an odd symbol counts for a code as text only if it shows there. */
SEXP soundex(SEXP settings, SEXP x, SEXP as_text)
{
    job work;
    begin_job(&work, settings);
    strings all = strings_of(x);
    bool is_text = Rf_asLogical(as_text);
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"codes", "odd", ""}));
    SEXP codes = Rf_allocVector(is_text ? STRSXP : INTSXP, (R_xlen_t)all.count);
    SET_VECTOR_ELT(result, 0, codes);
    double odd = 0;
    for (R_xlen_t i = 0; i < (R_xlen_t)all.count; i++) {
        bool is_missing = !all.items[i].data;
        code found = code_of(&work, all.items[i]);
        odd += is_text ? !is_printable(found.first.data[0]) || memchr(found.digits, '?', DIGITS)
                       : has_odd_symbol(all.items[i]);
        if (is_text)
            SET_STRING_ELT(codes, i, is_missing ? NA_STRING : as_string(found, work.options.unit));
        else
            INTEGER(codes)[i] = is_missing ? NA_INTEGER : as_symbol(found);
        if ((i + 1) % BETWEEN_INTERRUPTS == 0)
            R_CheckUserInterrupt();
    }
    SET_VECTOR_ELT(result, 1, Rf_ScalarReal(odd));
    UNPROTECT(1);
    return result;
}
