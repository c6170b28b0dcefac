/* Matrices: whole, condensed, or in blocks. */
#include "batch/direct.h"
#include "batch/operands.h"
#include "batch/part.h"
#include "options/options.h"
#include "qgram/corpus.h"

enum {
    COLUMNS_THAT_FILL_LANES = 48,
    MOST_DIRECT = 1024, /* cells */
    DIRECT_IF_SHORT = 81,
    DIRECT_IF_LONG = 9,
    LONGEST_FOR_PAIRWISE = 256, /* bytes */
    ROWS_THAT_FILL_SLABS = 2 * SD_WIDEST_SLAB,
    TABLE_WORTH_TURNING = 1000, /* cells, for a mean pair */
    BLOCK_BYTES = 32 << 20
};

typedef struct matrix {
    sd_plan plan;
    sd_preparer preparer;
    sd_side a, b;
    bool condensed, in_blocks;
    sd_engine engine;
    sd_cell cell;
    sd_job job;
    sd_worker caller; /* prepares the strings, and holds them */
    sd_part part;     /* all of it but the rows and the cells */
} matrix;

static sd_status run_part(matrix *m, size_t first_row, size_t rows, void *out)
{
    m->part.a = m->a.strings + first_row;
    m->part.a_count = rows;
    m->part.output.cells = out;
    return sd_run_part(&m->part, &m->job);
}

typedef struct lengths {
    size_t longest;
    double mean;
    size_t in_lanes; /* counted up to COLUMNS_THAT_FILL_LANES */
} lengths;

static lengths survey(const sd_engine *engine, const sd_side *side)
{
    lengths found = {0, 0, 0};
    uint64_t total = 0;
    for (size_t i = 0; i < side->count; i++) {
        size_t length = side->strings[i].length;
        found.longest = sd_max(found.longest, length);
        total += length;
        if (found.in_lanes < COLUMNS_THAT_FILL_LANES)
            found.in_lanes += sd_fits_lane(engine, length);
    }
    found.mean = (double)total / (double)side->count;
    return found;
}

static uint64_t count_cells(const matrix *m)
{
    uint64_t na = m->a.count;
    return m->condensed ? na * sd_excess(m->a.count, 1) / 2 : na * m->b.count;
}

static bool take_b_as_corpus(matrix *m)
{
    size_t terms = m->engine.alphabet.size, strings = 0;
    double *counts = sd_take_zeroed(&m->caller.arena, terms, sizeof *counts);
    if (!counts)
        return false;
    for (size_t j = 0; j < m->b.count; j++) {
        sd_count_terms(m->b.strings[j], counts);
        strings += m->b.strings[j].data != NULL;
    }
    m->plan.term_weights = sd_weigh_terms(counts, terms, strings);
    return true;
}

/* Whether a goes in the lanes: where b is too short to fill them, and where a fills slabs. Their
 * results are quicker to transpose than to put back in order one by one. */
static bool is_turned(const matrix *m, size_t rows, lengths a, lengths b)
{
    const sd_engine *engine = &m->engine;
    if (b.in_lanes < a.in_lanes)
        return !m->condensed;
    if (!sd_has_slabs(engine))
        return false;
    /* A string that no lane holds is quicker as a row. */
    if (!sd_fits_lane(engine, a.longest) && (m->condensed || sd_fits_lane(engine, b.longest)))
        return false;
    /* Where writing doubles is most of the work, it is quicker in the order of memory. */
    bool is_light = a.mean * b.mean < TABLE_WORTH_TURNING || m->plan.bound < INFINITY;
    if (is_light && sd_bytes_in_cell(m->cell) == sizeof(double) && !m->condensed &&
        !sd_needs_divisors(&m->plan, m->cell))
        return false;
    return rows >= ROWS_THAT_FILL_SLABS;
}

/* For parts of this many rows. */
static sd_status prepare(matrix *m, size_t rows)
{
    sd_join_job(&m->caller, &m->job, true);
    sd_preparer_init(&m->preparer, &m->plan);
    SD_TRY(sd_prepare_side(&m->preparer, &m->a, &m->caller.arena));
    m->b.strings = m->a.strings;
    if (m->b.texts != m->a.texts || m->b.count != m->a.count)
        SD_TRY(sd_prepare_side(&m->preparer, &m->b, &m->caller.arena));
    m->engine = sd_idle_engine(&m->plan, sd_prepared_alphabet(&m->preparer));
    if (sd_lacks_corpus(&m->plan) && !take_b_as_corpus(m))
        return SD_ERROR_MEMORY;
    lengths a = survey(&m->engine, &m->a), b = survey(&m->engine, &m->b);
    sd_result_form form = {sd_needs_real_results(&m->engine, a.longest + b.longest),
                           .row_is_a = !is_turned(m, rows, a, b)};
    m->part = (sd_part){
        .engine = &m->engine,
        .b = m->b.strings,
        .output = {&m->plan, m->cell, form, .width = m->b.count, .condensed = m->condensed},
        .nanoseconds_a_cell = (1 + a.mean * b.mean / 100) * (!m->engine.kernel          ? 100
                                                             : sd_has_slabs(&m->engine) ? 0.5
                                                                                        : 1)};
    return SD_OK;
}

/* `out` is any pointer that must not be NULL if there are cells. */
static sd_status start(matrix *m, const sd_options *options, const void *out)
{
    SD_TRY(sd_make_plan(options, &m->plan));
    SD_TRY(sd_check_cell(&m->plan, m->cell));
    size_t held_size = m->in_blocks ? 0 : sd_cell_size(m->cell);
    SD_TRY(sd_check_sides(&m->a, &m->b, count_cells(m), held_size, out));
    return sd_job_start_for(&m->job, &m->plan.options, count_cells(m));
}

static sd_status finish(matrix *m, sd_status status)
{
    sd_preparer_free(&m->preparer);
    sd_arena_free(&m->caller.arena);
    return sd_job_finish(&m->job, status);
}

static matrix matrix_of(const sd_str *a, size_t na, const sd_str *b, size_t nb, sd_cell cell)
{
    return (matrix){.a = sd_side_of(a, na, "a"), .b = sd_side_of(b, nb, "b"), .cell = cell};
}

/* The most cells for which packing would cost more than it saves. The first string stands for all.
 */
static size_t most_direct(const matrix *m)
{
    if (m->a.texts[0].size <= SD_WORD_SYMBOLS)
        return DIRECT_IF_SHORT;
    const sd_kernel *kernel = sd_current_tier()->kernels[m->plan.kernel];
    return kernel->is_quicker_directly ? MOST_DIRECT : DIRECT_IF_LONG;
}

/* False: it is left undone. */
static bool run_directly(const matrix *m, void *out)
{
    double steps[MOST_DIRECT], divisors[MOST_DIRECT];
    size_t count = 0;
    if (!m->plan.direct || count_cells(m) > most_direct(m))
        return false;
    for (size_t i = 0; i < m->a.count; i++) {
        for (size_t j = m->condensed ? i + 1 : 0; j < m->b.count; j++, count++) {
            sd_measured found;
            if (!sd_measure_quickly(&m->plan, m->a.texts[i], m->b.texts[j], m->plan.bound, &found))
                return false;
            steps[count] = found.steps;
            divisors[count] = sd_divisor_of(&m->plan, found.a, found.b);
        }
    }
    sd_results_row row = {steps, true, count,
                          sd_needs_divisors(&m->plan, m->cell) ? divisors : NULL};
    sd_current_tier()->make_cells(&m->plan, &row, m->cell, out);
    return true;
}

static sd_status run_whole(matrix *m, const sd_options *options, void *out)
{
    SD_TRY(start(m, options, out));
    if (count_cells(m) == 0 || run_directly(m, out))
        return finish(m, SD_OK);
    sd_status status = prepare(m, m->a.count);
    return finish(m, status == SD_OK ? run_part(m, 0, m->a.count, out) : status);
}

static bool is_quicker_pairwise(const sd_options *options, const sd_str *only)
{
    sd_plan plan;
    if (!only || sd_make_plan(options, &plan) != SD_OK)
        return false;
    const sd_kernel *kernel = sd_current_tier()->kernels[plan.kernel];
    if (plan.direct && kernel->is_quicker_directly)
        return true;
    return only->size <= LONGEST_FOR_PAIRWISE && !sd_lacks_corpus(&plan) &&
           (!kernel || kernel->layout == SD_LAYOUT_BITS);
}

sd_status sd_matrix_as(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                       size_t nb, sd_cell cell, void *out)
{
    /* Packing strings does not pay for one use of each. */
    if (sd_min(na, nb) == 1 && is_quicker_pairwise(options, na == 1 ? a : b))
        return sd_pairwise_as(options, a, na, b, nb, cell, out);
    matrix m = matrix_of(a, na, b, nb, cell);
    return run_whole(&m, options, out);
}

sd_status sd_matrix_condensed_as(const sd_options *options, const sd_str *a, size_t n, sd_cell cell,
                                 void *out)
{
    matrix m = matrix_of(a, n, a, n, cell);
    m.condensed = true;
    return run_whole(&m, options, out);
}

sd_status sd_matrix(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                    size_t nb, double *out)
{
    return sd_matrix_as(options, a, na, b, nb, SD_DISTANCE_DOUBLE, out);
}

sd_status sd_matrix_condensed(const sd_options *options, const sd_str *a, size_t n, double *out)
{
    return sd_matrix_condensed_as(options, a, n, SD_DISTANCE_DOUBLE, out);
}

static sd_status run_blocks(matrix *m, size_t block_rows, sd_block_fn receive, void *user)
{
    if (count_cells(m) == 0)
        return SD_OK;
    size_t na = m->a.count, nb = m->b.count, size = sd_cell_size(m->cell);
    block_rows = sd_min(block_rows > 0 ? block_rows : sd_max(BLOCK_BYTES / size / nb, 1), na);
    SD_TRY(prepare(m, block_rows));
    m->caller.arena.exact = true; /* the block is its last piece */
    void *cells = sd_take_aligned(&m->caller.arena, block_rows, nb * size, SD_VECTOR_ALIGNMENT);
    if (!cells)
        return SD_ERROR_MEMORY;
    for (size_t row = 0; row < na; row += block_rows) {
        size_t rows = sd_min(block_rows, na - row);
        SD_TRY(run_part(m, row, rows, cells));
        if (receive(user, row, rows, cells) != 0)
            return sd_fail_cancelled();
    }
    return SD_OK;
}

sd_status sd_matrix_blocks(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                           size_t nb, sd_cell cell, size_t block_rows, sd_block_fn receive,
                           void *user)
{
    if (!receive)
        return sd_fail_null("receive");
    matrix m = matrix_of(a, na, b, nb, cell);
    m.in_blocks = true;
    SD_TRY(start(&m, options, &receive));
    return finish(&m, run_blocks(&m, block_rows, receive, user));
}
