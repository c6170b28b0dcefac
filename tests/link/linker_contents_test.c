/* What a linker is made of, what it refuses, and what teaching adds to it. */
#include "linkers.h"
#include "people.h"

static const char LEFT[] = "a1|Ann Tarnwik|York|x;b2|Carl Oxlow||y;c3|Dora Fenn|Hull|z;",
                  RIGHT[] = "b1|Carl Oxlow|Ely|p;a2|Ann Tarnwick|York|q;d3|Emil Quayle|Hull|r;"
                            "e4|Faye Brannholt||s;";

static const sd_linker *taught(const sd_linker *linker, const table *rows, const sd_query *query)
{
    sd_linker *made;
    assert_ok(sd_linker_teach(linker, values_of(rows), rows->rows, query, &made));
    return hold_for_test(made, free_linker);
}

/* Its arguments are gone before the linker is read. */
static sd_linker *linker_with_everything(void)
{
    size_t mark = memory_mark();
    table left = table_from(formatted("%s", LEFT)), right = table_from(formatted("%s", RIGHT));
    sheet *labels = new_sheet(left.fields);
    add_label(labels, "yes", &left, 2, &right, 2);
    add_label(labels, "", &left, 0, &right, 0);
    sd_options *options = test_array(1, sizeof *options);
    *options = options_for("jw:p=0.1");
    options->min_similarity = 0.25;
    sd_query query = query_taught(SD_KEEP_ALL, labels);
    query.min_similarity = 0.75;
    query.column_options = (const sd_options *[]){NULL, options, NULL, NULL};
    query.right_names = (sd_str[]){LITERAL("id"), FIELD_NAMES[1], FIELD_NAMES[2], LITERAL("note")};
    const sd_role roles[] = {SD_ROLE_OFFERED, SD_ROLE_OFFERED, SD_ROLE_BLOCK, SD_ROLE_UNUSED};
    sd_linker *linker;
    assert_ok(try_linker(&left, &right, roles, &query, &linker));
    release_since(mark);
    return hold_for_test(linker, free_linker);
}

START_TEST(it_tells_what_it_was_made_of)
{
    const sd_linker *linker = linker_with_everything();
    linker = _i ? opened(sd_linker_bytes(linker)) : linker;
    const sd_linker_contents *has = sd_linker_contents_of(linker);
    table left = table_from(LEFT), right = table_from(RIGHT);
    const sd_role roles[] = {SD_ROLE_UNUSED, SD_ROLE_COMPARED, SD_ROLE_BLOCK, SD_ROLE_UNUSED};
    require(has->column_count == 4 && has->left_rows == 3 && has->min_score == 0.75);
    for (size_t c = 0; c < 4; c++) {
        require(has->columns[c].role == roles[c] && !has->column_options[c] == (c != 1));
        if (roles[c] == SD_ROLE_UNUSED)
            continue;
        assert_same_values(has->columns[c].left, left.columns[c].items, left.rows);
        assert_same_values(has->columns[c].right, right.columns[c].items, right.rows);
    }
    assert_same_values(has->left_names, FIELD_NAMES, 4);
    require(same_text(has->right_names[3], sd_cstr("note")));
    assert_same_table(&has->right, &(sd_table){FIELD_NAMES, values_of(&right), 4, right.rows});
    const sd_options *options = has->column_options[1];
    require(options->method == sd_method_find("jw") && options->p == 0.1 &&
            options->min_similarity == 0.25);
    ck_assert_uint_eq(has->labels.row_count, 1);
    left.columns[0].items = left.columns[3].items = NULL;
    require(are_joined(link_by(linker, &left, NULL), 0, 1));
}
END_TEST

START_TEST(what_was_not_given_has_a_default)
{
    table rows = table_from(RIGHT);
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    sd_linker *linker;
    assert_ok(sd_linker_new(columns_of(&rows, &rows, NULL), rows.fields, 0,
                            &(sd_table){.row_count = rows.rows}, &query, &linker));
    const sd_linker_contents *has = sd_linker_contents_of(hold_for_test(linker, free_linker));
    require(isnan(has->min_score) && has->left_rows == 0 && has->labels.row_count == 0);
    require(has->right.column_count == 0 && has->right.row_count == rows.rows);
    require(!has->column_options[0] && !sd_linker_contents_of(NULL));
    assert_same_values(has->right_names, FIELD_NAMES, rows.fields);
}
END_TEST

/* ---- Teaching ---- */

START_TEST(teaching_later_is_as_good_as_teaching_at_once)
{
    start_random("later");
    table right = random_people(STREET + 1, false), left = doubtful_copies(&right),
          none = rows_of(&left, 0, 0);
    sheet *labels = new_sheet(left.fields);
    for (size_t row = 0; row < 20; row++)
        add_label(labels, row % 5 ? "no" : "yes", &left, row, &right, row);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_linker *plain = new_linker(&left, &right, NULL, NULL);
    const sd_links *before = link_by(plain, &left, NULL),
                   *after = link_by(taught(plain, &none, &query), &left, NULL);
    assert_same_links(after, link_by(new_linker(&left, &right, NULL, &query), &left, NULL));
    require(after->rows[DOUBTFUL - 1].score != before->rows[DOUBTFUL - 1].score);
    assert_same_links(link_by(plain, &left, NULL), before);
}
END_TEST

/* The linker has not seen the rows that were reviewed. Their labels may lack a column. */
START_TEST(it_obeys_labels_of_rows_that_come_later)
{
    table left = table_from(LEFT), right = table_from(RIGHT), none = rows_of(&left, 0, 0);
    sheet *labels = new_sheet(left.fields);
    add_label(labels, "no", &left, 0, &right, 1);
    add_label(labels, "yes", &left, 2, &right, 3);
    labels->view.column_count -= _i == 2 ? 2 : 0;
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_linker *linker =
        taught(new_linker(&none, &right, NULL, NULL), _i ? &left : &none, &query);
    linker = opened(sd_linker_bytes(linker));
    const sd_links *links = link_by(linker, &left, NULL);
    require(!are_joined(links, 0, 1) && are_joined(links, 2, 3) && links->rows[2].score == 1);
    assert_same_alone(linker, &left, NULL, links);
}
END_TEST

START_TEST(a_new_label_replaces_an_old_one)
{
    table left = table_from(LEFT), right = table_from(RIGHT);
    sheet *old = new_sheet(left.fields), *new = new_sheet(left.fields);
    add_label(old, "yes", &left, 2, &right, 3);
    add_label(old, "no", &left, 0, &right, 1);
    add_label(new, "yes", &left, 0, &right, 1);
    sd_query first = query_taught(SD_KEEP_BEST, old), second = query_taught(SD_KEEP_BEST, new);
    first.min_similarity = 0.75;
    second.min_similarity = _i ? 0.25 : NAN;
    const contradictions *heard = listen_for_contradictions(&second);
    const sd_linker *linker = taught(new_linker(&left, &right, NULL, &first), &left, &second);
    const sd_links *links = link_by(linker, &left, NULL);
    require(are_joined(links, 0, 1) && are_joined(links, 2, 3) && heard->count == 0);
    require(links->min_score == (_i ? 0.25 : 0.75));
    ck_assert_uint_eq(sd_linker_contents_of(linker)->labels.row_count, 2);
}
END_TEST

START_TEST(old_labels_are_the_table_after_the_last)
{
    table left = table_from(LEFT), right = table_from(RIGHT);
    sheet *old = new_sheet(left.fields), *new = new_sheet(left.fields);
    add_label(old, "yes", &left, 2, &right, 3);
    add_label(new, "yes", &left, 2, &right, 2);
    sd_query first = query_taught(SD_KEEP_BEST, old), second = query_taught(SD_KEEP_BEST, new);
    const contradictions *heard = listen_for_contradictions(&second);
    taught(new_linker(&left, &right, NULL, &first), &left, &second);
    require(heard->count == 1 && heard->at.column + heard->other_at.column == 1);
}
END_TEST

/* ---- Refusals ---- */

static void assert_not_made(const table *rows, const sd_query *query, sd_status status,
                            const char *cause)
{
    sd_linker *linker;
    assert_fails(try_linker(rows, rows, NULL, query, &linker), status, cause);
    require(!linker);
}

START_TEST(what_a_file_cannot_hold_is_refused)
{
    table rows = table_from("aOxlow;");
    sd_options options = options_for("tfidf");
    sd_corpus *corpus;
    assert_ok(sd_corpus_new(&options, rows.columns[0].items, 1, &corpus));
    options.corpus = corpus;
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    query.column_options = (const sd_options *[]){&options};
    assert_not_made(&rows, &query, SD_ERROR_OPTION, "corpus");
    sd_corpus_free(corpus);
    options = options_for("sift4_general");
    options.sift4_callbacks = &(sd_sift4_callbacks){0};
    assert_not_made(&rows, &query, SD_ERROR_OPTION, "callback");
}
END_TEST

START_TEST(bad_arguments_for_a_new_linker)
{
    table rows = table_from("aOxlow;"), spoiled = table_from("aOxlow;bcaf\xE9;");
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    sd_linker *linker;
    assert_not_made(&spoiled, &query, SD_ERROR_ENCODING, "[1]");
    assert_fails(try_linker(&rows, &rows, NULL, &query, NULL), SD_ERROR_ARGUMENT, "out");
    assert_fails(sd_linker_new(columns_of(&rows, &rows, NULL), 1, 1, NULL, &query, &linker),
                 SD_ERROR_ARGUMENT, "right");
    assert_not_made(&rows, NULL, SD_ERROR_ARGUMENT, "query");
    query.left_names = NULL;
    assert_not_made(&rows, &query, SD_ERROR_ARGUMENT, "left_names");
    query.left_names = FIELD_NAMES;
    query.min_similarity = 2;
    assert_not_made(&rows, &query, SD_ERROR_OPTION, "min_similarity");
    sd_linker_free(NULL);
}
END_TEST

START_TEST(bad_arguments_for_linking)
{
    table rows = table_from("aOxlow;"), spoiled = table_from("aOxlow;bcaf\xE9;");
    const sd_linker *linker = new_linker(&rows, &rows, NULL, NULL);
    const sd_str *const *values = values_of(&rows);
    sd_links *links;
    assert_fails(sd_linker_link(NULL, values, 1, NULL, &links), SD_ERROR_ARGUMENT, "linker");
    assert_ok(sd_linker_link(linker, NULL, 0, NULL, &links));
    ck_assert_uint_eq(links->count, 0);
    sd_links_free(links);
    assert_fails(sd_linker_link(linker, NULL, 1, NULL, &links), SD_ERROR_ARGUMENT, "columns");
    assert_fails(sd_linker_link(linker, (const sd_str *[]){NULL}, 1, NULL, &links),
                 SD_ERROR_ARGUMENT, "columns[0]");
    assert_fails(sd_linker_link(linker, values, 1, NULL, NULL), SD_ERROR_ARGUMENT, "out");
    assert_fails(sd_linker_link(linker, values_of(&spoiled), 2, NULL, &links), SD_ERROR_ENCODING,
                 "[1]");
    sd_query query = query_with(SD_KEEP_ONE_TO_ONE, NAN);
    assert_fails(sd_linker_link(linker, values, 1, &query, &links), SD_ERROR_OPTION, "keep");
    query = query_taught(SD_KEEP_BEST, new_sheet(1));
    assert_fails(sd_linker_link(linker, values, 1, &query, &links), SD_ERROR_ARGUMENT,
                 "sd_linker_teach");
    require(!links);
    sd_linker *made;
    assert_fails(sd_linker_teach(NULL, values, 1, &query, &made), SD_ERROR_ARGUMENT, "linker");
    assert_fails(sd_linker_teach(linker, NULL, 1, &query, &made), SD_ERROR_ARGUMENT, "columns");
    assert_fails(sd_linker_teach(linker, values, 1, &query, NULL), SD_ERROR_ARGUMENT, "out");
}
END_TEST

START_TEST(progress_can_cancel)
{
    start_random("cancel");
    table people = random_people(1, false);
    const sd_linker *linker = new_linker(&people, &people, NULL, NULL);
    int calls = 1;
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    query.progress = cancel;
    query.progress_user = &calls;
    sd_linker *made = NULL;
    sd_links *links = NULL;
    sd_status status = _i == 0   ? try_linker(&people, &people, NULL, &query, &made)
                       : _i == 1 ? sd_linker_from_bytes(sd_linker_bytes(linker), &query, &made)
                       : _i == 2
                           ? sd_linker_teach(linker, NULL, 0, &query, &made)
                           : sd_linker_link(linker, values_of(&people), PEOPLE, &query, &links);
    assert_fails(status, SD_ERROR_CANCELLED, "cancel");
    require(!made && !links && calls == 0);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, it_tells_what_it_was_made_of, 2);
    add_test(suite, what_was_not_given_has_a_default, 1);
    add_test(suite, teaching_later_is_as_good_as_teaching_at_once, 1);
    add_test(suite, it_obeys_labels_of_rows_that_come_later, 3);
    add_test(suite, a_new_label_replaces_an_old_one, 2);
    add_test(suite, old_labels_are_the_table_after_the_last, 1);
    add_test(suite, what_a_file_cannot_hold_is_refused, 1);
    add_test(suite, bad_arguments_for_a_new_linker, 1);
    add_test(suite, bad_arguments_for_linking, 1);
    add_test(suite, progress_can_cancel, 4);
}
