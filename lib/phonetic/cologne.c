/* Kölner Phonetik (Hans Joachim Postel, IBM-Nachrichten 19, 1969): digits for the whole text. */
#include "core/job.h"
#include "phonetic/encoders.h"
#include "phonetic/rules.h"

enum { MOST_DIGITS_A_LETTER = 2 };

/* clang-format off */
#define RULE(before, letter, after, digits) {before, letter, after, NULL, digits, "", 1}

/* H has no digit. */
static sd_rule_table rules = {
    ['A'] = SD_RULES(RULE("",      "A", "",            "0")),
    ['E'] = SD_RULES(RULE("",      "E", "",            "0")),
    ['I'] = SD_RULES(RULE("",      "I", "",            "0")),
    ['J'] = SD_RULES(RULE("",      "J", "",            "0")),
    ['O'] = SD_RULES(RULE("",      "O", "",            "0")),
    ['U'] = SD_RULES(RULE("",      "U", "",            "0")),
    ['Y'] = SD_RULES(RULE("",      "Y", "",            "0")),
    ['B'] = SD_RULES(RULE("",      "B", "",            "1")),
    ['P'] = SD_RULES(RULE("",      "P", "H",           "3"),
                     RULE("",      "P", "",            "1")),
    ['D'] = SD_RULES(RULE("",      "D", "[CSZ]",       "8"),
                     RULE("",      "D", "",            "2")),
    ['T'] = SD_RULES(RULE("",      "T", "[CSZ]",       "8"),
                     RULE("",      "T", "",            "2")),
    ['F'] = SD_RULES(RULE("",      "F", "",            "3")),
    ['V'] = SD_RULES(RULE("",      "V", "",            "3")),
    ['W'] = SD_RULES(RULE("",      "W", "",            "3")),
    ['G'] = SD_RULES(RULE("",      "G", "",            "4")),
    ['K'] = SD_RULES(RULE("",      "K", "",            "4")),
    ['Q'] = SD_RULES(RULE("",      "Q", "",            "4")),
    ['C'] = SD_RULES(RULE("#",     "C", "[AHKLOQRUX]", "4"),
                     RULE("[SZ]",  "C", "",            "8"),
                     RULE("",      "C", "[AHKOQUX]",   "4"),
                     RULE("",      "C", "",            "8")),
    ['X'] = SD_RULES(RULE("[CKQ]", "X", "",            "8"),
                     RULE("",      "X", "",            "48")),
    ['L'] = SD_RULES(RULE("",      "L", "",            "5")),
    ['M'] = SD_RULES(RULE("",      "M", "",            "6")),
    ['N'] = SD_RULES(RULE("",      "N", "",            "6")),
    ['R'] = SD_RULES(RULE("",      "R", "",            "7")),
    ['S'] = SD_RULES(RULE("",      "S", "",            "8")),
    ['Z'] = SD_RULES(RULE("",      "Z", "",            "8")),
};
/* clang-format on */

bool sd_encode_cologne(sd_symbols text, sd_arena *arena, sd_codes *out)
{
    sd_spelled_word word;
    if (!sd_spell_word(text, SD_LETTERS_ONLY, arena, &word))
        return false;
    char *code = sd_take(arena, word.length, MOST_DIGITS_A_LETTER), last = 0;
    if (!code)
        return false;
    size_t size = 0;
    for (size_t at = 0; at < word.length; at++) {
        if (!sd_may_take_turn(arena, at))
            return false;
        const sd_sound_rule *rule = sd_rule_at(rules, word, at);
        /* A run of one digit counts once. A 0 ends a run, but is kept only at the start. */
        for (const char *digit = rule ? rule->primary : ""; *digit != '\0'; last = *digit++)
            if (*digit != last && (*digit != '0' || size == 0))
                code[size++] = *digit;
    }
    sd_set_only_code(out, code, size);
    return true;
}
