/* The unit-cost distance of two long, similar strings, by diagonal transition from both ends at
 * once (Myers, "An O(ND) difference algorithm and its variations", 1986). It takes about d * d / 2
 * steps, whatever the lengths. Where that is too many, one front goes on greedily, to tell count.c
 * how wide a band it needs.
 *
 * Invariant: cells never fall along a diagonal, so where two fronts first meet, their edits add up
 * to the distance. */
#include "edit/edit.h"
#include "kernels/kernel.h"

enum { MARGIN = 1, FIRST_ROOM = 32, UNREACHED = INT32_MIN / 2, END_BYTES = 16, WORK_A_STEP = 24 };
enum {
    LEG_EDITS = 8,            /* how far a greedy front looks ahead; at most FIRST_ROOM */
    EDITS_WORTH_A_PATH = 128, /* a narrower band gains too little from a good guess */
    PATH_SLACK = 128          /* edits by which a path may run ahead of its even share */
};

/* The copy ends in symbols that match nothing. NULL: out of memory. */
static const char *copy_string(sd_symbols string, size_t width, bool backwards, int end,
                               sd_arena *arena)
{
    size_t length = string.length;
    char *copy = sd_take(arena, length + END_BYTES, width);
    if (!copy)
        return NULL;
    const uint32_t *restrict from = string.data;
    uint8_t *restrict bytes = (uint8_t *)copy;
    if (width > 1)
        for (size_t i = 0; i < length; i++)
            memcpy(copy + i * sizeof *from, &from[backwards ? length - 1 - i : i], sizeof *from);
    else if (backwards)
        for (size_t i = 0; i < length; i++)
            bytes[i] = (uint8_t)from[length - 1 - i];
    else
        for (size_t i = 0; i < length; i++)
            bytes[i] = (uint8_t)from[i];
    memset(copy + length * width, end, END_BYTES);
    return copy;
}

static bool make_room(sd_front *front, ptrdiff_t *room, sd_arena *arena)
{
    ptrdiff_t old = *room, half = (*room = old > 0 ? 4 * old : FIRST_ROOM) + MARGIN;
    int32_t *both = sd_take(arena, 4 * (size_t)half + 2, sizeof *both);
    if (!both)
        return false;
    for (ptrdiff_t at = 0; at < 4 * half + 2; at++)
        both[at] = UNREACHED;
    both[half] = 0;
    if (old > 0)
        memcpy(both + half - old, front->reach - old, (2 * (size_t)old + 1) * sizeof *both);
    front->reach = both + half;
    front->spare = both + 3 * half + 1;
    return true;
}

static bool start_front(const sd_pair *pair, bool backwards, sd_front *front, ptrdiff_t *room)
{
    sd_arena *arena = &pair->worker->arena;
    size_t width = pair->alphabet.size <= UINT8_MAX - 1 ? 1 : sizeof(uint32_t);
    *front = (sd_front){.a = copy_string(pair->a, width, backwards, UINT8_MAX, arena),
                        .b = copy_string(pair->b, width, backwards, UINT8_MAX - 1, arena),
                        .width = width,
                        .rows = (int32_t)pair->a.length,
                        .columns = (int32_t)pair->b.length,
                        .edits = -1};
    return front->a && front->b && make_room(front, room, arena);
}

static bool fronts_meet(const sd_front *ahead, const sd_front *back)
{
    if (ahead->furthest < ahead->rows - back->furthest)
        return false;
    ptrdiff_t last = ahead->columns - ahead->rows;
    ptrdiff_t low = -ahead->edits > last - back->edits ? -ahead->edits : last - back->edits;
    ptrdiff_t high = ahead->edits < last + back->edits ? ahead->edits : last + back->edits;
    int met = 0;
    for (ptrdiff_t k = low; k <= high; k++)
        met |= ahead->reach[k] >= ahead->rows - back->reach[last - k];
    return met;
}

/* About what count.c takes for this many edits, in words that a front compares. */
static double band_work(double rows, double edits)
{
    double band = sd_fmin(edits, rows);
    return rows * sd_fmin(5 + band / 25, 20 + band / 150);
}

/* The one on which the front has passed the most symbols of both strings. */
static int32_t best_diagonal(const sd_front *front)
{
    int32_t best = 0;
    int64_t most_passed = 0;
    for (int32_t k = -front->edits; k <= front->edits; k++) {
        int64_t passed = 2 * (int64_t)front->reach[k] + k;
        best = passed > most_passed ? k : best;
        most_passed = passed > most_passed ? passed : most_passed;
    }
    return best;
}

/* Drops the symbols that the front has passed on a diagonal, and readies it for one leg. */
static void restart_from(sd_front *front, int32_t diagonal)
{
    int32_t rows = front->reach[diagonal], columns = rows + diagonal;
    front->a += (size_t)rows * front->width;
    front->b += (size_t)columns * front->width;
    front->rows -= rows;
    front->columns -= columns;
    front->edits = -1;
    for (int k = -LEG_EDITS - MARGIN; k <= LEG_EDITS + MARGIN; k++)
        front->reach[k] = front->spare[k] = UNREACHED;
    front->reach[0] = 0;
}

/* The edits of a path that goes on from the front in short legs, each to its best cell. 0 if it is
 * not worth finding, or heads for far more than is expected, as it does once it has lost track. */
static size_t greedy_path(const sd_pair *pair, sd_front *front, sd_edits kinds, double expected,
                          size_t most)
{
    size_t (*advance)(sd_front *, sd_edits) = sd_current_tier()->advance_front;
    /* Where more than a third of the symbols are edited, chance matches lead it astray. */
    double rows = front->rows, plausible = sd_fmin(sd_fmin(1.5 * expected, rows / 3), (double)most);
    if (expected < EDITS_WORTH_A_PATH || expected >= plausible)
        return 0;
    for (size_t edits = 0;;) {
        edits += (size_t)front->edits;
        restart_from(front, best_diagonal(front));
        if (front->rows == 0 || front->columns == 0)
            return edits + (size_t)front->rows + (size_t)front->columns;
        if ((double)edits > plausible * (1 - front->rows / rows) + PATH_SLACK)
            return 0;
        while (front->edits < LEG_EDITS)
            if (!sd_spend(pair->worker, WORK_A_STEP + advance(front, kinds)))
                return 0;
    }
}

static sd_meeting meet(const sd_pair *pair, sd_edits kinds, size_t most)
{
    sd_front fronts[2];
    ptrdiff_t rooms[2] = {0, 0};
    size_t (*advance)(sd_front *, sd_edits) = sd_current_tier()->advance_front;
    double shorter = (double)sd_min(pair->a.length, pair->b.length), work = 0;
    double gap = (double)sd_max(pair->a.length, pair->b.length) - shorter;
    if (gap * gap / 2 > band_work(shorter, gap))
        return (sd_meeting){.edits = (size_t)gap};
    for (int side = 0; side < 2; side++) {
        if (!start_front(pair, side, &fronts[side], &rooms[side]))
            return (sd_meeting){.exact = true};
        advance(&fronts[side], kinds);
    }
    size_t edits = 0;
    for (; edits <= most && !fronts_meet(&fronts[0], &fronts[1]); edits++) {
        /* Expect the rest to differ as much as the ends do. */
        double done = (double)edits + 1, passed = 1.0 + fronts[0].furthest + fronts[1].furthest;
        double expected = sd_fmin(sd_fmax(done * sd_fmax(shorter / passed, 1), gap), (double)most);
        double still = work * (expected * expected / (done * done) - 1);
        if (work > band_work(shorter, done) / 16 &&
            sd_fmax(still, work / 2) > band_work(shorter, expected))
            return (sd_meeting){.edits = (size_t)expected,
                                .path = greedy_path(pair, &fronts[0], kinds, expected, most)};
        size_t side = edits % 2;
        if (fronts[side].edits == rooms[side] &&
            !make_room(&fronts[side], &rooms[side], &pair->worker->arena))
            break;
        size_t spent = WORK_A_STEP + advance(&fronts[side], kinds);
        work += (double)spent;
        if (!sd_spend(pair->worker, spent))
            break;
    }
    return (sd_meeting){.edits = edits, .exact = true};
}

sd_meeting sd_meet_in_the_middle(const sd_pair *pair, sd_edits edits, size_t most)
{
    sd_arena_mark mark = sd_mark(&pair->worker->arena);
    sd_meeting met = meet(pair, edits, most);
    sd_rewind(&pair->worker->arena, mark);
    return met;
}
