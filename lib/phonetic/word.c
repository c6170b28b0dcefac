#include "phonetic/word.h"

#include <string.h>
#include <utf8proc.h>

#include "core/job.h"
#include "text/marks.h"
#include "text/points.h"

enum { CEDILLA = 0x327, CODE_POINTS = 0x110000, LONGEST_DECOMPOSITION = 4 };

SD_INLINE bool is_letter(uint32_t point)
{
    return (point | 0x20) - 'a' < 26;
}

/* These three return the new end. */
SD_INLINE char *put(char *end, uint32_t point, sd_spelling how)
{
    if (is_letter(point))
        *end++ = (char)(point & ~0x20U);
    else if (how == SD_LETTERS_AND_GAPS)
        *end++ = sd_is_white_space(point) ? ' ' : '-';
    return end;
}

static char *put_decomposed(char *end, uint32_t point, sd_spelling how)
{
    if (point == CEDILLA && how == SD_LETTERS_AND_GAPS && end[-1] == 'C')
        end[-1] = SD_C_CEDILLA;
    if (utf8proc_category((int32_t)point) == UTF8PROC_CATEGORY_MN)
        return end;
    uint32_t spelling[SD_LONGEST_SPELLING];
    for (size_t i = 0, length = sd_spell_in_ascii(point, spelling); i < length; i++)
        end = put(end, spelling[i], how);
    return end;
}

/* Puts at most SD_LONGEST_SPELLING: only the first part of a decomposition can be Latin. */
static char *put_composed(char *end, uint32_t point, sd_spelling how)
{
    int32_t parts[LONGEST_DECOMPOSITION];
    utf8proc_ssize_t count = utf8proc_decompose_char((int32_t)point, parts, SD_COUNT_OF(parts),
                                                     UTF8PROC_DECOMPOSE, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < LONGEST_DECOMPOSITION; i++)
        end = put_decomposed(end, (uint32_t)parts[i], how);
    return end;
}

bool sd_spell_word(sd_symbols text, sd_spelling how, sd_arena *arena, sd_word *out)
{
    char *room = sd_take(arena, text.length + SD_WORD_MARGIN, SD_LONGEST_SPELLING);
    if (!room)
        return false;
    memset(room, SD_WORD_EDGE, SD_WORD_MARGIN);
    char *start = room + SD_WORD_MARGIN, *end = start;
    for (size_t i = 0; i < text.length; i++) {
        if (!sd_may_take_turn(arena, i))
            return false;
        uint32_t point = text.data[i];
        end = point < 0x80 || point >= CODE_POINTS ? put(end, point, how)
                                                   : put_composed(end, point, how);
    }
    memset(end, SD_WORD_EDGE, SD_WORD_MARGIN);
    *out = (sd_word){start, (size_t)(end - start)};
    return true;
}
