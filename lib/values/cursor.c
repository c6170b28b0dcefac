#include "values/cursor.h"

#include "core/ascii.h"
#include "text/points.h"
#include "text/unicode.h"
#include "text/utf8.h"

enum { DROPPED = 0 };

static char fold_point(uint32_t point)
{
    static const struct {
        uint32_t first, last;
        char folded; /* of the first */
    } ranges[] = {
        {0xFF01, 0xFF5E, '!'},        /* ASCII in full width */
        {0x0660, 0x0669, '0'},        /* Arabic digits */
        {0x06F0, 0x06F9, '0'},        /* Persian digits */
        {0x066B, 0x066B, '.'},        /* Arabic's decimal separator */
        {0x00A2, 0x00A2, SD_FOREIGN}, /* a cent is no whole unit */
        {0xFFE0, 0xFFE0, SD_FOREIGN}, /* nor is it in full width */
        {0x2212, 0x2212, '-'},        /* the minus sign */
        {0x2019, 0x2019, '\''},       /* the apostrophe of Swiss thousands */
        {0x00C4, 0x00C4, 'a'},        /* MÄRZ */
        {0x00E4, 0x00E4, 'a'},        /* März */
        {0x0142, 0x0142, 'l'},        /* zł */
        {0x010D, 0x010D, 'c'},        /* Kč */
        {0x5143, 0x5143, '$'},        /* yuan */
        {0x5186, 0x5186, '$'},        /* yen */
    };
    for (size_t i = 0; i < SD_COUNT_OF(ranges); i++)
        if (point >= ranges[i].first && point <= ranges[i].last)
            return (char)(ranges[i].folded + (point - ranges[i].first));
    if (sd_is_white_space(point))
        return ' ';
    sd_category category = sd_category_of(point);
    if (category == SD_FORMAT_CHARACTER || category == SD_NONSPACING_MARK)
        return DROPPED;
    if (category == SD_DASH || category == SD_OTHER_PUNCTUATION)
        return category == SD_DASH ? '-' : '_';
    return category == SD_CURRENCY_SIGN ? '$' : SD_FOREIGN;
}

/* The character at *at, which it passes. */
SD_INLINE char fold_next(sd_str text, size_t *at)
{
    uint32_t point;
    size_t size = sd_utf8_read((const unsigned char *)text.data + *at, text.size - *at, &point);
    *at += size > 0 ? size : 1;
    if (size == 1 && point > ' ')
        return sd_ascii_lower((char)point);
    if (size > 1)
        return sd_ascii_lower(fold_point(point));
    return size == 1 && sd_ascii_is_space((char)point) ? ' ' : SD_FOREIGN;
}

bool sd_fold_value(sd_str text, char folded[SD_LONGEST_VALUE + 1])
{
    if (!SD_HAS_UNICODE && !sd_is_ascii(text))
        return false; /* and sd_check_unread names the cause */
    size_t used = 0;
    char last = ' ';
    for (size_t at = 0; at < text.size;) {
        char next = fold_next(text, &at);
        if (next == DROPPED || (next == ' ' && last == ' '))
            continue;
        if (used == SD_LONGEST_VALUE)
            return false;
        folded[used++] = last = next;
    }
    folded[used - (used > 0 && last == ' ')] = '\0';
    return true;
}

bool sd_skip_word(const char **at, const char *words)
{
    size_t size = sd_count_letters(*at);
    for (size_t each; size > 0 && *words; words += each + (words[each] == ' ')) {
        each = sd_count_letters(words);
        if (each == size && memcmp(words, *at, size) == 0) {
            *at += size;
            return true;
        }
    }
    return false;
}
