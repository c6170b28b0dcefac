#include "text/word_runs.h"

#include "text/utf8.h"

/* Also at U+001C to U+001F, as Python, and so RapidFuzz and scikit-learn. */
SD_INLINE bool parts_words(uint32_t point)
{
    if (point < 0x80)
        return point <= ' ' && (point >= 0x1c || (point >= '\t' && point <= '\r'));
    return sd_is_white_space(point);
}

SD_INLINE bool is_space_at(const sd_pieces *pieces, sd_unit unit, size_t position)
{
    if (!pieces->starts && pieces->width == 1) {
        unsigned char byte = (unsigned char)pieces->text.data[position];
        return byte < 0x80 && parts_words(byte);
    }
    sd_str text = sd_pieces_text(pieces, position, 1);
    const unsigned char *bytes = (const unsigned char *)text.data;
    uint32_t point = bytes[0];
    if (unit == SD_UNIT_INT32)
        memcpy(&point, bytes, sizeof point);
    else if (unit == SD_UNIT_WORD)
        return false;
    else if (text.size > 1 && sd_utf8_read(bytes, text.size, &point) < text.size)
        return point == '\r'; /* with LF, one grapheme */
    return parts_words(point);
}

/* In text of single bytes, passes eight at a time while none is as low as a space. */
SD_INLINE size_t pass_letters(sd_str text, size_t at)
{
    const uint64_t ones = 0x0101010101010101U;
    for (; at + 8 <= text.size; at += 8) {
        uint64_t bytes = sd_eight_bytes(text.data + at);
        uint64_t low = (bytes - (' ' + 1) * ones) & ~bytes & 0x80 * ones;
        if (low != 0)
            return at + (size_t)__builtin_ctzll(low) / 8;
    }
    return at;
}

bool sd_next_word_run(const sd_pieces *pieces, sd_unit unit, sd_word_run *word)
{
    size_t first = word->first + word->count;
    while (first < pieces->count && is_space_at(pieces, unit, first))
        first++;
    size_t end = !pieces->starts && pieces->width == 1 ? pass_letters(pieces->text, first) : first;
    while (end < pieces->count && !is_space_at(pieces, unit, end))
        end++;
    *word = (sd_word_run){first, end - first};
    return end > first;
}
