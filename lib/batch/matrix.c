/* Matrices: whole, condensed, or in blocks. A task is one tile of columns and a range of rows.
 * "Rows" and "columns" are the kernels': where b is too short to fill lanes, a goes in them. */
#include "batch/operands.h"
#include "batch/writer.h"
#include "options/options.h"
#include "qgram/corpus.h"

enum {
    COLUMNS_THAT_FILL_LANES = 48,
    LONGEST_FOR_PAIRWISE = 96, /* bytes */
    TASKS_A_THREAD = 16,
    CONDENSED_TILES = 6, /* tiles on the diagonal are half wasted, so there must be several */
    NARROWEST_CONDENSED_TILE = 256,
    BLOCK_BYTES = 32 << 20
};

typedef struct matrix {
    sd_plan plan;
    sd_preparer preparer;
    sd_side a, b;
    bool condensed;
    sd_engine engine;
    sd_writer writer;
    sd_job job;
    sd_arena arena;
    double nanoseconds_a_cell;
} matrix;

/* Some rows of the caller's matrix. */
typedef struct part {
    const matrix *whole;
    const sd_symbols *rows, *columns;
    size_t row_count, column_count;
    size_t *tile_starts;
    size_t task_rows, tasks_a_tile;
    char *out;
} part;

/* What a thread keeps from task to task. */
typedef struct bench {
    sd_engine engine;
    sd_arena_mark empty;
    size_t tile_number;
    sd_tile tile;
    char *results;
    double *values;
} bench;

static bench *bench_with_tile(const part *p, sd_worker *worker, size_t tile_number)
{
    bench *b = worker->state;
    if (!b) {
        b = worker->state = sd_take(&worker->arena, 1, sizeof *b);
        if (!b)
            return NULL;
        b->engine = p->whole->engine;
        if (!sd_start_engine(&b->engine, worker))
            return NULL;
        b->empty = sd_mark(&worker->arena);
    } else if (b->tile_number == tile_number) {
        return b;
    }
    sd_rewind(&worker->arena, b->empty);
    size_t first = p->tile_starts[tile_number], count = p->tile_starts[tile_number + 1] - first;
    b->tile_number = tile_number;
    if (!sd_pack_tile(&b->engine, p->columns + first, count, &b->tile))
        return NULL;
    size_t slots = sd_min(p->task_rows, SD_BLOCK_ROWS) * b->tile.stride;
    b->results = sd_take_aligned(&worker->arena, slots, sd_result_size(p->whole->writer.form),
                                 SD_VECTOR_ALIGNMENT);
    b->values = sd_take(&worker->arena, count, sizeof *b->values);
    return b->results && b->values ? b : NULL;
}

static size_t cell_position(const part *p, size_t row, size_t column)
{
    if (p->whole->condensed)
        return (size_t)((uint64_t)row * (2 * p->row_count - row - 1) / 2) + column - row - 1;
    return p->whole->writer.form.row_is_a ? row * p->column_count + column
                                          : column * p->row_count + row;
}

static bool run_block(const part *p, const bench *b, size_t first_row, size_t count)
{
    const matrix *m = p->whole;
    const sd_writer *writer = &m->writer;
    size_t first_column = p->tile_starts[b->tile_number];
    sd_row rows[SD_BLOCK_ROWS] = {0};
    for (size_t r = 0; r < count; r++)
        rows[r] = (sd_row){p->rows[first_row + r],
                           sd_steps_within(&m->plan, m->plan.bound, p->rows[first_row + r].length,
                                           b->tile.longest),
                           m->condensed ? sd_excess(first_row + r + 1, first_column) : 0};
    if (!sd_run_tile(&b->engine, &b->tile, rows, count, writer->form, b->results))
        return false;
    uint64_t cells = 0;
    for (size_t r = 0; r < count; r++) {
        size_t position = cell_position(p, first_row + r, first_column + rows[r].first_column);
        sd_write_row(writer, &b->tile, &rows[r],
                     b->results + r * b->tile.stride * sd_result_size(writer->form), b->values,
                     p->out + position * sd_cell_size(writer->cell),
                     writer->form.row_is_a ? 1 : p->row_count);
        cells += b->tile.count - rows[r].first_column;
    }
    return sd_advance(b->engine.worker, cells);
}

static sd_status run_task(void *context, sd_worker *worker, size_t task)
{
    const part *p = context;
    size_t tile_number = task / p->tasks_a_tile, row = task % p->tasks_a_tile * p->task_rows;
    size_t end = sd_min(row + p->task_rows,
                        p->whole->condensed ? p->tile_starts[tile_number + 1] - 1 : p->row_count);
    if (row >= end)
        return SD_OK;
    const bench *b = bench_with_tile(p, worker, tile_number);
    while (b && row < end && run_block(p, b, row, sd_min(end - row, SD_BLOCK_ROWS)))
        row += SD_BLOCK_ROWS;
    return sd_worker_status(worker);
}

/* Tiles of about equal width. Returns how many, or 0 if out of memory. */
static size_t cut_tiles(const part *p, sd_buffer *starts)
{
    size_t count = p->column_count, widest = SD_TILE_COLUMNS;
    if (p->whole->condensed)
        widest = sd_min(widest, sd_max(count / CONDENSED_TILES, NARROWEST_CONDENSED_TILE));
    widest = sd_divide_up(sd_divide_up(count, sd_divide_up(count, widest)), 64) * 64;
    for (size_t column = 0, tiles = 0;; tiles++) {
        if (!sd_buffer_reserve(starts, tiles + 1, sizeof column))
            return 0;
        ((size_t *)starts->data)[tiles] = column;
        if (column == count)
            return tiles;
        for (size_t end = sd_min(column + widest, count), bytes = 0;
             column < end && bytes < SD_TILE_BYTES; column++)
            if (p->columns[column].length > 32)
                bytes += sd_column_bytes(&p->whole->engine, p->columns[column].length);
    }
}

static sd_status run_part(matrix *m, size_t first_row, size_t rows, void *out)
{
    const sd_symbols *a = m->a.strings + first_row, *b = m->b.strings;
    size_t nb = m->b.count;
    part p =
        m->writer.form.row_is_a
            ? (part){m, .rows = a, .columns = b, .row_count = rows, .column_count = nb, .out = out}
            : (part){m, .rows = b, .columns = a, .row_count = nb, .column_count = rows, .out = out};
    sd_buffer starts = {0};
    size_t tiles = cut_tiles(&p, &starts);
    sd_status status = SD_ERROR_MEMORY;
    if (tiles > 0) {
        size_t threads = sd_job_threads(&m->job, (double)rows * (double)nb * m->nanoseconds_a_cell);
        size_t wanted = threads > 1 ? sd_divide_up(TASKS_A_THREAD * threads, tiles) : 1;
        p.tile_starts = starts.data;
        p.task_rows = sd_divide_up(p.row_count, wanted);
        if (p.task_rows > SD_BLOCK_ROWS / 2)
            p.task_rows = sd_divide_up(p.task_rows, SD_BLOCK_ROWS) * SD_BLOCK_ROWS;
        p.tasks_a_tile = sd_divide_up(p.row_count, p.task_rows);
        status = sd_job_run(&m->job, threads, tiles * p.tasks_a_tile, run_task, &p);
    }
    sd_buffer_free(&starts);
    return status;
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
    double *counts = sd_take_zeroed(&m->arena, terms, sizeof *counts);
    if (!counts)
        return false;
    for (size_t j = 0; j < m->b.count; j++) {
        sd_count_terms(m->b.strings[j], counts);
        strings += m->b.strings[j].data != NULL;
    }
    m->plan.term_weights = sd_weigh_terms(counts, terms, strings);
    return true;
}

static sd_status prepare(matrix *m)
{
    sd_preparer_init(&m->preparer, &m->plan);
    SD_TRY(sd_prepare_side(&m->preparer, &m->a, &m->arena));
    m->b.strings = m->a.strings;
    if (m->b.texts != m->a.texts || m->b.count != m->a.count)
        SD_TRY(sd_prepare_side(&m->preparer, &m->b, &m->arena));
    m->engine = sd_idle_engine(&m->plan, sd_prepared_alphabet(&m->preparer));
    if (sd_lacks_corpus(&m->plan) && !take_b_as_corpus(m))
        return SD_ERROR_MEMORY;
    lengths a = survey(&m->engine, &m->a), b = survey(&m->engine, &m->b);
    m->nanoseconds_a_cell = (1 + a.mean * b.mean / 100) * (m->engine.kernel ? 1 : 100);
    m->writer.plan = &m->plan;
    m->writer.form = (sd_result_form){sd_needs_real_results(&m->engine, a.longest + b.longest),
                                      .row_is_a = b.in_lanes >= a.in_lanes};
    return sd_start_writer(&m->writer, a.longest + b.longest, count_cells(m), &m->arena)
               ? SD_OK
               : SD_ERROR_MEMORY;
}

/* `out` is any pointer that must not be NULL if there are cells. */
static sd_status start(matrix *m, const sd_options *options, const void *out)
{
    SD_TRY(sd_make_plan(options, &m->plan));
    SD_TRY(sd_check_cell(&m->plan, m->writer.cell));
    SD_TRY(sd_check_sides(&m->a, &m->b, count_cells(m), sd_cell_size(m->writer.cell), out));
    return sd_job_start_for(&m->job, &m->plan.options, count_cells(m));
}

static sd_status finish(matrix *m, sd_status status)
{
    sd_preparer_free(&m->preparer);
    sd_arena_free(&m->arena);
    return sd_job_finish(&m->job, status);
}

static matrix matrix_of(const sd_str *a, size_t na, const sd_str *b, size_t nb, sd_cell cell)
{
    return (matrix){.a = sd_side_of(a, na, "a"), .b = sd_side_of(b, nb, "b"), .writer.cell = cell};
}

static sd_status run_whole(matrix *m, const sd_options *options, void *out)
{
    SD_TRY(start(m, options, out));
    if (count_cells(m) == 0)
        return finish(m, SD_OK);
    sd_status status = prepare(m);
    return finish(m, status == SD_OK ? run_part(m, 0, m->a.count, out) : status);
}

static bool is_quicker_pairwise(const sd_options *options, const sd_str *only)
{
    sd_plan plan;
    if (!only || only->size > LONGEST_FOR_PAIRWISE || sd_make_plan(options, &plan) != SD_OK)
        return false;
    const sd_kernel *kernel = sd_current_tier()->kernels[plan.kernel];
    return !sd_lacks_corpus(&plan) && (!kernel || kernel->layout == SD_LAYOUT_BITS);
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
    SD_TRY(prepare(m));
    size_t na = m->a.count, nb = m->b.count, size = sd_cell_size(m->writer.cell);
    block_rows = sd_min(block_rows > 0 ? block_rows : sd_max(BLOCK_BYTES / size / nb, 1), na);
    void *cells = sd_take_aligned(&m->arena, block_rows, nb * size, SD_VECTOR_ALIGNMENT);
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
    SD_TRY(start(&m, options, &receive));
    return finish(&m, run_blocks(&m, block_rows, receive, user));
}
