#include "text/reduced.h"

#include <string.h>

#include "text/pieces.h"
#include "text/utf8.h"

/* Surrogates stand for the bytes from 128 on: they are no letters, and occur in no valid text. */
enum { STRAY_BYTES = 0xdc00 };

static sd_status read_as_points(sd_cutting how, sd_str text, sd_source source, sd_arena *arena,
                                sd_points *out)
{
    bool stray_bytes = how.unit == SD_UNIT_BYTE && how.ignore == 0 && !sd_is_valid_utf8(text);
    if (how.unit != SD_UNIT_INT32 && !stray_bytes)
        return sd_prepare_points(how.ignore, false, text, source, false, arena, out);
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(how, text, source, arena, &pieces));
    if (!sd_take_points(arena, pieces.count, false, out))
        return SD_ERROR_MEMORY;
    out->count = pieces.count;
    if (!stray_bytes)
        memcpy(out->data, text.data, text.size);
    for (size_t i = 0; stray_bytes && i < text.size; i++) {
        uint32_t byte = (unsigned char)text.data[i];
        out->data[i] = byte < 0x80 ? byte : STRAY_BYTES + byte;
    }
    return SD_OK;
}

sd_status sd_reduce_text(const sd_plan *plan, sd_str text, sd_source source, sd_arena *arena,
                         sd_reduced *out)
{
    if (text.size > SD_MAX_STRING_SIZE)
        return sd_fail_too_long(source, text);
    sd_points points;
    SD_TRY(read_as_points(sd_cutting_of(&plan->options, false), text, source, arena, &points));
    out->points = (sd_symbols){points.data, points.count};
    return plan->reduce(out->points, arena, &out->codes) ? SD_OK : SD_ERROR_MEMORY;
}
