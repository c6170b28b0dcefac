#include "phonetic/word.h"

#include <string.h>

#include "core/job.h"
#include "text/marks.h"
#include "text/points.h"
#include "text/unicode.h"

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
    if (sd_category_of(point) == SD_NONSPACING_MARK)
        return end;
    uint32_t spelling[SD_LONGEST_SPELLING];
    for (size_t i = 0, length = sd_spell_in_ascii(point, spelling); i < length; i++)
        end = put(end, spelling[i], how);
    return end;
}

/* Puts at most SD_LONGEST_SPELLING: only the first part of a decomposition can be Latin. */
static char *put_composed(char *end, uint32_t point, sd_spelling how)
{
    uint32_t parts[LONGEST_DECOMPOSITION];
    size_t count = sd_decompose(point, SD_CANONICAL, parts, SD_COUNT_OF(parts));
    for (size_t i = 0; i < sd_min(count, LONGEST_DECOMPOSITION); i++)
        end = put_decomposed(end, parts[i], how);
    return end;
}

bool sd_spell_word(sd_symbols text, sd_spelling how, sd_arena *arena, sd_spelled_word *out)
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
    *out = (sd_spelled_word){start, (size_t)(end - start)};
    return true;
}
