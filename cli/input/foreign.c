#include <config.h>

#include "input/foreign.h"

#include <strings.h>

#include "base/buffer.h"
#include "base/message.h"
#include "base/text.h"

#define EXPORT "; export the data as CSV first"
#define UNPACK "compressed; unpack it first, or pipe it in and give - as the file"

static const struct {
    sd_str start;
    const char *meaning;
} binary_formats[] = {
    {BYTES("%PDF-"), "a PDF document" EXPORT},
    {BYTES("SQLite format 3\0"), "an SQLite database" EXPORT},
    {BYTES("PAR1\x15"), "a Parquet file" EXPORT},
    {BYTES("ARROW1\0"), "an Arrow or Feather file" EXPORT},
    {BYTES("Obj\1"), "an Avro file" EXPORT},
    {BYTES("\x93NUMPY"), "a NumPy array" EXPORT},
    {BYTES("\x89HDF\r\n"), "an HDF5 file" EXPORT},
    {BYTES("\x80\4\x95"), "a Python pickle" EXPORT},
    {BYTES("\x80\5\x95"), "a Python pickle" EXPORT},
    {BYTES("\0\1\0\0Standard "), "an Access database" EXPORT},
    {BYTES("<stata_dta>"), "a Stata file" EXPORT},
    {BYTES("$FL2@"), "an SPSS file" EXPORT},
    {BYTES("\x89SDLINK\n"), "a saved linker; give it to link after --linker"},
    {BYTES("\x1F\x8B"), UNPACK},
    {BYTES("\x28\xB5\x2F\xFD"), UNPACK},
    {BYTES("\xFD\x37zXZ"), UNPACK},
    {BYTES("BZh91AY&SY"), UNPACK},
    {BYTES("\4\x22\x4D\x18"), UNPACK},
    {BYTES("7z\xBC\xAF"), UNPACK},
    {BYTES("Rar!\x1A"), UNPACK},
};

enum container container_of(sd_str bytes)
{
    if (text_starts_with(bytes, "PK\3\4"))
        return CONTAINER_ZIP;
    return text_starts_with(bytes, "\xD0\xCF\x11\xE0") ? CONTAINER_OLE : CONTAINER_NONE;
}

bool fail_encrypted(const char *name)
{
    return fail("%s is encrypted; open it with its password, and save a copy without one", name);
}

bool fail_ole(const struct source *source, sd_str bytes)
{
    /* Excel wraps an encrypted .xlsx in the container of .xls, as a stream of this name. */
    static const char stream[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0\0";
    if (memmem(bytes.data, bytes.size, stream, sizeof stream))
        return fail_encrypted(source->name);
    return fail("%s:1: this file is not text: it is an .xls workbook or another Office document of "
                "before 2007; save the sheet as .xlsx or as CSV first",
                source->name);
}

bool refuse_binary_format(const struct source *source, sd_str bytes)
{
    for (size_t i = 0; i < COUNT_OF(binary_formats); i++)
        if (text_has_prefix(bytes, binary_formats[i].start))
            return fail("%s:1: this file is not text: it is %s", source->name,
                        binary_formats[i].meaning);
    return true;
}

/* An object with a key, or an array of objects, arrays or strings. `text` is trimmed. */
static bool is_json(sd_str text)
{
    if (text.size < 2 || !strchr("]}", text.data[text.size - 1]))
        return false;
    char second = *text_trim(text_from(text, 1)).data;
    return text.data[0] == '{' ? second == '"' : text.data[0] == '[' && strchr("{[\"", second);
}

const char *foreign_text_format(const struct source *source, sd_str text)
{
    static const char *const by_start[][2] = {{"<?xml", "XML"},  {"<!doctype html", "HTML"},
                                              {"<html", "HTML"}, {"<table", "HTML"},
                                              {"{\\rtf", "RTF"}, {"BEGIN:VCARD", "vCard"}};
    static const char *const by_extension[][2] = {
        {"json", "JSON"}, {"xml", "XML"},  {"html", "HTML"}, {"htm", "HTML"},
        {"yaml", "YAML"}, {"yml", "YAML"}, {"sql", "SQL"}};
    text = text_trim(text);
    for (size_t i = 0; i < COUNT_OF(by_start); i++) {
        size_t size = strlen(by_start[i][0]);
        if (text.size >= size && strncasecmp(text.data, by_start[i][0], size) == 0)
            return by_start[i][1];
    }
    for (size_t i = 0; i < COUNT_OF(by_extension); i++)
        if (has_extension(source->name, by_extension[i][0]))
            return by_extension[i][1];
    return is_json(text) ? "JSON" : NULL;
}

static bool is_rule(sd_str line)
{
    for (size_t i = 0; i < line.size; i++)
        if (!strchr("-=|+: ", line.data[i]))
            return false;
    return text_holds_any(line, "|+") && text_holds_any(line, "-=") && line.size > 2;
}

bool is_drawn_table(sd_str text)
{
    enum { LINES_TRIED = 4 }; /* a title or a fence may come first */
    for (int line = 0; line < LINES_TRIED; line++)
        if (is_rule(text_take_line(&text)))
            return true;
    return false;
}
