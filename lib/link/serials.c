#include "link/serials.h"

#include "values/parser.h"

enum {
    MOST_DIGITS = 18,
    MOST_SPREAD = 4,             /* numbers for each row, since rows may have been deleted */
    MOST_SPREAD_ASCENDING = 100, /* further apart, they are keys that were sorted */
    FEWEST_ASCENDING = 8,        /* fewer may ascend by chance */
    UUID_DIGITS = 32
};

typedef struct serials {
    uint64_t count, least, most;
    bool ascend;
} serials;

static bool is_empty(sd_str value)
{
    return !value.data || value.size == 0;
}

/* False if it does not end in a digit. */
static bool split_serial(sd_str value, sd_str *prefix, uint64_t *number)
{
    uint64_t place = 1;
    *number = 0;
    for (*prefix = value; prefix->size > sd_excess(value.size, MOST_DIGITS); place *= 10) {
        unsigned digit = (unsigned char)value.data[prefix->size - 1] - (unsigned)'0';
        if (digit > 9)
            break;
        *number += digit * place;
        prefix->size--;
    }
    return place > 1;
}

/* A prefix may be part of a name, as in "Galaxy S21", or of a quantity, as in "-42.10". */
static bool is_serial_prefix(sd_str prefix, sd_str value)
{
    sd_parsed parsed;
    return prefix.size == 0 ||
           (!memchr(prefix.data, ' ', prefix.size) &&
            sd_parse(&sd_number_parser, value, SD_SHOWS_FIRST, &parsed) == SD_UNREADABLE);
}

static bool read_serials(const sd_str *values, size_t rows, serials *out)
{
    sd_str first = {0}, prefix;
    uint64_t number;
    *out = (serials){.least = UINT64_MAX, .ascend = true};
    for (size_t row = 0; row < rows; row++) {
        if (is_empty(values[row]))
            continue;
        if (!split_serial(values[row], &prefix, &number))
            return false;
        first = out->count == 0 ? prefix : first;
        if (out->count == 0 && !is_serial_prefix(prefix, values[row]))
            return false;
        if (!sd_is_same_text(prefix, first))
            return false;
        out->ascend &= out->count++ == 0 || number > out->most;
        out->least = number < out->least ? number : out->least;
        out->most = number > out->most ? number : out->most;
    }
    return 2 * out->count > rows;
}

static bool are_distinct(const sd_str *values, size_t rows, const serials *all, sd_arena *arena)
{
    bool *seen = sd_take_zeroed(arena, (size_t)(all->most - all->least) + 1, sizeof *seen);
    for (size_t row = 0; seen && row < rows; row++) {
        sd_str prefix;
        uint64_t number;
        if (is_empty(values[row]) || !split_serial(values[row], &prefix, &number))
            continue;
        if (seen[number - all->least])
            return false;
        seen[number - all->least] = true;
    }
    return true;
}

static bool is_uuid(sd_str value)
{
    size_t digits = 0;
    for (size_t at = 0; value.data && at < value.size; at++) {
        unsigned byte = (unsigned char)value.data[at];
        bool is_digit = byte - '0' < 10 || (byte | 0x20) - 'a' < 6;
        if (!is_digit && byte != '-')
            return false;
        digits += is_digit;
    }
    return digits == UUID_DIGITS;
}

bool sd_numbers_rows(const sd_str *values, size_t rows, sd_arena *arena)
{
    size_t uuids = 0;
    while (uuids < rows && is_uuid(values[uuids]))
        uuids++;
    if (uuids == rows)
        return rows > 0;
    serials all;
    if (!read_serials(values, rows, &all))
        return false;
    if (all.ascend && all.count >= FEWEST_ASCENDING)
        return all.most - all.least < MOST_SPREAD_ASCENDING * (uint64_t)all.count;
    return all.most - all.least < MOST_SPREAD * (uint64_t)all.count &&
           are_distinct(values, rows, &all, arena);
}
