#include <config.h>

#include "output/escape.h"

#include <stdio.h>

#include "base/formula.h"
#include "base/text.h"
#include "output/terminal.h"

static void write_visible(struct sink *sink, sd_str text)
{
    while (text.size > 0) {
        char escape[ESCAPE_SIZE];
        sd_str shown = text_take_visible(&text, escape);
        sink_write(sink, shown.data, shown.size);
    }
}

static bool needs_quotes(sd_str text, char delimiter, bool on_terminal)
{
    enum { ALWAYS = 1, IN_CSV = 2, UNLESS_ESCAPED = 4 };
    /* Where Excel parts CSV at semicolons, a bare one would start a new cell. */
    static const unsigned char needs[256] = {
        ['"'] = ALWAYS,          [','] = IN_CSV,          [';'] = IN_CSV,
        ['\t'] = UNLESS_ESCAPED, ['\n'] = UNLESS_ESCAPED, ['\r'] = UNLESS_ESCAPED};
    unsigned found = 0;
    for (size_t i = 0; i < text.size; i++)
        found |= needs[(unsigned char)text.data[i]];
    return found & (ALWAYS | (delimiter == ',' ? IN_CSV : 0) | (on_terminal ? 0 : UNLESS_ESCAPED));
}

/* A q-gram of bytes can be part of a character, and is then written as \xNN. */
static void write_as_utf8(struct sink *sink, sd_str text)
{
    const char *start = text.data;
    for (text = text_from(text, text_ascii_size(text)); text.size > 0;) {
        const char *here = text.data;
        if (text_take_character(&text) >= 0)
            continue;
        sink_write(sink, start, (size_t)(here - start));
        write_visible(sink, (sd_str){here, 1});
        start = text.data;
    }
    sink_write(sink, start, (size_t)(text.data - start));
}

static void write_text(struct sink *sink, sd_str text, bool quoted)
{
    while (text.size > 0) {
        const char *quote = quoted ? memchr(text.data, '"', text.size) : NULL;
        sd_str part = text_slice(text, 0, quote ? (size_t)(quote - text.data) + 1 : text.size);
        if (sink->is_terminal)
            write_visible(sink, part);
        else
            write_as_utf8(sink, part);
        if (quote)
            sink_put(sink, '"');
        text = text_from(text, part.size);
    }
}

static void write_marked(struct sink *sink, sd_str text, sd_span mark, bool quoted)
{
    if (mark.start < mark.end) {
        write_text(sink, text_slice(text, 0, mark.start), quoted);
        sink_print(sink, COLOUR_RED);
        write_text(sink, text_slice(text, mark.start, mark.end), quoted);
        sink_print(sink, COLOUR_OFF);
        text = text_from(text, mark.end);
    }
    write_text(sink, text, quoted);
}

void write_plain(struct sink *sink, sd_str text, sd_span mark)
{
    write_marked(sink, text, mark, false);
}

bool write_delimited(struct sink *sink, sd_str text, sd_span mark, char delimiter, bool raw)
{
    bool quoted = needs_quotes(text, delimiter, sink->is_terminal);
    if (quoted)
        sink_put(sink, '"');
    bool guarded = !raw && is_formula(text);
    if (guarded)
        sink_put(sink, FORMULA_GUARD);
    write_marked(sink, text, mark, quoted);
    if (quoted)
        sink_put(sink, '"');
    return guarded;
}

void write_json_string(struct sink *sink, sd_str text)
{
    sink_put(sink, '"');
    while (text.size > 0) {
        const char *start = text.data;
        int32_t character = text_take_character(&text);
        sd_str bytes = {start, (size_t)(text.data - start)};
        if (character == '"' || character == '\\' || character < 0)
            sink_put(sink, '\\');
        if (character < 0 || character == '\t' || character == '\n' || character == '\r') {
            write_visible(sink, bytes);
        } else if (is_control(character)) {
            char escape[ESCAPE_SIZE];
            snprintf(escape, sizeof escape, "\\u%04x", (uint16_t)character);
            sink_print(sink, escape);
        } else {
            sink_write(sink, bytes.data, bytes.size);
        }
    }
    sink_put(sink, '"');
}
