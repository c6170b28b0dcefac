/* D. S. Hirschberg, "A linear space algorithm for computing maximal common subsequences", 1975: the
 * middle row of the table, from above and from below, shows where a cheapest path crosses it.
 *
 * Invariant: each part knows its own distance, which keeps its band as narrow as can be. */
#include "script/halve.h"

#include "edit/edit.h"

/* A part, and the same backwards. */
typedef struct both_ways {
    sd_pair down, up;
    size_t rows, columns;
    double bound;
} both_ways;

/* Where a path leaves the rows above and enters those below: so many symbols of a and of b come
 * before the one place, and after the other. */
typedef struct place {
    size_t a, b;
    double steps;
} place;

typedef struct crossing {
    double steps;
    place above, below;
    bool lacks_rows; /* of a transposition, only the columns are known */
} crossing;

static void offer(crossing *best, place above, double between, place below)
{
    double steps = above.steps + between + below.steps;
    if (steps < best->steps)
        *best = (crossing){steps, above, below, false};
}

static void offer_cuts(crossing *best, const both_ways *part, size_t middle, const double *above,
                       const double *below)
{
    for (size_t j = 0, rest = part->columns; j <= part->columns; j++, rest--)
        offer(best, (place){middle, j, above[j]}, 0,
              (place){part->rows - middle, rest, below[rest]});
}

static double *count_row(sd_pair pair, size_t rows, double bound)
{
    sd_band band = sd_band_of(&pair, bound);
    double *row = sd_take(&pair.worker->arena, pair.b.length + 1, sizeof *row);
    pair.a.length = rows;
    return row && sd_count_row(&pair, band.behind, band.ahead, row) ? row : NULL;
}

/* Bits do not show a transposition that steps over a row. But most end in the next one. False: both
 * rows are stepped over, or the worker has failed. */
static bool cross_in_bits(const both_ways *part, crossing *best)
{
    sd_arena *arena = &part->down.worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    for (size_t middle = part->rows / 2; middle <= part->rows / 2 + 1; middle++) {
        const double *above = count_row(part->down, middle, part->bound);
        const double *below = above ? count_row(part->up, part->rows - middle, part->bound) : NULL;
        if (!below)
            return false;
        offer_cuts(best, part, middle, above, below);
        sd_rewind(arena, mark);
        if (part->down.plan->edits < SD_EDITS_OSA || best->steps <= part->down.bound)
            return true;
    }
    return false;
}

/* The transpositions of the two symbols of a that lie beside the middle. Only dl has gaps in b. */
static void offer_neighbours(crossing *best, const both_ways *part, const sd_band_end *above,
                             const sd_band_end *below)
{
    const sd_plan *plan = part->down.plan;
    const uint32_t *b = part->down.b.data, *pair = part->down.a.data + part->rows / 2 - 1;
    place start = {part->rows / 2 - 1, 0, INFINITY};
    for (size_t j = 0; j < part->columns && pair[0] != pair[1]; j++) {
        double between = (double)(j - start.b) * plan->steps.transposition;
        size_t rest = part->columns - j - 1;
        if (b[j] == pair[0] && (plan->edits != SD_EDITS_OSA || start.b + 1 == j))
            offer(best, start, between,
                  (place){part->rows - start.a - 2, rest, below->rows[1][rest]});
        if (b[j] == pair[1] &&
            (plan->edits == SD_EDITS_OSA || above->rows[1][j] < start.steps + between))
            start = (place){start.a, j, above->rows[1][j]};
    }
}

/* A transposition of b[first] and b[last], whose two ends have these terms of sd_open_term. */
static void offer_columns(crossing *best, const both_ways *part, size_t first, size_t last,
                          double terms)
{
    double all = (double)(part->rows + part->columns + 1) * part->down.plan->steps.transposition;
    if (terms + all < best->steps)
        *best = (crossing){terms + all, {.b = first}, {.b = part->columns - 1 - last}, true};
}

static void offer_gaps_in_a(crossing *best, const both_ways *part, const sd_band_end *above,
                            const sd_band_end *below)
{
    const uint32_t *b = part->down.b.data;
    for (size_t j = 1; j < part->columns; j++)
        offer_columns(best, part, j - 1, j,
                      sd_open_term(above, j - 1, b[j]) +
                          sd_open_term(below, part->columns - 1 - j, b[j - 1]));
}

/* Each symbol once, in the arena. None if out of memory. */
static sd_symbols distinct_symbols(const sd_pair *pair, sd_symbols string)
{
    bool *seen = sd_take(&pair->worker->arena, pair->alphabet.size, sizeof *seen);
    uint32_t *symbols = sd_take(&pair->worker->arena, string.length, sizeof *symbols);
    size_t count = 0;
    if (seen)
        sd_clear_entries(pair, seen, sizeof *seen);
    for (size_t i = 0; seen && symbols && i < string.length; i++) {
        symbols[count] = string.data[i];
        count += !seen[string.data[i]];
        seen[string.data[i]] = true;
    }
    return (sd_symbols){symbols, count};
}

/* For each symbol above the middle, one pass keeps its best start so far at each symbol of b. */
static void offer_gaps_in_both(crossing *best, const both_ways *part, const sd_band_end *above,
                               const sd_band_end *below)
{
    const sd_pair *pair = &part->down;
    sd_symbols upper = distinct_symbols(pair, sd_slice(pair->a, 0, part->rows / 2));
    sd_symbols lower = distinct_symbols(pair, sd_slice(pair->a, part->rows / 2, part->rows));
    place *starts = sd_take(&pair->worker->arena, pair->alphabet.size, sizeof *starts);
    if (starts)
        sd_clear_entries(pair, starts, sizeof *starts);
    for (size_t u = 0; starts && u < upper.length && sd_spend(pair->worker, part->columns); u++) {
        for (size_t l = 0; l < lower.length; l++)
            starts[lower.data[l]].steps = INFINITY;
        for (size_t j = 0; j < part->columns; j++) {
            uint32_t symbol = pair->b.data[j];
            for (size_t l = 0; symbol == upper.data[u] && l < lower.length; l++) {
                place start = starts[lower.data[l]];
                offer_columns(best, part, start.b, j,
                              start.steps +
                                  sd_open_term(below, part->columns - 1 - j, lower.data[l]));
            }
            double term = sd_open_term(above, j, upper.data[u]);
            if (term < starts[symbol].steps)
                starts[symbol] = (place){0, j, term};
        }
    }
}

/* Completes one end of a transposition, of which the column and a's symbol are known. */
static bool find_row(const sd_pair *pair, size_t rows, double bound, uint32_t symbol, place *end)
{
    const double *cells = sd_band_column(pair, rows, bound, end->b);
    double swap = pair->plan->steps.transposition;
    end->steps = INFINITY;
    for (size_t i = 0; cells && i < rows; i++)
        if (pair->a.data[i] == symbol && cells[i] <= end->steps + (double)(i - end->a) * swap)
            *end = (place){i, end->b, cells[i]};
    return cells != NULL;
}

static bool cross_in_table(const both_ways *part, crossing *best)
{
    sd_arena *arena = &part->down.worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    sd_edits edits = part->down.plan->edits;
    size_t middle = part->rows / 2, rest = part->rows - middle;
    sd_band_end above, below;
    if (!sd_band_rows(&part->down, middle, part->bound, &above) ||
        !sd_band_rows(&part->up, rest, part->bound, &below))
        return false;
    offer_cuts(best, part, middle, above.rows[0], below.rows[0]);
    if (edits == SD_EDITS_OSA || edits == SD_EDITS_DL)
        offer_neighbours(best, part, &above, &below);
    if (edits == SD_EDITS_DL)
        offer_gaps_in_a(best, part, &above, &below);
    if (edits == SD_EDITS_ANY_GAP)
        offer_gaps_in_both(best, part, &above, &below);
    sd_rewind(arena, mark);
    if (!best->lacks_rows)
        return true;
    uint32_t first = part->down.b.data[best->above.b], last = part->up.b.data[best->below.b];
    return find_row(&part->down, middle, part->bound, last, &best->above) &&
           find_row(&part->up, rest, part->bound, first, &best->below);
}

bool sd_halve(const sd_pair *part, sd_halves *out)
{
    sd_arena *arena = &part->worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    sd_symbols a = part->a, b = part->b;
    /* Steps that are not whole add up with errors. */
    both_ways ways = {*part, *part, a.length, b.length, part->bound * (1 + 1e-6)};
    ways.up.a.data = sd_reversed(a, arena);
    ways.up.b.data = sd_reversed(b, arena);
    crossing best = {.steps = INFINITY};
    bool in_bits = sd_counts_in_bits(part->plan) && a.length >= SD_ROWS_WORTH_BITS;
    bool crossed = ways.up.a.data && ways.up.b.data &&
                   ((in_bits && cross_in_bits(&ways, &best)) || cross_in_table(&ways, &best));
    sd_rewind(arena, mark);
    *out = (sd_halves){*part, *part};
    out->before.a.length = best.above.a;
    out->before.b.length = best.above.b;
    out->before.bound = best.above.steps;
    out->after.a = sd_slice(a, a.length - best.below.a, a.length);
    out->after.b = sd_slice(b, b.length - best.below.b, b.length);
    out->after.bound = best.below.steps;
    return crossed && best.steps < INFINITY && sd_spend(part->worker, 0);
}
