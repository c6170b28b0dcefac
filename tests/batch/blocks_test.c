/* Matrices in blocks of rows, and matrices of more than 2^32 cells. */
#include "../support/allocations.h"
#include "../support/answers.h"

START_TEST(any_block_size)
{
    const size_t sizes[] = {0, 1, 2, 31, 32, 33, 99, 100, 101, SIZE_MAX};
    start_random("blocks");
    strings all = random_strings(LATIN, 0, 12, 400);
    add_empty_and_missing(all);
    answers known = textbook_answers("osa:w=1/2/2/1", slice(all, 0, 100), all);
    known.options.threads = _i ? 3 : 1;
    for (size_t i = 0; i < COUNT(sizes); i++)
        check_blocks(&known, SD_DISTANCE_DOUBLE, sizes[i]);
}
END_TEST

static int stop_at_the_second(void *blocks, size_t first_row, size_t rows, const void *cells)
{
    (void)first_row, (void)rows, (void)cells;
    return ++*(int *)blocks == 2 ? -7 : 0;
}

START_TEST(the_receiver_can_stop_the_job)
{
    start_random("stop");
    const sd_str *all = random_strings(LATIN, 0, 12, 100).items;
    sd_options options = options_for("lv");
    options.threads = 3;
    int blocks = 0;
    watch_allocations();
    assert_fails(sd_matrix_blocks(&options, all, 100, all, 100, SD_DISTANCE_FLOAT, 10,
                                  stop_at_the_second, &blocks),
                 SD_ERROR_CANCELLED, "");
    ck_assert_int_eq(blocks, 2);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

START_TEST(a_matrix_without_cells_has_no_blocks)
{
    static const sd_str one = LITERAL("one");
    sd_options o = options_for("lv");
    int blocks = 0;
    assert_ok(
        sd_matrix_blocks(&o, &one, 1, NULL, 0, SD_DISTANCE_UINT8, 0, stop_at_the_second, &blocks));
    assert_ok(
        sd_matrix_blocks(&o, NULL, 0, &one, 1, SD_DISTANCE_UINT8, 0, stop_at_the_second, &blocks));
    ck_assert_int_eq(blocks, 0);
}
END_TEST

/* The rows are a few strings over and over, so a few known rows serve for all. */
enum { DISTINCT_ROWS = 7 };

typedef struct repeating {
    uint8_t *rows;
    size_t columns, next_row;
    uint64_t cells;
} repeating;

static int compare_rows(void *user, size_t first_row, size_t rows, const void *cells)
{
    repeating *matrix = user;
    if (first_row != matrix->next_row)
        return 1;
    for (size_t i = 0; i < rows; i++, matrix->next_row++, matrix->cells += matrix->columns)
        if (memcmp((const uint8_t *)cells + i * matrix->columns,
                   matrix->rows + matrix->next_row % DISTINCT_ROWS * matrix->columns,
                   matrix->columns) != 0)
            return 1;
    return 0;
}

/* Returns the number of cells that arrived. */
static uint64_t check_large_matrix(size_t side, size_t block_rows, size_t most_bytes)
{
    start_random("large");
    strings columns = random_strings(FOUR_LETTERS, 1, 3, side), rows = new_strings(side);
    for (size_t i = 0; i < side; i++)
        rows.items[i] = columns.items[i % DISTINCT_ROWS];
    answers known = textbook_answers("lv", slice(rows, 0, DISTINCT_ROWS), columns);
    repeating matrix = {.rows = test_array(DISTINCT_ROWS, side), .columns = side};
    for (size_t cell = 0; cell < DISTINCT_ROWS * side; cell++)
        matrix.rows[cell] = (uint8_t)known.distances[cell];

    known.options.threads = 2;
    watch_allocations();
    sd_status status = sd_matrix_blocks(&known.options, rows.items, side, columns.items, side,
                                        SD_DISTANCE_UINT8, block_rows, compare_rows, &matrix);
    ck_assert_msg(status == SD_OK, "at row %zu: %s", matrix.next_row, sd_last_error());
    ck_assert_uint_le(allocations_so_far().peak_bytes, most_bytes);
    return matrix.cells;
}

START_TEST(only_one_block_is_held)
{
    ck_assert_uint_eq(check_large_matrix(5000, 100, 4 << 20), 25000000);
}
END_TEST

START_TEST(more_than_2_to_the_32_cells)
{
    ck_assert_uint_eq(check_large_matrix(65600, 0, 64 << 20), (uint64_t)65600 * 65600);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, any_block_size, 2);
    add_test(suite, the_receiver_can_stop_the_job, 1);
    add_test(suite, a_matrix_without_cells_has_no_blocks, 1);
    add_test(suite, only_one_block_is_held, 1);
    if (running_slowly() && SIZE_MAX > UINT32_MAX)
        report_skipped("a matrix of more than 2^32 cells, which takes too long in this build");
    else
        add_test(suite, more_than_2_to_the_32_cells, 1);
}
