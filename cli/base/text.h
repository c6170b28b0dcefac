/* Small operations on views of UTF-8 text. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stdbool.h>

#include <stringdist.h>

#define MISSING ((sd_str){NULL, 0})
#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* The arguments for "%.*s" that show at most the start of a long text. */
enum { MOST_SHOWN = 60 };
#define SHOWN(text) text_shown_size(text), (text).data
int text_shown_size(sd_str text);

static inline sd_str text_slice(sd_str text, size_t start, size_t end)
{
    return (sd_str){text.data + start, end - start};
}

static inline sd_str text_from(sd_str text, size_t start)
{
    return text_slice(text, start, text.size);
}

bool text_equal(sd_str a, sd_str b);
bool text_has_prefix(sd_str text, sd_str prefix);
bool text_starts_with(sd_str text, const char *prefix);
bool text_holds_any(sd_str text, const char *bytes);
size_t text_ascii_size(sd_str text); /* of its start */
size_t text_valid_size(sd_str text); /* of its start, in UTF-8 */
size_t text_length(sd_str text);     /* in code points */
bool has_extension(const char *path, const char *extension);

/* White space includes the no-break kinds. */
bool is_space(int32_t character);
sd_str text_trim(sd_str text);
bool text_is_blank(sd_str text);

/* Removes the first line from *rest. It ends with LF, CRLF or CR, which is not part of it. */
sd_str text_take_line(sd_str *rest);

/* The line that a byte is in, from 1. */
size_t text_line_at(sd_str text, size_t offset);

static inline bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

int32_t text_take_long_character(sd_str *rest);

/* Removes the first character from *rest. A byte that is not UTF-8 gives -1. */
static inline int32_t text_take_character(sd_str *rest)
{
    const unsigned char *bytes = (const unsigned char *)rest->data;
    if (bytes[0] < 0x80) {
        *rest = text_from(*rest, 1);
        return bytes[0];
    }
    if (bytes[0] >= 0xC2 && bytes[0] < 0xE0 && rest->size > 1 && is_continuation(rest->data[1])) {
        *rest = text_from(*rest, 2);
        return (bytes[0] & 0x1F) << 6 | (bytes[1] & 0x3F);
    }
    /* The copy lets a caller's loop keep *rest in registers. */
    sd_str copy = *rest;
    int32_t character = text_take_long_character(&copy);
    *rest = copy;
    return character;
}

/* Whether a terminal would act on this character, or reorder a line for it, and not show it. */
bool is_control(int32_t character);

/* Removes a character from *rest and returns it, or an escape for a control or a stray byte. */
enum { ESCAPE_SIZE = 8 };
sd_str text_take_visible(sd_str *rest, char escape[ESCAPE_SIZE]);

/* Reads a whole number that is made of digits alone. */
bool parse_count(const char *text, size_t *count);

#endif
