#include "generate.h"

#include <string.h>

const alphabet TWO_LETTERS = {'a', 2, 1}, FOUR_LETTERS = {'a', 4, 1}, LATIN = {'a', 26, 1},
               CYRILLIC = {0x430, 32, 1}, CJK = {0x4E00, 5000, 1};

static uint64_t state;

/* SplitMix64 (Steele, Lea and Flood, 2014). */
static uint64_t next_random(void)
{
    uint64_t bits = state += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

static void stir_in(const char *text)
{
    for (; *text; text++)
        state = next_random() + (unsigned char)*text;
}

void start_random(const char *salt)
{
    state = test_seed();
    stir_in(sd_isa());
    stir_in(salt);
}

size_t random_below(size_t limit)
{
    return limit ? (size_t)(next_random() % limit) : 0;
}

size_t random_between(size_t low, size_t high)
{
    return low + random_below(high - low + 1);
}

alphabet random_alphabet(void)
{
    const alphabet choices[] = {
        TWO_LETTERS,     TWO_LETTERS,        FOUR_LETTERS, FOUR_LETTERS, LATIN,
        LATIN,           CYRILLIC,           CJK,          CJK,          {'a', 1, 1},
        {0, 3, 1},       {0, 128, 1},        {0, 256, 1},  {0, 258, 1},  {1, 4, 32},
        {0, 200, 0x100}, {'A', 17, 0x10000}, {' ', 3, 33},
    };
    return choices[random_below(COUNT(choices))];
}

static uint32_t random_symbol(alphabet letters)
{
    return letters.first + letters.stride * (uint32_t)random_below(letters.size);
}

ref_text random_text(alphabet letters, size_t length)
{
    uint32_t *symbols = test_array(length, sizeof *symbols);
    for (size_t i = 0; i < length; i++)
        symbols[i] = random_symbol(letters);
    return (ref_text){symbols, length};
}

typedef enum edit {
    INSERT,
    DELETE,
    SUBSTITUTE,
    SWAP,
    SWAP_AND_INSERT,
    SWAP_AND_DELETE,
    EDITS
} edit;

/* Appends the edited start of `rest` to `out`, and returns how much of `rest` that used. */
static size_t apply_edit(edit kind, ref_text rest, alphabet letters, uint32_t *out, size_t *length)
{
    static const size_t used[EDITS] = {0, 1, 1, 2, 2, 3};
    if (rest.length < used[kind])
        kind = INSERT;
    if (kind >= SWAP)
        out[(*length)++] = rest.symbols[used[kind] - 1];
    if (kind == INSERT || kind == SUBSTITUTE || kind == SWAP_AND_INSERT)
        out[(*length)++] = random_symbol(letters);
    if (kind >= SWAP)
        out[(*length)++] = rest.symbols[0];
    return used[kind];
}

ref_text edit_text(ref_text text, alphabet letters, size_t edits, size_t from, size_t to)
{
    size_t *edits_at = test_array(text.length + 1, sizeof *edits_at);
    for (size_t n = 0; n < edits; n++)
        edits_at[random_between(from, to)]++;

    uint32_t *out = test_array(text.length + edits, sizeof *out);
    size_t length = 0, read = 0;
    for (size_t at = 0; at <= text.length; at++) {
        while (read < at)
            out[length++] = text.symbols[read++];
        for (size_t n = 0; n < edits_at[at]; n++) {
            ref_text rest = {text.symbols + read, text.length - read};
            read += apply_edit((edit)random_below(EDITS), rest, letters, out, &length);
        }
    }
    return (ref_text){out, length};
}

ref_text insert_text(ref_text text, size_t at, ref_text block)
{
    uint32_t *out = test_array(text.length + block.length, sizeof *out);
    memcpy(out, text.symbols, at * sizeof *out);
    memcpy(out + at, block.symbols, block.length * sizeof *out);
    memcpy(out + at + block.length, text.symbols + at, (text.length - at) * sizeof *out);
    return (ref_text){out, text.length + block.length};
}

static int continuation_bytes(uint32_t symbol)
{
    return (symbol >= 0x80) + (symbol >= 0x800) + (symbol >= 0x10000);
}

sd_str encode(ref_text text)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    size_t size = text.length;
    for (size_t i = 0; i < text.length; i++)
        size += (size_t)continuation_bytes(text.symbols[i]);

    unsigned char *bytes = test_array(size, 1), *next = bytes;
    for (size_t i = 0; i < text.length; i++) {
        uint32_t symbol = text.symbols[i];
        int more = continuation_bytes(symbol);
        *next++ = (unsigned char)(lead[more] | symbol >> 6 * more);
        while (more-- > 0)
            *next++ = (unsigned char)(0x80 | (symbol >> 6 * more & 0x3F));
    }
    return (sd_str){(const char *)bytes, size};
}

ref_text decode(sd_str valid_string, sd_unit unit)
{
    uint32_t *symbols = test_array(valid_string.size, sizeof *symbols);
    size_t length = 0;
    for (size_t i = 0; valid_string.data && i < valid_string.size; i++) {
        uint32_t byte = (unsigned char)valid_string.data[i];
        if (unit == SD_UNIT_BYTE || byte < 0x80)
            symbols[length++] = byte;
        else if (byte < 0xC0)
            symbols[length - 1] = symbols[length - 1] << 6 | (byte & 0x3F);
        else
            symbols[length++] = byte & (byte < 0xE0 ? 0x1F : byte < 0xF0 ? 0x0F : 0x07);
    }
    return (ref_text){symbols, length};
}

strings new_strings(size_t count)
{
    return (strings){test_array(count, sizeof(sd_str)), count};
}

strings slice(strings all, size_t first, size_t count)
{
    return (strings){all.items + first, count};
}

strings concatenate(strings first, strings second)
{
    strings both = new_strings(first.count + second.count);
    memcpy(both.items, first.items, first.count * sizeof(sd_str));
    memcpy(both.items + first.count, second.items, second.count * sizeof(sd_str));
    return both;
}

void shuffle(strings all)
{
    for (size_t i = 1; i < all.count; i++) {
        size_t other = random_below(i + 1);
        sd_str held = all.items[i];
        all.items[i] = all.items[other];
        all.items[other] = held;
    }
}

static ref_text fit_length(ref_text text, alphabet letters, size_t shortest, size_t longest)
{
    if (text.length < shortest)
        return insert_text(text, random_between(0, text.length),
                           random_text(letters, shortest - text.length));
    return (ref_text){text.symbols, text.length > longest ? longest : text.length};
}

strings random_strings(alphabet letters, size_t shortest, size_t longest, size_t count)
{
    strings all = new_strings(count);
    ref_text *texts = test_array(count, sizeof *texts);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || random_below(4) == 0) {
            texts[i] = random_text(letters, random_between(shortest, longest));
        } else {
            ref_text parent = texts[random_below(i)];
            size_t edits = random_below(random_below(8) ? 4 : parent.length / 4 + 4);
            texts[i] = fit_length(edit_text(parent, letters, edits, 0, parent.length), letters,
                                  shortest, longest);
        }
        all.items[i] = encode(texts[i]);
    }
    shuffle(all);
    return all;
}

const char *with_nul(sd_str string)
{
    return string.data ? memcpy(test_array(string.size + 1, 1), string.data, string.size) : NULL;
}

void add_empty_and_missing(strings all)
{
    for (size_t n = 0; n <= all.count / 20 && all.count > 0; n++) {
        all.items[random_below(all.count)] = sd_cstr("");
        all.items[random_below(all.count)] = MISSING;
    }
}
