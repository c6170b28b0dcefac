/* NYSIIS (Robert L. Taft, Name Search Techniques, 1970), without the cut to six letters.
 * Its rules overwrite the name, so each rule sees what the earlier ones have left. */
#include "core/job.h"
#include "phonetic/encoders.h"
#include "phonetic/rules.h"

enum { PRECEDING_LETTER = '<' };

/* clang-format off */
#define RULE(before, letters, after, replacement) {before, letters, after, NULL, replacement, "", 1}

static sd_rule_table first_letters = {
    ['M'] = SD_RULES(RULE("",         "MAC",  "",         "MCC")),
    ['K'] = SD_RULES(RULE("",         "KN",   "",         "NN"),
                     RULE("",         "K",    "",         "C")),
    ['P'] = SD_RULES(RULE("",         "P",    "[HF]",     "FF")),
    ['S'] = SD_RULES(RULE("",         "SCH",  "",         "SSS")),
};

static sd_rule_table last_two_letters = {
    ['E'] = SD_RULES(RULE("",         "EE",   "",         "Y#")),
    ['I'] = SD_RULES(RULE("",         "IE",   "",         "Y#")),
    ['D'] = SD_RULES(RULE("",         "DT",   "",         "D#")),
    ['R'] = SD_RULES(RULE("",         "R",    "[TD]",     "D#")),
    ['N'] = SD_RULES(RULE("",         "N",    "[TD]",     "D#")),
};

static sd_rule_table later_letters = {
    ['E'] = SD_RULES(RULE("",         "EV",   "",         "AF"),
                     RULE("",         "E",    "",         "A")),
    ['I'] = SD_RULES(RULE("",         "I",    "",         "A")),
    ['O'] = SD_RULES(RULE("",         "O",    "",         "A")),
    ['U'] = SD_RULES(RULE("",         "U",    "",         "A")),
    ['Q'] = SD_RULES(RULE("",         "Q",    "",         "G")),
    ['Z'] = SD_RULES(RULE("",         "Z",    "",         "S")),
    ['M'] = SD_RULES(RULE("",         "M",    "",         "N")),
    ['K'] = SD_RULES(RULE("",         "K",    "N",        "N"),
                     RULE("",         "K",    "",         "C")),
    ['S'] = SD_RULES(RULE("",         "SCH",  "",         "SSS")),
    ['P'] = SD_RULES(RULE("",         "PH",   "",         "FF")),
    ['H'] = SD_RULES(RULE("[^AEIOU]", "H",    "",         "<"),
                     RULE("",         "H",    "[^AEIOU]", "<")),
    ['W'] = SD_RULES(RULE("[AEIOU]",  "W",    "",         "<")),
};
/* clang-format on */

SD_INLINE void rewrite(sd_rule_table table, sd_spelled_word word, size_t position)
{
    const sd_sound_rule *rule = sd_rule_at(table, word, position);
    char *at = word.letters + position;
    for (const char *letter = rule ? rule->primary : ""; *letter != '\0'; letter++, at++)
        *at = *(*letter == PRECEDING_LETTER ? at - 1 : letter);
}

/* Drops a last S, the A of a last AY, and a last A, in this order. One letter always stays. */
static size_t trim(char *code, size_t size)
{
    if (size > 1 && code[size - 1] == 'S')
        size--;
    if (size > 1 && code[size - 2] == 'A' && code[size - 1] == 'Y')
        code[--size - 1] = 'Y';
    if (size > 1 && code[size - 1] == 'A')
        size--;
    return size;
}

bool sd_encode_nysiis(sd_symbols text, sd_arena *arena, sd_codes *out)
{
    sd_spelled_word word;
    if (!sd_spell_word(text, SD_LETTERS_ONLY, arena, &word))
        return false;
    char *code = sd_take(arena, word.length, 1);
    if (!code)
        return false;
    rewrite(first_letters, word, 0);
    if (word.length >= 2)
        rewrite(last_two_letters, word, word.length - 2);
    size_t size = 0;
    for (size_t at = 0; word.letters[at] != SD_WORD_EDGE; at++) {
        if (!sd_may_take_turn(arena, at))
            return false;
        if (at > 0)
            rewrite(later_letters, word, at);
        if (at == 0 || word.letters[at] != code[size - 1])
            code[size++] = word.letters[at];
    }
    sd_set_only_code(out, code, trim(code, size));
    return true;
}
