/* What each parser reads, and what it does not. */
#include <errno.h>

#include "../support/prose.h"

static const struct {
    const char *text;
    double value;
} NUMBERS[] = {
    {"42", 42},
    {" +42 ", 42},
    {"-0", 0},
    {"007", 7},
    {".5", 0.5},
    {"5.", 5},
    {"-42.10", -42.1},
    {"\u221242", -42},
    {"\u2013 42", -42},
    {"(12.00)", -12},
    {"12-", -12},
    {"12,50-", -12.5},
    {"12,-", 12},
    {"1.200,\u2013 \u20AC", 1200},
    {"1e3", 1000},
    {"1.5E-2", 0.015},
    {"1,234e0", 1.234},
    {"2.5e+300", 2.5e300},
    {"$1,234.50", 1234.5},
    {"-$5", -5},
    {"$-5", -5},
    {"($5)", -5},
    {"$ (5)", -5},
    {"(5) \u00A3", -5},
    {"US$ 5", 5},
    {"5 EUR", 5},
    {"5eur", 5},
    {"USD.50", 0.5},
    {" $-   ", 0},
    {"Fr. 1\u2019234.50", 1234.5},
    {"12 z\u0142", 12},
    {"\u20B9 12,34,567.5", 1234567.5},
    {"\uFFE5\uFF11\uFF12\uFF13", 123},
    {"\u0661\u0662", 12},
    {"120,50", 120.5},
    {"1.234,5", 1234.5},
    {"1.234.567", 1234567},
    {"1,234,567", 1234567},
    {"1\u00A0234,567", 1234.567},
    {"1 234", 1234},
    {"0,123", 0.123},
    {"1234,567", 1234.567},
    {"1,2345", 1.2345},
    {"0.33333333333333333333333333", 1.0 / 3},
    {"99999999999999999999999", 1e23},
};

START_TEST(numbers_that_need_no_key)
{
    static const char *const specs[] = {"number", "number:decimal=comma,ignore=style+order"};
    double value = NUMBERS[_i].value;
    for (size_t s = 0; s < COUNT(specs); s++) {
        assert_agree(sd_distance(specs[s], NUMBERS[_i].text, "0"), fabs(value));
        assert_agree(sd_distance(specs[s], NUMBERS[_i].text, "-0.001"), fabs(value + 0.001));
    }
}
END_TEST

/* Each is exact. */
static const struct {
    const char *spec, *a, *b;
    double distance;
} PAIRS[] = {
    {"number", "100", "99", 1},
    {"number", "0.3", "0.1", 0.2},
    {"number", "123456789012.01", "123456789012.00", 0.01},
    {"number", "9007199254740993", "9007199254740992", 1},
    {"number", "-9223372036854775808", "-9223372036854775807", 1},
    {"number", "9999999999999999999", "-9999999999999999999", 2e19},
    {"number", "1,234", "1234", 0},
    {"number", "2.500", "2.5", 0},
    {"number:decimal=comma", "1,234", "1.234e0", 0},
    {"number:decimal=comma", "2.500", "2500", 0},
    {"number:normalized=yes,max=0.05", "95", "100", 0.05},
    {"number:normalized=yes,max=0.05", "94.99", "100", INFINITY},
    {"number:normalized=yes", "0", "0.0", 0},
    {"number:normalized=yes", "-5", "5", 1},
    {"date:order=mdy", "03/04/70", "1970-03-04", 0},
    {"date:order=dmy", "03/04/70", "1970-04-03", 0},
    {"date:order=dmy", "3-4-1970", "1970-04-03", 0},
    {"date:order=mdy", "03.04.1970", "1970-04-03", 0},
    {"date:order=mdy", "13/4/1970", "4/13/1970", 0},
    {"date", "3/3/1970", "1970-03-04", 1},
    {"date", "4.3.70", "2070-03-04", 0},
    {"date", "31.12.99", "1.1.00", 1},
    {"date", "1.3.00", "1900-02-28", 1},
    {"date", "1.3.00", "2000-02-28", 2},
    {"date", "29.2.00", "1900-03-01", 36524},
    {"date", "0001-01-01", "9999-12-31", 3652058},
    {"date", "2009-W01-1", "2008-12-29", 0},
    {"date", "2009-W53-7", "2010-01-03", 0},
    {"date", "2024-366", "2024-12-31", 0},
    {"date", "2016-12-31T23:59:60Z", "2017-01-01", 0},
    {"phone", "+49 30 901820", "030/90 18 20", 0},
    {"phone", "0049 (0)30 901820", "+4930901820", 0},
    {"phone", "+49 30 901820", "+43 30 901820", 1},
    {"phone", "+49 30 901820", "030 901821", 1},
    {"phone", "+49 30 901820", "4930901820", 0},
    {"phone", "+49 30 901820", "04930 901820", 1},
    {"phone", "+49 30 901820", "+49 4930 901820", 1},
    {"phone", "+49 30 901820", "901820", 1},
    {"phone", "+353 1 234 5678", "031 234 5678", 1},
    {"phone", "+353 1 234 5678", "01 234 5678", 0},
    {"phone", "+39 06 6988", "06 6988", 0},
    {"phone", "2025550143.0", "202-555-0143", 0},
    {"phone", "202 555 0143 #12", "202 555 0143 x12", 0},
    {"phone", "+12025550143", "202-555-0143", 0},
    {"phone", "tel:+1-202-555-0143", "1 (202) 555-0143", 0},
    {"phone", "1-202-555-0143", "202.555.0143", 0},
    {"phone", "1-202-555-0143", "+44 20 2555 0143", 1},
    {"phone", "+86 138 2013 8000", "138 2013 8000", 0},
    {"phone", "\u202A+1 202\u2011555\u20110143\u202C", "2025550143", 0},
    {"phone", "202 555 0143 x12", "+1 202 555 0143, ext. 12", 0},
    {"phone", "202 555 0143 x12", "202 555 0143 x13", 1},
};

START_TEST(known_distances)
{
    ck_assert_double_eq(sd_distance(PAIRS[_i].spec, PAIRS[_i].a, PAIRS[_i].b), PAIRS[_i].distance);
    ck_assert_double_eq(sd_distance(PAIRS[_i].spec, PAIRS[_i].b, PAIRS[_i].a), PAIRS[_i].distance);
}
END_TEST

/* With the hours after the start of 4 March 1970. */
static const struct {
    const char *text;
    double hours;
} DATES[] = {
    {"19700304", 0},
    {"1970/3/4", 0},
    {"1970.03.04", 0},
    {"1970 3 4", 0},
    {"1970-03-04Z", 0},
    {"1970-03-05+01:00", 23},
    {"Mi., 04.03.1970 - 14:30", 14.5},
    {"04MAR1970:14:30:00", 14.5},
    {"1970-03-04 14:30:00 +0000 UTC", 14.5},
    {"197003041430", 14.5},
    {"1970 Mar 4", 0},
    {"1970-063", 0},
    {"1970-W10-3", 0},
    {"1970W103", 0},
    {"04.03.1970", 0},
    {"4. 3. 70", 0},
    {"4 Mar 1970", 0},
    {"04-MAR-70", 0},
    {"04MAR1970", 0},
    {"4th of March, 1970", 0},
    {"March 4, 1970", 0},
    {"Mar. 4th 70", 0},
    {"Mittwoch, 4. M\u00E4rz 1970", 0},
    {"4. Ma\u0308rz 1970 um 9 Uhr", 9},
    {"Wed, 04 Mar 1970 12:00:00 GMT", 12},
    {"March 4, 1970 at 12:30 AM", 0.5},
    {"March 4, 1970, 12:30pm", 12.5},
    {"1970-03-04T06", 6},
    {"1970-03-04 6:45", 6.75},
    {"1970-03-04T24:00", 24},
    {"1970-03-04T06:00:01,8Z", 6.0005},
    {"1970-03-04 00:00:00.000000000000", 0},
    {"1970-03-04T06:00:00+05:30", 0.5},
    {"1970-03-04 06:00:00 -0800", 14},
    {"1970-03-03T23:00-02", 1},
    {"19700304T063000Z", 6.5},
    {"19700304063000", 6.5},
};

START_TEST(dates_that_need_no_key)
{
    assert_agree(sd_distance("date", DATES[_i].text, "1970-03-03"), 1 + DATES[_i].hours / 24);
}
END_TEST

static const char *const UNREADABLE[][40] = {
    {"number",      "",
     " ",           "soon",
     "-",           ".",
     ",-",          "$",
     "1e",          "e5",
     "12 abc",      "5%",
     "--5",         "-5-",
     "(5",          "5)",
     "(-5)",        "$5$",
     "1,2,3",       "1.234.5",
     "1,234,56",    "1,23.4",
     "1 23",        "12 34",
     "04.03.1970",  "0x10",
     "250 T\u20AC", "2 Mio$",
     "50\u00A2",    "nan",
     "inf",         "1e301",
     "1e-301",      "1e99999999999999999999"},
    {"date:order=dmy",
     "",
     "soon",
     "30.02.1970",
     "1970-02-30",
     "1900-02-29",
     "31/4/1970",
     "13/13/1970",
     "12.31.1970",
     "0000-00-00",
     "0/1/1970",
     "1970",
     "1970-03",
     "March 1970",
     "4 Mar",
     "4/3",
     "4/3/197",
     "4/3.1970",
     "45000",
     "70-03-04",
     "1970-366",
     "1971-W53-1",
     "1970-03-04 5",
     "1970-03-04T",
     "1970-03-04T25:00",
     "1970-03-04T24:01",
     "1970-03-04 12:60",
     "1970-03-04 13:00 pm",
     "1970-03-04T12:00 EST",
     "1970-03-04T12:00+25",
     "14:30",
     "04.03.1970 10:00-12:00"},
    {"phone", "", "unknown", "+", "0", "12", "000-000-0000", "+49", "+0 123", "1-800-FLOWERS",
     "2.03E+09", "555 0143 x", "12345678901234567890", "\u7535\u8BDD 555 0143"},
};

START_TEST(what_cannot_be_read_is_far_even_from_itself)
{
    const char *const *texts = UNREADABLE[_i];
    for (size_t i = 1; i < COUNT(*UNREADABLE) && texts[i]; i++)
        ck_assert_msg(sd_distance(texts[0], texts[i], texts[i]) == INFINITY, "'%s'", texts[i]);
    sd_options options = options_for(texts[0]);
    sd_str values[] = {LITERAL("19700304"),
                       LITERAL(" "),
                       LITERAL("1970\0"
                               "0304"),
                       {NULL, 5000}};
    values[3].data = memset(test_array(values[3].size, 1), '1', values[3].size);
    sd_content contents[COUNT(values)];
    assert_ok(sd_judge_values(&options, values, COUNT(values), contents));
    ck_assert(contents[0] == SD_CONTENT_SOME && contents[1] == SD_CONTENT_BLANK);
    ck_assert(contents[2] == SD_CONTENT_UNREADABLE && contents[3] == SD_CONTENT_UNREADABLE);
}
END_TEST

START_TEST(an_ambiguous_date_names_the_key)
{
    sd_options options = options_for("date");
    sd_str dates[] = {LITERAL("25/12/1970"), LITERAL("3/4/1970")};
    double cells[4];
    assert_fails(sd_matrix(&options, dates, 2, dates, 2, cells), SD_ERROR_ARGUMENT, "order=dmy");
    assert_error_says("a[1] has the date '3/4/1970'");
    ck_assert_int_eq(sd_last_problem()->slip, SD_SLIP_AMBIGUOUS);
    ck_assert(isnan(sd_distance("date", "3/4/70", "1970-03-04")) && errno == EINVAL);
    options = options_for("date:order=dmy/mdy");
    assert_fails(sd_compare(&options, dates[0], dates[1], cells), SD_ERROR_ARGUMENT, "two values");
}
END_TEST

START_TEST(keys_are_checked_and_written_back)
{
    sd_options options = options_for("date: order = MDY / dmy");
    char spec[SD_MAX_SPEC_SIZE + 1];
    assert_ok(sd_options_spec(&options, spec));
    ck_assert_str_eq(spec, "date:order=mdy/dmy");
    assert_ok(sd_options_set(&options, "order", "dmy"));
    ck_assert(options.order == SD_ORDER_DMY && options.right_order == SD_ORDER_UNSET);
    options.order = SD_ORDER_UNSET;
    options.right_order = SD_ORDER_MDY;
    assert_fails(sd_options_check(&options), SD_ERROR_OPTION, "right_order");
    assert_fails(sd_options_init(&options, "date:order=ymd"), SD_ERROR_OPTION, "dmy, mdy");
    assert_fails(sd_options_init(&options, "number:decimal=point/point/point"), SD_ERROR_OPTION,
                 "two tables");
    assert_fails(sd_options_init(&options, "phone:unit=int32"), SD_ERROR_OPTION, "not text");
    options = options_for("number");
    assert_fails(sd_find(&options, sd_cstr("1"), sd_cstr("a 1"), 0, &(sd_place){0}),
                 SD_ERROR_ARGUMENT, "cannot search");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, numbers_that_need_no_key, COUNT(NUMBERS));
    add_test(suite, known_distances, COUNT(PAIRS));
    add_test(suite, dates_that_need_no_key, COUNT(DATES));
    add_test(suite, what_cannot_be_read_is_far_even_from_itself, COUNT(UNREADABLE));
    add_test(suite, an_ambiguous_date_names_the_key, 1);
    add_test(suite, keys_are_checked_and_written_back, 1);
}
