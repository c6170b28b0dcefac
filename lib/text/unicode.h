/* What the library asks of Unicode's tables, which utf8proc has.
 *
 * A build without utf8proc knows only ASCII and white space. Code that asks for more must first
 * pass the text through sd_need_unicode. */
#ifndef SD_TEXT_UNICODE_H
#define SD_TEXT_UNICODE_H

#include "core/compiler.h"
#include "stringdist.h"

/* Unicode's general categories, as far as the library tells them apart. */
typedef enum sd_category {
    SD_SEPARATOR,
    SD_DASH,
    SD_OTHER_PUNCTUATION,
    SD_CURRENCY_SIGN,
    SD_NONSPACING_MARK,
    SD_FORMAT_CHARACTER,
    SD_UPPERCASE_LETTER,
    SD_TITLECASE_LETTER,
    SD_OTHER_CATEGORY
} sd_category;

typedef enum sd_decomposition { SD_CANONICAL, SD_COMPATIBLE, SD_CASE_FOLDED } sd_decomposition;

#ifdef SD_WITH_UTF8PROC

#if defined(_WIN32) && !defined(UTF8PROC_STATIC)
#define UTF8PROC_STATIC /* plain declarations link to the static library and to the DLL */
#endif
#include <utf8proc.h>

#if UTF8PROC_VERSION_MAJOR * 100 + UTF8PROC_VERSION_MINOR < 206
#error "utf8proc 2.6 or later is needed, since older releases split emoji wrongly"
#endif

enum { SD_HAS_UNICODE = true };

SD_INLINE sd_category sd_category_of(uint32_t point)
{
    switch (utf8proc_category((int32_t)point)) {
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return SD_SEPARATOR;
    case UTF8PROC_CATEGORY_PD:
        return SD_DASH;
    case UTF8PROC_CATEGORY_PC:
    case UTF8PROC_CATEGORY_PS:
    case UTF8PROC_CATEGORY_PE:
    case UTF8PROC_CATEGORY_PI:
    case UTF8PROC_CATEGORY_PF:
    case UTF8PROC_CATEGORY_PO:
        return SD_OTHER_PUNCTUATION;
    case UTF8PROC_CATEGORY_SC:
        return SD_CURRENCY_SIGN;
    case UTF8PROC_CATEGORY_MN:
        return SD_NONSPACING_MARK;
    case UTF8PROC_CATEGORY_CF:
        return SD_FORMAT_CHARACTER;
    case UTF8PROC_CATEGORY_LU:
        return SD_UPPERCASE_LETTER;
    case UTF8PROC_CATEGORY_LT:
        return SD_TITLECASE_LETTER;
    default:
        return SD_OTHER_CATEGORY;
    }
}

SD_INLINE int sd_combining_class(uint32_t point)
{
    return utf8proc_get_property((int32_t)point)->combining_class;
}

SD_INLINE bool sd_is_ignorable(uint32_t point)
{
    return utf8proc_get_property((int32_t)point)->ignorable;
}

SD_INLINE uint32_t sd_lowercase(uint32_t point)
{
    return (uint32_t)utf8proc_tolower((int32_t)point);
}

/* Writes as much as fits, and returns how many code points there are in all. */
SD_INLINE size_t sd_decompose(uint32_t point, sd_decomposition how, uint32_t *out, size_t room)
{
    utf8proc_option_t options = UTF8PROC_DECOMPOSE |
                                (how == SD_CASE_FOLDED ? UTF8PROC_CASEFOLD : 0) |
                                (how == SD_COMPATIBLE ? UTF8PROC_COMPAT : 0);
    return (size_t)utf8proc_decompose_char((int32_t)point, (int32_t *)out, (utf8proc_ssize_t)room,
                                           options, NULL);
}

/* The one code point that these two compose into, or 0. */
SD_INLINE uint32_t sd_compose(uint32_t first, uint32_t second)
{
    int32_t pair[] = {(int32_t)first, (int32_t)second};
    bool composes = utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE) == 1;
    return composes ? (uint32_t)pair[0] : 0;
}

/* Whether a grapheme starts at `second`. *state is 0 at the start of a text. */
SD_INLINE bool sd_starts_grapheme(uint32_t first, uint32_t second, int32_t *state)
{
    return utf8proc_grapheme_break_stateful((int32_t)first, (int32_t)second, state);
}

#else

enum { SD_HAS_UNICODE = false };

SD_INLINE sd_category sd_category_of(uint32_t point)
{
    if (point == ' ' || point == 0xa0 || point == 0x1680 || (point >= 0x2000 && point <= 0x200a) ||
        point == 0x2028 || point == 0x2029 || point == 0x202f || point == 0x205f || point == 0x3000)
        return SD_SEPARATOR;
    if (point > ' ' && point < 0x80 && strchr("!\"#%&'()*,-./:;?@[\\]_{}", (int)point))
        return point == '-' ? SD_DASH : SD_OTHER_PUNCTUATION;
    return SD_OTHER_CATEGORY;
}

#define sd_combining_class(point) 0
#define sd_is_ignorable(point) false
#define sd_lowercase(point) (point)
#define sd_decompose(point, how, out, room) ((void)(point), (void)(how), (void)(out), (size_t)0)
#define sd_compose(first, second) ((void)(first), (void)(second), 0U)
#define sd_starts_grapheme(first, second, state)                                                   \
    ((void)(state), (first) != '\r' || (second) != '\n')

#endif

#endif
