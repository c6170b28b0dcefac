/* Pairing the columns of two tables by what they hold. */
#include <stdio.h>

#include "../support/harness.h"

enum { MOST_COLUMNS = 12, MOST_TYPED_ROWS = 8, CELL_SIZE = 64 };

typedef struct table {
    sd_str headings[MOST_COLUMNS];
    sd_str *columns[MOST_COLUMNS];
    size_t column_count, rows;
} table;

static sd_table view_of(const table *t)
{
    return (sd_table){t->headings, (const sd_str *const *)t->columns, t->column_count, t->rows};
}

static void append(char *text, size_t room, const char *before, sd_str name)
{
    size_t used = strlen(text);
    snprintf(text + used, room - used, "%s%.*s", before, (int)name.size, name.data);
}

/* As in "first+last=name town=city". */
static const char *pairs_of(const table *left, const table *right)
{
    static char text[512];
    sd_table tables[] = {view_of(left), view_of(right)};
    size_t pairs[2][MOST_COLUMNS], count;
    assert_ok(sd_pair_columns_by_content(&tables[0], &tables[1], pairs[0], pairs[1], &count));
    text[0] = '\0';
    for (size_t pair = 0; pair < count; pair++) {
        for (size_t side = 0; side < 2; side++) {
            const char *before = side ? "=" : pair ? " " : "";
            for (size_t c = 0; c < tables[side].column_count; c++) {
                if (pairs[side][c] == pair) {
                    append(text, sizeof text, before, tables[side].headings[c]);
                    before = "+";
                }
            }
        }
    }
    return text;
}

/* ---- Tables of a few rows ---- */

/* A slash after a space parts rows, and | parts cells. A heading of "?" is missing. */
static table typed_table(const char *text)
{
    table t = {0};
    for (size_t line = 0, c = 0; *text;) {
        const char *row_end = strstr(text, " / ");
        size_t size = strcspn(text, "|");
        bool ends_row = row_end && row_end <= text + size;
        sd_str cell = {text, ends_row ? (size_t)(row_end - text) : size};
        if (line == 0) {
            t.headings[c] = *text == '?' ? MISSING : cell;
            t.columns[t.column_count++] = test_array(MOST_TYPED_ROWS, sizeof(sd_str));
        } else {
            t.columns[c][line - 1] = cell;
            t.rows = line;
        }
        text += cell.size + (ends_row ? 3 : text[cell.size] == '|');
        c = ends_row ? 0 : c + 1;
        line += ends_row;
    }
    return t;
}

static const char *const TYPED[][3] = {
    {"name|town / Ann Lee|Leeds / Bob Ray|York", "first|last|town / Bob|Ray|York / Ann|Lee|Leeds",
     "name=first+last town=town"},
    {"name|town / Ann Lee|Leeds / Bob Ray|Leeds / Cy Fox|Leeds",
     "first|last|town / Bob|Ray|Leeds / Dee|Gill|Leeds / Ann|Lee|Leeds",
     "name=first+last town=town"},
    {"name|town / Ann Lee|Leeds / Bob Ray|York", "first|last|town / Dee|Gill|York / Ann|Lee|Leeds",
     "name=first+last town=town"},
    {"name|town / Ann Lee|Leeds / Bob Ray|York", "first|last|town / Bob|Ray|Leeds / Ann|Lee|York",
     "name=first+last town=town"},
    {"name|town / Ann Lee|Leeds / Bob Ray|York / Cy Fox|Hull",
     "first|last|town / Ann|Lee|Leeds / Dee|Gill|York / Ed|Hart|Hull", "name=first+last town=town"},
    {"firm|town / Corvo|Leeds / Acme|York / Zenith|Hull",
     "name|town / Corvo|Leeds / Baxter|York / Quayle|Hull", "firm=name town=town"},
    {"name|town / Jon Smyth|Leeds / Mary Jones|York",
     "first|last|town / Marie|Jones|York / John|Smith|Leeds", "name=first+last town=town"},
    {"title|price / Oak desk, large|120 / Brass lamp|35.50 / Wool rug|120",
     "name|price / Lamp (brass)|35.50 / Pine shelf|120 / Large oak desk|118",
     "title=name price=price"},
    {"title|price / Oak desk|120 / Brass lamp|35", "name|price / Brass lamp|120 / Oak desk|35",
     "title=name price=price"},
    {"name|surname / Ann|Lee / Bob|Ray / Cy|Fox", "name / Bob Ray / Ann Lee", "name+surname=name"},
    {"a|b / Ann Lee|Leeds / Bob Ray|York / Cy Fox|Hull", "x|y / York|BOB RAY / Leeds|Lee, Ann",
     "a=y b=x"},
    {"name|born|tel|sum / Ann Lee|1970-03-04|+1 202 555 0143|1234.50 / "
     "Bob Ray|1988-11-02|+1 415 555 0199|87.25",
     "owed|phone|name|dob / 87,25|(415) 555-0199|Bob Ray|11/2/88 / "
     "1.234,50|202-555-0143|Ann Lee|3/4/70",
     "name=name born=dob tel=phone sum=owed"},
    {"name|code / Ann Lee|LS1 4AB / Bob Ray|YO7 2QT", "name|zip / Bob Ray|yo72qt / Ann Lee|ls14ab",
     "name=name code=zip"},
    {"\u59D3|\u540D / \u5C71\u7530|\u592A\u90CE / \u9234\u6728|\u82B1\u5B50",
     "\u6C0F\u540D|x / \u9234\u6728\u82B1\u5B50|p / \u5C71\u7530\u592A\u90CE|q",
     "\u59D3+\u540D=\u6C0F\u540D"},
    {"name|alias|town / Ann Lee||Leeds / |Bob Ray|York / Cy Fox||Hull / |Dee Gill|Ely",
     "name|town / Dee Gill|Ely / Cy Fox|Hull / Bob Ray|York / Ann Lee|Leeds",
     "name+alias=name town=town"},
    /* These must stay apart. */
    {"invoice|name / 1|Ann Lee / 2|Bob Ray / 3|Cy Fox",
     "id|name / 1|Ann Lee / 2|Bob Ray / 3|Cy Fox", "name=name"},
    {"name|amount / Ann Lee|1990 / Bob Ray|2010 / Cy Fox|75",
     "name|year / Ann Lee|1991 / Bob Ray|2009 / Cy Fox|1990", "name=name"},
    {"name|kids / Ann Lee|1 / Bob Ray|20", "name|floor / Ann Lee|1 / Bob Ray|20", "name=name"},
    {"name|note / Ann Lee|call back / Bob Ray|paid / Cy Fox|moved away",
     "name|remark / Ann Lee|paid / Bob Ray|moved away / Cy Fox|call back", "name=name"},
    {"name|email / Ann Lee|ann.lee@example.org / Bob Ray|bob.ray@example.org",
     "name|town / Bob Ray|York / Ann Lee|Leeds", "name=name"},
    {"name|copy / Ann Lee|Ann Lee / Bob Ray|Bob Ray", "name / Bob Ray / Ann Lee", "name=name"},
    {"name|? / Ann Lee|Leeds / Bob Ray|York", "name|city / Bob Ray|York / Ann Lee|Leeds",
     "name=name"},
    {"a|b / Ann Lee|Leeds / Bob Ray|York", "x|y / Oak desk|120 / Brass lamp|35", ""},
    {"a|b / \xFF|\xC3 / |.", "x|y / \xFF|\xC3 / -|.", ""},
    {"a|b", "b|c / Ann Lee|Leeds", "b=b"},
};

START_TEST(a_few_rows)
{
    table left = typed_table(TYPED[_i][0]), right = typed_table(TYPED[_i][1]);
    ck_assert_str_eq(pairs_of(&left, &right), TYPED[_i][2]);
}
END_TEST

/* ---- Generated tables ---- */

/* One of `choices`, which is the same whenever the person and the fact are. */
static unsigned draw(uint64_t person, uint64_t fact, unsigned choices)
{
    uint64_t bits = (person * 1000003 + fact) * 0x9E3779B97F4A7C15U + test_seed();
    for (int round = 0; round < 2; round++)
        bits = (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
    return (unsigned)((bits >> 32) % choices);
}

/* One of `choices` made-up words. */
static const char *word(uint64_t person, uint64_t fact, unsigned choices, char text[8])
{
    uint64_t which = draw(person, fact, choices);
    for (size_t at = 0; at < 7; at++)
        text[at] = (char)('a' + draw(which, 100 * fact + at + 5000, 26));
    text[7] = '\0';
    return text;
}

enum { FIRST = 1, LAST, TOWN, VILLAGE, YEAR, MONTH, DAY, PHONE, SUM, NOTE };

/* The heading says what the cell holds. `stray` differs between any two rows of the two tables. */
static void write_cell(sd_str heading, uint64_t who, uint64_t stray, size_t row, char *out)
{
    char first[8], last[8], other[8];
    unsigned year = 1940 + draw(who, YEAR, 60), month = 1 + draw(who, MONTH, 12),
             day = 1 + draw(who, DAY, 28), line = draw(who, PHONE, 10000000),
             cents = 100 + draw(who, SUM, 500000);
    word(who, FIRST, 300, first), word(who, LAST, 3000, last);
#define WHEN(name, ...)                                                                            \
    (void)(heading.size == strlen(name) && memcmp(heading.data, name, heading.size) == 0 &&        \
           snprintf(out, CELL_SIZE, __VA_ARGS__))
    WHEN("first", "%s", first), WHEN("last", "%s", last);
    WHEN("name", "%s %s", first, last), WHEN("person", "%s, %s", last, first);
    WHEN("town", "%s", word(who, TOWN, 25, other)), WHEN("city", "%s", word(who, TOWN, 25, other));
    WHEN("village", "%s", word(who, VILLAGE, 3000, other));
    WHEN("born", "%u-%02u-%02u", year, month, day),
        WHEN("dob", "%u/%u/%02u", month, day, year % 100);
    WHEN("phone", "+1202%07u", line), WHEN("tel", "(202) %03u-%04u", line / 10000, line % 10000);
    WHEN("sum", "%u.%02u", cents / 100, cents % 100);
    WHEN("owed", "%u,%02u \u20AC", cents / 100, cents % 100);
    WHEN("rounded", "%u", (cents + 50) / 100);
    /* These have nothing to do with the person. */
    WHEN("id", "%zu", row + 1), WHEN("invoice", "%zu", row + 1);
    WHEN("amount", "%u", draw(stray, SUM, 2500)), WHEN("cost", "%u", draw(stray, SUM, 2500));
    WHEN("year", "%u", 1950 + draw(stray, YEAR, 70));
    WHEN("stars", "%u", draw(stray, DAY, 5)), WHEN("floor", "%u", draw(stray, DAY, 5));
    WHEN("sent", "2020-%02u-%02u", 1 + draw(stray, MONTH, 12), 1 + draw(stray, DAY, 28));
    WHEN("seen", "2020-%02u-%02u", 1 + draw(stray, MONTH, 12), 1 + draw(stray, DAY, 28));
    WHEN("clerk", "%s", word(stray, LAST, 3000, other));
    WHEN("branch", "%s", word(stray, TOWN, 25, other));
    word(stray, NOTE, 40, first), word(~stray, NOTE, 40, last), word(3 * stray, NOTE, 40, other);
    WHEN("note", "%s %s %s", first, last, other), WHEN("remark", "%s %s %s", first, last, other);
#undef WHEN
}

typedef struct recipe {
    const char *headings[2], *pairs;
} recipe;

/* The first `percent` of each hundred rows are the same people in both tables. */
static table generated_table(const recipe *r, size_t side, size_t rows, size_t percent)
{
    table t = typed_table(r->headings[side]);
    t.rows = rows;
    for (size_t c = 0; c < t.column_count; c++) {
        char *texts = test_array(rows, CELL_SIZE);
        t.columns[c] = test_array(rows, sizeof(sd_str));
        for (size_t row = 0; row < rows; row++) {
            uint64_t stray = (side + 1) << 32 | row, who = row % 100 < percent ? row : stray << 8;
            write_cell(t.headings[c], who, stray, row, texts + row * CELL_SIZE);
            t.columns[c][row] = sd_cstr(texts + row * CELL_SIZE);
        }
    }
    return t;
}

static const recipe RECIPES[] = {
    {{"name|town", "first|last|town"}, "name=first+last town=town"},
    {{"last|city|first", "town|person"}, "last+first=person city=town"},
    {{"first|last", "name"}, "first+last=name"},
    {{"name|village", "village|person"}, "name=person village=village"},
    {{"name|sum", "sum|person"}, "name=person sum=sum"},
    {{"name|born|phone|sum", "tel|owed|person|dob"}, "name=person born=dob phone=tel sum=owed"},
    {{"name|born|sum", "rounded|name|born"}, "name=name born=born sum=rounded"},
    {{"invoice|name|amount|stars|sent|note|town", "id|cost|year|floor|seen|remark|name|branch"},
     "name=name"},
    {{"note|invoice|name|amount|stars|sent", "id|cost|year|floor|seen|remark|person"},
     "name=person"},
    {{"name|clerk", "name"}, "name=name"},
    {{"invoice|amount|stars|sent", "id|cost|year|floor|seen"}, ""},
};

static const struct {
    size_t rows, percent;
} SIZES[] = {{60, 100}, {300, 50}, {2000, 100}, {2000, 3}};

static void check_recipe(const recipe *r, size_t rows, size_t percent)
{
    table left = generated_table(r, 0, rows, percent), right = generated_table(r, 1, rows, percent);
    ck_assert_str_eq(pairs_of(&left, &right), r->pairs);
}

START_TEST(many_rows)
{
    size_t size = (size_t)_i % COUNT(SIZES);
    check_recipe(&RECIPES[(size_t)_i / COUNT(SIZES)], SIZES[size].rows, SIZES[size].percent);
}
END_TEST

START_TEST(rare_matches_in_a_sample)
{
    static const recipe r = {{"phone|born|amount", "cost|dob|tel"}, "phone=tel born=dob"};
    check_recipe(&r, 200000, 3);
}
END_TEST

/* ---- Arguments ---- */

START_TEST(columns_without_values_pair_by_heading_alone)
{
    table left = typed_table("name|town|note / Ann Lee|Leeds|a / Bob Ray|York|b"),
          right = typed_table("name|city|note / Bob Ray|York|c / Ann Lee|Leeds|d");
    left.columns[2] = NULL;
    ck_assert_str_eq(pairs_of(&left, &right), "name=name town=city note=note");
    left.columns[1] = NULL;
    ck_assert_str_eq(pairs_of(&left, &right), "name=name note=note");
    left = typed_table("name|alias / x|Ann Lee / y|Bob Ray");
    left.columns[0] = NULL;
    ck_assert_str_eq(pairs_of(&left, &right), "name=name");
}
END_TEST

START_TEST(bad_arguments)
{
    table typed = typed_table("ab|Ab / x|y"), other = typed_table("AB|c / x|y");
    sd_table twice = view_of(&typed), once = view_of(&other), broken = once;
    size_t left[2], right[2];
    assert_fails(sd_pair_columns_by_content(&twice, &once, left, right, NULL), SD_ERROR_ARGUMENT,
                 "unclear");
    assert_fails(sd_pair_columns_by_content(NULL, &once, left, right, NULL), SD_ERROR_ARGUMENT,
                 "`left`");
    assert_fails(sd_pair_columns_by_content(&once, &once, left, NULL, NULL), SD_ERROR_ARGUMENT,
                 "right_pairs");
    broken.columns = NULL;
    assert_fails(sd_pair_columns_by_content(&once, &broken, left, right, NULL), SD_ERROR_ARGUMENT,
                 "columns");
    assert_ok(sd_pair_columns_by_content(&(sd_table){0}, &once, NULL, right, NULL));
    ck_assert(right[0] == SD_NO_MATCH && right[1] == SD_NO_MATCH);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_few_rows, COUNT(TYPED));
    add_test(suite, many_rows, COUNT(RECIPES) * COUNT(SIZES));
    add_heavy_test(suite, rare_matches_in_a_sample);
    add_test(suite, columns_without_values_pair_by_heading_alone, 1);
    add_test(suite, bad_arguments, 1);
}
