/* Pairing the columns of two tables by what they hold. */
#include "headed_tables.h"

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

typedef struct recipe {
    const char *headings[2], *pairs;
} recipe;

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
    table left = generated_table(r->headings[0], 0, rows, percent),
          right = generated_table(r->headings[1], 1, rows, percent);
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
