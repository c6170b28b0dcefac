/* How the other values of a column, and the keys, settle an ambiguous one. */
#include <stdio.h>

#include "../support/answers.h"

typedef struct outcome {
    double distance; /* of the first rows */
    char warnings[600];
} outcome;

static int note_first_pair(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    for (size_t i = 0; row == 0 && i < count; i++)
        if (matches[i].index == 0)
            ((outcome *)user)->distance = matches[i].distance;
    return 0;
}

static int note_warning(void *user, const sd_problem *warning)
{
    char *text = ((outcome *)user)->warnings;
    size_t used = strlen(text);
    const char *slip = warning->slip == SD_SLIP_UNREADABLE  ? "unreadable"
                       : warning->slip == SD_SLIP_AMBIGUOUS ? "ambiguous"
                       : warning->slip == SD_SLIP_CONTRARY  ? "contrary"
                                                            : warning->what;
    require(warning->slip == SD_SLIP_UNREADABLE || strstr(warning->advice, "set decimal=") ||
            strstr(warning->advice, "set order="));
    (void)snprintf(text + used, sizeof((outcome *)user)->warnings - used, "%zu %s from %s[%zu];",
                   warning->count, slip, warning->at.argument, warning->at.row);
    return 0;
}

/* From values that are parted by a bar. */
static strings column_of(const char *values)
{
    strings column = new_strings(strlen(values) + 1);
    column.count = 0;
    for (const char *at = values;; at++) {
        column.items[column.count++] = (sd_str){at, strcspn(at, "|")};
        if (*(at += strcspn(at, "|")) == '\0')
            return column;
    }
}

static sd_status join(const char *spec, const char *left, const char *right, outcome *out)
{
    sd_options options = options_for(spec);
    strings a = column_of(left), b = column_of(right);
    sd_query query = query_for(SD_KEEP_ALL, INFINITY, NAN);
    query.warn = note_warning;
    query.warn_user = out;
    *out = (outcome){INFINITY, ""};
    return sd_records_join(&(sd_column){&options, a.items, b.items}, 1, a.count, b.count, &query,
                           note_first_pair, out);
}

static const struct {
    const char *spec, *left, *right;
    double distance;
    const char *warnings;
} JOINS[] = {
    {"number", "2.500|120,50", "2,500|99.95", 0, ""},
    {"number", "2.500|1.000.000", "2,500|1,000,000", 0, ""},
    {"number", "2.500|7|1.000", "2.5", 0, "2 ambiguous from left[0];"},
    {"number", "2.500|1.5e0", "2.5", 0, "1 ambiguous from left[0];"},
    {"number", "2.500|1,5|2,5|3.5", "2500", 0, "1 ambiguous from left[0];"},
    {"number", "2.500|7.", "2.5", 0, "1 ambiguous from left[0];"},
    {"number", "1,5|3.5", "1.5", 0, ""},
    {"number:decimal=comma", "2.500", "2500", 0, ""},
    {"number:decimal=point", "2.500|120,50", "2,500", 0, ""},
    {"number:decimal=point", "2.500|120,50", "2500|99.95", 0, ""},
    {"number:decimal=point", "2.500|120,50", "2500", 2497.5, "1 contrary from left[0];"},
    {"number:decimal=comma/point", "2.500", "2,500", 0, ""},
    {"number:decimal=point/point", "2.500|120,50", "2,500", 2497.5, "1 contrary from left[0];"},
    {"number", "1| |soon|-", "1|x", 0, "2 unreadable from left[2];1 unreadable from right[1];"},
    {"number:normalized=yes", "soon", "soon", INFINITY,
     "1 unreadable from left[0];1 unreadable from right[0];"},
    {"date", "3/4/70|25/12/70", "4/3/1970|12/25/1970", 0, ""},
    {"date:order=mdy", "3/4/70|25/12/70", "4/3/1970", 0, ""},
    {"date:order=mdy", "3/4/70|25/12/70", "1970-03-04", 0, "1 contrary from left[0];"},
    {"date:order=dmy", "3/4/70|25/12/70|12/25/70", "3.4.1970", 0, "1 contrary from left[0];"},
    {"date", "26-03-04|25-12-70", "2004-03-26", 0, ""},
    {"date:order=dmy/mdy", "3/4/70", "4/3/1970", 0, ""},
    {"date", "4.3.1970|30.2.1970", " 1970-03-04", 0, "1 unreadable from left[1];"},
    {"phone:ignore=style", "+49 30 901820|-", "030 901820", 0, "1 unreadable from left[1];"},
};

START_TEST(each_table_is_settled_by_itself)
{
    outcome found;
    assert_ok(join(JOINS[_i].spec, JOINS[_i].left, JOINS[_i].right, &found));
    ck_assert_double_eq(found.distance, JOINS[_i].distance);
    ck_assert_str_eq(found.warnings, JOINS[_i].warnings);
}
END_TEST

START_TEST(dates_that_nothing_settles_fail_the_call)
{
    outcome found;
    assert_fails(join("date", "25/12/70", "25.12.70|31/4/70|3/4/70", &found), SD_ERROR_ARGUMENT,
                 "columns[0].right[2] has the date '3/4/70'");
    assert_error_says("no other value of the column settles that: set order=");
    assert_fails(join("date", "25/12/70|12/25/70|3/4/70", "1970-03-04", &found), SD_ERROR_ARGUMENT,
                 "show both");
    assert_fails(join("date", "26-03-04", "2026-03-04", &found), SD_ERROR_ARGUMENT, "'26-03-04'");
    assert_fails(join("date", "1970-03-04", "4. M\xE4rz 1970", &found), SD_ERROR_ENCODING,
                 "right[0]");
}
END_TEST

START_TEST(a_column_index_settles_its_table)
{
    sd_options options = options_for("date:max=0");
    strings table = column_of("soon|3/4/70|25/12/70");
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    sd_column_index *index;
    sd_results *found;
    assert_fails(sd_column_index_new(&options, table.items, 2, &index), SD_ERROR_ARGUMENT,
                 "table[1]");
    assert_ok(sd_column_index_new(&options, table.items, 3, &index));
    assert_ok(sd_column_index_lookup(index, &query, sd_cstr("1970-04-03"), &found));
    ck_assert(found->starts[1] == 1 && found->matches[0].index == 1);
    sd_results_free(found);
    assert_ok(sd_column_index_lookup(index, &query, sd_cstr("soon"), &found));
    ck_assert_uint_eq(found->starts[1], 0);
    sd_results_free(found);
    assert_fails(sd_column_index_lookup(index, &query, sd_cstr("3/4/70"), &found),
                 SD_ERROR_ARGUMENT, "order=");
    sd_column_index_free(index);
    options.order = SD_ORDER_MDY;
    assert_fails(sd_column_index_new(&options, table.items, 3, &index), SD_ERROR_ARGUMENT,
                 "contradict");
    options.right_order = SD_ORDER_DMY;
    assert_ok(sd_column_index_new(&options, table.items, 3, &index));
    sd_column_index_free(index);
}
END_TEST

START_TEST(other_calls_settle_nothing_but_warn)
{
    sd_options options = options_for("number");
    strings values = column_of("2.500| 120,50|soon");
    outcome heard = {0, ""};
    double cells[3];
    assert_ok(sd_pairwise(&options, values.items, 3, &(sd_str)LITERAL("0"), 1, cells));
    ck_assert_double_eq(cells[0], 2.5);
    assert_ok(sd_find_slips(&options, values.items, 3, SD_SLIPS_IN_VALUES, note_warning, &heard));
    ck_assert_str_eq(heard.warnings, "1 unreadable from values[2];1 contrary from values[0];");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, each_table_is_settled_by_itself, COUNT(JOINS));
    add_test(suite, dates_that_nothing_settles_fail_the_call, 1);
    add_test(suite, a_column_index_settles_its_table, 1);
    add_test(suite, other_calls_settle_nothing_but_warn, 1);
}
