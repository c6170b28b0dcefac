#include "records/numbering.h"

#include "records/dictionary.h"

enum { NANOSECONDS_A_ROW = 150 };

typedef struct numbering {
    sd_tables *tables;
    size_t fields, blocks;
    sd_number_fn number;
    void *context;
    sd_record_list *lists;
    uint32_t *numbers[SD_SIDES]; /* of the values: all rows of one field, and then of the next */
} numbering;

static sd_status number_field(void *context, sd_worker *worker, size_t f)
{
    const numbering *n = context;
    for (size_t side = 0; side < n->tables->sides; side++) {
        size_t rows = n->tables->rows[side];
        for (size_t row = 0; row < rows && sd_spend(worker, NANOSECONDS_A_ROW); row++) {
            if (n->lists[side].block_of[row] == SD_NO_BLOCK)
                continue;
            sd_arena_mark mark = sd_mark(&worker->arena);
            SD_TRY(n->number(n->context, f, side, row, worker, &n->numbers[side][f * rows + row]));
            sd_rewind(&worker->arena, mark);
        }
    }
    return SD_OK;
}

void sd_sort_by_key(const uint32_t *keys, size_t stride, size_t count, size_t key_count,
                    uint32_t *starts, uint32_t *sorted)
{
    for (size_t i = 0; i < count; i++)
        if (keys[i * stride] < key_count)
            starts[keys[i * stride] + 2]++;
    for (size_t key = 0; key < key_count; key++)
        starts[key + 2] += starts[key + 1];
    for (uint32_t i = 0; i < count; i++)
        if (keys[i * stride] < key_count)
            sorted[starts[keys[i * stride] + 1]++] = i;
}

/* Numbers the records from the back, and so by their last rows, in rows that are sorted by block.
 * It turns the blocks' starts from rows into records. */
static sd_status number_rows(const numbering *n, size_t side, sd_tree *known)
{
    sd_worker *worker = &n->tables->worker;
    sd_record_list *list = &n->lists[side];
    size_t rows = n->tables->rows[side];
    for (size_t block = n->blocks, at = list->block_starts[n->blocks]; block-- > 0;) {
        list->block_starts[block + 1] = known->count;
        for (uint32_t numbers[SD_MAX_COLUMNS + 1] = {(uint32_t)block};
             at > list->block_starts[block];) {
            uint32_t row = list->rows[--at];
            for (size_t f = 0; f < n->fields; f++)
                numbers[f + 1] = n->numbers[side][f * rows + row];
            sd_key key = sd_key_of_numbers(numbers, n->fields + 1);
            if ((list->record_of[row] = sd_tree_add(known, &key)) == 0)
                return SD_ERROR_MEMORY;
            if (!sd_spend(worker, NANOSECONDS_A_ROW))
                return sd_worker_status(worker);
        }
    }
    list->count = known->count;
    for (size_t block = 1; block <= n->blocks; block++)
        list->block_starts[block] = known->count - list->block_starts[block];
    for (size_t row = 0; row < rows; row++)
        list->record_of[row] =
            list->block_of[row] == SD_NO_BLOCK ? SD_NO_RECORD : known->count - list->record_of[row];
    return SD_OK;
}

static sd_status list_records(const numbering *n, size_t side)
{
    sd_record_list *list = &n->lists[side];
    sd_arena *arena = &n->tables->worker.arena;
    size_t rows = n->tables->rows[side];
    list->block_starts = sd_take_zeroed(arena, n->blocks + 2, sizeof *list->block_starts);
    list->rows = sd_take(arena, rows, sizeof *list->rows);
    list->record_of = sd_take(arena, rows, sizeof *list->record_of);
    if (!list->block_starts || !list->rows || !list->record_of)
        return SD_ERROR_MEMORY;
    sd_sort_by_key(list->block_of, 1, rows, n->blocks, list->block_starts, list->rows);
    sd_tree known = {0};
    sd_status status = number_rows(n, side, &known);
    sd_tree_free(&known);
    SD_TRY(status);
    list->row_starts = sd_take_zeroed(arena, list->count + 2, sizeof *list->row_starts);
    list->numbers = sd_take(arena, list->count, n->fields * sizeof *list->numbers);
    if (!list->row_starts || !list->numbers)
        return SD_ERROR_MEMORY;
    sd_sort_by_key(list->record_of, 1, rows, list->count, list->row_starts, list->rows);
    for (size_t record = 0; record < list->count; record++)
        for (size_t f = 0; f < n->fields; f++)
            list->numbers[record * n->fields + f] =
                n->numbers[side][f * rows + sd_rows_of(list, record).at[0]];
    return SD_OK;
}

static sd_status number_all(numbering *n, sd_arena *scratch)
{
    sd_tables *tables = n->tables;
    uint32_t *block_of[SD_SIDES];
    SD_TRY(sd_number_blocks(tables, block_of, &n->blocks));
    for (size_t side = 0; side < tables->sides; side++) {
        n->lists[side].block_of = block_of[side];
        if (!(n->numbers[side] =
                  sd_take(scratch, tables->rows[side], n->fields * sizeof(uint32_t))))
            return SD_ERROR_MEMORY;
    }
    double work = ((double)tables->rows[SD_LEFT] + (double)tables->rows[SD_RIGHT]) *
                  (double)n->fields * NANOSECONDS_A_ROW;
    SD_TRY(
        sd_job_run(&tables->job, sd_job_threads(&tables->job, work), n->fields, number_field, n));
    for (size_t side = 0; side < tables->sides; side++)
        SD_TRY(list_records(n, side));
    n->lists[SD_RIGHT] = n->lists[tables->sides - 1];
    return SD_OK;
}

sd_status sd_number_records(sd_tables *tables, size_t fields, sd_number_fn number, void *context,
                            sd_record_list lists[SD_SIDES], size_t *block_count)
{
    numbering n = {tables, fields, .number = number, .context = context, .lists = lists};
    sd_arena scratch = {.exact = true};
    sd_status status = number_all(&n, &scratch);
    sd_arena_free(&scratch);
    *block_count = n.blocks;
    return status;
}
