/* Laying out the columns of several tables. */
#include "headed_tables.h"

enum { MOST_TABLES = 50, MOST_PLACES = MOST_TABLES * MOST_COLUMNS };

typedef struct layout {
    size_t places[MOST_PLACES], pairs[MOST_PLACES], place_count;
    sd_str headings[MOST_PLACES];
    size_t column_count;
} layout;

static void check_numbering(const layout *laid, const table *tables, size_t count)
{
    size_t places = 0, pairs = 0;
    for (size_t t = 0, at = 0; t < count; at += tables[t++].column_count) {
        for (size_t c = at; c < at + tables[t].column_count; c++) {
            require(laid->places[c] <= places);
            places += laid->places[c] == places;
            for (size_t earlier = at; earlier < c; earlier++)
                require(laid->places[earlier] != laid->places[c]);
        }
    }
    require(places == laid->place_count);
    for (size_t place = 0; place < places; place++) {
        require(laid->pairs[place] <= pairs || laid->pairs[place] == SD_NO_MATCH);
        pairs += laid->pairs[place] == pairs;
    }
}

static const layout *lay_out(const table *tables, size_t count)
{
    layout *laid = test_array(1, sizeof *laid);
    sd_table views[MOST_TABLES];
    for (size_t t = 0; t < count; t++) {
        views[t] = view_of(&tables[t]);
        for (size_t c = 0; c < tables[t].column_count; c++)
            laid->headings[laid->column_count++] = tables[t].headings[c];
    }
    assert_ok(sd_stack_columns(views, count, laid->places, laid->pairs, &laid->place_count));
    check_numbering(laid, tables, count);
    return laid;
}

static bool repeats_a_heading(const layout *laid, size_t column)
{
    sd_str own = laid->headings[column];
    for (size_t c = 0; c < column; c++)
        if (laid->places[c] == laid->places[column] && laid->headings[c].size == own.size &&
            memcmp(laid->headings[c].data, own.data, own.size) == 0)
            return true;
    return false;
}

/* As in "name=person+first+last town=city": = within a place, and + within a compared column. */
static const char *in_words(const layout *laid)
{
    static char text[512];
    text[0] = '\0';
    for (size_t pair = 0; pair < laid->place_count; pair++) {
        const char *before = pair ? " " : "";
        for (size_t place = 0; place < laid->place_count; place++) {
            if (laid->pairs[place] != pair)
                continue;
            for (size_t c = 0; c < laid->column_count; c++) {
                if (laid->places[c] == place && !repeats_a_heading(laid, c)) {
                    append(text, sizeof text, before, laid->headings[c]);
                    before = "=";
                }
            }
            before = "+";
        }
    }
    return text;
}

static const char *const TYPED[][4] = {
    {"name|town / Ann Lee|Leeds / Bob Ray|York", "first|last|town / Bob|Ray|York / Ann|Lee|Leeds",
     "Full Name|city / Bob Ray|York / Ann Lee|Leeds", "name=Full Name+first+last town=city"},
    {"a|b", "B|c", "c|d", "b=B c"},
    {"name|town / Ann Lee|Leeds / Bob Ray|York", "name|tel / Bob Ray|555 0199 / Cy Fox|555 0143",
     "tel|name / 555 0143|Cy Fox", "name tel"},
    {"first|last / Ann|Lee / Bob|Ray", "given|family / Bob|Ray / Ann|Lee",
     "name|x / Ann Lee|p / Bob Ray|q", "first=given+last=family+name"},
    {"a / Ann Lee", "b / Oak desk", "c / York", "a=b=c"},
    {"name / Ann Lee", "town / York", "name|town / Bob Ray|Hull", "name town"},
    {"name|? / Ann Lee|Leeds", "name|? / Ann Lee|Leeds", "?|name / Leeds|Ann Lee", "name"},
    {"a|b / Ann Lee|Leeds", "c|d / Oak desk|120", "e|f / Red|Sour", ""},
};

/* Two columns are compared with each other, or share a place, in any order of the tables. */
static void check_other_orders(const table tables[3], const layout *given)
{
    static const size_t ORDERS[][3] = {{0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    size_t starts[] = {0, tables[0].column_count, tables[0].column_count + tables[1].column_count};
    for (size_t o = 0; o < COUNT(ORDERS); o++) {
        table turned[3];
        size_t place_before[3 * MOST_COLUMNS], count = 0;
        for (size_t t = 0; t < 3; t++) {
            turned[t] = tables[ORDERS[o][t]];
            for (size_t c = 0; c < turned[t].column_count; c++)
                place_before[count++] = given->places[starts[ORDERS[o][t]] + c];
        }
        const layout *laid = lay_out(turned, 3);
        for (size_t x = 0; x < count; x++) {
            for (size_t y = 0; y < count; y++) {
                size_t a = laid->places[x], b = laid->places[y];
                require((a == b) == (place_before[x] == place_before[y]));
                require((laid->pairs[a] == laid->pairs[b]) ==
                        (given->pairs[place_before[x]] == given->pairs[place_before[y]]));
            }
        }
    }
}

static void check_three(const table tables[3], const char *expected)
{
    const layout *laid = lay_out(tables, 3);
    ck_assert_str_eq(in_words(laid), expected);
    check_other_orders(tables, laid);
}

START_TEST(a_few_rows)
{
    table tables[3];
    for (size_t t = 0; t < 3; t++)
        tables[t] = typed_table(TYPED[_i][t]);
    check_three(tables, TYPED[_i][3]);
}
END_TEST

static const char *const GENERATED[][4] = {
    {"name|town", "first|last|town", "person|city", "name=person+first+last town=city"},
    {"id|name|note", "person|born|clerk", "dob|invoice|name", "name=person born=dob"},
    {"first|last|phone", "last|first|sum", "tel|owed|name", "first+last+name phone=tel sum=owed"},
};

START_TEST(many_rows)
{
    table tables[3];
    for (size_t t = 0; t < 3; t++)
        tables[t] = generated_table(GENERATED[_i][t], t, 300, 50);
    check_three(tables, GENERATED[_i][3]);
}
END_TEST

/* The two smallest tables alone have the dates, under different headings. */
START_TEST(fifty_tables)
{
    table tables[MOST_TABLES];
    for (size_t t = 0; t < MOST_TABLES; t++) {
        const char *headings = t == MOST_TABLES - 1   ? "dob|person"
                               : t == MOST_TABLES - 2 ? "name|born"
                               : t % 2                ? "first|last|city"
                                                      : "name|town";
        tables[t] = generated_table(headings, t, 150 - t, 50);
    }
    ck_assert_str_eq(in_words(lay_out(tables, MOST_TABLES)),
                     "name=person+first+last town=city born=dob");
}
END_TEST

START_TEST(one_table_or_none)
{
    table only = typed_table("a|b / x|y");
    const layout *laid = lay_out(&only, 1);
    ck_assert(laid->place_count == 2 && laid->pairs[0] == SD_NO_MATCH &&
              laid->pairs[1] == SD_NO_MATCH);
    size_t count = 1;
    assert_ok(sd_stack_columns(NULL, 0, NULL, NULL, &count));
    ck_assert_uint_eq(count, 0);
}
END_TEST

START_TEST(bad_arguments)
{
    table once = typed_table("AB|c / x|y"), twice = typed_table("ab|Ab / x|y");
    sd_table tables[] = {view_of(&once), view_of(&twice)};
    size_t places[4], pairs[4], count;
    assert_fails(sd_stack_columns(tables, 2, places, pairs, &count), SD_ERROR_ARGUMENT,
                 "column 1 of tables[1]");
    ck_assert(sd_last_problem()->slip == SD_SLIP_UNCLEAR_NAME && sd_last_problem()->at.column == 3);
    assert_fails(sd_stack_columns(NULL, 2, places, pairs, &count), SD_ERROR_ARGUMENT, "`tables`");
    assert_fails(sd_stack_columns(tables, 2, NULL, pairs, &count), SD_ERROR_ARGUMENT, "`places`");
    assert_fails(sd_stack_columns(tables, 2, places, NULL, &count), SD_ERROR_ARGUMENT, "`pairs`");
    assert_fails(sd_stack_columns(tables, 2, places, pairs, NULL), SD_ERROR_ARGUMENT,
                 "`place_count`");
    tables[0].headings = NULL;
    assert_fails(sd_stack_columns(tables, 1, places, pairs, &count), SD_ERROR_ARGUMENT, "headings");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_few_rows, COUNT(TYPED));
    add_test(suite, many_rows, COUNT(GENERATED));
    add_test(suite, fifty_tables, 1);
    add_test(suite, one_table_or_none, 1);
    add_test(suite, bad_arguments, 1);
}
