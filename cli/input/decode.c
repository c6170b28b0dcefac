#include <config.h>

#include "input/decode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

#include "base/message.h"
#include "base/text.h"

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

enum { SAMPLE_SIZE = 4096, LONGEST_CHARACTER = 4, DOS_END_OF_FILE = 0x1A, BYTES_PER_CONTROL = 50 };

struct signature {
    sd_str start;
    const char *meaning;
};

#define SAVE_AS_CSV "; save the sheet as CSV first"
#define UNPACK "compressed; unpack it first, or pipe it in and give - as the file"

static const struct signature binary_formats[] = {
    {BYTES("PK\3\4"), "an .xlsx or .ods workbook or another zip archive" SAVE_AS_CSV},
    {BYTES("\xD0\xCF\x11\xE0"), "an .xls workbook or another Office document" SAVE_AS_CSV},
    {BYTES("%PDF-1."), "a PDF document; export the data as CSV first"},
    {BYTES("\x1F\x8B"), UNPACK},
    {BYTES("\x28\xB5\x2F\xFD"), UNPACK},
    {BYTES("\xFD\x37zXZ"), UNPACK},
};

/* UTF-32LE comes before UTF-16LE, whose mark starts it. */
static const struct signature byte_order_marks[] = {
    {BYTES(BYTE_ORDER_MARK), "UTF-8"},   {BYTES("\xFF\xFE\0\0"), "UTF-32LE"},
    {BYTES("\0\0\xFE\xFF"), "UTF-32BE"}, {BYTES("\xFF\xFE"), "UTF-16LE"},
    {BYTES("\xFE\xFF"), "UTF-16BE"},
};

static const char *recognize(sd_str bytes, const struct signature *signatures, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sd_str start = signatures[i].start;
        if (bytes.size >= start.size && text_equal(text_slice(bytes, 0, start.size), start))
            return signatures[i].meaning;
    }
    return NULL;
}

static size_t line_at(sd_str text, size_t offset)
{
    size_t line = 1;
    for (sd_str rest = text_slice(text, 0, offset); rest.size > 0;) {
        size_t before = rest.size;
        line += text_take_line(&rest).size < before;
    }
    return line;
}

/* In UTF-16 every ASCII character has a zero byte, and always on the same side. */
static const char *unmarked_utf16(sd_str bytes)
{
    size_t units = (bytes.size < SAMPLE_SIZE ? bytes.size : SAMPLE_SIZE) / 2;
    size_t zeros[2] = {0}, line_ends[2] = {0};
    for (size_t i = 0; i < 2 * units; i++) {
        char other = bytes.data[i ^ 1];
        if (bytes.data[i] == 0) {
            zeros[i % 2]++;
            line_ends[i % 2] += other == '\n' || other == '\r';
        }
    }
    size_t side = zeros[1] > zeros[0];
    bool is_text = zeros[side] > units / 2 || (line_ends[side] > 0 && zeros[side] > 1);
    if (bytes.size % 2 || !is_text || zeros[side] <= 4 * zeros[!side])
        return NULL;
    return side ? "UTF-16LE" : "UTF-16BE";
}

struct utf8_census {
    size_t multibyte, invalid, first_invalid;
};

static struct utf8_census take_census(sd_str bytes)
{
    struct utf8_census census = {0};
    for (sd_str rest = bytes; rest.size > 0;) {
        size_t offset = bytes.size - rest.size;
        if ((unsigned char)*rest.data < 0x80)
            rest = text_from(rest, text_ascii_size(rest));
        else if (text_take_character(&rest) >= 0)
            census.multibyte++;
        else if (census.invalid++ == 0)
            census.first_invalid = offset;
    }
    return census;
}

static bool fail_encoding(const struct source *source, size_t line, const char *encoding)
{
    return fail("%s:%zu: this line is not valid %s; repair it, save the file as UTF-8, or name its "
                "encoding with --%sencoding",
                source->name, line, encoding, source->side);
}

static bool convert(const struct source *source, const char *encoding, sd_str bytes, bool partial,
                    struct buffer *out)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        if (errno != EINVAL)
            return fail("%s: cannot convert from %s: %s", source->name, encoding, strerror(errno));
        return fail_usage("unknown encoding '%s'; 'iconv -l' lists the names", encoding);
    }
    char *in = (char *)bytes.data;
    bool ok = true;
    for (bool flushed = false; ok && !flushed;) {
        ok = buffer_reserve(out, bytes.size + SAMPLE_SIZE);
        if (!ok)
            break;
        char *end = (char *)out->data + out->size;
        size_t room = out->capacity - out->size;
        /* Some converters hold the last letter back, in case an accent follows. */
        flushed = bytes.size == 0;
        size_t result = iconv(converter, flushed ? NULL : &in, &bytes.size, &end, &room);
        out->size = out->capacity - room;
        if (result != (size_t)-1 || errno == E2BIG)
            continue;
        if (partial && errno == EINVAL)
            break;
        ok = fail_encoding(source, line_at(buffer_text(out), out->size), encoding);
    }
    iconv_close(converter);
    return ok;
}

static bool fail_binary(const struct source *source, sd_str text, size_t offset, const char *sign)
{
    return fail("%s:%zu: %s, so this is a binary file and not text; save the data as CSV, or name "
                "its encoding with --%sencoding",
                source->name, line_at(text, offset), sign, source->side);
}

static bool refuse_nul(const struct source *source, sd_str text)
{
    const char *nul = memchr(text.data, 0, text.size);
    return !nul || fail_binary(source, text, (size_t)(nul - text.data), "a NUL byte");
}

/* Nearly any bytes pass for Windows-1252, but text has hardly any of these. */
static bool refuse_controls(const struct source *source, sd_str bytes)
{
    size_t count = 0, first = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        unsigned char byte = (unsigned char)bytes.data[i];
        if (byte < DOS_END_OF_FILE && !is_space(byte) && bytes.data[i] != source->delimiter &&
            count++ == 0)
            first = i;
    }
    return count <= 1 + bytes.size / BYTES_PER_CONTROL ||
           fail_binary(source, bytes, first, "many control codes");
}

static sd_str without_cut_character(sd_str bytes)
{
    for (size_t back = 1; back <= LONGEST_CHARACTER && back <= bytes.size; back++)
        if ((unsigned char)bytes.data[bytes.size - back] >= 0xC0)
            return text_slice(bytes, 0, bytes.size - back);
    return bytes;
}

/* Sets *encoding to NULL where the bytes can be used as they are. */
static bool choose_encoding(const struct source *source, sd_str bytes, bool partial,
                            const char **encoding)
{
    const char *marked = recognize(bytes, byte_order_marks, COUNT_OF(byte_order_marks));
    *encoding = marked ? marked : source->encoding ? source->encoding : unmarked_utf16(bytes);
    bool says_utf8 =
        *encoding && (strcasecmp(*encoding, "UTF-8") == 0 || strcasecmp(*encoding, "UTF8") == 0);
    struct utf8_census census = take_census(partial ? without_cut_character(bytes) : bytes);
    if (*encoding && !says_utf8) {
        if (*encoding == source->encoding && census.multibyte > 0 && census.invalid == 0)
            warning("%s looks like UTF-8, but is read as %s, as --encoding says", source->name,
                    *encoding);
        return true;
    }
    *encoding = NULL;
    if (census.invalid == 0)
        return true;
    if (!refuse_nul(source, bytes) || !refuse_controls(source, bytes))
        return false;
    size_t line = line_at(bytes, census.first_invalid);
    /* Reading damaged UTF-8 as a code page would garble all of its good lines. */
    if (says_utf8 || census.multibyte >= census.invalid)
        return fail_encoding(source, line, "UTF-8");
    *encoding = "WINDOWS-1252";
    warning("%s:%zu: not Unicode, so the file is read as Windows-1252; if letters look wrong, name "
            "its encoding with --%sencoding",
            source->name, line, source->side);
    return true;
}

bool decode_text(const struct source *source, sd_str bytes, bool partial, struct buffer *storage,
                 sd_str *text)
{
    const char *format = recognize(bytes, binary_formats, COUNT_OF(binary_formats));
    if (format)
        return fail("%s:1: this file is not text: it is %s", source->name, format);
    const char *encoding;
    if (!choose_encoding(source, bytes, partial, &encoding) ||
        (encoding && !convert(source, encoding, bytes, partial, storage)))
        return false;
    *text = encoding ? buffer_text(storage) : bytes;
    while (text_starts_with(*text, BYTE_ORDER_MARK))
        *text = text_from(*text, strlen(BYTE_ORDER_MARK));
    if (text->size > 0 && text->data[text->size - 1] == DOS_END_OF_FILE)
        text->size--;
    return refuse_nul(source, *text);
}
