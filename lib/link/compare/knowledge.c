#include "link/compare/knowledge.h"

enum { LONGEST_ENTRY = 20 };

/* In each list, every entry has a space on both sides. */

static const struct {
    sd_hint hint;
    const char *words;
} HEADINGS[] = {
    {SD_HINT_GIVEN_NAME, " first firstname fname given givenname forename forenames vorname prenom "
                         "voornaam imie fornamn fornavn etunimi jmeno "},
    {SD_HINT_FAMILY_NAME,
     " last lastname lname surname family familyname nachname apellido "
     "cognome achternaam nazwisko efternamn etternavn sukunimi prijmeni sobrenome "},
    {SD_HINT_NAME,
     " name fullname title nom nombre nome naam titel titre titulo company firm firma "
     "product customer person "},
    {SD_HINT_BIRTH, " born birth dob birthdate birthday dateofbirth geburtsdatum geboren naissance "
                    "nacimiento "},
    {SD_HINT_PERSONAL, " middle middlename initial suffix sex gender ssn id "},
    {SD_HINT_ADDRESS, " address addr street road house unit flat apt city town suburb locality "
                      "district county state province region country zip zipcode postcode postal "
                      "adresse strasse stadt ort plz ville "},
    {SD_HINT_PHONE, " phone telephone tel telefon mobile cell fax "},
    {SD_HINT_QUANTITY, " amount price cost total sum balance value weight length duration height "
                       "qty quantity count elevation population age betrag preis "},
};

/* Without the spaces that punctuation leaves: "n/a" is "na". */
static const char PLACEHOLDERS[] =
    " unknown unk na nan null nil none missing tbd tba notavailable notapplicable notknown "
    "notprovided notgiven unspecified undefined noemail nophone xxx xxxx unbekannt inconnu "
    "desconocido 19000101 01011900 18991230 00010101 99991231 31129999 12319999 ";

static const char GIVEN_NAMES[] =
    " aaron adam ahmed alan albert alex alexander ali alice amanda amy ana andrea andreas andrew "
    "angela ann anna anne anthony antonio arthur barbara ben benjamin betty bob brian carl carlos "
    "carmen carol catherine charles charlotte chloe chris christian christine christopher claire "
    "claudia daniel david deborah dennis diana dmitri donald donna dorothy edward elena elizabeth "
    "ella emily emma eric eva fatima francesco francisco frank fred gary george giovanni giuseppe "
    "hannah hans harry helen henry hiroshi ian isabel isabella ivan jack jacob james jan jane "
    "janet "
    "jason jean jennifer jessica joao johannes john jonathan jose joseph joshua juan julia julie "
    "karen karl katherine kenneth kevin klaus lars laura liam linda lisa louis lucas lucy luis "
    "manuel marco margaret maria marie mark martin mary matthew maya melissa mia michael michelle "
    "miguel mohamed mohammed muhammad nancy natalia nicholas nicole noah olga oliver olivia omar "
    "patricia patrick paul pedro peter philip pierre priya rachel rebecca richard robert ruth ryan "
    "samuel sandra sara sarah sergei sofia sophia sophie stefan stephanie stephen steven susan "
    "thomas timothy tom ursula walter wei william wolfgang yuki ";

static const char *const GENERATIONS[] = {
    " sr snr senior ", " jr jnr junior ", " ii ", " iii ", " iv ", " vi ", " vii ", " viii "};

/* Where words have spaces, their frequency shows which of them say little. */
static const uint32_t LEGAL_FORMS[][7] = {U"株式会社",     U"有限会社",     U"合同会社",
                                          U"股份有限公司", U"有限责任公司", U"有限公司"};
static const uint32_t SHORT_LEGAL_FORMS[] = U"株有同"; /* they stand in brackets */

const sd_writing sd_scripts[SD_SCRIPTS] = {
    {"other", false},    {"Latin", false},    {"Greek", false},  {"Cyrillic", false},
    {"Armenian", false}, {"Hebrew", false},   {"Arabic", false}, {"Indic", false},
    {"Thai", true},      {"Georgian", false}, {"Korean", false}, {"Chinese or Japanese", true}};

static const struct {
    uint32_t first, last;
    size_t script;
} LETTERS[] = {{'a', 'z', 1},        {0xc0, 0x24f, 1},      {0x370, 0x3ff, 2},
               {0x400, 0x52f, 3},    {0x530, 0x58f, 4},     {0x590, 0x5ff, 5},
               {0x600, 0x6ff, 6},    {0x900, 0xdff, 7},     {0xe00, 0xeff, 8},
               {0x10a0, 0x10ff, 9},  {0x3005, 0x30ff, 11},  {0x3400, 0x9fff, 11},
               {0xac00, 0xd7af, 10}, {0x20000, 0x323af, 11}};

size_t sd_script_of(uint32_t point)
{
    for (size_t i = 0; i < SD_COUNT_OF(LETTERS) && point >= LETTERS[i].first; i++)
        if (point <= LETTERS[i].last)
            return LETTERS[i].script;
    return 0;
}

/* The text's own spaces do not count. */
static bool is_listed(sd_symbols text, const char *list)
{
    char entry[LONGEST_ENTRY + 3] = " ";
    size_t length = 1;
    for (size_t i = 0; i < text.length; i++) {
        if (length > LONGEST_ENTRY || text.data[i] == 0 || text.data[i] > 'z')
            return false;
        if (text.data[i] != ' ')
            entry[length++] = (char)text.data[i];
    }
    entry[length] = ' ';
    return strstr(list, entry) != NULL;
}

unsigned sd_hints_of(sd_symbols heading)
{
    unsigned hints = 0;
    for (size_t start = 0, end = 0; start < heading.length; start = ++end) {
        while (end < heading.length && sd_script_of(heading.data[end]) != 0)
            end++;
        for (size_t h = 0; h < SD_COUNT_OF(HEADINGS); h++)
            if (is_listed((sd_symbols){heading.data + start, end - start}, HEADINGS[h].words))
                hints |= HEADINGS[h].hint;
    }
    return hints;
}

bool sd_is_placeholder(sd_str text, sd_symbols plain)
{
    if (plain.length == 0 || !is_listed(plain, PLACEHOLDERS))
        return false;
    /* A date has two separators or none. "Nan" and "Na" are names. */
    bool is_decimal = plain.data[0] <= '9' && text.size == sizeof "1900.0101" - 1;
    bool is_name = text.size < sizeof "Nan" && memcmp(text.data, "Nan", text.size) == 0;
    return !is_decimal && !is_name;
}

bool sd_is_given_name(sd_symbols word)
{
    return is_listed(word, GIVEN_NAMES);
}

unsigned sd_generation_of(sd_symbols word)
{
    uint32_t last = word.data[word.length - 1];
    bool may_be = word.length <= sizeof "senior" - 1 && (last == 'r' || last == 'i' || last == 'v');
    for (unsigned g = 0; may_be && g < SD_COUNT_OF(GENERATIONS); g++)
        if (is_listed(word, GENERATIONS[g]))
            return g + 1;
    return 0;
}

size_t sd_legal_form_at(sd_symbols text, bool follows_space)
{
    for (size_t f = 0; follows_space && SHORT_LEGAL_FORMS[f] != 0; f++)
        if (text.data[0] == SHORT_LEGAL_FORMS[f] && (text.length == 1 || text.data[1] == ' '))
            return 1;
    for (size_t f = 0; f < SD_COUNT_OF(LEGAL_FORMS); f++) {
        size_t length = 0;
        while (length < text.length && LEGAL_FORMS[f][length] != 0 &&
               LEGAL_FORMS[f][length] == text.data[length])
            length++;
        if (LEGAL_FORMS[f][length] == 0)
            return length;
    }
    return 0;
}
