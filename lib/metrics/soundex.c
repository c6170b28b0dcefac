/* soundex is the Hamming distance of two codes, each taken as one symbol. A string without a code
 * is a symbol of its own. */
#include <string.h>

#include "metrics/hamming.h"
#include "text/decoder.h"

enum { CODE_LENGTH = 4 };

/* Writes the code's four characters, or four NULs. */
static void soundex_code(const uint32_t *symbols, size_t length, char code[CODE_LENGTH])
{
    /* A vowel (0) lets a digit repeat; H and W (-) do not. */
    static const char digits[] = "0123012-02245501262301-202";
    size_t used = 0;
    char last = 0;
    for (size_t i = 0; i < length && used < CODE_LENGTH; i++) {
        uint32_t letter = (symbols[i] | 0x20) - 'a';
        if (letter >= 26)
            continue;
        char digit = digits[letter];
        if (used == 0)
            code[used++] = (char)('A' + letter);
        else if (digit == '-')
            continue;
        else if (digit != '0' && digit != last)
            code[used++] = digit;
        last = digit;
    }
    memset(code + used, used > 0 ? '0' : '\0', CODE_LENGTH - used);
}

static uint32_t reduce_to_code(const uint32_t *symbols, size_t length)
{
    char code[CODE_LENGTH];
    uint32_t value;
    soundex_code(symbols, length, code);
    memcpy(&value, code, sizeof value);
    return value;
}

static void prepare_soundex(sd_plan *plan)
{
    sd_prepare_hamming(plan);
    plan->reading = SD_READ_REDUCED;
    plan->reduce = reduce_to_code;
}

const sd_method sd_soundex_method = {
    .name = "soundex",
    .description = "0 if the American Soundex codes agree, else 1",
    .prepare = prepare_soundex,
    .steps = sd_hamming_steps,
    .fewest_steps = sd_hamming_fewest_steps,
    .most_edits = sd_hamming_most_edits,
};

sd_status sd_soundex(sd_str text, char code[5])
{
    if (!code)
        return sd_fail_null("code");
    memset(code, 0, CODE_LENGTH + 1);
    if (!text.data)
        return sd_fail(SD_ERROR_ARGUMENT, "a missing string has no Soundex code");
    static const sd_plan code_points = {.options.unit = SD_UNIT_CODEPOINT};
    uint64_t storage[256];
    sd_arena arena = sd_arena_over(storage, sizeof storage);
    sd_decoder decoder;
    sd_decoder_init(&decoder, &code_points);
    sd_symbols symbols;
    sd_status status = sd_decode(&decoder, text, sd_source_of("text", SD_SINGLE), &arena, &symbols);
    if (status == SD_OK)
        soundex_code(symbols.data, symbols.length, code);
    sd_decoder_free(&decoder);
    sd_arena_free(&arena);
    return status;
}
