/* One step at a time, each over the whole string. */
#include "memory.h"
#include "shaped.h"

#include <stdlib.h>
#include <utf8proc.h>

enum { FIRST_COMPOUND = 0x110000, MOST_COMPOUNDS = 1 << 16 };

bool ref_is_space(uint32_t code_point)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code_point);
    return (code_point >= '\t' && code_point <= '\r') || code_point == 0x85 ||
           category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP;
}

static sd_str mapped(sd_str text, utf8proc_option_t how)
{
    utf8proc_uint8_t *result = NULL;
    utf8proc_ssize_t size = utf8proc_map((const utf8proc_uint8_t *)text.data,
                                         (utf8proc_ssize_t)text.size, &result, how);
    if (size < 0)
        abort();
    sd_str copy = {memcpy(test_array((size_t)size, 1), result, (size_t)size), (size_t)size};
    free(result);
    return copy;
}

static sd_str without(sd_str text, bool (*is_dropped)(uint32_t point))
{
    ref_text all = decode(text, SD_UNIT_CODEPOINT);
    uint32_t *kept = test_array(all.length, sizeof *kept);
    size_t length = 0;
    for (size_t i = 0; i < all.length; i++)
        if (!is_dropped(all.symbols[i]))
            kept[length++] = all.symbols[i];
    return encode((ref_text){kept, length});
}

static bool is_in(uint32_t point, const uint32_t ranges[][2])
{
    for (; ranges[0][0] != 0; ranges++)
        if (point >= ranges[0][0] && point <= ranges[0][1])
            return true;
    return false;
}

static bool is_accent(uint32_t point)
{
    return point >= 0x300 && point <= 0x36F;
}

static bool is_default_ignorable(uint32_t point)
{
    static const uint32_t ranges[][2] = {{0xAD, 0xAD},       {0x34F, 0x34F},     {0x61C, 0x61C},
                                         {0x115F, 0x1160},   {0x17B4, 0x17B5},   {0x180B, 0x180F},
                                         {0x200B, 0x200F},   {0x202A, 0x202E},   {0x2060, 0x206F},
                                         {0x3164, 0x3164},   {0xFE00, 0xFE0F},   {0xFEFF, 0xFEFF},
                                         {0xFFA0, 0xFFA0},   {0xFFF0, 0xFFF8},   {0x1BCA0, 0x1BCA3},
                                         {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}, {0, 0}};
    return is_in(point, ranges);
}

static bool is_optional_mark(uint32_t point)
{
    static const uint32_t ranges[][2] = {{0x591, 0x652}, {0x656, 0x65E},   {0x670, 0x6ED},
                                         {0x870, 0x8FF}, {0xFB1E, 0xFB1E}, {0, 0}};
    return point == 0x640 || (is_in(point, ranges) &&
                              utf8proc_category((utf8proc_int32_t)point) == UTF8PROC_CATEGORY_MN);
}

/* The spellings are a table, not a rule, so the library gives each letter's. Its examples are in
 * text/ignore_test.c, and Python's tests hold it to Unicode's names. */
static int keep_ascii(void *spelled, sd_str symbol, sd_span origin)
{
    (void)origin;
    if (symbol.size == 1)
        strncat(spelled, symbol.data, 1);
    return 0;
}

static sd_str spelled_in_ascii(sd_str text)
{
    sd_options marks = options_for("lv:ignore=marks");
    strings letters = ref_split(text, SD_UNIT_CODEPOINT);
    for (size_t i = 0; i < letters.count; i++) {
        if (letters.items[i].size == 1)
            continue;
        char *spelled = test_array(8, 1);
        assert_ok(sd_split(&marks, letters.items[i], keep_ascii, spelled));
        if (*spelled)
            letters.items[i] = sd_cstr(spelled);
    }
    return ref_join(letters, "");
}

static sd_str without_punctuation(sd_str text)
{
    ref_text all = decode(text, SD_UNIT_CODEPOINT);
    uint32_t *out = test_array(all.length, sizeof *out);
    for (size_t i = 0; i < all.length; i++) {
        bool punctuation = utf8proc_category_string((utf8proc_int32_t)all.symbols[i])[0] == 'P';
        out[i] = punctuation ? ' ' : all.symbols[i];
    }
    return encode((ref_text){out, all.length});
}

/* In UTF-8 this is the order of code points. */
static int by_bytes(const void *first, const void *second)
{
    const sd_str *x = first, *y = second;
    int order = memcmp(x->data, y->data, x->size < y->size ? x->size : y->size);
    return order ? order : (x->size > y->size) - (x->size < y->size);
}

sd_str ref_join(strings parts, const char *separator)
{
    size_t size = 0, used = 0, gap = strlen(separator);
    for (size_t i = 0; i < parts.count; i++)
        size += parts.items[i].size + (i ? gap : 0);
    char *text = test_array(size, 1);
    for (size_t i = 0; i < parts.count; i++) {
        for (size_t k = 0; i && k < gap; k++)
            text[used++] = separator[k];
        memcpy(text + used, parts.items[i].data, parts.items[i].size);
        used += parts.items[i].size;
    }
    return (sd_str){text, size};
}

sd_str ref_ignore(sd_str text, unsigned ignore)
{
    if (!ignore)
        return text;
    if (ignore & SD_IGNORE_COMPAT)
        text = without(mapped(text, UTF8PROC_STABLE | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT),
                       is_default_ignorable);
    text = mapped(text, UTF8PROC_STABLE | UTF8PROC_DECOMPOSE);
    if (ignore & SD_IGNORE_CASE)
        text = mapped(text, UTF8PROC_STABLE | UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD);
    if (ignore & (SD_IGNORE_ACCENTS | SD_IGNORE_MARKS))
        text = without(text, is_accent);
    if (ignore & SD_IGNORE_MARKS)
        text = spelled_in_ascii(without(text, is_optional_mark));
    text = mapped(text, UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    if (ignore & SD_IGNORE_PUNCTUATION)
        text = without_punctuation(text);
    if (!(ignore & (SD_IGNORE_PUNCTUATION | SD_IGNORE_SPACE | SD_IGNORE_ORDER)))
        return text;
    strings words = ref_split(text, SD_UNIT_WORD);
    if (ignore & SD_IGNORE_ORDER)
        qsort(words.items, words.count, sizeof(sd_str), by_bytes);
    return ref_join(words, " ");
}

static strings split_evenly(sd_str text, size_t width)
{
    strings parts = new_strings(text.size / width);
    for (size_t i = 0; i < parts.count; i++)
        parts.items[i] = (sd_str){text.data + i * width, width};
    return parts;
}

strings ref_split(sd_str text, sd_unit unit)
{
    if (unit == SD_UNIT_BYTE || unit == SD_UNIT_INT32)
        return split_evenly(text, unit == SD_UNIT_BYTE ? 1 : 4);
    strings parts = {new_strings(text.size).items, 0};
    utf8proc_int32_t previous = ' ', current = 0, state = 0;
    for (size_t at = 0, size = 0; at < text.size; at += size, previous = current) {
        size = (size_t)utf8proc_iterate((const utf8proc_uint8_t *)text.data + at,
                                        (utf8proc_ssize_t)(text.size - at), &current);
        if (unit == SD_UNIT_WORD && ref_is_space((uint32_t)current))
            continue;
        bool starts = true;
        if (unit == SD_UNIT_WORD)
            starts = ref_is_space((uint32_t)previous);
        if (unit == SD_UNIT_GRAPHEME && at > 0)
            starts = utf8proc_grapheme_break_stateful(previous, current, &state);
        if (starts)
            parts.items[parts.count++] = (sd_str){text.data + at, 0};
        parts.items[parts.count - 1].size += size;
    }
    return parts;
}

static sd_str known[MOST_COMPOUNDS];

ref_text ref_code_points(const uint32_t *symbol, sd_unit unit)
{
    if (unit == SD_UNIT_INT32 || *symbol < FIRST_COMPOUND)
        return (ref_text){symbol, 1};
    return decode(known[*symbol - FIRST_COMPOUND], SD_UNIT_CODEPOINT);
}

static uint32_t number_of_compound(sd_str text)
{
    uint32_t slot = 0;
    for (size_t i = 0; i < text.size; i++)
        slot = (slot * 131 + (unsigned char)text.data[i]) % MOST_COMPOUNDS;
    for (size_t tries = 0; tries < MOST_COMPOUNDS; tries++, slot = (slot + 1) % MOST_COMPOUNDS) {
        if (!known[slot].data) {
            char *copy = allocate_array(text.size, 1);
            known[slot] = (sd_str){memcpy(copy, text.data, text.size), text.size};
        }
        if (by_bytes(&known[slot], &text) == 0)
            return FIRST_COMPOUND + slot;
    }
    abort();
}

ref_text ref_symbols(const sd_options *options, sd_str text)
{
    sd_unit unit = options->unit;
    text = ref_ignore(text, options->ignore);
    if (unit == SD_UNIT_INT32)
        return (ref_text){memcpy(test_array(text.size, 1), text.data, text.size), text.size / 4};
    if (unit == SD_UNIT_CODEPOINT || unit == SD_UNIT_BYTE)
        return decode(text, unit);
    strings parts = ref_split(text, unit);
    uint32_t *symbols = test_array(parts.count, sizeof *symbols);
    for (size_t i = 0; i < parts.count; i++) {
        ref_text part = decode(parts.items[i], SD_UNIT_CODEPOINT);
        symbols[i] = part.length == 1 ? part.symbols[0] : number_of_compound(parts.items[i]);
    }
    return (ref_text){symbols, parts.count};
}
