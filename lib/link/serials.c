#include "link/serials.h"

enum {
    MOST_DIGITS = 18,
    MOST_SPREAD = 4 /* numbers for each row, since rows may have been deleted */
};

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

static bool is_blank(sd_str value)
{
    return !value.data || value.size == 0;
}

bool sd_numbers_rows(const sd_str *values, size_t rows, sd_arena *arena)
{
    uint64_t number, least = UINT64_MAX, most = 0, count = 0;
    sd_str first = {0}, prefix;
    for (size_t row = 0; row < rows; row++) {
        if (is_blank(values[row]))
            continue;
        if (!split_serial(values[row], &prefix, &number))
            return false;
        first = count++ == 0 ? prefix : first;
        if (prefix.size != first.size || memcmp(prefix.data, first.data, first.size) != 0)
            return false;
        least = number < least ? number : least;
        most = number > most ? number : most;
    }
    if (2 * count <= rows || most - least >= MOST_SPREAD * count)
        return false;
    bool *seen = sd_take_zeroed(arena, (size_t)(most - least) + 1, sizeof *seen);
    for (size_t row = 0; seen && row < rows; row++) {
        if (is_blank(values[row]))
            continue;
        split_serial(values[row], &prefix, &number);
        if (seen[number - least])
            return false;
        seen[number - least] = true;
    }
    return true;
}
