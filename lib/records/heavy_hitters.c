#include "records/heavy_hitters.h"

#include "batch/tile.h"
#include "core/sort.h"

enum { FEWEST_RECORDS = 32, MOST_PUT_OFF = 1 << 17 };

typedef struct encounter {
    sd_score driver;
    const uint32_t *positions;
    uint32_t count, restarts; /* of the positions; and of the collector, by then */
    sd_collector *found;
} encounter;

bool sd_put_off(sd_heavy_hitters *hitters, const sd_visit *visit, sd_collector *found,
                sd_positions positions, sd_score driver)
{
    /* A query that has no bound yet needs matches now, or the index would let everything pass. */
    const sd_plan *plan = &visit->partition->index->plan;
    bool has_bound =
        sd_fmin(found->bound, plan->bound) < INFINITY || plan->options.min_similarity > 0;
    if (positions.count < FEWEST_RECORDS || visit->partition->second == SD_NO_FIELD || !has_bound ||
        hitters->count == MOST_PUT_OFF)
        return false;
    if (sd_buffer_reserve(&hitters->items, hitters->count + 1, sizeof(encounter)))
        ((encounter *)hitters->items.data)[hitters->count++] = (encounter){
            driver, positions.at, (uint32_t)positions.count, (uint32_t)found->restarts, found};
    else
        visit->worker->arena.failed = true;
    return true;
}

/* The queries that equal the heavy hitter come first, since they lower their bounds most. */
static bool comes_first(const void *first, const void *second)
{
    const encounter *x = first, *y = second;
    if ((x->driver.key == 0) != (y->driver.key == 0))
        return x->driver.key == 0;
    return x->positions[0] < y->positions[0];
}

/* Some of a heavy hitter's records, packed. */
typedef struct meeting {
    sd_visit *visit;
    const sd_engine *engine;
    const uint32_t *positions; /* by column */
    sd_tile tile;
} meeting;

static sd_symbols second_of(const sd_visit *visit, const sd_value *values)
{
    return (sd_symbols){values[visit->partition->second].symbols,
                        values[visit->partition->second].length};
}

static double steps_bound(const meeting *m, const encounter *e)
{
    sd_measuring how = sd_measuring_after(m->visit, e->driver);
    return sd_steps_left(&how, m->visit->partition->second, e->found->bound,
                         second_of(m->visit, sd_values_asked(m->visit, e->found)).length,
                         m->tile.longest);
}

static void try_row(const meeting *m, const encounter *e, const void *results, bool real)
{
    const sd_tile *tile = &m->tile;
    sd_measuring how = sd_measuring_after(m->visit, e->driver);
    for (size_t slot = 0;
         (slot = sd_next_within(tile, results, real, slot, steps_bound(m, e))) < tile->count;
         slot++)
        if (!sd_try_record(m->visit, &how, e->found, m->positions[tile->column_at[slot]]))
            return;
}

static void run_rows(const meeting *m, const encounter *const *asking, size_t count)
{
    sd_arena *arena = &m->visit->worker->arena;
    sd_row rows[SD_BLOCK_ROWS];
    size_t longest = 0;
    for (size_t r = 0; r < count; r++) {
        rows[r] = (sd_row){second_of(m->visit, sd_values_asked(m->visit, asking[r]->found)),
                           steps_bound(m, asking[r]), 0};
        longest = sd_max(longest, rows[r].symbols.length);
    }
    sd_result_form form = {sd_needs_real_results(m->engine, longest + m->tile.longest),
                           .row_is_a = true};
    size_t row_bytes = m->tile.stride * sd_result_size(form);
    sd_arena_mark mark = sd_mark(arena);
    char *results = sd_take_aligned(arena, count, row_bytes, SD_VECTOR_ALIGNMENT);
    if (results && sd_run_tile(m->engine, &m->tile, rows, count, form, results))
        for (size_t r = 0; r < count; r++)
            try_row(m, asking[r], results + r * row_bytes, form.real);
    sd_rewind(arena, mark);
}

static bool is_current(const encounter *e)
{
    return e->restarts == (uint32_t)e->found->restarts && e->driver.key <= e->found->bound;
}

/* Takes as many of the records, from `first` on, as a tile holds. Returns how many. */
static size_t meet_part(meeting *m, const encounter *all, size_t count, size_t first)
{
    sd_worker *worker = m->visit->worker;
    size_t most = sd_min(all->count - first, SD_TILE_COLUMNS), taken = 0, waiting = 0;
    sd_symbols *columns = sd_take(&worker->arena, most, sizeof *columns);
    m->positions = all->positions + first;
    for (size_t bytes = 0; columns && taken < most && bytes < SD_TILE_BYTES; taken++) {
        columns[taken] = second_of(m->visit, sd_values_at(m->visit, m->positions[taken]));
        bytes += sd_column_bytes(m->engine, columns[taken].length);
    }
    if (!columns || !sd_pack_tile(m->engine, columns, taken, count, &m->tile))
        return most;
    const encounter *asking[SD_BLOCK_ROWS];
    for (size_t i = 0; i < count && sd_advance(worker, 0); i++) {
        if (is_current(&all[i]) && all[i].found->first_position <= m->positions[taken - 1])
            asking[waiting++] = &all[i];
        if (waiting == SD_BLOCK_ROWS || (waiting > 0 && i + 1 == count)) {
            run_rows(m, asking, waiting);
            waiting = 0;
        }
    }
    return taken;
}

sd_status sd_meet_heavy_hitters(sd_heavy_hitters *hitters, sd_visit *visit)
{
    const sd_records *records = visit->asking->records;
    sd_worker *worker = visit->worker;
    size_t second = visit->partition->second;
    sd_engine engine = sd_idle_engine(&records->tables->fields[second].plan,
                                      records->dictionaries[second].alphabet);
    if (!sd_start_engine(&engine, worker))
        return SD_ERROR_MEMORY;
    encounter *all = hitters->items.data;
    sd_sort(all, hitters->count, sizeof *all, comes_first);
    meeting m = {.visit = visit, .engine = &engine};
    sd_arena_mark mark = sd_mark(&worker->arena);
    for (size_t start = 0, end = 0; start < hitters->count; start = end) {
        bool is_wanted = false;
        for (; end < hitters->count && all[end].positions == all[start].positions; end++)
            is_wanted |= is_current(&all[end]);
        for (size_t first = 0; is_wanted && first < all[start].count;) {
            first += meet_part(&m, all + start, end - start, first);
            SD_TRY(sd_worker_status(worker));
            sd_rewind(&worker->arena, mark);
        }
    }
    return SD_OK;
}
