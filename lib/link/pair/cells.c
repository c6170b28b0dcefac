#include "link/pair/cells.h"

#include <math.h>

#include "columns/contents.h"
#include "text/pieces.h"
#include "text/utf8.h"
#include "values/cursor.h"
#include "values/parser.h"

enum {
    MOST_BYTES = 200, /* that are read of a value */
    MOST_TERMS = 24,  /* of a cell */
    MOST_DIGITS = 15, /* that a double holds */
    VALUES_TO_JUDGE = 200,
    LEAST_LONG_NUMBER = 1000000,
    DIGITS_WITHOUT_PREFIX = 100000000, /* a country code or a trunk 0 stands before these */
    DAYS_A_CENTURY = 36525
};

#define LEAST_SHARE_READ 0.7

typedef struct reader {
    sd_term_set *terms;
    sd_arena *arena;
    sd_holding holds;
    sd_finding conventions[2]; /* for the two readings */
} reader;

static const sd_parser *parser_for(sd_holding holds)
{
    return holds == SD_HOLDS_DATES     ? &sd_date_parser
           : holds == SD_HOLDS_NUMBERS ? &sd_number_parser
                                       : &sd_phone_parser;
}

static bool has_fraction(sd_str value)
{
    sd_parsed number;
    return sd_parse(&sd_number_parser, value, SD_SHOWS_FIRST, &number) != SD_UNREADABLE &&
           number.quantity.at != floor(number.quantity.at);
}

static sd_finding parse_as(sd_holding holds, sd_str value, sd_finding convention, sd_parsed *out)
{
    sd_finding finding = sd_parse(parser_for(holds), value, convention, out);
    bool is_no_long_number = holds == SD_HOLDS_LONG_NUMBERS && finding != SD_UNREADABLE &&
                             (out->phone.national < LEAST_LONG_NUMBER || has_fraction(value));
    return is_no_long_number ? SD_UNREADABLE : finding;
}

/* If most values can be read so, it also settles the conventions. */
static bool try_holding(reader *r, sd_holding holds, const sd_str *values, size_t count)
{
    size_t found[SD_FINDINGS] = {0}, judged = 0;
    for (size_t i = 0; i < count && judged < VALUES_TO_JUDGE; i++) {
        sd_parsed unused;
        if (sd_is_blank(values[i]))
            continue;
        found[parse_as(holds, values[i], SD_SHOWS_FIRST, &unused)]++;
        judged++;
    }
    if ((double)(judged - found[SD_UNREADABLE]) <= LEAST_SHARE_READ * (double)judged)
        return false;
    size_t first = found[SD_SHOWS_FIRST], second = found[SD_SHOWS_SECOND];
    r->holds = holds;
    r->conventions[0] = second > first ? SD_SHOWS_SECOND : SD_SHOWS_FIRST;
    r->conventions[1] = second >= first ? SD_SHOWS_SECOND : SD_SHOWS_FIRST;
    return true;
}

static bool add_term(sd_term_set *terms, sd_sampled_cell *cell, uint64_t hash, uint64_t signature)
{
    if (cell->term_count == MOST_TERMS)
        return true;
    uint32_t number = sd_tree_add(&terms->numbers, &(sd_key){.rank = hash});
    if (number == 0 || !sd_buffer_reserve(&terms->signatures, number, sizeof signature) ||
        !sd_buffer_reserve(&terms->of_cells, (size_t)terms->used + 1, sizeof number))
        return false;
    uint32_t term = number - 1, *all = terms->of_cells.data;
    ((uint64_t *)terms->signatures.data)[term] = signature;
    for (size_t i = cell->first_term; i < terms->used; i++)
        if (all[i] == term)
            return true;
    all[terms->used++] = term;
    cell->term_count++;
    return true;
}

/* The same for a number by itself, in a text, or as a phone number. */
static uint64_t hash_number(double number)
{
    uint64_t bits;
    number = fmod(number, DIGITS_WITHOUT_PREFIX) + 0.0; /* the sum is never -0 */
    memcpy(&bits, &number, sizeof bits);
    return sd_mix_bits(bits);
}

/* Without its century, which a table may leave out. */
static double day_of(sd_quantity date)
{
    double day = floor(date.at / SD_SECONDS_A_DAY);
    return day - DAYS_A_CENTURY * round(day / DAYS_A_CENTURY);
}

/* False if the value is not what its column holds. */
static bool read_parsed(const reader *r, sd_str value, sd_sampled_cell *cell)
{
    sd_parsed parsed;
    for (size_t i = 0; i < SD_COUNT_OF(cell->readings); i++) {
        if (parse_as(r->holds, value, r->conventions[i], &parsed) == SD_UNREADABLE)
            return false;
        if (r->holds == SD_HOLDS_LONG_NUMBERS) {
            cell->spelling = hash_number((double)(parsed.phone.national % DIGITS_WITHOUT_PREFIX));
            return true;
        }
        cell->readings[i] =
            r->holds == SD_HOLDS_DATES ? day_of(parsed.quantity) : parsed.quantity.at;
    }
    cell->spelling = hash_number(cell->readings[0]) + (r->holds == SD_HOLDS_DATES);
    return true;
}

static uint64_t signature_of(sd_str word)
{
    uint64_t signature = (unsigned char)word.data[0] % SD_INITIALS, previous = ' ';
    for (size_t at = 0; at <= word.size; at++) {
        uint64_t byte = at < word.size ? (unsigned char)word.data[at] : ' ';
        if (sd_is_digit((char)byte)) /* a code with another digit is another code */
            return 0;
        signature |= (uint64_t)SD_INITIALS
                     << sd_mix_bits(previous << 8 | byte) % (64 - SD_INITIAL_BITS);
        previous = byte;
    }
    return signature;
}

static bool add_word(sd_term_set *terms, sd_sampled_cell *cell, sd_str word)
{
    double number = 0;
    size_t digits = 0;
    for (; digits < sd_min(word.size, MOST_DIGITS) && sd_is_digit(word.data[digits]); digits++)
        number = 10 * number + (word.data[digits] - '0');
    return digits == word.size ? add_term(terms, cell, hash_number(number), 0)
                               : add_term(terms, cell, sd_key_hashed(word.data, word.size).rank,
                                          signature_of(word));
}

/* Thai and Lao, and the scripts of China, Japan and Korea. */
static bool is_written_without_spaces(uint32_t point)
{
    return (point >= 0xE00 && point < 0xF00) || point >= 0x2E80;
}

/* Where a script has no spaces, each two characters stand for a word. */
static bool add_words(sd_term_set *terms, sd_sampled_cell *cell, sd_str text)
{
    bool ok = true;
    uint32_t previous = ' ';
    for (size_t at = 0, start = 0, size = 1; ok && at <= text.size; at += size) {
        uint32_t point = ' ';
        if (at < text.size)
            size = sd_utf8_read((const unsigned char *)text.data + at, text.size - at, &point);
        if (point == ' ' || is_written_without_spaces(point)) {
            ok = at == start || add_word(terms, cell, (sd_str){text.data + start, at - start});
            start = at + size;
        }
        if (ok && is_written_without_spaces(point) && is_written_without_spaces(previous))
            ok = add_term(terms, cell, sd_mix_bits((uint64_t)previous << 32 | point), 0);
        previous = point;
    }
    return ok;
}

/* An e-mail address is one term, or it would pass for the name that it holds. */
static bool is_email_address(sd_str value)
{
    return memchr(value.data, '@', value.size) && !memchr(value.data, ' ', value.size);
}

static sd_status read_text(const reader *r, sd_str value, sd_sampled_cell *cell)
{
    value.size = sd_valid_utf8_size((sd_str){value.data, sd_min(value.size, MOST_BYTES)});
    sd_pieces plain;
    SD_TRY(sd_cut_pieces((sd_cutting){SD_UNIT_BYTE, SD_IGNORE_STYLE, false}, value,
                         sd_source_of("values", 0), r->arena, &plain));
    for (size_t at = 0; at < plain.text.size; at++)
        if (plain.text.data[at] != ' ')
            cell->spelling = sd_mix_bits(cell->spelling + (unsigned char)plain.text.data[at]);
    if (!is_email_address(value) && !add_words(r->terms, cell, plain.text))
        return SD_ERROR_MEMORY;
    bool needs_term = cell->term_count == 0 && plain.text.size > 0;
    return !needs_term || add_term(r->terms, cell, cell->spelling, 0) ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status read_cell(const reader *r, sd_str value, sd_sampled_cell *cell)
{
    *cell = (sd_sampled_cell){.first_term = r->terms->used, .readings = {NAN, NAN}};
    if (sd_is_blank(value))
        return SD_OK;
    if (r->holds != SD_HOLDS_WORDS && read_parsed(r, value, cell))
        return add_term(r->terms, cell, cell->spelling, 0) ? SD_OK : SD_ERROR_MEMORY;
    sd_arena_mark mark = sd_mark(r->arena);
    SD_TRY(read_text(r, sd_trim_white_space(value), cell));
    sd_rewind(r->arena, mark);
    return SD_OK;
}

sd_status sd_read_cells(const sd_str *values, size_t count, sd_term_set *terms, sd_arena *arena,
                        sd_holding *holds, sd_sampled_cell *cells)
{
    static const sd_holding strictest_first[] = {SD_HOLDS_DATES, SD_HOLDS_LONG_NUMBERS,
                                                 SD_HOLDS_NUMBERS};
    reader r = {terms, arena, .holds = SD_HOLDS_WORDS};
    for (size_t i = 0; i < SD_COUNT_OF(strictest_first); i++)
        if (try_holding(&r, strictest_first[i], values, count))
            break;
    *holds = r.holds;
    if (!sd_buffer_reserve(&terms->of_cells, 1, sizeof(uint32_t))) /* for blanks to point into */
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        SD_TRY(read_cell(&r, values[i], &cells[i]));
    return SD_OK;
}

void sd_term_set_free(sd_term_set *terms)
{
    sd_tree_free(&terms->numbers);
    sd_buffer_free(&terms->signatures);
    sd_buffer_free(&terms->of_cells);
}
