#include "text/pieces.h"

#include "core/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

static sd_status encode(const sd_points *points, sd_source source, sd_arena *arena, sd_str *out)
{
    size_t size = 0;
    for (size_t i = 0; i < points->count; i++)
        size += sd_utf8_size(points->data[i]);
    if (size > SD_MAX_STRING_SIZE)
        return sd_fail_grown(source);
    unsigned char *bytes = sd_take(arena, size, 1);
    if (!bytes)
        return SD_ERROR_MEMORY;
    *out = (sd_str){(const char *)bytes, size};
    for (size_t i = 0; i < points->count; i++)
        bytes += sd_utf8_write(points->data[i], bytes);
    return SD_OK;
}

static bool starts_piece(sd_unit unit, const uint32_t *points, size_t at, int32_t *grapheme_state)
{
    if (at == 0)
        return true;
    if (unit == SD_UNIT_WORD)
        return points[at - 1] == ' ';
    return unit != SD_UNIT_GRAPHEME ||
           sd_starts_grapheme(points[at - 1], points[at], grapheme_state);
}

static void group_points(sd_unit unit, const sd_points *points, sd_pieces *out)
{
    int32_t grapheme_state = 0;
    for (size_t i = 0, at = 0; i < points->count; at += sd_utf8_size(points->data[i++])) {
        if (unit == SD_UNIT_WORD && points->data[i] == ' ')
            continue;
        if (starts_piece(unit, points->data, i, &grapheme_state)) {
            if (out->origins)
                out->origins[out->count] = points->origins[i];
            out->starts[out->count++] = (uint32_t)at;
        } else if (out->origins) {
            sd_origin *last = &out->origins[out->count - 1];
            *last = sd_join_origins(*last, points->origins[i]);
        }
    }
    out->starts[out->count] = (uint32_t)(out->text.size + out->gap);
}

static void spread_origins(const sd_points *points, sd_origin *by_byte)
{
    for (size_t i = 0; i < points->count; i++)
        for (size_t left = sd_utf8_size(points->data[i]); left > 0; left--)
            *by_byte++ = points->origins[i];
}

static sd_status cut_unicode(sd_cutting how, sd_source source, sd_arena *arena, sd_pieces *out)
{
    bool words = how.unit == SD_UNIT_WORD, changes = how.ignore != 0 || words;
    sd_points points;
    SD_TRY(sd_prepare_points(how.ignore, words, out->text, source, how.with_origins && changes,
                             arena, &points));
    if (how.unit == SD_UNIT_GRAPHEME)
        SD_TRY(sd_need_unicode(out->text, source));
    if (changes)
        SD_TRY(encode(&points, source, arena, &out->text));
    if (how.unit == SD_UNIT_BYTE) {
        out->count = out->text.size;
        out->origins = points.origins ? sd_take(arena, out->count, sizeof *out->origins) : NULL;
        if (out->origins)
            spread_origins(&points, out->origins);
        return out->origins || !points.origins ? SD_OK : SD_ERROR_MEMORY;
    }
    out->count = 0;
    out->gap = words;
    out->origins = points.origins; /* a piece's origin overwrites none that is still needed */
    out->starts = sd_take(arena, points.count + 1, sizeof *out->starts);
    if (!out->starts)
        return SD_ERROR_MEMORY;
    group_points(how.unit, &points, out);
    return SD_OK;
}

static sd_status lower_case(sd_str *ascii, sd_arena *arena)
{
    const sd_str given = *ascii;
    char *restrict lowered = sd_take(arena, given.size, 1);
    if (!lowered)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < given.size; i++)
        lowered[i] = sd_ascii_lower(given.data[i]);
    ascii->data = lowered;
    return SD_OK;
}

sd_status sd_cut_pieces(sd_cutting how, sd_str text, sd_source source, sd_arena *arena,
                        sd_pieces *out)
{
    if (text.size > SD_MAX_STRING_SIZE)
        return sd_fail_too_long(source, text);
    size_t width = how.unit == SD_UNIT_INT32 ? sizeof(uint32_t) : 1;
    *out = (sd_pieces){.text = text, .count = text.size / width, .width = width};
    if (how.unit == SD_UNIT_INT32 && text.size % width != 0)
        return sd_fail_string(SD_ERROR_ENCODING, source,
                              "has %zu bytes, but unit=int32 needs a multiple of 4", text.size);
    if (how.unit == SD_UNIT_INT32)
        return SD_OK;
    if (how.ignore == 0 && how.unit == SD_UNIT_BYTE)
        return SD_OK;
    bool keeps_places =
        how.unit <= SD_UNIT_BYTE && !(how.ignore & (SD_IGNORE_SPACING | SD_IGNORE_ORDER));
    if (!keeps_places || !sd_is_ascii(text))
        return cut_unicode(how, source, arena, out);
    return how.ignore & SD_IGNORE_CASE ? lower_case(&out->text, arena) : SD_OK;
}

sd_span sd_join_piece_origins(const sd_pieces *pieces, size_t first, size_t count)
{
    if (count == 0) {
        size_t place = first < pieces->count ? pieces->origins[first].start
                       : first > 0           ? pieces->origins[first - 1].end
                                             : 0;
        return (sd_span){place, place};
    }
    sd_origin all = pieces->origins[first];
    for (size_t i = 1; i < count; i++)
        all = sd_join_origins(all, pieces->origins[first + i]);
    return (sd_span){all.start, all.end};
}
