/* The weighted distance of two long, similar strings, by diagonal transition (Ukkonen, 1985) with
 * any weights: Dijkstra's search, in which a run of matches is free and is taken at once.
 *
 * Invariant: points are settled in order of cost, and a point is passed over if one that cost no
 * more lies further along its diagonal. That loses nothing, unless a transposition could step
 * over the further point; where one could, the nearer point is kept. */
#include "edit/edit.h"

enum { MOVES = 4, TABLE_CELLS_A_POINT = 16, VECTOR_GAIN = 200 };
enum { SUBSTITUTE, DELETE, INSERT, TRANSPOSE };

/* For dl, a transposition that is under way is a point too. It skips one symbol a move. */
typedef enum skipping { NOTHING, IN_A, IN_B } skipping;

typedef struct point {
    double cost;
    uint32_t i, j;
    uint32_t skipped;
    skipping skips;
} point;

/* Settled points wait in order of cost, so each move needs only a cursor, and no heap. */
typedef struct search {
    const sd_pair *pair;
    point *queue;
    size_t capacity, end, cursor[MOVES];
    uint32_t *reach;        /* by diagonal: 1 + the furthest i, or 0 */
    size_t lowest, highest; /* diagonals outside these are not initialised */
    double work;
    double result;
} search;

static bool make_room(search *s, int moves)
{
    size_t oldest = s->end;
    for (int move = 0; move < moves; move++)
        oldest = sd_min(oldest, s->cursor[move]);
    point *from = s->queue + oldest;
    s->end -= oldest;
    for (int move = 0; move < moves; move++)
        s->cursor[move] -= oldest;
    if (s->end > s->capacity / 4) {
        s->capacity *= 2;
        if (s->capacity > (s->pair->a.length + s->pair->b.length) / 2 + 4096)
            return false;
        s->queue = sd_take(&s->pair->worker->arena, s->capacity, sizeof *s->queue);
    }
    return s->queue && memmove(s->queue, from, s->end * sizeof *from);
}

SD_INLINE bool swaps_at(const sd_pair *pair, size_t i, size_t j)
{
    return i + 1 < pair->a.length && j + 1 < pair->b.length &&
           pair->a.data[i] == pair->b.data[j + 1] && pair->a.data[i + 1] == pair->b.data[j];
}

SD_INLINE void settle(search *s, size_t i, size_t j, double cost)
{
    const sd_pair *pair = s->pair;
    size_t rows = pair->a.length, columns = pair->b.length, diagonal = rows + j - i;
    if (i > rows || j > columns)
        return;
    while (diagonal < s->lowest)
        s->reach[--s->lowest] = 0;
    while (diagonal > s->highest)
        s->reach[++s->highest] = 0;
    size_t reach = s->reach[diagonal];
    if (i < reach && (i + 1 == reach || pair->plan->edits != SD_EDITS_OSA ||
                      !swaps_at(pair, reach - 2, j + (reach - 2 - i))))
        return;
    size_t run =
        sd_common_prefix(pair->a.data + i, pair->b.data + j, sd_min(rows - i, columns - j));
    i += run;
    j += run;
    s->work += (double)run / TABLE_CELLS_A_POINT;
    if (i + 1 == reach)
        return;
    if (i == rows && j == columns)
        s->result = cost;
    s->reach[diagonal] = (uint32_t)sd_max(reach, i + 1);
    s->queue[s->end++] = (point){cost, (uint32_t)i, (uint32_t)j, 0, NOTHING};
}

/* One more move of a transposition that starts at `from` and skips symbols of one string. */
static void skip_on(search *s, point from, skipping skips, double cost)
{
    sd_symbols a = s->pair->a, b = s->pair->b;
    size_t i = from.i + 1 + (skips == IN_A ? from.skipped : 0);
    size_t j = from.j + 1 + (skips == IN_B ? from.skipped : 0);
    if (i >= a.length || j >= b.length)
        return;
    bool first_fits = a.data[from.i] == b.data[j], second_fits = a.data[i] == b.data[from.j];
    if (first_fits && second_fits)
        settle(s, i + 1, j + 1, cost);
    else if (skips == IN_A ? first_fits : second_fits)
        s->queue[s->end++] = (point){cost, from.i, from.j, from.skipped + 1, skips};
}

SD_INLINE void make_move(search *s, point from, int move, double cost)
{
    if (from.skips != NOTHING) {
        if (move == TRANSPOSE)
            skip_on(s, from, from.skips, cost);
    } else if (move != TRANSPOSE) {
        settle(s, from.i + (size_t)(move != DELETE), from.j + (size_t)(move != INSERT), cost);
    } else if (swaps_at(s->pair, from.i, from.j)) {
        settle(s, from.i + (size_t)2, from.j + (size_t)2, cost);
    } else if (s->pair->plan->edits == SD_EDITS_DL) {
        skip_on(s, from, IN_A, cost);
        skip_on(s, from, IN_B, cost);
    }
}

double sd_wavefront_steps(const sd_pair *pair)
{
    const sd_weights *steps = &pair->plan->steps;
    const double prices[MOVES] = {steps->substitution, steps->deletion, steps->insertion,
                                  steps->transposition};
    int moves = pair->plan->edits == SD_EDITS_LV ? TRANSPOSE : MOVES;
    size_t rows = pair->a.length, columns = pair->b.length, tried = 0;
    search s = {.pair = pair, .capacity = 64, .lowest = rows, .highest = rows, .result = NAN};
    s.queue = sd_take(&pair->worker->arena, s.capacity, sizeof *s.queue);
    s.reach = sd_take(&pair->worker->arena, rows + columns + 1, sizeof *s.reach);
    if (!s.queue || !s.reach)
        return 0;
    bool in_vectors = sd_has_whole_gains(pair);
    s.reach[rows] = 0;
    settle(&s, 0, 0, 0);
    while (isnan(s.result)) {
        int move = 0;
        double cost = INFINITY;
        for (int m = 0; m < moves; m++) {
            if (s.cursor[m] < s.end && s.queue[s.cursor[m]].cost + prices[m] < cost) {
                cost = s.queue[s.cursor[m]].cost + prices[m];
                move = m;
            }
        }
        if (cost > pair->bound || isinf(cost))
            return INFINITY;
        /* Past this, the band is quicker. */
        double band_cells = (double)(s.highest - s.lowest + 8) * (double)sd_min(rows, columns);
        if (in_vectors)
            band_cells = (band_cells + 256 * (double)sd_min(rows, columns)) / VECTOR_GAIN;
        if (((double)tried + s.work) * TABLE_CELLS_A_POINT > 4 * band_cells)
            return NAN;
        double level = s.queue[s.cursor[move]].cost;
        while (s.cursor[move] < s.end && s.queue[s.cursor[move]].cost == level && isnan(s.result)) {
            if (s.end + 2 > s.capacity && !make_room(&s, moves))
                return NAN;
            make_move(&s, s.queue[s.cursor[move]++], move, cost);
            tried++;
            if (!sd_spend(pair->worker, TABLE_CELLS_A_POINT))
                return 0;
        }
    }
    return s.result;
}
