/* Double Metaphone (Lawrence Philips, C/C++ Users Journal, June 2000): a primary and an alternate
 * code of up to four sounds. In a code, 0 is "th" and X is "sh". */
#include <string.h>

#include "core/job.h"
#include "phonetic/encoders.h"
#include "phonetic/rules.h"

enum { CODE_LENGTH = 4 };

/* A rule that asks this leads to a sound in both codes, so a word is searched only a few times. */
static bool slavo_germanic(sd_spelled_word word)
{
    for (const char *at = word.letters; *at != SD_WORD_EDGE; at++)
        if (*at == 'W' || *at == 'K' || (at[0] == 'C' && at[1] == 'Z'))
            return true;
    return false;
}

static bool not_slavo_germanic(sd_spelled_word word)
{
    return !slavo_germanic(word);
}

static bool germanic(sd_spelled_word word)
{
    return sd_context_starts_at("VAN |VON |SCH", word.letters);
}

static bool starts_sch(sd_spelled_word word)
{
    return sd_context_starts_at("SCH", word.letters);
}

static bool starts_mc(sd_spelled_word word)
{
    return sd_context_starts_at("MC", word.letters);
}

static bool starts_san(sd_spelled_word word)
{
    return sd_context_starts_at("SAN ", word.letters);
}

static bool not_like_danger(sd_spelled_word word)
{
    return !sd_context_starts_at("[DRM]ANGER", word.letters);
}

static bool ends_spanish(sd_spelled_word word)
{
    return sd_context_ends_at("[AO]|[AO]S", word.letters + word.length);
}

/* A letter that no rule fits is silent. */
/* clang-format off */
static sd_rule_table rules = {
    /*   before         letters   after             word          primary, alternate, advance */
    ['A'] = SD_RULES(
        {"#",           "A",      "",               NULL,               "A",   "A",   1}),
    ['B'] = SD_RULES(
        {"",            "BB",     "",               NULL,               "P",   "P",   2},
        {"",            "B",      "",               NULL,               "P",   "P",   1}),
    ['C'] = SD_RULES(
        {"[^AEIOUY#]A", "CH",     "[^IE]",          NULL,               "K",   "K",   2},
        {"[BM]A",       "CHER",   "",               NULL,               "K",   "K",   2},
        {"#",           "CAESAR", "",               NULL,               "S",   "S",   2},
        {"",            "CHIA",   "",               NULL,               "K",   "K",   2},
        {"[^#]",        "CHAE",   "",               NULL,               "K",   "X",   2},
        {"#",           "CH",     "ARAC|ARIS",      NULL,               "K",   "K",   2},
        {"#",           "CH",     "OR[^E]|YM|EM",   NULL,               "K",   "K",   2},
        {"",            "CH",     "",               germanic,           "K",   "K",   2},
        {"OR",          "CH",     "ES|ID",          NULL,               "K",   "K",   2},
        {"AR",          "CHIT",   "",               NULL,               "K",   "K",   2},
        {"",            "CH",     "[TS]",           NULL,               "K",   "K",   2},
        {"[AOUE#]",     "CH",     "[LRNMBHFVW #]",  NULL,               "K",   "K",   2},
        {"#",           "CH",     "",               NULL,               "X",   "X",   2},
        {"",            "CH",     "",               starts_mc,          "K",   "K",   2},
        {"",            "CH",     "",               NULL,               "X",   "K",   2},
        {"WI",          "CZ",     "",               NULL,               "K",   "K",   1},
        {"",            "CZ",     "",               NULL,               "S",   "X",   2},
        {"",            "CCIA",   "",               NULL,               "X",   "X",   3},
        {"#M",          "CC",     "[EI]",           NULL,               "K",   "K",   1},
        {"#M",          "CC",     "",               NULL,               "K",   "K",   2},
        {"",            "CCHU",   "",               NULL,               "K",   "K",   2},
        {"#A",          "CC",     "[IEH]",          NULL,               "KS",  "KS",  3},
        {"U",           "CCE",    "[ES]",           NULL,               "KS",  "KS",  3},
        {"",            "CC",     "[IEH]",          NULL,               "X",   "X",   3},
        {"",            "C",      "[CKGQ]",         NULL,               "K",   "K",   2},
        {"",            "CI",     "[OEA]",          NULL,               "S",   "X",   2},
        {"",            "C",      "[IEY]",          NULL,               "S",   "S",   2},
        {"",            "C ",     "[CQG]",          NULL,               "K",   "K",   3},
        {"",            "C",      "",               NULL,               "K",   "K",   1}),
    [SD_C_CEDILLA] = SD_RULES(
        {"",            "c",      "",               NULL,               "S",   "S",   1}),
    ['D'] = SD_RULES(
        {"",            "DG",     "[IEY]",          NULL,               "J",   "J",   3},
        {"",            "DG",     "",               NULL,               "TK",  "TK",  2},
        {"",            "D",      "[TD]",           NULL,               "T",   "T",   2},
        {"",            "D",      "",               NULL,               "T",   "T",   1}),
    ['E'] = SD_RULES(
        {"#",           "E",      "",               NULL,               "A",   "A",   1}),
    ['F'] = SD_RULES(
        {"",            "FF",     "",               NULL,               "F",   "F",   2},
        {"",            "F",      "",               NULL,               "F",   "F",   1}),
    ['G'] = SD_RULES(
        {"[^AEIOUY#]",  "GH",     "",               NULL,               "K",   "K",   2},
        {"#",           "GHI",    "",               NULL,               "J",   "J",   2},
        {"#",           "GH",     "",               NULL,               "K",   "K",   2},
        {"[BHD].",      "GH",     "",               NULL,               "",    "",    2},
        {"[BHD]..",     "GH",     "",               NULL,               "",    "",    2},
        {"[BH]...",     "GH",     "",               NULL,               "",    "",    2},
        {"[CGLRT].U",   "GH",     "",               NULL,               "F",   "F",   2},
        {"I",           "GH",     "",               NULL,               "",    "",    2},
        {"",            "GH",     "",               NULL,               "K",   "K",   2},
        {"#",           "GN",     "",               NULL,               "",    "",    1},
        {"",            "GN",     "",               slavo_germanic,     "KN",  "KN",  2},
        {"#[AEIOUY]",   "GN",     "",               NULL,               "KN",  "N",   2},
        {"",            "GNEY",   "",               NULL,               "KN",  "KN",  2},
        {"",            "GN",     "",               NULL,               "N",   "KN",  2},
        {"",            "GLI",    "",               not_slavo_germanic, "KL",  "L",   2},
        {"#",           "GY",     "",               NULL,               "K",   "J",   2},
        {"#",           "GE",     "[SPBLYIR]",      NULL,               "K",   "J",   2},
        {"#",           "GI",     "[BLNE]",         NULL,               "K",   "J",   2},
        {"[^EI]",       "GER",    "",               not_like_danger,    "K",   "J",   2},
        {"[^EIRO]",     "GY",     "",               not_like_danger,    "K",   "J",   2},
        {"",            "G",      "[EIY]",          germanic,           "K",   "K",   2},
        {"",            "GET",    "",               NULL,               "K",   "K",   2},
        {"",            "GIER",   "[ #]",           NULL,               "J",   "J",   2},
        {"",            "G",      "[EIY]",          NULL,               "J",   "K",   2},
        {"[AO]",        "GGI",    "",               germanic,           "K",   "K",   2},
        {"[AO]",        "GGI",    "",               NULL,               "J",   "K",   2},
        {"",            "GG",     "",               NULL,               "K",   "K",   2},
        {"",            "G",      "",               NULL,               "K",   "K",   1}),
    ['H'] = SD_RULES(
        {"[AEIOUY#]",   "H",      "[AEIOUY]",       NULL,               "H",   "H",   2}),
    ['I'] = SD_RULES(
        {"#",           "I",      "",               NULL,               "A",   "A",   1}),
    ['J'] = SD_RULES(
        {"",            "J",      "",               starts_san,         "H",   "H",   1},
        {"#",           "JOSE",   "[ #]",           NULL,               "H",   "H",   1},
        {"",            "JOSE",   "",               NULL,               "J",   "H",   1},
        {"#",           "JJ",     "",               NULL,               "J",   "A",   2},
        {"#",           "J",      "",               NULL,               "J",   "A",   1},
        {"[AEIOUY]",    "J",      "[AO]",           not_slavo_germanic, "J",   "H",   1},
        {"",            "J#",     "",               NULL,               "J",   "",    1},
        {"",            "J",      "[LTKSNMBZ]",     NULL,               "",    "",    1},
        {"[SKL]",       "JJ",     "",               NULL,               "",    "",    2},
        {"[SKL]",       "J",      "",               NULL,               "",    "",    1},
        {"",            "JJ",     "",               NULL,               "J",   "J",   2},
        {"",            "J",      "",               NULL,               "J",   "J",   1}),
    ['K'] = SD_RULES(
        {"#",           "KN",     "",               NULL,               "",    "",    1},
        {"",            "KK",     "",               NULL,               "K",   "K",   2},
        {"",            "K",      "",               NULL,               "K",   "K",   1}),
    ['L'] = SD_RULES(
        {"I",           "LL",     "[OA]#",          NULL,               "L",   "",    2},
        {"A",           "LLE",    "#",              NULL,               "L",   "",    2},
        {"A",           "LLE",    "",               ends_spanish,       "L",   "",    2},
        {"",            "LL",     "",               NULL,               "L",   "L",   2},
        {"",            "L",      "",               NULL,               "L",   "L",   1}),
    ['M'] = SD_RULES(
        {"U",           "MB",     "#|ER",           NULL,               "M",   "M",   2},
        {"",            "MM",     "",               NULL,               "M",   "M",   2},
        {"",            "M",      "",               NULL,               "M",   "M",   1}),
    ['N'] = SD_RULES(
        {"",            "NN",     "",               NULL,               "N",   "N",   2},
        {"",            "N",      "",               NULL,               "N",   "N",   1}),
    ['O'] = SD_RULES(
        {"#",           "O",      "",               NULL,               "A",   "A",   1}),
    ['P'] = SD_RULES(
        {"#",           "P",      "[NS]",           NULL,               "",    "",    1},
        {"",            "PH",     "",               NULL,               "F",   "F",   2},
        {"",            "P",      "[PB]",           NULL,               "P",   "P",   2},
        {"",            "P",      "",               NULL,               "P",   "P",   1}),
    ['Q'] = SD_RULES(
        {"",            "QQ",     "",               NULL,               "K",   "K",   2},
        {"",            "Q",      "",               NULL,               "K",   "K",   1}),
    ['R'] = SD_RULES(
        {"M[EA]IE",     "R#",     "",               NULL,               "R",   "R",   1},
        {"IE",          "R#",     "",               not_slavo_germanic, "",    "R",   1},
        {"",            "RR",     "",               NULL,               "R",   "R",   2},
        {"",            "R",      "",               NULL,               "R",   "R",   1}),
    ['S'] = SD_RULES(
        {"[IY]",        "SL",     "",               NULL,               "",    "",    1},
        {"#",           "SUGAR",  "",               NULL,               "X",   "S",   1},
        {"",            "SH",     "EIM|OEK|OL[MZ]", NULL,               "S",   "S",   2},
        {"",            "SH",     "",               NULL,               "X",   "X",   2},
        {"",            "SI",     "[OA]",           slavo_germanic,     "S",   "S",   3},
        {"",            "SI",     "[OA]",           NULL,               "S",   "X",   3},
        {"",            "SZ",     "",               NULL,               "S",   "X",   2},
        {"#",           "S",      "[MNLW]",         NULL,               "S",   "X",   1},
        {"",            "SCH",    "ER|EN",          NULL,               "X",   "SK",  3},
        {"",            "SCH",    "OO|UY|ED|EM",    NULL,               "SK",  "SK",  3},
        {"#",           "SCH",    "[^AEIOUYW]",     NULL,               "X",   "S",   3},
        {"",            "SCH",    "",               NULL,               "X",   "X",   3},
        {"",            "SC",     "[IEY]",          NULL,               "S",   "S",   3},
        {"",            "SC",     "",               NULL,               "SK",  "SK",  3},
        {"[AO]I",       "S#",     "",               NULL,               "",    "S",   1},
        {"",            "SS",     "",               NULL,               "S",   "S",   2},
        {"",            "S",      "",               NULL,               "S",   "S",   1}),
    ['T'] = SD_RULES(
        {"",            "TI",     "ON|A",           NULL,               "X",   "X",   3},
        {"",            "TCH",    "",               NULL,               "X",   "X",   3},
        {"",            "TH",     "OM|AM",          NULL,               "T",   "T",   2},
        {"",            "TH",     "",               germanic,           "T",   "T",   2},
        {"",            "TH",     "",               NULL,               "0",   "T",   2},
        {"",            "TTH",    "",               germanic,           "T",   "T",   2},
        {"",            "TTH",    "",               NULL,               "0",   "T",   2},
        {"",            "T",      "[TD]",           NULL,               "T",   "T",   2},
        {"",            "T",      "",               NULL,               "T",   "T",   1}),
    ['U'] = SD_RULES(
        {"#",           "U",      "",               NULL,               "A",   "A",   1}),
    ['V'] = SD_RULES(
        {"",            "VV",     "",               NULL,               "F",   "F",   2},
        {"",            "V",      "",               NULL,               "F",   "F",   1}),
    ['W'] = SD_RULES(
        {"#",           "WR",     "",               NULL,               "",    "",    1},
        {"",            "WR",     "",               NULL,               "R",   "R",   2},
        {"#",           "WI",     "CZ|TZ",          NULL,               "ATS", "FFX", 4},
        {"#",           "W",      "[AEIOUY]",       NULL,               "A",   "F",   1},
        {"#",           "WH",     "",               NULL,               "A",   "A",   1},
        {"[AEIOUY]",    "W#",     "",               NULL,               "",    "F",   1},
        {"[EO]",        "WSK",    "[IY]",           NULL,               "",    "F",   1},
        {"",            "W",      "",               starts_sch,         "",    "F",   1},
        {"",            "WI",     "CZ|TZ",          NULL,               "TS",  "FX",  4}),
    ['X'] = SD_RULES(
        {"#",           "X",      "",               NULL,               "S",   "S",   1},
        {"AU|OU",       "X#",     "",               NULL,               "",    "",    1},
        {"",            "X",      "[CX]",           NULL,               "KS",  "KS",  2},
        {"",            "X",      "",               NULL,               "KS",  "KS",  1}),
    ['Y'] = SD_RULES(
        {"#",           "Y",      "",               NULL,               "A",   "A",   1}),
    ['Z'] = SD_RULES(
        {"",            "ZH",     "",               NULL,               "J",   "J",   2},
        {"",            "ZZ",     "[OIA]",          NULL,               "S",   "TS",  2},
        {"[^T#]",       "ZZ",     "",               slavo_germanic,     "S",   "TS",  2},
        {"[^T#]",       "Z",      "",               slavo_germanic,     "S",   "TS",  1},
        {"",            "ZZ",     "",               NULL,               "S",   "S",   2},
        {"",            "Z",      "",               NULL,               "S",   "S",   1}),
};
/* clang-format on */

SD_INLINE size_t append(char *code, size_t size, const char *sounds)
{
    while (*sounds != '\0' && size < CODE_LENGTH)
        code[size++] = *sounds++;
    return size;
}

bool sd_encode_double_metaphone(sd_symbols text, sd_arena *arena, sd_codes *out)
{
    sd_spelled_word word;
    char *primary = sd_take(arena, 2, CODE_LENGTH);
    if (!primary || !sd_spell_word(text, SD_LETTERS_AND_GAPS, arena, &word))
        return false;
    char *alternate = primary + CODE_LENGTH;
    size_t in_primary = 0, in_alternate = 0;
    for (size_t at = 0, turn = 0;
         at < word.length && sd_min(in_primary, in_alternate) < CODE_LENGTH; turn++) {
        if (!sd_may_take_turn(arena, turn))
            return false;
        const sd_sound_rule *rule = sd_rule_at(rules, word, at);
        at += rule ? rule->advance : 1;
        if (rule) {
            in_primary = append(primary, in_primary, rule->primary);
            in_alternate = append(alternate, in_alternate, rule->alternate);
        }
    }
    if (in_primary == 0)
        sd_set_only_code(out, alternate, in_alternate);
    else if (in_alternate == 0 ||
             (in_alternate == in_primary && memcmp(primary, alternate, in_primary) == 0))
        sd_set_only_code(out, primary, in_primary);
    else
        *out = (sd_codes){2, {{primary, in_primary}, {alternate, in_alternate}}};
    return true;
}
