/* A linker gives each row what sd_link_tables would, whatever other rows come with it. */
#include "linkers.h"
#include "people.h"

enum { ROWS = 120 };

typedef struct scene {
    table left, right;
    sd_role roles[MOST_FIELDS];
    sd_options options[MOST_FIELDS];
    const sd_options *column_options[MOST_FIELDS];
    sd_query query;
} scene;

typedef const char *value_fn(const table *rows, size_t row, bool is_left);

static void fill_column(scene *s, size_t field, value_fn *value)
{
    require(s->left.columns[field].items && s->right.columns[field].items);
    for (size_t row = 0; row < ROWS; row++) {
        s->left.columns[field].items[row] = sd_cstr(value(&s->left, row, true));
        s->right.columns[field].items[row] = sd_cstr(value(&s->right, row, false));
    }
}

static void give_spec(scene *s, size_t field, const char *spec)
{
    s->options[field] = options_for(spec);
    s->column_options[field] = &s->options[field];
}

static const char *region(const table *rows, size_t row, bool is_left)
{
    return row % 17 == 0 ? " " : formatted("%zu", rows->entity[row] % (is_left ? 4 : 3));
}

/* Most of these need their column to say which is the day, or the decimal mark. */
static const char *date(const table *rows, size_t row, bool is_left)
{
    size_t day = 1 + rows->entity[row] % 14, month = 1 + rows->entity[row] % 11;
    return row % 29 == 0 ? "soon"
                         : formatted("%zu/%zu/19%zu", is_left ? day : month, is_left ? month : day,
                                     50 + rows->entity[row] % 40);
}

static const char *amount(const table *rows, size_t row, bool is_left)
{
    return formatted("%zu%c%zu%s", 1 + rows->entity[row], is_left ? ',' : '.', 10 + random_below(3),
                     row % 5 ? "0" : "");
}

static const char *serial(const table *rows, size_t row, bool is_left)
{
    (void)rows, (void)is_left;
    return formatted("%zu", row + 1);
}

/* The left rows have letters that no right row has. */
static const char *foreign(const table *rows, size_t row, bool is_left)
{
    static const char *const starts[] = {"M\u00FCller", "\u0416\u0443\u043A", "\u9752\u8449",
                                         "Jose\u0301"};
    return formatted("%s%s %zu", starts[rows->entity[row] % COUNT(starts)],
                     is_left && row % 3 == 0 ? with_nul(encode(random_text(CJK, 1))) : "",
                     rows->entity[row]);
}

static void with_blocks(scene *s)
{
    fill_column(s, BORN, region);
    s->roles[BORN] = SD_ROLE_BLOCK;
}

static void with_values(scene *s)
{
    fill_column(s, BORN, date);
    fill_column(s, PHONE, amount);
}

static void with_specs_for_values(scene *s)
{
    with_values(s);
    give_spec(s, BORN, "date:max=3");
    give_spec(s, PHONE, "number:normalized=yes,max=0.05");
}

static void with_a_least_similarity(scene *s)
{
    give_spec(s, STREET, "lv");
    s->options[STREET].min_similarity = 0.95;
}

static void with_other_scripts(scene *s)
{
    fill_column(s, STREET, foreign);
}

static void free_costs(void *costs)
{
    sd_costs_free(costs);
}

static void with_costs(scene *s)
{
    sd_costs *costs;
    assert_ok(sd_costs_new_with_gaps((sd_cost[]){{'a', 'e', 0.25}, {'i', 'y', 0.1}}, 2,
                                     (sd_gap_cost[]){{'h', 0.5, 0.25}}, 1, &costs));
    give_spec(s, SURNAME, "lv:max=0.9");
    s->options[SURNAME].costs = hold_for_test(costs, free_costs);
}

static void with_columns_filled_in_turn(scene *s)
{
    for (table *side = &s->left; side <= &s->right; side++) {
        for (size_t row = 0; row < ROWS; row++) {
            sd_str street = side->columns[STREET].items[row];
            bool is_moved = random_below(2);
            side->columns[STREET].items[row] = is_moved ? MISSING : street;
            side->columns[PHONE].items[row] = is_moved ? street : sd_cstr("");
        }
    }
}

static void with_row_numbers(scene *s)
{
    fill_column(s, PHONE, serial);
    s->roles[PHONE] = s->roles[STREET] = SD_ROLE_OFFERED;
    s->roles[BORN] = SD_ROLE_UNUSED;
}

static void with_labels(scene *s)
{
    sheet *labels = new_sheet(s->left.fields);
    for (size_t row = 0; row < 20; row++)
        add_label(labels, row % 3 ? "no" : "yes", &s->left, row, &s->right, row + row % 2);
    s->query.labels = &labels->view;
    s->query.label_tables = 1;
}

static void with_headings_and_a_threshold(scene *s)
{
    static const sd_str headings[] = {
        LITERAL("first name"), {NULL, 0}, LITERAL("surname"), LITERAL("street"), LITERAL("phone")};
    s->query.headings = headings;
    s->query.min_similarity = 0.1;
}

static void with_equal_rows(scene *s)
{
    for (size_t f = 0; f < s->left.fields; f++)
        for (size_t row = ROWS / 2; row < ROWS; row++) {
            s->left.columns[f].items[row] = s->left.columns[f].items[row % 7];
            s->right.columns[f].items[row] = s->right.columns[f].items[row % 5];
        }
}

static void (*const CHANGES[])(scene *) = {with_blocks,
                                           with_values,
                                           with_specs_for_values,
                                           with_other_scripts,
                                           with_costs,
                                           with_columns_filled_in_turn,
                                           with_row_numbers,
                                           with_labels,
                                           with_headings_and_a_threshold,
                                           with_equal_rows,
                                           with_a_least_similarity};

/* For a column in other scripts. */
static const char *const SPECS[] = {"osa:max=2",
                                    "jw:p=0.1,max=0.3",
                                    "tfidf",
                                    "tfidf:q=2,ignore=style,max=0.6",
                                    "cosine:q=2",
                                    "jaccard:unit=word",
                                    "dl:unit=grapheme,normalized=yes",
                                    "lv:unit=byte,w=1/2/0.3",
                                    "lv:costs=qwerty",
                                    "wratio",
                                    "sift4_general:tokens=words,matcher=similar",
                                    "double_metaphone",
                                    "phone"};

enum { SCENES = COUNT(CHANGES) + COUNT(SPECS) };

static scene *new_scene(size_t which)
{
    start_random(formatted("scene %zu", which));
    scene *s = test_array(1, sizeof *s);
    table people = random_people(PHONE + 1, true), copies = doubtful_copies(&people);
    s->left = rows_of(&copies, DOUBTFUL - 10, ROWS);
    s->right = rows_of(&people, DOUBTFUL - 10, ROWS);
    s->query = query_with(SD_KEEP_BEST, NAN);
    s->query.column_options = s->column_options;
    if (which < COUNT(CHANGES)) {
        CHANGES[which](s);
    } else {
        with_other_scripts(s);
        give_spec(s, STREET, SPECS[which - COUNT(CHANGES)]);
    }
    return s;
}

START_TEST(it_gives_what_the_tables_would)
{
    const scene *s = new_scene((size_t)_i);
    const sd_linker *linker = new_linker(&s->left, &s->right, s->roles, &s->query);
    const sd_links *links = link_by(linker, &s->left, NULL),
                   *expected = link_as(&s->left, &s->right, s->roles, &s->query);
    assert_same_links(links, expected);
    for (size_t c = 0; c < links->column_count; c++)
        require(agree(links->weights[c], expected->weights[c]) &&
                same_text(sd_cstr(links->kinds[c]), sd_cstr(expected->kinds[c])));
}
END_TEST

/* The linker knows a third of the left rows. */
START_TEST(a_row_gets_the_same_however_it_comes)
{
    const scene *s = new_scene((size_t)_i);
    table known = rows_of(&s->left, 0, ROWS / 3), some = rows_of(&s->left, 25, 50);
    const sd_linker *linker = new_linker(&known, &s->right, s->roles, &s->query);
    sd_query query = query_with(SD_KEEP_NEAREST, NAN);
    query.threads = 1;
    const sd_links *together = link_by(linker, &s->left, &query);
    ck_assert_uint_gt(together->top_starts[ROWS], 0);
    assert_same_alone(linker, &s->left, &query, together);
    query.threads = 3;
    assert_same_rows(link_by(linker, &some, &query), together, 25);
    const sd_linker *again = opened(sd_linker_bytes(linker));
    require(same_text(sd_linker_bytes(again), sd_linker_bytes(linker)));
    assert_same_links(link_by(again, &s->left, &query), together);
}
END_TEST

START_TEST(threads_do_not_change_a_linker)
{
    start_random("threads");
    table right = random_people(STREET + 1, false), left = with_copies(&right, 0, 0);
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    query.threads = 1;
    const sd_linker *one = new_linker(&left, &right, NULL, &query);
    query.threads = 3;
    const sd_linker *three = new_linker(&left, &right, NULL, &query);
    require(same_text(sd_linker_bytes(one), sd_linker_bytes(three)));
    query.review = 10;
    const sd_links *links = link_by(three, &left, &query);
    ck_assert_uint_eq(links->review_count, 10);
    query.threads = 1;
    assert_same_links(link_by(one, &left, &query), links);
}
END_TEST

/* It has seen no left rows, or some others. Half of those that come have a match. */
START_TEST(it_finds_the_matches_of_new_rows)
{
    start_random("new rows");
    table people = random_people(PHONE + 1, false), copies = with_copies(&people, 0, 0),
          right = rows_of(&people, PEOPLE / 4, PEOPLE / 2),
          known = rows_of(&copies, 0, _i ? PEOPLE / 2 : 0),
          fresh = rows_of(&copies, PEOPLE / 2, PEOPLE / 2);
    const sd_links *links = link_by(new_linker(&known, &right, NULL, NULL), &fresh, NULL);
    assert_finds(count_pairs(links, &fresh, &right), PEOPLE / 4);
}
END_TEST

START_TEST(it_keeps_ten_thousand_left_rows)
{
    enum { KEPT = 10000 };
    start_random("many");
    table right = random_people(1, false), left = new_table(KEPT + (size_t)_i * 500, 1);
    for (size_t row = 0; row < left.rows; row++)
        left.columns[0].items[row] = retyped(right.columns[0].items[row % PEOPLE], GIVEN);
    const sd_linker *linker = new_linker(&left, &right, NULL, NULL);
    ck_assert_uint_eq(sd_linker_contents_of(linker)->left_rows, KEPT);
    if (left.rows == KEPT)
        assert_same_links(link_by(linker, &left, NULL), link_as(&left, &right, NULL, NULL));
}
END_TEST

START_TEST(empty_tables)
{
    table none = new_table(0, 1), one = table_from("aOxlow;");
    const sd_linker *linker = new_linker(_i % 2 ? &one : &none, _i / 2 ? &one : &none, NULL, NULL);
    linker = opened(sd_linker_bytes(linker));
    link_by(linker, &none, NULL);
    ck_assert_uint_eq(link_by(linker, &one, NULL)->rows[0].index, _i / 2 ? 0 : SD_NO_MATCH);
}
END_TEST

START_TEST(a_query_may_replace_the_threshold)
{
    table left = table_from("aAnn Tarnwik;"), right = table_from("aAnn Tarnwick;bCarl Oxlow;");
    sd_query strict = query_with(SD_KEEP_BEST, 1), loose = query_with(SD_KEEP_BEST, 0.01),
             unset = query_with(SD_KEEP_BEST, NAN);
    const sd_linker *linker = new_linker(&left, &right, NULL, &strict);
    require(!link_by(linker, &left, &unset)->rows[0].linked);
    require(link_by(linker, &left, &loose)->rows[0].linked);
    require(link_by(linker, &left, NULL)->min_score == 1);
}
END_TEST

/* link_by checks each result. */
START_TEST(any_text_gets_the_same_alone)
{
    start_random(formatted("prose %d", _i));
    table all = new_table(60, random_between(1, 3));
    for (size_t f = 0; f < all.fields; f++) {
        all.columns[f] = random_prose(_i % 8 == 0 ? 1500 : 12, all.rows);
        add_empty_and_missing(all.columns[f]);
    }
    table right = rows_of(&all, 0, 30), left = rows_of(&all, 25, random_below(15));
    const sd_linker *linker = new_linker(&left, &right, NULL, NULL);
    assert_same_alone(opened(sd_linker_bytes(linker)), &all, NULL, link_by(linker, &all, NULL));
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, it_gives_what_the_tables_would, SCENES);
    add_test(suite, a_row_gets_the_same_however_it_comes, SCENES);
    add_test(suite, threads_do_not_change_a_linker, 1);
    add_test(suite, it_finds_the_matches_of_new_rows, 2);
    add_slow_test(suite, it_keeps_ten_thousand_left_rows, 2);
    add_test(suite, empty_tables, 4);
    add_test(suite, a_query_may_replace_the_threshold, 1);
    add_slow_test(suite, any_text_gets_the_same_alone, 32);
}
