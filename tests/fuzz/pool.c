#include "pool.h"

#include "../support/specs.h"

#include <stdio.h>

enum { SPEC_SIZE = 256, MOST_STRINGS = 12 };

/* No two sums of these are about 1e-9 apart, where a tie would be a matter of rounding. */
double take_weight(sd_str *input)
{
    static const double weights[] = {1,       1,         2, 3,  0,   0.5, 0.1,  0.3,
                                     1.0 / 3, 0.1234567, 7, 31, 127, 255, 1000, 70000};
    return take_choice(input, weights);
}

static const char *take_weights_of_edits(sd_str *input, unsigned method)
{
    static const char *const edits[] = {"lv", "osa", "dl", "lcs"};
    char *spec = test_array(SPEC_SIZE, 1);
    double w[4];
    for (size_t i = 0; i < COUNT(w); i++)
        w[i] = take_weight(input);
    (void)snprintf(spec, SPEC_SIZE, "%s:w=%.17g/%.17g/%.17g/%.17g", edits[method % COUNT(edits)],
                   w[0], w[1], w[2], w[3]);
    return spec;
}

const char *take_edit_spec(sd_str *input)
{
    return take_weights_of_edits(input, take_byte(input));
}

const char *take_spec(sd_str *input)
{
    static const char *const grams[] = {"qgram", "jaccard", "cosine", "dice", "overlap"};
    static const char *const sifts[] = {"sift3", "sift4", "sift4_simple"};
    char *spec = test_array(SPEC_SIZE, 1);
    unsigned kind = take_byte(input), detail = take_byte(input), number = take_byte(input);
    const char *weighted = take_weights_of_edits(input, detail);
    switch (kind % 8) {
    case 0:
    case 1:
    case 2:
        return weighted;
    case 3:
        (void)snprintf(spec, SPEC_SIZE, "%s:q=%u,short=%s", grams[detail % COUNT(grams)],
                       number % 12, detail & 4 ? "count" : "inf");
        return spec;
    case 4:
        (void)snprintf(spec, SPEC_SIZE, "%s:offset=%u", sifts[detail % COUNT(sifts)], number);
        return spec;
    default:
        return SPECS[detail % SPEC_COUNT];
    }
}

alphabet take_alphabet(sd_str *input)
{
    const alphabet choices[] = {TWO_LETTERS, FOUR_LETTERS, LATIN,      CYRILLIC,
                                CJK,         {0, 256, 1},  {1, 8, 32}, {0, 200, 0x100}};
    return take_choice(input, choices);
}

static ref_text take_text(sd_str *input, alphabet letters, size_t length, size_t repeats)
{
    uint32_t *symbols = test_array(length * repeats, sizeof *symbols);
    for (size_t i = 0; i < length * repeats; i++)
        symbols[i] = i < length ? letters.first + letters.stride * (take_byte(input) % letters.size)
                                : symbols[i - length];
    return (ref_text){symbols, length * repeats};
}

/* Spelt out, a short piece repeated, or an earlier string with a piece replaced. */
static ref_text take_string(sd_str *input, alphabet letters, const ref_text *earlier, size_t count)
{
    unsigned kind = take_byte(input), number = take_byte(input);
    if (kind % 4 == 0)
        return take_text(input, letters, 1 + kind / 4 % 8, number);
    if (kind % 4 == 1 || count == 0)
        return take_text(input, letters, number % (kind & 4 ? 140 : 20), 1);
    ref_text old = earlier[kind / 4 % count];
    size_t at = take_byte(input) * (old.length + 1) / 256, cut = number % 4;
    cut = cut < old.length - at ? cut : old.length - at;
    ref_text rest = {old.symbols + at + cut, old.length - at - cut};
    ref_text shorter = insert_text(rest, 0, (ref_text){old.symbols, at});
    return insert_text(shorter, at, take_text(input, letters, number / 4 % 4, 1));
}

/* The textbook's dl takes the fourth power of the length of a run. */
size_t textbook_budget(const sd_options *options)
{
    return options->method == sd_method_find("dl") ? 140 : 700;
}

strings take_pool(sd_str *input, alphabet letters, size_t budget)
{
    ref_text texts[MOST_STRINGS];
    strings pool = {new_strings(MOST_STRINGS).items, 0};
    do {
        ref_text text = take_string(input, letters, texts, pool.count);
        text.length = text.length < budget ? text.length : budget;
        budget -= text.length;
        texts[pool.count] = text;
        pool.items[pool.count++] = encode(text);
    } while (input->size > 0 && budget > 0 && pool.count < MOST_STRINGS);
    return pool;
}

strings with_near_copies(strings pool, alphabet letters, size_t count, size_t most_edits)
{
    enum { MOST_BYTES = 12000 };
    strings copies = {new_strings(count).items, 0};
    for (size_t bytes = 0; copies.count < count && bytes < MOST_BYTES; copies.count++) {
        ref_text text = decode(pool.items[random_below(pool.count)], SD_UNIT_CODEPOINT);
        text = edit_text(text, letters, random_below(most_edits + 1), 0, text.length);
        copies.items[copies.count] = encode(text);
        bytes += text.length;
    }
    return concatenate(pool, copies);
}
