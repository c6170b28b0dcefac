/* Phonetic codes. tests/sql and python/tests hold them to their peers on lists of words. */
#include "../support/harness.h"

#include <stdio.h>

#define DM "double_metaphone"

static const char *const METHODS[] = {"soundex", DM, "cologne", "nysiis"};

/* The spec, a text, and its codes. */
static const char *const CODES[][3] = {
    {"soundex", "Robert", "R163"},
    {"soundex", "Émile", "M400"},
    {"soundex:ignore=accents", "Émile", "E540"},

    /* Philips's examples. */
    {DM, "Smith", "SM0 XMT"},
    {DM, "Schmidt", "XMT SMT"},
    {DM, "Michael", "MKL MXL"},
    {DM, "Wasserman", "ASRM FSRM"},
    {DM, "Jankelowicz", "JNKL ANKL"},
    {DM, "Filipowicz", "FLPT FLPF"},
    {DM, "Cabrillo", "KPRL KPR"},
    {DM, "Rogier", "RJ RJR"},
    {DM, "San Jacinto", "SNHS"},
    {DM, "Mac Gregor", "MKRK"},
    {DM, "Caesar", "SSR"},
    {DM, "laugh", "LF"},
    {DM, "Xavier", "SF SFR"},
    {DM, "San\u00A0Jacinto", "SNHS"},
    {DM, "Garçon", "KRSN"},
    {DM, "GARC\u0327ON", "KRSN"},
    {DM ":ignore=accents", "Garçon", "KRKN"},
    {DM, "Muñoz", "MNS"},
    {DM, "Émile", "AML"},
    {DM, "Łukasz", "LKS LKX"},
    {DM, " Adam", "TM"},
    {DM ":ignore=space", " Adam", "ATM"},
    {DM, "#Adam", "TM"},
    {DM, "-ois", "S"}, /* the primary code is empty */
    {DM, "hj", "J"},   /* the alternate is */
    {DM, "hw", ""},

    {"cologne", "Müller-Lüdenscheidt", "65752682"},
    {"cologne", "MU\u0308LLER LU\u0308DENSCHEIDT", "65752682"},
    {"cologne:unit=byte", "Über", "017"},
    {"cologne:unit=byte",
     "\xDC"
     "ber",
     "17"},
    {"cologne", "Wikipedia", "3412"},
    {"cologne", "Breschnew", "17863"},
    {"cologne", "Heinz Classen", "068586"},
    {"cologne:ignore=order", "Heinz Classen", "458668"},
    {"cologne", "Classen", "4586"},
    {"cologne", "Straße", "8278"},
    {"cologne", "STRAẞE", "8278"},
    {"cologne", "Xerxes", "487488"},
    {"cologne", "h", ""},

    {"nysiis", "MacIntosh", "MCANT"},
    {"nysiis", "Knuth", "NAT"},
    {"nysiis", "Koehn", "CAN"},
    {"nysiis", "Phillipson", "FALAPSAN"},
    {"nysiis", "Pfeister", "FASTAR"},
    {"nysiis", "Schoenhoeft", "SANAFT"},
    {"nysiis", "McKee", "MCY"},
    {"nysiis", "Heitschmidt", "HATSNAD"},
    {"nysiis", "Westerlund", "WASTARLAD"},
    {"nysiis", "Casstevens", "CASTAFAN"},
    {"nysiis", "Vasquez", "VASG"},
    {"nysiis", "Bowman", "BANAN"},
    {"nysiis", "Carraway", "CARY"},
    {"nysiis", "O'Daniel", "ODANAL"},
    {"nysiis", "Muñoz", "MAN"},
    {"nysiis", "as", "A"},
    {"nysiis", "s", "S"},
};

static const struct {
    const char *spec, *a, *b;
    double distance;
} PAIRS[] = {
    {DM, "Smith", "Schmidt", 0},       /* an alternate and a primary */
    {DM, "Catherine", "Kathryn", 0},   /* both */
    {DM, "Jablonski", "Yablonsky", 0}, /* an alternate and an only code */
    {DM, "Thumb", "Dumb", 0},
    {DM, "Bach", "Back", 0},
    {DM, "Macha", "Magi", 0}, /* MX MK and MJ MK: the alternates alone */
    {DM, "Smith", "Jones", 1},
    {DM, "hj", "-ois", 1}, /* an empty code is not shared */
    {DM, "h", "w", 1},
    {"cologne", "Meier", "Mayr", 0},
    {"cologne", "Meier", "Müller", 1},
    {"cologne", "Müller-Lüdenscheidt", "Miller Lidenscheid", 0},
    {"cologne", "Donaudampfschifffahrtskapitän", "Donaudampfschiffahrtskapitaen", 0},
    {"cologne", "Donaudampfschifffahrtskapitän", "Donaudampfschifffahrtskapitel", 1},
    {"nysiis", "Brown", "Braun", 0},
    {"nysiis", "Richardson", "Richards", 1},
};

enum { ROOM = 64 };

static int append(void *user, sd_str code)
{
    char *all = user;
    size_t used = strlen(all);
    (void)snprintf(all + used, ROOM - used, "%s%.*s", used ? " " : "", (int)code.size, code.data);
    return 0;
}

static int add_size(void *user, sd_str code)
{
    *(size_t *)user += code.size;
    return 0;
}

static int stop(void *user, sd_str code)
{
    (void)code;
    return ++*(int *)user;
}

START_TEST(codes)
{
    sd_options options = options_for(CODES[_i][0]);
    char all[ROOM] = "";
    assert_ok(sd_phonetic_codes(&options, sd_cstr(CODES[_i][1]), append, all));
    ck_assert_str_eq(all, CODES[_i][2]);
}
END_TEST

START_TEST(pairs)
{
    ck_assert_double_eq(sd_distance(PAIRS[_i].spec, PAIRS[_i].a, PAIRS[_i].b), PAIRS[_i].distance);
    ck_assert_double_eq(sd_distance(PAIRS[_i].spec, PAIRS[_i].b, PAIRS[_i].a), PAIRS[_i].distance);
}
END_TEST

START_TEST(a_string_without_a_code_is_close_only_to_its_equal)
{
    static const char *const uncoded[] = {"", "1", "12", "Иванов", "王伟", "김", "\u0327", "#"};
    sd_options options = options_for(METHODS[_i]);
    char all[ROOM] = "";
    for (size_t i = 0; i < COUNT(uncoded); i++) {
        assert_ok(sd_phonetic_codes(&options, sd_cstr(uncoded[i]), append, all));
        for (size_t j = 0; j < COUNT(uncoded); j++)
            ck_assert_double_eq(sd_distance(METHODS[_i], uncoded[i], uncoded[j]), i != j);
    }
    assert_ok(sd_phonetic_codes(&options, MISSING, append, all));
    ck_assert_str_eq(all, "");
}
END_TEST

START_TEST(a_code_differs_from_values_with_the_same_bytes)
{
    static const uint32_t letters[] = U"BCDFBCDFBCDF";
    sd_options options = options_for("nysiis:unit=int32");
    sd_str name = {(const char *)letters, sizeof letters - sizeof *letters};
    char code[ROOM] = "";
    double distance;
    assert_ok(sd_phonetic_codes(&options, name, append, code));
    ck_assert_str_eq(code, "BCDFBCDFBCDF");
    assert_ok(sd_compare(&options, name, sd_cstr(code), &distance));
    ck_assert_double_eq(distance, 1);
}
END_TEST

START_TEST(every_code_point_fits_the_room_for_its_letters)
{
    enum { POINTS = 0x110010 };
    uint32_t *points = test_array(POINTS, sizeof *points);
    for (uint32_t i = 0; i < POINTS; i++)
        points[i] = i;
    sd_options options = options_for(DM ":unit=int32");
    for (size_t i = 0; i < POINTS; i += i < 0x10000 ? 1 : 61) {
        size_t size = 0;
        assert_ok(sd_phonetic_codes(&options, (sd_str){(char *)&points[i], 4}, add_size, &size));
        require(size <= 8);
    }
}
END_TEST

START_TEST(long_texts)
{
    enum { LENGTH = 300000 };
    static const size_t sizes[COUNT(METHODS)] = {4, 4, 2 * LENGTH, 1};
    sd_options options = options_for(METHODS[_i]);
    sd_str text = {memset(test_array(LENGTH, 1), 'x', LENGTH), LENGTH};
    size_t size = 0;
    assert_ok(sd_phonetic_codes(&options, text, add_size, &size));
    ck_assert_uint_eq(size, sizes[_i]);
}
END_TEST

START_TEST(failures)
{
    sd_options options = options_for(METHODS[_i]), other = options_for("osa");
    sd_str name = sd_cstr("Smith");
    int calls = 0;
    assert_fails(sd_phonetic_codes(&other, name, stop, &calls), SD_ERROR_ARGUMENT, METHODS[_i]);
    assert_fails(sd_phonetic_codes(&options, name, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_phonetic_codes(&options, sd_cstr("a\xFF"), stop, &calls), SD_ERROR_ENCODING,
                 "UTF-8");
    ck_assert_int_eq(sd_phonetic_codes(&options, name, stop, &calls), SD_ERROR_CANCELLED);
    options.unit = SD_UNIT_INT32;
    assert_fails(sd_phonetic_codes(&options, name, stop, &calls), SD_ERROR_ENCODING, "multiple");
    ck_assert_int_eq(calls, 1);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, codes, COUNT(CODES));
    add_test(suite, pairs, COUNT(PAIRS));
    add_test(suite, a_string_without_a_code_is_close_only_to_its_equal, COUNT(METHODS));
    add_test(suite, a_code_differs_from_values_with_the_same_bytes, 1);
    add_test(suite, every_code_point_fits_the_room_for_its_letters, 1);
    add_test(suite, long_texts, COUNT(METHODS));
    add_test(suite, failures, COUNT(METHODS));
}
