/* The expected values in tests/vectors, through the textbook and through every function. */
#include "../support/answers.h"
#include "../support/vectors.h"

#include <stdlib.h>

enum { SPEC, A, B, DISTANCE, FIELDS };

static const struct {
    const char *name;
    size_t rows;
} FILES[] = {{"published.tsv", 72}, {"distances.tsv", 2080}};

static const vector_row *rows_of(int file)
{
    size_t count;
    const vector_row *rows = read_vectors(FILES[file].name, FIELDS, &count);
    ck_assert_uint_eq(count, FILES[file].rows);
    return rows;
}

static void check_row(const vector_row *row, const char *function, double actual)
{
    const char *const *field = row->fields;
    if (!agree(actual, strtod(field[DISTANCE], NULL)))
        ck_abort_msg("%s, %s: \"%s\" and \"%s\" gave %.17g, not %s", function, field[SPEC],
                     field[A], field[B], actual, field[DISTANCE]);
}

START_TEST(single_pairs)
{
    const vector_row *rows = rows_of(_i);
    for (const vector_row *row = rows; row < rows + FILES[_i].rows; row++) {
        const char *spec = row->fields[SPEC], *a = row->fields[A], *b = row->fields[B];
        sd_options options = options_for(spec);
        double distance = -1;
        check_row(row, "the textbook",
                  ref_distance(&options, decode(sd_cstr(a), options.unit),
                               decode(sd_cstr(b), options.unit)));
        check_row(row, "sd_distance", sd_distance(spec, a, b));
        assert_ok(sd_compare(&options, sd_cstr(a), sd_cstr(b), &distance));
        check_row(row, "sd_compare", distance);
    }
}
END_TEST

static int copy_row(void *out, size_t first_row, size_t rows, const void *cells)
{
    (void)rows;
    ((double *)out)[first_row] = ((const double *)cells)[first_row];
    return 0;
}

/* Rows with one spec go through each function together; row i is then cell (i, i). */
static void check_together(const vector_row *rows, size_t n, int threads)
{
    sd_options options = options_for(rows->fields[SPEC]);
    options.threads = threads;
    sd_str *a = new_strings(2 * n).items, *b = a + n;
    for (size_t i = 0; i < n; i++) {
        a[i] = sd_cstr(rows[i].fields[A]);
        b[i] = sd_cstr(rows[i].fields[B]);
    }
    double *pairwise = test_array(n, sizeof(double)), *diagonal = test_array(n, sizeof(double));
    double *matrix = test_array(n * n, sizeof(double));
    double *condensed = test_array(n * (2 * n - 1), sizeof(double));
    assert_ok(sd_pairwise(&options, a, n, b, n, pairwise));
    assert_ok(sd_matrix(&options, a, n, b, n, matrix));
    assert_ok(sd_matrix_condensed(&options, a, 2 * n, condensed));
    assert_ok(sd_matrix_blocks(&options, a, n, b, n, SD_DISTANCE_DOUBLE, 1, copy_row, diagonal));

    if (isnan(options.max_dist))
        options.max_dist = INFINITY;
    for (size_t i = 0, row_start = 0; i < n; row_start += 2 * n - ++i) {
        check_row(&rows[i], "sd_pairwise", pairwise[i]);
        check_row(&rows[i], "sd_matrix", matrix[i * n + i]);
        check_row(&rows[i], "sd_matrix_condensed", condensed[row_start + n - 1]);
        check_row(&rows[i], "sd_matrix_blocks", diagonal[i]);

        sd_match match;
        sd_index *index;
        bool found;
        assert_ok(sd_amatch(&options, a + i, 1, b + i, 1, &match));
        check_row(&rows[i], "sd_amatch", match.distance);
        assert_ok(sd_ain(&options, a + i, 1, b + i, 1, &found));
        if (found != (bool)isfinite(match.distance))
            ck_abort_msg("sd_ain, %s: gave %d for %s", rows->fields[SPEC], found, a[i].data);
        assert_ok(sd_index_new(&options, b + i, 1, &index));
        assert_ok(sd_index_best(index, a[i], &match));
        check_row(&rows[i], "sd_index_best", match.distance);
        sd_index_free(index);
    }
}

START_TEST(bulk_functions)
{
    const vector_row *rows = rows_of(_i / 2), *end = rows + FILES[_i / 2].rows;
    for (size_t count; rows < end; rows += count) {
        for (count = 1; rows + count < end; count++)
            if (strcmp(rows[count].fields[SPEC], rows->fields[SPEC]) != 0)
                break;
        check_together(rows, count, _i % 2 ? 3 : 1);
    }
}
END_TEST

START_TEST(both_textbook_versions_of_dl_agree)
{
    static const double weights[] = {0, 0.1, 0.5, 1, 1, 3};
    start_random("dl");
    for (int round = 0; round < 4000; round++) {
        sd_weights w;
        w.deletion = weights[random_below(COUNT(weights))];
        w.insertion = weights[random_below(COUNT(weights))];
        w.substitution = weights[random_below(COUNT(weights))];
        w.transposition = weights[random_below(COUNT(weights))];
        ref_text a = random_text(FOUR_LETTERS, random_below(20));
        ref_text b = edit_text(a, FOUR_LETTERS, random_below(12), 0, a.length);
        if (!agree(ref_dl_linked(a, b, w), ref_dl(a, b, w)))
            ck_abort_msg("they differ in round %d", round);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, single_pairs, COUNT(FILES));
    add_test_on_each_isa(suite, bulk_functions, 2 * COUNT(FILES));
    add_test(suite, both_textbook_versions_of_dl_agree, 1);
}
