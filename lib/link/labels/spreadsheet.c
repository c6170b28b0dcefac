#include "link/labels/spreadsheet.h"

#include "columns/contents.h"
#include "core/ascii.h"
#include "core/tree.h"
#include "link/compare/knowledge.h"
#include "link/compare/value.h"
#include "metrics/method.h"
#include "text/utf8.h"

enum {
    MOST_LETTERS = 12, /* in a soft value */
    LONGEST_PART = 4,  /* digits */
    FULL_CELL = 10     /* characters; a shorter number has not been cut to fit */
};

static const double DIGITS_KEPT = 1e-14;  /* of a number's size */
static const double MOST_ROUNDED = 0.005; /* the same, as in 1.23E+15 */

static bool is_digit(uint32_t point)
{
    return point - '0' < 10;
}

/* From 1; or 0. */
static uint8_t month_of(sd_symbols word)
{
    static const char MONTHS[] = "janfebmaraprmayjunjulaugsepoctnovdec";
    for (size_t month = 0; month < 12 && word.length >= 3; month++) {
        size_t same = 0;
        while (same < 3 && word.data[same] == (uint32_t)MONTHS[3 * month + same])
            same++;
        if (same == 3)
            return (uint8_t)(month + 1);
    }
    return 0;
}

static bool is_half_of_day(sd_symbols word)
{
    return word.length == 2 && (word.data[0] == 'a' || word.data[0] == 'p') && word.data[1] == 'm';
}

static bool add_part(sd_symbols word, sd_label_spelling *out)
{
    uint8_t part = month_of(word);
    out->is_moment |= part > 0;
    if (part == 0 && (!is_digit(word.data[0]) || word.length > LONGEST_PART))
        return is_half_of_day(word);
    for (size_t at = 0; at < word.length && is_digit(word.data[at]); at++)
        part = (uint8_t)((10 * part + word.data[at] - '0') % 100);
    out->parts[out->part_count] = part;
    return ++out->part_count < SD_MOST_PARTS;
}

static void read_parts(sd_symbols plain, sd_label_spelling *out)
{
    for (size_t start = 0, end; start < plain.length; start = end) {
        end = start + 1;
        if (plain.data[start] == ' ')
            continue;
        while (end < plain.length && plain.data[end] != ' ' &&
               is_digit(plain.data[end]) == is_digit(plain.data[start]))
            end++;
        if (!add_part((sd_symbols){plain.data + start, end - start}, out)) {
            out->part_count = 0;
            return;
        }
    }
}

static bool read_both_ways(const sd_parser *parser, sd_str text, sd_quantity out[2])
{
    for (size_t way = 0; way < 2; way++) {
        sd_parsed parsed;
        if (sd_parse(parser, text, SD_SHOWS_FIRST + way, &parsed) == SD_UNREADABLE)
            return false;
        out[way] = parsed.quantity;
    }
    return true;
}

static double rounding_of(sd_str text, sd_quantity number)
{
    double half_digit = sd_scale_by_ten(5, number.exponent - 1), size = fabs(number.at);
    if (memchr(text.data, 'E', text.size) || memchr(text.data, 'e', text.size))
        return sd_fmin(half_digit, MOST_ROUNDED * size) + DIGITS_KEPT * size;
    return sd_fmax(DIGITS_KEPT * size, text.size >= FULL_CELL ? sd_fmin(half_digit, 0.5) : 0);
}

static bool is_soft(sd_symbols plain)
{
    size_t digits = 0, letters = 0;
    for (size_t at = 0; at < plain.length; at++) {
        digits += is_digit(plain.data[at]);
        letters += !is_digit(plain.data[at]) && plain.data[at] != ' ';
    }
    return digits > 0 && letters <= MOST_LETTERS;
}

/* UTF-8 that is read as Windows-1252 has a capital A, D or N with a mark in place of each lead
 * byte. */
static void read_bytes(sd_str text, sd_label_spelling *out)
{
    for (size_t at = 0; at < text.size; at++) {
        unsigned char byte = (unsigned char)sd_ascii_lower(text.data[at]),
                      next = at + 1 < text.size ? (unsigned char)text.data[at + 1] : 0;
        if (is_digit(byte) || (byte >= 'a' && byte <= 'z'))
            out->ascii_hash = sd_hash_more(out->ascii_hash, byte);
        out->is_misread |=
            byte == '?' ||
            (byte == 0xc3 && ((next >= 0x82 && next <= 0x85) || next == 0x90 || next == 0x91));
    }
    out->is_ascii = sd_is_ascii(text);
    out->is_flag = sd_ascii_is(text, "true") || sd_ascii_is(text, "false");
    out->is_error = text.size > 1 &&
                    (text.data[0] == '#' || (text.size > 4 && memcmp(text.data, "Err:", 4) == 0));
}

sd_status sd_read_spelling(sd_str text, sd_source source, sd_arena *arena, sd_label_spelling *out)
{
    sd_arena_mark mark = sd_mark(arena);
    sd_symbols plain;
    if (text.data && text.size > 1 && text.data[0] == '\'') /* which keeps a formula text */
        text = (sd_str){text.data + 1, text.size - 1};
    SD_TRY(sd_plain_text(text, source, arena, &plain));
    *out = (sd_label_spelling){.is_soft = is_soft(plain)};
    if (out->is_soft || !sd_is_placeholder(text, plain))
        out->hash = sd_key_hashed(plain.data, plain.length * sizeof *plain.data).rank;
    if (text.data)
        read_bytes(text, out);
    if (out->is_soft && text.data) {
        out->is_number = read_both_ways(&sd_number_parser, text, out->numbers);
        out->is_date = read_both_ways(&sd_date_parser, text, out->dates);
        out->is_moment = memchr(text.data, ':', text.size) != NULL;
        out->rounding = out->is_number ? rounding_of(text, out->numbers[0]) : 0;
        read_parts(plain, out);
    }
    sd_rewind(arena, mark);
    return SD_OK;
}

/* The seconds may be gone, and the century. */
static bool is_same_date(sd_quantity x, sd_quantity y)
{
    const sd_method *dates = sd_method_named(sd_cstr("date"));
    return fabs(y.at - dates->stretch(x, y.line, y.at).origin) < 59.5;
}

/* As when 1-2 becomes 2-Jan, or gets this year. */
static bool has_parts_of(const sd_label_spelling *original, const sd_label_spelling *saved)
{
    unsigned used = 0;
    for (size_t p = 0; p < original->part_count; p++)
        for (size_t q = 0; q < saved->part_count && sd_popcount(used) == p; q++)
            used |= (unsigned)(original->parts[p] == saved->parts[q]) << q;
    return original->part_count >= 2 && sd_popcount(used) == original->part_count;
}

bool sd_may_become(const sd_label_spelling *original, const sd_label_spelling *saved)
{
    if (original->hash == saved->hash || !original->is_soft || !saved->is_soft)
        return original->hash == saved->hash;
    for (size_t way = 0; way < 4; way++) {
        if (original->is_number && saved->is_number &&
            fabs(original->numbers[way / 2].at - saved->numbers[way % 2].at) <= saved->rounding)
            return true;
        if (original->is_date && saved->is_date &&
            is_same_date(original->dates[way / 2], saved->dates[way % 2]))
            return true;
    }
    return !original->is_date && (saved->is_date || saved->is_moment) &&
           has_parts_of(original, saved);
}

/* As 10% becomes 0.1, a date its serial number, or TRUE a word of another language. */
bool sd_may_be_garbled_to(const sd_label_spelling *original, const sd_label_spelling *saved)
{
    if (!original->is_ascii && saved->is_misread)
        return original->ascii_hash == saved->ascii_hash;
    if (original->is_flag || saved->is_error)
        return !saved->is_flag;
    bool is_same_kind =
        (original->is_number && saved->is_number) || (original->is_date && saved->is_date);
    return original->is_soft && saved->is_soft && !is_same_kind &&
           (saved->is_number || saved->is_date || saved->part_count > original->part_count);
}
