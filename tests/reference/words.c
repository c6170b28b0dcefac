#include "shaped.h"

static bool parts_words(const uint32_t *symbol, sd_unit unit)
{
    if (unit == SD_UNIT_WORD || (unit == SD_UNIT_BYTE && *symbol >= 0x80))
        return false;
    ref_text points = ref_code_points(symbol, unit);
    for (size_t i = 0; i < points.length; i++) {
        uint32_t point = points.symbols[i];
        if (point > 0x10FFFF || !(ref_is_space(point) || (point >= 0x1C && point <= 0x1F)))
            return false;
    }
    return true;
}

ref_texts ref_words(ref_text text, sd_unit unit)
{
    ref_texts words = {test_array(text.length, sizeof(ref_text)), 0};
    for (size_t i = 0; i < text.length; i++) {
        if (parts_words(text.symbols + i, unit))
            continue;
        if (i == 0 || parts_words(text.symbols + i - 1, unit))
            words.items[words.count++] = (ref_text){text.symbols + i, 0};
        words.items[words.count - 1].length++;
    }
    return words;
}

static ref_text spelled_out(ref_text word, sd_unit unit)
{
    if (unit != SD_UNIT_GRAPHEME)
        return word;
    ref_text points = {word.symbols, 0};
    for (size_t i = 0; i < word.length; i++)
        points = insert_text(points, points.length, ref_code_points(word.symbols + i, unit));
    return points;
}

static bool precedes(ref_text x, ref_text y)
{
    for (size_t i = 0; i < x.length && i < y.length; i++)
        if (x.symbols[i] != y.symbols[i])
            return x.symbols[i] < y.symbols[i];
    return x.length < y.length;
}

ref_texts ref_sorted_words(ref_text text, sd_unit unit)
{
    ref_texts words = ref_words(text, unit);
    for (size_t i = 1; i < words.count; i++) {
        ref_text word = words.items[i];
        size_t at = i;
        for (; at > 0 && precedes(spelled_out(word, unit), spelled_out(words.items[at - 1], unit));
             at--)
            words.items[at] = words.items[at - 1];
        words.items[at] = word;
    }
    return words;
}

bool ref_equal(ref_text x, ref_text y)
{
    size_t i = 0;
    while (i < x.length && i < y.length && x.symbols[i] == y.symbols[i])
        i++;
    return i == x.length && i == y.length;
}

size_t ref_occurrences(ref_texts all, ref_text wanted)
{
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++)
        count += ref_equal(all.items[i], wanted);
    return count;
}
