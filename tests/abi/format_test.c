/* A linker that an earlier release stored opens with all its rows, labels and settings. */
#include "../link/linkers.h"

#include <stdio.h>
#include <stdlib.h>

#ifndef ABI_DIRECTORY
#define ABI_DIRECTORY "tests/abi"
#endif

/* Lines of bytes in hexadecimal. A # starts a comment. */
static sd_str read_hex(const char *path)
{
    enum { ROOM = 1024 };
    FILE *file = fopen(path, "r");
    unsigned char *bytes = test_array(ROOM, 1);
    size_t size = 0;
    require(file);
    for (char line[128]; fgets(line, sizeof line, file);) {
        for (char *at = line; *at != '#' && *at != '\n' && *at != '\0';) {
            require(size < ROOM);
            bytes[size++] = (unsigned char)strtoul(at, &at, 16);
        }
    }
    (void)fclose(file);
    return (sd_str){(const char *)bytes, size};
}

#define FORMAT_1 read_hex(ABI_DIRECTORY "/linker-format-1.hex")
#define NONE                                                                                       \
    {                                                                                              \
        NULL, 0                                                                                    \
    }

static const sd_str IDS[] = {LITERAL("7"), LITERAL(""), NONE},
                    PEOPLE[] = {LITERAL("Carl Oxlow"), LITERAL("Zo\u00EB Tarnwick"),
                                LITERAL("Dora Fenn")},
                    NAMES[] = {LITERAL("Zoe Tarnwik"), LITERAL("Emil Quayle")},
                    LEFT_TOWNS[] = {LITERAL("Mulbach"), NONE},
                    RIGHT_TOWNS[] = {LITERAL("Ashby"), LITERAL("M\u00FChlbach"), LITERAL("Hull")},
                    ZONES[] = {LITERAL("N"), LITERAL("N"), LITERAL("S")};

static const sd_link_column COLUMNS[] = {{NAMES, PEOPLE, SD_ROLE_COMPARED},
                                         {LEFT_TOWNS, RIGHT_TOWNS, SD_ROLE_COMPARED},
                                         {ZONES + 1, ZONES, SD_ROLE_BLOCK},
                                         {NULL, NULL, SD_ROLE_UNUSED}};

static const sd_str LEFT_NAMES[] = {LITERAL("name"), LITERAL("town"), LITERAL("zone"),
                                    LITERAL("note")},
                    RIGHT_NAMES[] = {LITERAL("person"), LITERAL("town"), LITERAL("zone"),
                                     LITERAL("note")},
                    HEADINGS[COUNT(COLUMNS)] = {LITERAL("full name")};

static const sd_table RIGHT = {(const sd_str[]){LITERAL("id"), LITERAL("person")},
                               (const sd_str *const[]){IDS, PEOPLE}, 2, 3};

static const sd_str LABEL_HEADINGS[] = {
    LITERAL("match"),      LITERAL("name_left"), LITERAL("person_right"), LITERAL("town_left"),
    LITERAL("town_right"), LITERAL("zone_left"), LITERAL("zone_right")};
static const sd_str LABEL_VALUES[][2] = {{LITERAL("yes"), LITERAL("no")},
                                         {LITERAL("Emil Quayle"), LITERAL("Zoe Tarnwik")},
                                         {LITERAL("Dora Fenn"), LITERAL("Carl Oxlow")},
                                         {NONE, LITERAL("Mulbach")},
                                         {LITERAL("Hull"), LITERAL("Ashby")},
                                         {LITERAL("S"), LITERAL("N")}};
static const sd_table LABELS = {
    LABEL_HEADINGS,
    (const sd_str *const[]){LABEL_VALUES[0], LABEL_VALUES[1], LABEL_VALUES[2], LABEL_VALUES[3],
                            LABEL_VALUES[4], LABEL_VALUES[5], LABEL_VALUES[5]},
    COUNT(LABEL_HEADINGS), 2};

static const sd_cost COST = {0xFC, 'u', 0.25};
static const sd_gap_cost GAP = {'h', 0.5, 0.75};

static void assert_town_options(const sd_options *options)
{
    size_t costs, gaps;
    require(options->method == sd_method_find("lv") && options->max_dist == 3 &&
            options->min_similarity == 0.5);
    const sd_cost *cost = sd_costs_pairs(options->costs, &costs);
    const sd_gap_cost *gap = sd_costs_gaps(options->costs, &gaps);
    require(costs == 1 && cost->from == COST.from && cost->to == COST.to &&
            cost->cost == COST.cost);
    require(gaps == 1 && gap->symbol == GAP.symbol && gap->deletion == GAP.deletion &&
            gap->insertion == GAP.insertion);
}

START_TEST(format_1_opens_with_all_that_it_holds)
{
    const sd_linker_contents *has = sd_linker_contents_of(opened(FORMAT_1));
    require(has->column_count == COUNT(COLUMNS) && has->left_rows == 2 && has->min_score == 0.25);
    for (size_t c = 0; c < COUNT(COLUMNS); c++) {
        require(has->columns[c].role == COLUMNS[c].role && !has->column_options[c] == (c != 1));
        if (COLUMNS[c].role == SD_ROLE_UNUSED)
            continue;
        assert_same_values(has->columns[c].left, COLUMNS[c].left, 2);
        assert_same_values(has->columns[c].right, COLUMNS[c].right, RIGHT.row_count);
    }
    assert_same_values(has->left_names, LEFT_NAMES, COUNT(COLUMNS));
    assert_same_values(has->right_names, RIGHT_NAMES, COUNT(COLUMNS));
    assert_same_table(&has->right, &RIGHT);
    assert_same_table(&has->labels, &LABELS);
    assert_town_options(has->column_options[1]);
}
END_TEST

START_TEST(format_1_links_and_obeys_its_labels)
{
    table rows = table_from("aZoe Tarnwik|Mulbach|N|;bEmil Quayle||S|;cCarl Oxlow|Ashby|S|;");
    const sd_links *links = link_by(opened(FORMAT_1), &rows, NULL);
    require(are_joined(links, 0, 1) && are_joined(links, 1, 2) && !links->rows[2].linked);
}
END_TEST

/* This test goes to the file of a later format, once that is the one that is written. */
START_TEST(format_1_is_written_byte_for_byte)
{
    sd_costs *costs;
    assert_ok(sd_costs_new_with_gaps(&COST, 1, &GAP, 1, &costs));
    sd_options towns = options_for("lv:max=3");
    towns.min_similarity = 0.5;
    towns.costs = costs;
    sd_query query = query_with(SD_KEEP_BEST, 0.25);
    query.headings = HEADINGS;
    query.column_options = (const sd_options *[]){NULL, &towns, NULL, NULL};
    query.left_names = LEFT_NAMES;
    query.right_names = RIGHT_NAMES;
    query.labels = &LABELS;
    query.label_tables = 1;
    sd_linker *linker;
    assert_ok(sd_linker_new(COLUMNS, COUNT(COLUMNS), 2, &RIGHT, &query, &linker));
    sd_costs_free(costs);
    sd_str written = sd_linker_bytes(hold_for_test(linker, free_linker));
    ck_assert_str_eq(escaped(written), escaped(FORMAT_1));
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, format_1_opens_with_all_that_it_holds, 1);
    add_test(suite, format_1_links_and_obeys_its_labels, 1);
    add_test(suite, format_1_is_written_byte_for_byte, 1);
}
