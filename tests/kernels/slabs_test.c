/* The kernels with one string to a bit, against the textbook. A slab forms where some hundred
 * strings of like length meet some dozen rows, so every matrix here has that many. */
#include "../support/answers.h"

static const char *const SLAB_SPECS[] = {"lv",
                                         "osa",
                                         "lcs",
                                         "jaro_winkler",
                                         "jw:w=0.5/1/0.8,p=0.2,bt=0.2113",
                                         "lv:w=0.1/0.1/0.1",
                                         "lcs:w=0.3/0.7",
                                         "lcs:w=2/0",
                                         "lcs:w=2e9/6e9",
                                         "osa:normalized=yes"};

enum { ROWS = 40, WIDEST = 512 };

static alphabet small_alphabet(void)
{
    const alphabet choices[] = {TWO_LETTERS, FOUR_LETTERS, LATIN, CYRILLIC};
    return choices[random_below(COUNT(choices))];
}

/* With the pool in the slab as b, and as a. */
static void check_both_ways(const char *spec, strings rows, strings pool, size_t columns)
{
    answers wide = textbook_answers(spec, rows, pool), tall = textbook_answers(spec, pool, rows);
    answers drawn[] = {resample(&wide, ROWS, columns), resample(&tall, columns, ROWS)};
    for (size_t i = 0; i < COUNT(drawn); i++) {
        check_matrix(&drawn[i], SD_DISTANCE_DOUBLE);
        drawn[i].options.max_dist = some_near_distance(&drawn[i]);
        check_matrix(&drawn[i], random_cell(&drawn[i].options));
    }
}

/* Every height of a strip, and where a sum outgrows a byte and a string a slab. */
START_TEST(lengths_beside_a_strip_and_a_sum)
{
    static const size_t longest[] = {0,  1,  2,  3,  4,   5,   7,   8,   9,   12,  16,
                                     17, 31, 64, 65, 124, 125, 128, 248, 249, 255, 256};
    start_random(SLAB_SPECS[_i]);
    for (size_t n = 0; n < COUNT(longest); n++) {
        size_t mark = memory_mark(), most = longest[n];
        strings pool = random_strings(small_alphabet(), most - most / 4, most, most > 100 ? 8 : 30);
        pool.items[0] = encode(random_text(TWO_LETTERS, most));
        check_both_ways(SLAB_SPECS[_i], slice(pool, 0, pool.count / 2), pool, WIDEST);
        release_since(mark);
    }
}
END_TEST

START_TEST(counts_beside_a_full_slab)
{
    static const size_t counts[] = {127, 128, 129, 255, 256, 257, 447, 448, 449, 511, 513, 1025};
    start_random(SLAB_SPECS[_i]);
    for (size_t n = 0; n < COUNT(counts); n++) {
        size_t mark = memory_mark();
        strings pool = random_strings(small_alphabet(), 0, 19, 60);
        add_empty_and_missing(pool);
        check_both_ways(SLAB_SPECS[_i], slice(pool, 0, 20), pool, counts[n]);
        release_since(mark);
    }
}
END_TEST

/* Runs of one symbol give the largest counts, and rows far shorter or longer the widest bands. */
START_TEST(rows_of_any_length)
{
    static const size_t lengths[] = {0, 1, 2, 6, 11, 40, 127, 128, 254, 255, 256, 600, 4096, 4097};
    static const size_t in_slab[] = {3, 40, 255};
    start_random(SLAB_SPECS[_i]);
    for (size_t n = 0; n < COUNT(in_slab); n++) {
        size_t mark = memory_mark(), most = in_slab[n];
        strings rows = new_strings(COUNT(lengths)),
                pool = random_strings(TWO_LETTERS, most / 2, most, 4);
        for (size_t i = 0; i < rows.count; i++)
            rows.items[i] = encode(
                random_text(random_below(2) ? TWO_LETTERS : (alphabet){'a', 1, 1}, lengths[i]));
        pool.items[0] = encode(random_text((alphabet){'a', 1, 1}, most));
        pool.items[1] = encode(random_text((alphabet){'z', 1, 1}, most));
        check_both_ways(SLAB_SPECS[_i], rows, pool, WIDEST);
        release_since(mark);
    }
}
END_TEST

/* A text that slides against itself has its best path along the edge of the band, and swaps there.
 */
START_TEST(every_bound_with_paths_along_the_band)
{
    enum { LENGTH = 26, SLIDES = 14, POOL = 4 * SLIDES };
    start_random(SLAB_SPECS[_i]);
    ref_text text = random_text(LATIN, LENGTH + SLIDES);
    strings pool = new_strings(POOL);
    for (size_t i = 0; i < POOL; i++) {
        ref_text part = {text.symbols + i / 4, LENGTH - (i % 2 ? i / 4 : 0)};
        part = edit_text(part, LATIN, 0, 0, part.length);
        if (i % 4 >= 2) {
            uint32_t *pair = (uint32_t *)part.symbols + random_below(part.length - 1),
                     first = pair[0];
            pair[0] = pair[1];
            pair[1] = first;
        }
        pool.items[i] = encode(part);
    }
    answers known = textbook_answers(SLAB_SPECS[_i], pool, pool),
            drawn = resample(&known, 2 * POOL, WIDEST);
    check_matrix(&drawn, SD_DISTANCE_DOUBLE);
    for (size_t i = 0; i < POOL; i++) {
        drawn.options.max_dist = known.distances[i];
        check_matrix(&drawn, SD_DISTANCE_DOUBLE);
    }
}
END_TEST

/* Ties between a matrix and single calls must fall the same way. */
START_TEST(cells_are_those_of_single_pairs_to_the_last_bit)
{
    start_random(SLAB_SPECS[_i]);
    strings all = random_strings(small_alphabet(), 20, 60, WIDEST);
    sd_options options = options_for(SLAB_SPECS[_i]);
    double *cells = test_array((size_t)ROWS * WIDEST, sizeof *cells), single;
    for (int similar = 0; similar <= 1; similar++) {
        assert_ok(sd_matrix_as(&options, all.items, WIDEST, all.items, ROWS,
                               similar ? SD_SIMILARITY_DOUBLE : SD_DISTANCE_DOUBLE, cells));
        for (size_t n = 0; n < (size_t)ROWS * WIDEST; n++) {
            assert_ok((similar ? sd_compare_similarity : sd_compare)(&options, all.items[n / ROWS],
                                                                     all.items[n % ROWS], &single));
            require(cells[n] == single);
        }
    }
}
END_TEST

/* Queries far from every entry leave no filter anything to do. */
START_TEST(lookups_that_scan)
{
    start_random(SLAB_SPECS[_i]);
    answers pool = textbook_answers(SLAB_SPECS[_i], random_strings(LATIN, 10, 30, ROWS),
                                    random_strings(LATIN, 12, 24, 700));
    answers drawn = resample(&pool, 3 * ROWS, 2500);
    drawn.options.max_dist = INFINITY;
    check_amatch(&drawn);
    drawn.options.max_dist = some_near_distance(&drawn);
    check_amatch(&drawn);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, lengths_beside_a_strip_and_a_sum, COUNT(SLAB_SPECS));
    add_test_on_each_isa(suite, counts_beside_a_full_slab, COUNT(SLAB_SPECS));
    add_test_on_each_isa(suite, rows_of_any_length, COUNT(SLAB_SPECS));
    add_test_on_each_isa(suite, every_bound_with_paths_along_the_band, COUNT(SLAB_SPECS));
    add_test_on_each_isa(suite, cells_are_those_of_single_pairs_to_the_last_bit, COUNT(SLAB_SPECS));
    add_test_on_each_isa(suite, lookups_that_scan, COUNT(SLAB_SPECS));
}
