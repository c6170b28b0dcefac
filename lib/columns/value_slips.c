/* Values that fail to match, though a person sees nothing wrong with them. */
#include "columns/contents.h"
#include "columns/slips.h"
#include "metrics/method.h"
#include "text/points.h"
#include "text/reduced.h"
#include "text/unicode.h"
#include "text/utf8.h"

enum { NANOSECONDS_A_GLANCE = 10, NANOSECONDS_A_BYTE = 30 };

#define IS_A_DIFFERENCE ", which counts as a difference"

static const struct {
    sd_slip slip;
    const char *what, *advice;
} unseen[] = {
    {SD_SLIP_OUTER_SPACE, "has a space at its start or end" IS_A_DIFFERENCE,
     "ignore=space evens that out"},
    {SD_SLIP_ODD_SPACE, "has a no-break space or another unusual one" IS_A_DIFFERENCE,
     "ignore=space evens that out"},
    {SD_SLIP_LOOSE_ACCENT, "has an accent that is stored apart from its letter" IS_A_DIFFERENCE,
     "ignore=form evens that out"},
    {SD_SLIP_INVISIBLE, "has an invisible character" IS_A_DIFFERENCE, "ignore=compat drops it"},
};

/* A soft hyphen, a space without width, a mark of direction, a word joiner or a byte-order mark. */
static bool is_invisible(uint32_t point)
{
    return point == 0xAD || point == 0x200B || point == 0x200E || point == 0x200F ||
           point == 0x2060 || point == 0xFEFF;
}

/* Latin, Greek, Cyrillic, Armenian and Hebrew need no look at Unicode's tables. */
static bool is_ordinary(uint32_t point)
{
    return point < 0xA0 || (point > 0xAD && point < 0x300) || (point >= 0x370 && point < 0x600);
}

static unsigned slips_in(sd_str value)
{
    sd_str text = sd_trim_white_space(value);
    unsigned found = text.size < value.size ? SD_SLIP_OUTER_SPACE : 0;
    if (sd_is_ascii(text))
        return found;
    uint32_t previous = ' ', point;
    for (size_t at = 0, size; at < text.size; at += size, previous = point) {
        size = sd_utf8_read((const unsigned char *)text.data + at, text.size - at, &point);
        if (size == 0)
            break;
        if (is_ordinary(point))
            continue;
        if (sd_is_white_space(point))
            found |= SD_SLIP_ODD_SPACE;
        else if (is_invisible(point))
            found |= SD_SLIP_INVISIBLE;
        else if (sd_compose(previous, point) != 0)
            found |= SD_SLIP_LOOSE_ACCENT;
    }
    return found;
}

static unsigned harmless_under(const sd_options *options)
{
    if (options->method->parser)
        return SD_SLIPS_IN_VALUES;
    unsigned harmless = options->ignore ? SD_SLIP_LOOSE_ACCENT : 0;
    if (options->unit == SD_UNIT_WORD || (options->ignore & SD_IGNORE_SPACING))
        harmless |= SD_SLIP_OUTER_SPACE | SD_SLIP_ODD_SPACE;
    if (options->ignore & SD_IGNORE_COMPAT)
        harmless |= SD_SLIP_INVISIBLE | SD_SLIP_ODD_SPACE;
    return harmless;
}

static sd_status warn_if_empty(const sd_listener *listener, sd_values values, bool is_optional)
{
    for (size_t row = 0; row < values.count; row++)
        if (!sd_is_blank(values.texts[row]))
            return SD_OK;
    sd_problem empty = sd_warning(SD_SLIP_EMPTY_COLUMN, sd_locate_column(values),
                                  is_optional ? "is empty, so it compares nothing"
                                              : "is empty, and an empty value matches nothing",
                                  "");
    return sd_tell(listener, &empty);
}

sd_status sd_warn_of_values(const sd_listener *listener, const sd_options *options,
                            sd_values values)
{
    unsigned wanted =
        listener->wanted & SD_SLIPS_IN_VALUES & ~(SD_SLIP_UNREADABLE | SD_SLIP_CONTRARY);
    if (!wanted || values.count == 0 || (options && options->unit == SD_UNIT_INT32))
        return SD_OK;
    SD_TRY(warn_if_empty(listener, values, options && options->optional));
    wanted &= ~(SD_SLIP_EMPTY_COLUMN | (options ? harmless_under(options) : 0));
    sd_problem warnings[SD_COUNT_OF(unseen)];
    for (size_t i = 0; i < SD_COUNT_OF(unseen); i++)
        warnings[i] = sd_warning(unseen[i].slip, SD_NOWHERE, unseen[i].what,
                                 options ? unseen[i].advice : "a block must agree exactly");
    for (size_t row = 0; wanted && row < values.count; row++) {
        if (sd_is_blank(values.texts[row]))
            continue;
        unsigned found = slips_in(values.texts[row]) & wanted;
        for (size_t i = 0; found && i < SD_COUNT_OF(unseen); i++)
            if (found & unseen[i].slip)
                sd_note_value(&warnings[i], values, row);
        if (!sd_spend(listener->worker, NANOSECONDS_A_GLANCE + values.texts[row].size))
            return sd_worker_status(listener->worker);
    }
    for (size_t i = 0; i < SD_COUNT_OF(unseen); i++)
        if (warnings[i].count > 0)
            SD_TRY(sd_tell(listener, &warnings[i]));
    return SD_OK;
}

static sd_status note_if_uncoded(sd_worker *worker, const sd_plan *plan, sd_values values,
                                 size_t row, sd_problem *uncoded)
{
    sd_str text = values.texts[row];
    if (!sd_is_valid_utf8(text))
        return SD_OK;
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_reduced reduced;
    SD_TRY(sd_reduce_text(plan, text, sd_source_at(values.source, row), &worker->arena, &reduced));
    if (reduced.codes.count == 0)
        sd_note_value(uncoded, values, row);
    sd_rewind(&worker->arena, mark);
    sd_spend(worker, text.size * (uint64_t)NANOSECONDS_A_BYTE);
    return sd_worker_status(worker);
}

sd_status sd_warn_of_contents(const sd_listener *listener, const sd_plan *plan, sd_values values,
                              const sd_content *contents)
{
    sd_problem featureless = sd_warning(
        SD_SLIP_FEATURELESS, SD_NOWHERE,
        "has no q-gram or token for the method to compare, so it matches only an equal value",
        "lower q, or take another method, such as osa");
    sd_problem uncoded = sd_warning(
        SD_SLIP_NO_CODE, SD_NOWHERE,
        "has no letter that the method gives a phonetic code, so it matches only an equal value",
        "for other scripts and for numbers, take another method, such as osa");
    bool has_codes = plan->reading == SD_READ_REDUCED && plan->options.unit != SD_UNIT_INT32;
    for (size_t row = 0; row < values.count; row++) {
        if (contents[row] == SD_CONTENT_FEATURELESS)
            sd_note_value(&featureless, values, row);
        else if (contents[row] == SD_CONTENT_SOME && has_codes)
            SD_TRY(note_if_uncoded(listener->worker, plan, values, row, &uncoded));
    }
    if (featureless.count > 0)
        SD_TRY(sd_tell(listener, &featureless));
    return uncoded.count > 0 ? sd_tell(listener, &uncoded) : SD_OK;
}
