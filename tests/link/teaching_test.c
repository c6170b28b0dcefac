/* Labels correct the scores of other pairs, and a review proposes the pairs to label. */
#include "labels.h"
#include "people.h"

enum { LABELS = 30 };

typedef struct scene {
    table left, right;
} scene;

static scene new_scene(void)
{
    table right = random_people(STREET + 1, false);
    return (scene){doubtful_copies(&right), right};
}

/* In log-odds, of the rows from `first` up to `end` with their own people. */
static double mean_odds(const sd_links *links, size_t right_start, size_t first, size_t end)
{
    const double tiny = 1e-7;
    double sum = 0;
    for (size_t row = first; row < end; row++) {
        double score = links->rows[row].index == right_start + row ? links->rows[row].score : 0;
        sum += log((score + tiny) / (1 - score + tiny));
    }
    return sum / (double)(end - first);
}

/* The doubtful pairs get no, no label and yes in turn, and some plain matches always get yes. The
 * labels are of these tables, or of others of their kind. */
START_TEST(similar_pairs_follow_the_labels)
{
    start_random("similar");
    scene s = new_scene(), labelled = _i % 2 ? new_scene() : s;
    job work = job_for((way)(_i / 2), &s.left, &s.right);
    double doubtful[3], plain[3];
    for (size_t turn = 0; turn < 3; turn++) {
        sheet *labels = new_sheet(s.left.fields);
        for (size_t row = 0, last = PEOPLE - 1; row < LABELS; row++, last--) {
            add_label(labels, "yes", &labelled.left, last, &labelled.right, last);
            if (turn != 1)
                add_label(labels, turn ? "yes" : "no", &labelled.left, row, &labelled.right, row);
        }
        sd_query query = query_taught(work.keep, labels);
        const sd_links *links = link_as(&work.left, work.right, NULL, &query);
        ck_assert_uint_eq(links->labels_found, _i % 2 ? 0 : labels->view.row_count);
        doubtful[turn] = mean_odds(links, work.right_start, LABELS, DOUBTFUL);
        plain[turn] = mean_odds(links, work.right_start, DOUBTFUL, PEOPLE - LABELS);
    }
    ck_assert_msg(
        doubtful[0] < doubtful[1] && doubtful[1] < doubtful[2] && doubtful[0] + 0.5 < doubtful[2],
        "%g after no, %g without, and %g after yes", doubtful[0], doubtful[1], doubtful[2]);
    ck_assert_double_lt(plain[1] - plain[0], doubtful[1] - doubtful[0]);
    ck_assert_double_gt(plain[0], 0);
}
END_TEST

/* Of the plain matches, 20 say yes and 2 say no. Of the plain strangers, 20 say no and 5 yes. */
START_TEST(precision_and_recall_count_what_the_scores_get_wrong)
{
    start_random("precision");
    table people = random_people(PHONE + 1, false);
    sheet *labels = new_sheet(people.fields);
    for (size_t row = 0; row < 22; row++)
        add_label(labels, row < 20 ? "yes" : "no", &people, row, &people, row);
    for (size_t row = 100; row < 125; row++)
        add_label(labels, row < 120 ? "no" : "yes", &people, row, &people, row + 100);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&people, &people, NULL, &query);
    assert_agree(links->label_precision, 20.0 / 22);
    assert_agree(links->label_recall, 20.0 / 25);
}
END_TEST

START_TEST(without_a_yes_there_is_no_recall)
{
    table left = table_from("aAnn Tarnwick;bCarl Oxlow;"), right = table_from("cDora Fenn;");
    sheet *labels = new_sheet(1);
    add_label(labels, "no", &left, 0, &right, 0);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&left, &right, NULL, &query);
    require(links->label_count == 1 && isnan(links->label_recall) && isnan(links->label_precision));
}
END_TEST

/* ---- Review ---- */

static const sd_links *review(const job *work, const sheet *labels, size_t pairs, int threads)
{
    sd_query query = query_taught(work->keep, labels);
    query.review = pairs;
    query.threads = threads;
    return link_as(&work->left, work->right, NULL, &query);
}

START_TEST(asking_for_more_only_adds_pairs)
{
    start_random("more");
    scene s = new_scene();
    job work = job_for((way)_i, &s.left, &s.right);
    const sheet *none = new_sheet(s.left.fields);
    const sd_links *fifty = review(&work, none, 50, 1), *seven = review(&work, none, 7, 1);
    require(fifty->review_count == 50 && seven->review_count == 7);
    assert_review_starts(fifty, seven);
    assert_review_starts(review(&work, none, 300, 1), fifty);
    assert_same_links(review(&work, none, 50, 3), fifty);
    assert_same_rows(review(&work, none, 0, 1), fifty, 0);
}
END_TEST

START_TEST(a_second_round_asks_about_other_pairs)
{
    start_random("rounds");
    scene s = new_scene();
    job work = job_for((way)_i, &s.left, &s.right);
    const table *right = work.right ? work.right : &work.left;
    sheet *labels = new_sheet(s.left.fields);
    const sd_links *first = review(&work, labels, LABELS, 1);
    for (const sd_scored_pair *pair = first->review; pair < first->review + LABELS; pair++)
        add_label(labels, work.left.entity[pair->left] == right->entity[pair->right] ? "yes" : "no",
                  &work.left, pair->left, right, pair->right);
    const sd_links *second = review(&work, labels, 200, 1);
    require(second->labels_found == LABELS && second->review_count > 0);
    for (size_t i = 0; i < LABELS; i++)
        for (size_t j = 0; j < second->review_count; j++)
            require(first->review[i].left != second->review[j].left ||
                    first->review[i].right != second->review[j].right);
    assert_same_links(review(&work, labels, 200, 3), second);
}
END_TEST

START_TEST(the_review_has_doubtful_pairs_with_their_scores)
{
    start_random("doubt");
    scene s = new_scene();
    job work = job_for(BEST, &s.left, &s.right);
    const sd_links *links = review(&work, new_sheet(s.left.fields), LABELS, 1);
    double asked = 0, all = 0;
    for (const sd_scored_pair *pair = links->review; pair < links->review + LABELS; pair++) {
        const sd_link *best = &links->rows[pair->left];
        require(best->index == pair->right ? pair->score == best->score
                                           : pair->score <= best->runner_up);
        asked += pair->score * (1 - pair->score) / LABELS;
    }
    for (size_t row = 0; row < PEOPLE; row++)
        all += links->rows[row].score * (1 - links->rows[row].score) / PEOPLE;
    ck_assert_double_gt(asked, all);
}
END_TEST

START_TEST(equal_rows_are_asked_about_once)
{
    table left = table_from("aAnn Tarnwick;aAnn Tarnwick;"),
          right = table_from("aAnne Tarn;aAnne Tarn;");
    job work = job_for((way)_i, &left, &right);
    const sd_links *links = review(&work, new_sheet(1), SIZE_MAX, 1);
    size_t across = 0;
    for (size_t i = 0; i < links->review_count; i++)
        across += links->review[i].left < left.rows && links->review[i].right >= work.right_start;
    ck_assert_uint_eq(across, 1);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, similar_pairs_follow_the_labels, 2 * WAYS);
    add_test(suite, precision_and_recall_count_what_the_scores_get_wrong, 1);
    add_test(suite, without_a_yes_there_is_no_recall, 1);
    add_test(suite, asking_for_more_only_adds_pairs, WAYS);
    add_test(suite, a_second_round_asks_about_other_pairs, WAYS);
    add_test(suite, the_review_has_doubtful_pairs_with_their_scores, 1);
    add_test(suite, equal_rows_are_asked_about_once, WAYS);
}
