#include "text/marks.h"

#include "text/unicode.h"

enum { TATWEEL = 0x640, MADDA = 0x653, HAMZA_BELOW = 0x655, WAVY_HAMZA = 0x65f, VARIKA = 0xfb1e };

SD_INLINE bool is_within(uint32_t point, uint32_t first, uint32_t last)
{
    return point >= first && point <= last;
}

bool sd_is_optional_mark(uint32_t point)
{
    if (!is_within(point, 0x590, 0x6ff) && !is_within(point, 0x870, 0x8ff))
        return point == VARIKA;
    /* Madda and hamza are spelling: they make other letters. */
    if (is_within(point, MADDA, HAMZA_BELOW) || point == WAVY_HAMZA)
        return false;
    return point == TATWEEL || sd_category_of(point) == SD_NONSPACING_MARK;
}

/* Unicode has no property for this. These are the small letters that it names as an ASCII letter
 * with a stroke, hook or tail; ligatures; and the added letters of living alphabets. */
static const struct {
    char ascii[SD_LONGEST_SPELLING + 1];
    const uint_least32_t *letters;
} spellings[] = {
    {"a", U"ᶏẚⱥ"},
    {"b", U"ƀƃɓᵬᶀꞗ"},
    {"c", U"ƈȼɕꞓꞔ"},
    {"d", U"ðđƌȡɖɗᵭᶁᶑꟈ"},
    {"e", U"ǝɇəɛᶒⱸ"},
    {"f", U"ƒᵮᶂꞙ"},
    {"g", U"ǥɠᶃꞡ"},
    {"h", U"ħɦⱨꞕ"},
    {"i", U"ıɨɩᶖ"},
    {"j", U"ȷɉɟʄʝ"},
    {"k", U"ĸƙᶄⱪꝁꝃꝅꞣ"},
    {"l", U"ŀłƚȴɫɬɭᶅⱡꝉꞎ"},
    {"m", U"ɱᵯᶆ"},
    {"n", U"ŉŋƞȵɲɳᵰᶇꞑꞥ"},
    {"o", U"øɔɵⱺꝋꝍ"},
    {"p", U"ƥᵱᵽᶈꝑꝓꝕ"},
    {"q", U"ɋʠꝗꝙ"},
    {"r", U"ɍɼɽɾᵲᵳᶉꞧ"},
    {"s", U"ſȿʂᵴᶊẜẝꞩꟊ"},
    {"t", U"ŧƫƭȶʈᵵⱦ"},
    {"u", U"ʉᶙꞹ"},
    {"v", U"ʋᶌⱱⱴꝟ"},
    {"w", U"ⱳ"},
    {"x", U"ᶍ"},
    {"y", U"ƴɏỿ"},
    {"z", U"ƶȥɀʐʑᵶᶎⱬ"},
    {"aa", U"ꜳ"},
    {"ae", U"æ"},
    {"ao", U"ꜵ"},
    {"au", U"ꜷ"},
    {"av", U"ꜹꜻ"},
    {"ay", U"ꜽ"},
    {"db", U"ȸ"},
    {"dz", U"ǆǳʣ"},
    {"ff", U"ﬀ"},
    {"ffi", U"ﬃ"},
    {"ffl", U"ﬄ"},
    {"fi", U"ﬁ"},
    {"fl", U"ﬂ"},
    {"hv", U"ƕ"},
    {"ij", U"ĳ"},
    {"lj", U"ǉ"},
    {"ll", U"ỻ"},
    {"nj", U"ǌ"},
    {"oe", U"œ"},
    {"oo", U"ꝏ"},
    {"ou", U"ȣ"},
    {"qp", U"ȹ"},
    {"ss", U"ß"},
    {"st", U"ﬅﬆ"},
    {"th", U"þ"},
    {"ts", U"ʦ"},
    {"tz", U"ꜩ"},
    {"ue", U"ᵫ"},
    {"vy", U"ꝡ"},
};

static bool is_in_latin_block(uint32_t point)
{
    return is_within(point, 0xc0, 0x2af) || is_within(point, 0x1d00, 0x1eff) ||
           is_within(point, 0x2c60, 0x2c7f) || is_within(point, 0xa720, 0xa7ff) ||
           is_within(point, 0xfb00, 0xfb06);
}

static const char *spelling_of(uint32_t small)
{
    for (size_t row = 0; row < SD_COUNT_OF(spellings); row++)
        for (const uint_least32_t *letter = spellings[row].letters; *letter != 0; letter++)
            if (*letter == small)
                return spellings[row].ascii;
    return NULL;
}

size_t sd_spell_in_ascii(uint32_t point, uint32_t spelling[SD_LONGEST_SPELLING])
{
    const char *ascii = is_in_latin_block(point) ? spelling_of(sd_lowercase(point)) : NULL;
    if (!ascii) {
        spelling[0] = point;
        return 1;
    }
    sd_category category = sd_category_of(point);
    size_t length = 0;
    for (; ascii[length] != '\0'; length++) {
        bool capital =
            category == SD_UPPERCASE_LETTER || (category == SD_TITLECASE_LETTER && length == 0);
        spelling[length] = (uint32_t)ascii[length] - (capital ? 'a' - 'A' : 0);
    }
    return length;
}
