#include "answers.h"

#include <float.h>
#include <string.h>

static bool is_similarity(sd_cell cell)
{
    return cell == SD_SIMILARITY_DOUBLE || cell == SD_SIMILARITY_FLOAT;
}

static double expected_cell(const answers *known, size_t row, size_t column, sd_cell cell)
{
    size_t position = row * known->b.count + column;
    double distance = known->distances[position];
    bool beyond = distance > known->options.max_dist + SD_TOLERANCE;
    if (is_similarity(cell))
        return beyond ? 0 : known->similarities[position];
    if (beyond)
        distance = INFINITY;
    if (cell == SD_DISTANCE_DOUBLE || cell == SD_DISTANCE_FLOAT)
        return distance;
    double largest = cell == SD_DISTANCE_INT32    ? INT32_MAX
                     : cell == SD_DISTANCE_UINT16 ? UINT16_MAX
                                                  : UINT8_MAX;
    return distance < largest ? distance : largest;
}

static double read_cell(const void *cells, size_t position, sd_cell cell)
{
    switch (cell) {
    case SD_DISTANCE_FLOAT:
    case SD_SIMILARITY_FLOAT:
        return ((const float *)cells)[position];
    case SD_DISTANCE_INT32:
        return ((const int32_t *)cells)[position];
    case SD_DISTANCE_UINT16:
        return ((const uint16_t *)cells)[position];
    case SD_DISTANCE_UINT8:
        return ((const uint8_t *)cells)[position];
    default:
        return ((const double *)cells)[position];
    }
}

static void check_cell(const answers *known, const char *function, size_t row, size_t column,
                       sd_cell cell, double actual)
{
    double expected = expected_cell(known, row, column, cell);
    bool right;
    if (cell == SD_DISTANCE_FLOAT || cell == SD_SIMILARITY_FLOAT)
        right = actual == (float)expected || agree(actual, expected) ||
                (isfinite(expected) && fabs(actual - expected) <= expected * FLT_EPSILON * 0.51);
    else if (is_similarity(cell))
        right = agree(actual, expected) && !(actual < 0 || actual > 1);
    else
        right = is_right_distance(known, actual, expected);
    if (!right)
        fail_at(known, row, column, "%s with cell type %d gave %.17g, not %.17g", function,
                (int)cell, actual, expected);
}

/* Filled, so that a cell that the library leaves out does not pass as 0. */
static void *new_cells(size_t count, sd_cell cell)
{
    return memset(test_array(count, sd_cell_size(cell)), 0xA5, count * sd_cell_size(cell));
}

void check_compare(const answers *known)
{
    for (size_t i = 0; i < known->a.count; i++) {
        for (size_t j = 0; j < known->b.count; j++) {
            sd_str a = known->a.items[i], b = known->b.items[j];
            double actual = -1;
            assert_ok(sd_compare(&known->options, a, b, &actual));
            check_cell(known, "sd_compare", i, j, SD_DISTANCE_DOUBLE, actual);
            if ((i + j) % 8 != 0)
                continue;
            assert_ok(sd_compare_similarity(&known->options, a, b, &actual));
            check_cell(known, "sd_compare_similarity", i, j, SD_SIMILARITY_DOUBLE, actual);
        }
    }
}

static void check_recycled(const answers *known, strings a, strings b, sd_cell cell)
{
    size_t count = a.count > b.count ? a.count : b.count;
    void *out = new_cells(count, cell);
    const sd_options *options = &known->options;
    if (cell == SD_DISTANCE_DOUBLE)
        assert_ok(sd_pairwise(options, a.items, a.count, b.items, b.count, out));
    else
        assert_ok(sd_pairwise_as(options, a.items, a.count, b.items, b.count, cell, out));
    for (size_t n = 0; n < count; n++)
        check_cell(known, "sd_pairwise", n % known->a.count, n % known->b.count, cell,
                   read_cell(out, n, cell));
}

static strings repeat(strings all, size_t count)
{
    strings repeated = new_strings(count);
    for (size_t i = 0; i < count; i++)
        repeated.items[i] = all.items[i % all.count];
    return repeated;
}

void check_pairwise(const answers *known, sd_cell cell)
{
    enum { MOST_PAIRS = 3000 };
    size_t mark = memory_mark(), pairs = known->a.count * known->b.count;
    pairs = pairs < MOST_PAIRS ? pairs : MOST_PAIRS;
    check_recycled(known, known->a, known->b, cell);
    check_recycled(known, repeat(known->a, pairs), repeat(known->b, pairs), cell);
    release_since(mark);
}

static void check_rows(const answers *known, const char *function, size_t first_row, size_t rows,
                       sd_cell cell, const void *cells)
{
    for (size_t i = first_row, n = 0; i < first_row + rows; i++)
        for (size_t j = 0; j < known->b.count; j++)
            check_cell(known, function, i, j, cell, read_cell(cells, n++, cell));
}

void check_matrix(const answers *known, sd_cell cell)
{
    size_t mark = memory_mark();
    strings a = known->a, b = known->b;
    void *out = new_cells(a.count * b.count, cell);
    if (cell == SD_DISTANCE_DOUBLE)
        assert_ok(sd_matrix(&known->options, a.items, a.count, b.items, b.count, out));
    else
        assert_ok(sd_matrix_as(&known->options, a.items, a.count, b.items, b.count, cell, out));
    check_rows(known, "sd_matrix", 0, a.count, cell, out);
    release_since(mark);
}

void check_condensed(const answers *known, sd_cell cell)
{
    size_t mark = memory_mark(), count = known->a.count;
    void *out = new_cells(count * (count - 1) / 2, cell);
    if (cell == SD_DISTANCE_DOUBLE)
        assert_ok(sd_matrix_condensed(&known->options, known->a.items, count, out));
    else
        assert_ok(sd_matrix_condensed_as(&known->options, known->a.items, count, cell, out));
    for (size_t i = 0, n = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            check_cell(known, "sd_matrix_condensed", i, j, cell, read_cell(out, n++, cell));
    release_since(mark);
}

typedef struct delivery {
    const answers *known;
    sd_cell cell;
    size_t block_rows, next_row;
} delivery;

static int check_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    delivery *state = user;
    size_t left = state->known->a.count - state->next_row;
    size_t wanted = state->block_rows < left ? state->block_rows : left;
    if (first_row != state->next_row || rows == 0 || rows > left || (wanted && rows != wanted))
        fail_at(state->known, state->next_row, SD_NO_MATCH,
                "blocks of %zu rows: got %zu rows from row %zu", state->block_rows, rows,
                first_row);
    check_rows(state->known, "sd_matrix_blocks", first_row, rows, state->cell, cells);
    state->next_row += rows;
    return 0;
}

void check_blocks(const answers *known, sd_cell cell, size_t block_rows)
{
    delivery state = {known, cell, block_rows, 0};
    assert_ok(sd_matrix_blocks(&known->options, known->a.items, known->a.count, known->b.items,
                               known->b.count, cell, block_rows, check_block, &state));
    if (state.next_row != known->a.count)
        fail_at(known, state.next_row, SD_NO_MATCH, "sd_matrix_blocks left rows out");
}

sd_cell random_cell(const sd_options *options)
{
    static const sd_cell cells[] = {SD_DISTANCE_DOUBLE,  SD_DISTANCE_FLOAT, SD_SIMILARITY_DOUBLE,
                                    SD_SIMILARITY_FLOAT, SD_DISTANCE_INT32, SD_DISTANCE_UINT16,
                                    SD_DISTANCE_UINT8};
    return cells[random_below(gives_whole_numbers(options) ? COUNT(cells) : 4)];
}

void check_batch(const answers *known)
{
    enum { MOST_SINGLE_PAIRS = 2500 };
    answers varied = *known;
    int threads = random_below(2) ? 1 : 3;
    for (int bounded = 0; bounded <= 1; bounded++, threads = 4 - threads) {
        varied.options.threads = threads;
        varied.options.max_dist = bounded ? some_near_distance(known) : NAN;
        sd_cell cell = bounded ? random_cell(&known->options) : SD_DISTANCE_DOUBLE;
        if (known->a.count * known->b.count <= MOST_SINGLE_PAIRS)
            check_compare(&varied);
        check_pairwise(&varied, cell);
        check_matrix(&varied, cell);
        if (known->a.items == known->b.items && known->a.count == known->b.count)
            check_condensed(&varied, cell);
    }
    varied.options.max_dist = NAN;
    check_blocks(&varied, random_cell(&known->options), random_below(known->a.count + 2));
}
