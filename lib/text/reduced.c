#include "text/reduced.h"

#include <string.h>

#include "text/pieces.h"
#include "text/unicode.h"
#include "text/utf8.h"
#include "text/widen.h"

/* Surrogates stand for the bytes from 128 on: they are no letters, and occur in no valid text. */
enum { STRAY_BYTES = 0xdc00 };

static sd_status read_values(sd_cutting how, sd_str text, sd_source source, sd_arena *arena,
                             sd_points *out)
{
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(how, text, source, arena, &pieces));
    if (!sd_take_points(arena, pieces.count, false, out))
        return SD_ERROR_MEMORY;
    memcpy(out->data, text.data, text.size);
    out->count = pieces.count;
    return SD_OK;
}

SD_INLINE sd_status read_as_points(sd_cutting how, sd_str text, sd_source source, sd_arena *arena,
                                   sd_points *out)
{
    if (how.unit == SD_UNIT_INT32)
        return read_values(how, text, source, arena, out);
    bool as_bytes = how.ignore == 0 &&
                    (sd_is_ascii(text) || (how.unit == SD_UNIT_BYTE && !sd_is_valid_utf8(text)));
    if (!as_bytes)
        return sd_prepare_points(how.ignore, false, text, source, false, arena, out);
    if (!sd_take_points(arena, text.size + 1, false, out))
        return SD_ERROR_MEMORY;
    out->count = text.size;
    if (!sd_widen((const unsigned char *)text.data, text.size, out->data))
        for (size_t i = 0; i < text.size; i++)
            out->data[i] += out->data[i] < 0x80 ? 0 : STRAY_BYTES;
    return SD_OK;
}

sd_status sd_reduce_text(const sd_plan *plan, sd_str text, sd_source source, sd_arena *arena,
                         sd_reduced *out)
{
    if (text.size > SD_MAX_STRING_SIZE)
        return sd_fail_too_long(source, text);
    sd_points points;
    SD_TRY(read_as_points(sd_cutting_of(&plan->options, false), text, source, arena, &points));
    for (size_t i = 0; !SD_HAS_UNICODE && plan->reduce_needs_unicode && i < points.count; i++)
        if (points.data[i] >= 0x80)
            return sd_fail_without_unicode(
                source, plan->options.unit == SD_UNIT_INT32 ? i * sizeof *points.data : i);
    out->points = (sd_symbols){points.data, points.count};
    return plan->reduce(out->points, arena, &out->codes) ? SD_OK : SD_ERROR_MEMORY;
}
