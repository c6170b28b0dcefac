#include "batch/part.h"

enum {
    TASKS_A_THREAD = 16,
    CONDENSED_TILES = 6, /* tiles on the diagonal are half wasted, so there must be several */
    NARROWEST_CONDENSED_TILE = 256,
    /* For slabs, a turned part sorts its columns by length within windows, and then cuts its tiles.
     */
    ROWS_WORTH_SORTING = 64,
    WIDEST_WINDOW = 16 * SD_WIDEST_SLAB,
    NARROWEST_WINDOW = 2 * SD_WIDEST_SLAB,
    CONDENSED_WINDOWS = 4
};

typedef struct tasks {
    const sd_part *part;
    const sd_symbols *rows, *columns;
    size_t row_count, column_count;
    size_t window;
    uint32_t *places; /* if they are sorted: the position in a of each column */
    size_t *tile_starts;
    size_t task_rows, tasks_a_tile;
} tasks;

/* What a thread keeps from task to task. */
typedef struct bench {
    sd_engine engine;
    sd_arena_mark empty;
    size_t tile_number;
    sd_tile tile;
    sd_writer *writer;
} bench;

static bench *bench_with_tile(const tasks *t, sd_worker *worker, size_t tile_number)
{
    bench *b = worker->state;
    if (!b) {
        b = worker->state = sd_take(&worker->arena, 1, sizeof *b);
        if (!b)
            return NULL;
        worker->arena.roomy = true;
        b->engine = *t->part->engine;
        if (!sd_start_engine(&b->engine, worker))
            return NULL;
        b->empty = sd_mark(&worker->arena);
    } else if (b->tile_number == tile_number) {
        return b;
    }
    sd_rewind(&worker->arena, b->empty);
    size_t first = t->tile_starts[tile_number], count = t->tile_starts[tile_number + 1] - first;
    b->tile_number = tile_number;
    if (!sd_pack_tile(&b->engine, t->columns + first, count, t->row_count, &b->tile))
        return NULL;
    sd_writer start = {&t->part->output, &b->tile, .first_column = first};
    b->writer = start.output->form.row_is_a
                    ? sd_new_row_writer(start, t->task_rows, &worker->arena)
                    : sd_new_run_writer(start, t->places ? t->places + first : NULL, t->task_rows,
                                        &worker->arena);
    return b->writer ? b : NULL;
}

static bool run_block(const tasks *t, bench *b, size_t first_row, size_t count, bool is_last)
{
    const sd_output *output = &t->part->output;
    bool skips = output->condensed && output->form.row_is_a;
    sd_row rows[SD_BLOCK_ROWS];
    for (size_t r = 0; r < count; r++) {
        sd_symbols row = t->rows[first_row + r];
        rows[r] = (sd_row){
            row, sd_steps_within(output->plan, output->plan->bound, row.length, b->tile.longest),
            skips ? sd_excess(first_row + r + 1, b->writer->first_column) : 0};
    }
    return sd_run_tile(&b->engine, &b->tile, rows, count, output->form, b->writer->results) &&
           sd_advance(b->engine.worker,
                      b->writer->write(b->writer, first_row, rows, count, is_last));
}

static sd_status run_task(void *context, sd_worker *worker, size_t task)
{
    const tasks *t = context;
    const sd_output *output = &t->part->output;
    size_t tile_number = task / t->tasks_a_tile, row = task % t->tasks_a_tile * t->task_rows;
    size_t end = sd_min(row + t->task_rows, t->row_count);
    if (output->condensed && output->form.row_is_a)
        end = sd_min(end, t->tile_starts[tile_number + 1] - 1);
    else if (output->condensed)
        row = sd_max(row, t->tile_starts[tile_number] / t->window * t->window + 1);
    if (row >= end)
        return SD_OK;
    bench *b = bench_with_tile(t, worker, tile_number);
    while (b && row < end &&
           run_block(t, b, row, sd_min(end - row, SD_BLOCK_ROWS), end - row <= SD_BLOCK_ROWS))
        row += SD_BLOCK_ROWS;
    return sd_worker_status(worker);
}

/* False: out of memory. */
static bool sort_windows(tasks *t, sd_arena *arena)
{
    size_t count = t->column_count;
    size_t wanted =
        t->part->output.condensed ? sd_max(count / CONDENSED_WINDOWS, NARROWEST_WINDOW) : count;
    t->window = sd_min(sd_divide_up(wanted, SD_WIDEST_SLAB) * SD_WIDEST_SLAB, WIDEST_WINDOW);
    sd_symbols *columns = sd_take(arena, count, sizeof *columns);
    uint16_t *sorted = sd_take(arena, sd_min(count, t->window), sizeof *sorted);
    t->places = sd_take(arena, count, sizeof *t->places);
    if (!columns || !sorted || !t->places)
        return false;
    sd_arena_mark mark = sd_mark(arena);
    for (size_t first = 0; first < count; first += t->window) {
        size_t width = sd_min(count - first, t->window);
        if (!sd_sort_columns(t->part->engine, t->columns + first, width, arena, sorted))
            return false;
        for (size_t i = 0; i < width; i++) {
            t->places[first + i] = (uint32_t)(first + sorted[i]);
            columns[first + i] = t->columns[first + sorted[i]];
        }
        sd_rewind(arena, mark);
    }
    t->columns = columns;
    return true;
}

static size_t widest_tile(const tasks *t)
{
    size_t count = t->column_count, widest = SD_TILE_COLUMNS;
    if (t->places)
        return SD_WIDEST_SLAB;
    if (t->part->output.condensed)
        widest = sd_min(widest, sd_max(count / CONDENSED_TILES, NARROWEST_CONDENSED_TILE));
    size_t even = sd_divide_up(count, sd_divide_up(count, widest));
    size_t unit = even > SD_WIDEST_SLAB ? SD_WIDEST_SLAB : SD_VECTOR_ALIGNMENT;
    return sd_divide_up(even, unit) * unit;
}

/* Returns how many, or 0 if out of memory. No tile reaches into a second window. */
static size_t cut_tiles(const tasks *t, sd_buffer *starts)
{
    size_t count = t->column_count, widest = widest_tile(t);
    for (size_t column = 0, tiles = 0;; tiles++) {
        if (!sd_buffer_reserve(starts, tiles + 1, sizeof column))
            return 0;
        ((size_t *)starts->data)[tiles] = column;
        if (column == count)
            return tiles;
        size_t end = sd_min(sd_min(column + widest, count), (column / t->window + 1) * t->window);
        for (size_t bytes = 0; column < end && bytes < SD_TILE_BYTES; column++)
            if (t->columns[column].length > 32)
                bytes += sd_column_bytes(t->part->engine, t->columns[column].length);
    }
}

static sd_status run_tiles(tasks *t, size_t tiles, sd_job *job)
{
    size_t threads = sd_job_threads(job, (double)t->row_count * (double)t->column_count *
                                             t->part->nanoseconds_a_cell);
    size_t wanted = threads > 1 ? sd_divide_up(TASKS_A_THREAD * threads, tiles) : 1;
    t->task_rows = sd_divide_up(t->row_count, wanted);
    size_t unit = t->places && t->task_rows > SD_RUN_BYTES / 2 ? SD_RUN_BYTES : SD_BLOCK_ROWS;
    if (t->task_rows > unit / 2)
        t->task_rows = sd_divide_up(t->task_rows, unit) * unit;
    t->tasks_a_tile = sd_divide_up(t->row_count, t->task_rows);
    return sd_job_run(job, threads, tiles * t->tasks_a_tile, run_task, t);
}

sd_status sd_run_part(const sd_part *part, sd_job *job)
{
    bool turned = !part->output.form.row_is_a;
    size_t na = part->a_count, nb = part->output.width;
    tasks t = turned ? (tasks){part, part->b, part->a, nb, na, .window = na}
                     : (tasks){part, part->a, part->b, na, nb, .window = nb};
    sd_arena arena = {0};
    size_t few_starts[8];
    sd_buffer starts = {few_starts, sizeof few_starts, false};
    bool sorts = turned && nb >= ROWS_WORTH_SORTING && sd_has_slabs(part->engine);
    size_t tiles = !sorts || sort_windows(&t, &arena) ? cut_tiles(&t, &starts) : 0;
    t.tile_starts = starts.data;
    sd_status status = tiles > 0 ? run_tiles(&t, tiles, job) : SD_ERROR_MEMORY;
    sd_buffer_free(&starts);
    sd_arena_free(&arena);
    return status;
}
