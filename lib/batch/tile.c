/* Compares a block of rows with a packed tile. */
#include "batch/tile.h"

static void fill_slots(void *results, bool real, size_t first, size_t count, int32_t result)
{
    if (real) {
        double steps = sd_steps_of_result(result);
        for (size_t slot = first; slot < first + count; slot++)
            ((double *)results)[slot] = steps;
    } else {
        for (size_t slot = first; slot < first + count; slot++)
            ((int32_t *)results)[slot] = result;
    }
}

static bool run_singly(const sd_engine *engine, const sd_tile *tile, const sd_row *row, size_t end,
                       sd_result_form form, void *results)
{
    for (size_t slot = tile->missing; slot < end; slot++) {
        sd_symbols column = tile->columns[tile->column_at[slot]];
        double steps = INFINITY;
        if (tile->column_at[slot] >= row->first_column)
            steps = form.row_is_a ? sd_engine_pair(engine, row->symbols, column, row->bound)
                                  : sd_engine_pair(engine, column, row->symbols, row->bound);
        if (!sd_spend(engine->worker, sd_pair_work(row->symbols.length, column.length)))
            return false;
        if (form.real)
            ((double *)results)[slot] = steps;
        else
            ((int32_t *)results)[slot] =
                steps <= sd_fmin(row->bound, INT32_MAX) ? (int32_t)steps : SD_STEPS_INFINITE;
    }
    return true;
}

SD_INLINE bool takes_kernel(const sd_engine *engine, const sd_row *row)
{
    return row->symbols.data && engine->kernel &&
           row->symbols.length <= engine->kernel->longest_row;
}

/* Whether lengths alone put the whole group above the row's bound. */
SD_INLINE bool out_of_reach(const sd_sweep *sweep)
{
    size_t row = sweep->row.length;
    size_t nearest = sd_min(sd_max(row, sweep->group->shortest), sweep->group->longest);
    if (sweep->bound == INFINITY || nearest == row)
        return false;
    size_t a = sweep->row_is_a ? row : nearest, b = sweep->row_is_a ? nearest : row;
    return sd_fewest_steps(sweep->plan, a, b, sd_min(a, b)) > sweep->bound;
}

/* The tables of bits for long strings outgrow the second-level cache, and rows read them in no
 * order. So each row fetches its share of the next group's. Returns that share, in bytes. */
static size_t share_to_fetch(const sd_engine *engine, const sd_tile *tile,
                             const sd_packed_group *packed, size_t rows)
{
    const sd_packed_group *next = packed + 1;
    if (engine->kernel->layout != SD_LAYOUT_BITS || next == tile->groups + tile->group_count ||
        next->group.bits < SD_LONG_WORD_BITS || rows < SD_BLOCK_ROWS)
        return 0;
    return (next->group.distinct + 1) * next->group.words * sd_group_bytes(engine) / SD_BLOCK_ROWS;
}

static bool run_group(const sd_engine *engine, const sd_tile *tile, const sd_packed_group *packed,
                      const sd_row *rows, size_t count, sd_result_form form, char *results)
{
    sd_arena *arena = &engine->worker->arena;
    sd_sweep sweep = {.plan = engine->plan,
                      .group = &packed->group,
                      .numbers = engine->numbers,
                      .row_is_a = form.row_is_a,
                      .real = form.real,
                      .scratch = arena,
                      .zeros = engine->zeros};
    size_t size = sd_result_size(form);
    sd_arena_mark mark = sd_mark(arena);
    bool going = true;
    bool is_slab = packed->group.bits == SD_SLAB_BITS;
    bool (*run)(const sd_sweep *) = is_slab ? engine->kernel->run_slab : engine->kernel->run;
    uint64_t work_a_symbol = engine->kernel->layout == SD_LAYOUT_BITS && !is_slab
                                 ? 4 * packed->group.words
                                 : packed->group.longest + 1;
    size_t share = share_to_fetch(engine, tile, packed, count);
    sd_set_numbers(engine, packed, true);
    for (size_t r = 0; r < count && going; r++) {
        for (size_t at = r * share; at < (r + 1) * share; at += SD_CACHE_LINE)
            __builtin_prefetch((const char *)packed[1].group.data + at, 0, 2);
        if (!takes_kernel(engine, &rows[r]))
            continue;
        sweep.row = rows[r].symbols;
        sweep.bound = rows[r].bound;
        sweep.out = results + (r * tile->stride + packed->first_slot) * size;
        if (out_of_reach(&sweep) || !run(&sweep))
            fill_slots(sweep.out, form.real, 0, packed->count, SD_STEPS_INFINITE);
        sd_rewind(arena, mark);
        going = sd_spend(engine->worker, (sweep.row.length + 8) * work_a_symbol);
    }
    sd_set_numbers(engine, packed, false);
    return going && !arena->failed;
}

bool sd_run_tile(const sd_engine *engine, const sd_tile *tile, const sd_row *rows, size_t count,
                 sd_result_form form, void *results)
{
    for (size_t g = 0; g < tile->group_count; g++)
        if (!run_group(engine, tile, &tile->groups[g], rows, count, form, results))
            return false;
    for (size_t r = 0; r < count; r++) {
        void *own = (char *)results + r * tile->stride * sd_result_size(form);
        const sd_row *row = &rows[r];
        fill_slots(own, form.real, 0, row->symbols.data ? tile->missing : tile->count,
                   SD_STEPS_MISSING);
        size_t end = takes_kernel(engine, row) ? tile->first_packed : tile->count;
        if (row->symbols.data && !run_singly(engine, tile, row, end, form, own))
            return false;
    }
    return true;
}
