#include <config.h>

#include "input/decode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "input/encoding.h"
#include "input/foreign.h"

enum { SPARE_ROOM = 4096, DOS_END_OF_FILE = 0x1A, BYTES_PER_ODDITY = 50, BYTES_PER_KNOWN_FLAW = 4 };

/* Text has no more control codes, or bytes that are out of place, than this. */
static size_t most_oddities(sd_str bytes)
{
    return 1 + bytes.size / BYTES_PER_ODDITY;
}

static bool fail_binary(const struct source *source, size_t line, const char *sign)
{
    return fail("%s:%zu: %s, so this is a binary file and not text; save the data as CSV, or name "
                "its encoding with --%sencoding",
                source->name, line, sign, source->side);
}

bool fail_damage(const struct source *source, const struct damage *damage, size_t line)
{
    if (!damage->encoding)
        return fail_binary(source, line, "a NUL byte");
    return fail("%s:%zu: this line is not valid %s; repair it, save the file as UTF-8, or name its "
                "encoding with --%sencoding",
                source->name, line, damage->encoding, source->side);
}

/* Adds the character that stands for something that is not text, unless there is too much. */
static bool note_damage(const struct source *source, struct damage *damage, const char *encoding,
                        struct buffer *text)
{
    if (damage->count++ == 0) {
        damage->first_line = text_line_at(buffer_text(text), text->size);
        damage->encoding = encoding;
    }
    if (damage->count > damage->most)
        return fail_damage(source, damage, damage->first_line);
    return buffer_print(text, REPLACEMENT_CHARACTER);
}

static bool convert(const struct source *source, const struct encoding *encoding, sd_str bytes,
                    bool partial, struct decoded *out)
{
    iconv_t converter = iconv_open("UTF-8", encoding->name);
    if ((intptr_t)converter == -1) {
        if (errno != EINVAL)
            return fail("%s: cannot convert from %s: %s", source->name, encoding->name,
                        strerror(errno));
        return fail_usage("unknown encoding '%s'; 'iconv -l' lists the names", encoding->name);
    }
    struct buffer *text = &out->storage;
    char *in = (char *)bytes.data;
    bool ok = true;
    for (bool flushed = false; ok && !flushed;) {
        ok = buffer_reserve(text, bytes.size + SPARE_ROOM);
        if (!ok)
            break;
        char *end = (char *)text->data + text->size;
        size_t room = text->capacity - text->size;
        /* Some converters hold the last letter back, in case an accent follows. */
        flushed = bytes.size == 0;
        size_t result = iconv(converter, flushed ? NULL : &in, &bytes.size, &end, &room);
        text->size = text->capacity - room;
        if (result != (size_t)-1 || errno == E2BIG)
            continue;
        if (partial && errno == EINVAL)
            break;
        size_t skipped = bytes.size < encoding->unit_size ? bytes.size : encoding->unit_size;
        in += skipped;
        bytes.size -= skipped;
        ok = note_damage(source, &out->damage, encoding->name, text);
    }
    iconv_close(converter);
    out->text = buffer_text(text);
    return ok;
}

/* Replaces each NUL, and each byte that is not UTF-8. */
static bool mend(const struct source *source, struct decoded *out)
{
    struct buffer mended = {0};
    bool ok = true;
    for (sd_str rest = out->text; ok && rest.size > 0;) {
        const char *start = rest.data;
        int32_t character = text_take_character(&rest);
        ok = character > 0 ? buffer_append(&mended, start, (size_t)(rest.data - start))
                           : note_damage(source, &out->damage, character ? "UTF-8" : NULL, &mended);
    }
    buffer_free(&out->storage);
    out->storage = mended;
    out->text = buffer_text(&mended);
    return ok;
}

/* Nearly any bytes pass for Windows-1252, but text has hardly any of these. */
static bool refuse_controls(const struct source *source, sd_str bytes)
{
    size_t count = 0, first = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        unsigned char byte = (unsigned char)bytes.data[i];
        if (byte > 0 && byte < DOS_END_OF_FILE && !is_space(byte) &&
            bytes.data[i] != source->delimiter && count++ == 0)
            first = i;
    }
    return count <= most_oddities(bytes) ||
           fail_binary(source, text_line_at(bytes, first), "many control codes");
}

bool decode_text(const struct source *source, sd_str bytes, bool partial, struct decoded *out)
{
    struct encoding encoding;
    if (!refuse_binary_format(source, bytes) || !choose_encoding(source, bytes, partial, &encoding))
        return false;
    bool is_damaged_utf8 = encoding.is_utf8 && encoding.invalid > 0;
    bool is_doubtful = is_damaged_utf8 || encoding.guessed_at ||
                       (encoding.is_utf8 && memchr(bytes.data, 0, bytes.size));
    if (is_doubtful && !refuse_controls(source, bytes))
        return false;
    if (encoding.guessed_at)
        warning("%s:%zu: not Unicode, so the file is read as Windows-1252; if letters look wrong, "
                "name its encoding with --%sencoding",
                source->name, encoding.guessed_at, source->side);
    out->text = bytes;
    out->damage.most = most_oddities(bytes);
    if (!encoding.is_utf8 && !convert(source, &encoding, bytes, partial, out))
        return false;
    /* Where the encoding is beyond doubt, a whole column may be flawed, as one padded with NULs. */
    if (encoding.multibyte >= encoding.invalid)
        out->damage.most += bytes.size / BYTES_PER_KNOWN_FLAW;
    if ((is_damaged_utf8 || memchr(out->text.data, 0, out->text.size)) && !mend(source, out))
        return false;
    sd_str *text = &out->text;
    while (text_starts_with(*text, BYTE_ORDER_MARK))
        *text = text_from(*text, strlen(BYTE_ORDER_MARK));
    if (text->size > 0 && text->data[text->size - 1] == DOS_END_OF_FILE)
        text->size--;
    return true;
}
