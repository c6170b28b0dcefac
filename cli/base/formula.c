#include <config.h>

#include "base/formula.h"

#include "base/text.h"

static bool take_any(sd_str *rest, const char *bytes)
{
    if (rest->size == 0 || !text_holds_any(text_slice(*rest, 0, 1), bytes))
        return false;
    *rest = text_from(*rest, 1);
    return true;
}

static bool take_digits(sd_str *rest)
{
    size_t before = rest->size;
    while (take_any(rest, "0123456789"))
        ;
    return rest->size < before;
}

bool is_plain_number(sd_str text)
{
    take_any(&text, "+-");
    bool has_digits = take_digits(&text);
    while (take_any(&text, ".,"))
        has_digits |= take_digits(&text);
    if (take_any(&text, "eE")) {
        take_any(&text, "+-");
        has_digits &= take_digits(&text);
    }
    return has_digits && text.size == 0;
}

bool is_formula(sd_str text)
{
    if (text.size == 0)
        return false;
    /* Most cells start with a letter or a digit. */
    int32_t first = text_take_character(&(sd_str){text.data, text.size});
    if (first >= '0' && first != '=' && first != '@' && !is_space(first))
        return false;
    /* Spreadsheets may skip white space before they look for a formula. */
    sd_str trimmed = text_trim(text), rest = trimmed;
    return (take_any(&text, "\t\r") || take_any(&rest, "=+-@")) && !is_plain_number(trimmed);
}

sd_str without_guard(sd_str cell)
{
    bool is_guarded =
        cell.size > 0 && cell.data[0] == FORMULA_GUARD && is_formula(text_from(cell, 1));
    return is_guarded ? text_from(cell, 1) : cell;
}
