#include <config.h>

#include "input/encoding.h"

#include <ctype.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/message.h"
#include "base/text.h"

enum { SAMPLE_SIZE = 4096, LONGEST_CHARACTER = 4, LONGEST_NAME = 16 };

/* UTF-32LE comes before UTF-16LE, whose mark starts it. */
static const struct wide_form {
    const char *name;
    sd_str mark;
    size_t unit_size, low_byte;
} wide_forms[] = {
    {"UTF-32LE", BYTES("\xFF\xFE\0\0"), 4, 0},
    {"UTF-32BE", BYTES("\0\0\xFE\xFF"), 4, 3},
    {"UTF-16LE", BYTES("\xFF\xFE"), 2, 0},
    {"UTF-16BE", BYTES("\xFE\xFF"), 2, 1},
};

static const struct wide_form *marked_form(sd_str bytes)
{
    for (size_t i = 0; i < COUNT_OF(wide_forms); i++)
        if (text_has_prefix(bytes, wide_forms[i].mark))
            return &wide_forms[i];
    return NULL;
}

/* What the first units would be in one form. */
struct evidence {
    size_t units, latin, line_ends, impossible;
};

static struct evidence weigh(sd_str bytes, const struct wide_form *form)
{
    size_t size = form->unit_size, sample = bytes.size < SAMPLE_SIZE ? bytes.size : SAMPLE_SIZE;
    struct evidence found = {.units = sample / size};
    for (size_t at = 0; at + size <= sample; at += size) {
        uint32_t unit = 0;
        for (size_t i = 0; i < size; i++)
            unit |= (uint32_t)(unsigned char)bytes.data[at + (i ^ form->low_byte)] << 8 * i;
        found.latin += unit > 0 && unit <= 0xFF;
        found.line_ends += unit == '\n' || unit == '\r';
        found.impossible += unit > 0x10FFFF;
    }
    return found;
}

/* Text in any script has line ends, and a line end in the wrong order is hardly a character. Unless
 * `unit_size` is known, and not 0, it takes more to tell text from a binary file. */
static const struct wide_form *unmarked_form(sd_str bytes, size_t unit_size)
{
    for (size_t i = 0; i < COUNT_OF(wide_forms); i++) {
        const struct wide_form *form = &wide_forms[i];
        if (unit_size ? unit_size != form->unit_size : bytes.size % form->unit_size != 0)
            continue;
        struct evidence own = weigh(bytes, form), other = weigh(bytes, &wide_forms[i ^ 1]);
        bool has_lines = own.line_ends > 4 * other.line_ends;
        bool is_one_sided = own.latin > 4 * other.latin;
        bool is_latin = is_one_sided && own.latin > own.units / 2;
        bool fits = is_latin || (unit_size ? has_lines || other.impossible > 0
                                           : has_lines && is_one_sided && own.latin > 1);
        if (fits && own.impossible == 0)
            return form;
    }
    return NULL;
}

/* What a name of a form of Unicode says. The size is 0 for any other encoding. */
struct declaration {
    size_t unit_size;
    bool has_order;
};

static struct declaration read_name(const char *name)
{
    static const struct {
        const char *start;
        size_t unit_size;
    } families[] = {{"utf8", 1},    {"utf16", 2}, {"ucs2", 2},
                    {"unicode", 2}, {"utf32", 4}, {"ucs4", 4}};
    char plain[LONGEST_NAME] = "";
    for (size_t size = 0; *name && size + 1 < sizeof plain; name++)
        if (isalnum((unsigned char)*name))
            plain[size++] = (char)tolower((unsigned char)*name);
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (text_starts_with(sd_cstr(plain), families[i].start))
            return (struct declaration){families[i].unit_size,
                                        strlen(plain) > strlen(families[i].start)};
    return (struct declaration){0};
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

static sd_str without_cut_character(sd_str bytes)
{
    for (size_t back = 1; back <= LONGEST_CHARACTER && back <= bytes.size; back++)
        if ((unsigned char)bytes.data[bytes.size - back] >= 0xC0)
            return text_slice(bytes, 0, bytes.size - back);
    return bytes;
}

static bool use_form(const struct wide_form *form, struct encoding *out)
{
    *out = (struct encoding){.name = form->name, .unit_size = form->unit_size};
    return true;
}

/* Without a byte-order mark, iconv would take the order of this machine, or of its standard. */
static bool use_wide_name(const struct source *source, struct declaration declared, sd_str bytes,
                          struct encoding *out)
{
    const struct wide_form *form = unmarked_form(bytes, declared.unit_size);
    *out = (struct encoding){.name = source->encoding, .unit_size = declared.unit_size};
    if (declared.has_order) {
        const char *order = source->encoding + strlen(source->encoding) - strlen("LE");
        if (form && strcasecmp(order, form->low_byte ? "LE" : "BE") == 0)
            warning("%s looks like %s, but is read as %s, as --encoding says", source->name,
                    form->name, source->encoding);
        return true;
    }
    if (form)
        return use_form(form, out);
    int bits = 8 * (int)declared.unit_size;
    return bytes.size == 0 ||
           fail("%s:1: the file has no byte-order mark, and its text does not look like UTF-%d in "
                "either order; give --%sencoding UTF-%dLE or UTF-%dBE, or leave the option out",
                source->name, bits, source->side, bits, bits);
}

static bool use_name(const struct source *source, struct declaration declared, sd_str bytes,
                     struct utf8_census census, struct encoding *out)
{
    bool is_wide = declared.unit_size > 1;
    *out = (struct encoding){.name = source->encoding, .unit_size = 1};
    if (is_wide && !use_wide_name(source, declared, bytes, out))
        return false;
    if (census.invalid == 0 && !memchr(bytes.data, 0, bytes.size) &&
        (census.multibyte > 0 || (is_wide && text_holds_any(bytes, "\n\r"))))
        warning("%s looks like UTF-8, but is read as %s, as --encoding says", source->name,
                out->name);
    return true;
}

bool choose_encoding(const struct source *source, sd_str bytes, bool partial, struct encoding *out)
{
    bool is_marked_utf8 = text_starts_with(bytes, BYTE_ORDER_MARK);
    const struct wide_form *form = marked_form(bytes);
    if (!form && !is_marked_utf8 && !source->encoding)
        form = unmarked_form(bytes, 0);
    if (form)
        return use_form(form, out);
    struct declaration declared = read_name(source->encoding ? source->encoding : "");
    bool says_utf8 = is_marked_utf8 || declared.unit_size == 1;
    struct utf8_census census = take_census(partial ? without_cut_character(bytes) : bytes);
    if (source->encoding && !says_utf8)
        return use_name(source, declared, bytes, census, out);
    /* Reading damaged UTF-8 as a code page would garble all of its good lines. */
    if (says_utf8 || census.multibyte >= census.invalid)
        *out = (struct encoding){"UTF-8", 1, true, census.multibyte, census.invalid, 0};
    else
        *out = (struct encoding){"WINDOWS-1252", 1,
                                 .guessed_at = text_line_at(bytes, census.first_invalid)};
    return true;
}
