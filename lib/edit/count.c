/* The unit-cost distance of one pair, bit-parallel.
 *
 * A long pair is computed in strips of rows, within a band that narrows as the bound is used up
 * (Ukkonen, "Algorithms for approximate string matching", 1985). The bound starts small and grows
 * until the distance is within it, so the time follows the distance. Where meet.c has found a path,
 * its edits are the best guess.
 *
 * Invariant: a cell's value plus its distance from the last diagonal bounds every path through it
 * from below. Along a row that sum falls towards the last diagonal, and rises after it. */
#include "edit/edit.h"
#include "kernels/scalar.h"

#define STRIP_WORDS 1
#include "kernels/strip_template.h"

enum {
    ROWS_WORTH_A_GUESS = 192,   /* with fewer, one full pass is quicker than several narrow ones */
    BAND_WORTH_VECTORS = 320,   /* narrower bands leave most of a vector strip empty */
    LONGEST_IN_BYTES = 1 << 16, /* so that a pair which cannot be cancelled is soon done */
    FIRST_GUESS = 32,
    LARGEST_FIRST_GUESS = 512, /* a band this wide costs little more than the narrowest */
    MOST_GROWTH = 8,
    MOST_GROWTH_TO_A_PATH = 32
};

SD_INLINE size_t count_in_word(const uint64_t *masks, size_t rows, sd_symbols text, sd_edits edits)
{
    column state = FIRST_COLUMN;
    for (size_t j = 0; j < text.length; j++) {
        carry passed = NO_CARRY;
        next_column(&state, masks[text.data[j]], &passed, edits, 64);
    }
    return last_cell(state, rows, text.length, edits);
}

typedef struct long_pair {
    sd_symbols rows, text;
    sd_worker *worker;
    size_t alphabet;
    sd_strip strip;
    uint32_t *numbers;
    uint64_t *matches;
    uint32_t last_tile[TILE];
} long_pair;

static const sd_strip_kernel *kernel_for(size_t rows, size_t band)
{
    static const sd_strip_kernel narrow = {ALL_STRIP_WORDS, run_strip};
    const sd_strip_kernel *wide = sd_current_tier()->strip;
    return sd_min(rows, band) >= sd_max(BAND_WORTH_VECTORS, wide->words * 64 / 4) ? wide : &narrow;
}

/* `rows` and `text` are the given pair's strings, either way round. False: out of memory. */
static bool start_long_pair(long_pair *pair, const sd_pair *given, sd_symbols rows, sd_symbols text,
                            sd_edits edits, size_t widest_band)
{
    sd_arena *arena = &given->worker->arena;
    size_t words = kernel_for(rows.length, widest_band)->words;
    size_t tiles = sd_divide_up(text.length, TILE), alphabet = given->alphabet.size;
    pair->rows = rows;
    pair->text = text;
    pair->worker = given->worker;
    pair->alphabet = alphabet;
    for (size_t j = 0, at = (tiles - 1) * TILE; j < TILE; j++, at++)
        pair->last_tile[j] = at < text.length ? text.data[at] : (uint32_t)alphabet;
    pair->numbers = sd_take(arena, alphabet + 1, sizeof *pair->numbers);
    sd_edge *edges = sd_take(arena, tiles, sizeof *edges);
    size_t most_distinct = sd_min(sd_min(rows.length, words * 64), alphabet);
    pair->matches = sd_take_last(arena, (most_distinct + 1) * words, sizeof *pair->matches);
    if (!pair->numbers || !pair->matches || !edges)
        return false;
    sd_clear_entries(given, pair->numbers, sizeof *pair->numbers);
    pair->numbers[alphabet] = 0;
    pair->strip = (sd_strip){.edits = edits,
                             .matches = pair->matches,
                             .numbers = pair->numbers,
                             .text = text.data,
                             .last_tile = pair->last_tile,
                             .tiles = tiles,
                             .edges = edges};
    return true;
}

/* Runs the strip that starts at row `first`, as far as `ahead` columns past its last row's own.
 * Returns how many rows it has: the first strip has fewer, so that the others are full. */
static size_t run_rows(long_pair *pair, const sd_strip_kernel *kernel, size_t first, size_t ahead)
{
    const uint32_t *symbols = pair->rows.data + first;
    size_t words = kernel->words, height = words * 64;
    size_t count = first == 0 ? (pair->rows.length - 1) % height + 1 : height;
    size_t padding = height - count;
    sd_strip *strip = &pair->strip;
    size_t end = sd_min(sd_divide_up(first + count + ahead, TILE), strip->tiles);
    for (size_t tile = strip->end; tile < end; tile++)
        strip->edges[tile] = (sd_edge){0};
    strip->end = end;
    uint32_t distinct = 0;
    memset(pair->matches, 0, (sd_min(count, pair->alphabet) + 1) * words * sizeof(uint64_t));
    for (size_t i = 0; i < count; i++) {
        uint32_t number = pair->numbers[symbols[i]];
        if (SD_UNLIKELY(number == 0))
            number = pair->numbers[symbols[i]] = ++distinct;
        pair->matches[number * words + (padding + i) / 64] |= (uint64_t)1 << (padding + i) % 64;
    }
    pair->strip.padding = padding;
    kernel->run(&pair->strip);
    for (size_t i = 0; i < count; i++)
        pair->numbers[symbols[i]] = 0;
    return count;
}

/* The value `columns` cells into a tile, from that at its left edge. */
SD_INLINE size_t value_after(size_t value, sd_edge edge, size_t columns)
{
    uint64_t within = sd_low_bits(columns);
    return value + columns - sd_popcount(edge.no_rise & within) - sd_popcount(edge.fall & within);
}

typedef struct outcome {
    size_t rows;  /* how many were done */
    size_t value; /* on the last diagonal there: the distance if that is within the bound */
} outcome;

/* The text is no shorter than the rows. */
static outcome run_band(long_pair *pair, size_t most)
{
    size_t rows = pair->rows.length, gap = pair->text.length - rows;
    const sd_strip_kernel *kernel = kernel_for(rows, most);
    sd_strip *strip = &pair->strip;
    size_t left_value = 0, last_diagonal = (most + gap) / 2;
    outcome reached = {0, gap};
    strip->first = strip->end = 0;
    while (reached.rows < rows && reached.value <= most && sd_advance(pair->worker, 0)) {
        size_t count = run_rows(pair, kernel, reached.rows, last_diagonal);
        size_t row = reached.rows + count;

        /* Drop the tiles on the left that no path within the bound can reach any more. */
        size_t goal = row + gap, tile = strip->first, value = left_value += count;
        for (; (tile + 1) * TILE < goal; tile++) {
            value = value_after(value, strip->edges[tile], TILE);
            if (value + goal - (tile + 1) * TILE > most) {
                strip->first = tile + 1;
                left_value = value;
            }
        }
        reached = (outcome){row, value_after(value, strip->edges[tile], goal - tile * TILE)};
        do
            value = value_after(value, strip->edges[tile++], TILE);
        while (tile < strip->end && value + tile * TILE - goal <= most);
        last_diagonal = gap + sd_excess(most + tile * TILE - goal, value) / 2;
    }
    return reached;
}

/* A band that holds a known path cannot fail, but that path may be far from the best. */
static bool may_leap(size_t for_path, size_t spare)
{
    return for_path / MOST_GROWTH_TO_A_PATH <= spare;
}

static size_t count_in_strips(const sd_pair *given, sd_symbols rows, sd_symbols text,
                              sd_edits edits, sd_meeting met, size_t most)
{
    long_pair pair;
    if (!start_long_pair(&pair, given, rows, text, edits, most))
        return 0;
    size_t gap = text.length - rows.length;
    size_t spare =
        rows.length < ROWS_WORTH_A_GUESS
            ? most
            : FIRST_GUESS + gap / 4 + sd_min(sd_excess(met.edits, gap), LARGEST_FIRST_GUESS);
    size_t for_path = sd_excess(met.path, gap);
    if (for_path > 0 && may_leap(for_path, spare))
        spare = for_path;
    for (;;) {
        size_t guess = sd_min(gap + spare, most);
        outcome reached = run_band(&pair, guess);
        if (reached.value <= guess || guess == most)
            return reached.value;
        if (reached.rows == rows.length)
            most = sd_min(most, reached.value);
        /* Expect the rest to differ as much as the part so far, but not blindly. */
        double expected =
            1.15 * (double)(reached.value - gap) * (double)rows.length / (double)reached.rows;
        size_t grown = sd_max(sd_floor_within(expected, MOST_GROWTH * spare), spare + spare / 2);
        spare = for_path > spare && may_leap(for_path, spare) ? for_path : grown;
    }
}

/* In bytes. It has no edges to read a new guess from, so a wrong one is followed by the bound. */
static size_t count_in_bytes(const sd_pair *pair, sd_edits edits, size_t guess, size_t most)
{
    size_t (*count)(sd_symbols, sd_symbols, sd_edits, size_t, sd_arena *) =
        sd_current_tier()->count_byte_edits;
    size_t found = count(pair->a, pair->b, edits, guess, &pair->worker->arena);
    return found <= guess || guess == most
               ? found
               : count(pair->a, pair->b, edits, most, &pair->worker->arena);
}

/* Only a transposition over a gap saves on osa: one edit, of at least three. */
static sd_meeting meet_for_dl(const sd_pair *pair, size_t rows, size_t most)
{
    sd_meeting met = sd_meet_in_the_middle(pair, SD_EDITS_OSA, most + most / 2);
    if (!met.exact || met.edits <= 2 || met.edits > most + most / 2)
        return met;
    double steps = met.edits < rows / met.edits / 2 ? sd_wavefront_steps(pair) : NAN;
    if (isnan(steps))
        return (sd_meeting){.edits = met.edits, .path = met.edits};
    return (sd_meeting){.edits = sd_floor_within(steps, most + 1), .exact = true};
}

size_t sd_count_edits(const sd_pair *pair, sd_edits edits, size_t most)
{
    bool a_is_shorter = pair->a.length < pair->b.length;
    sd_symbols rows = a_is_shorter ? pair->a : pair->b, text = a_is_shorter ? pair->b : pair->a;
    bool in_bytes = pair->alphabet.size <= SD_BYTE_SYMBOLS &&
                    rows.length <= sd_most_byte_rows(edits) && text.length <= LONGEST_IN_BYTES;
    most = sd_min(most, text.length + (edits == SD_EDITS_LCS ? rows.length : 0));
    if (in_bytes && sd_is_quicker_in_full(rows.length, most, edits))
        return sd_current_tier()->count_byte_edits(text, rows, edits, most, &pair->worker->arena);
    if (rows.length <= SD_WORD_SYMBOLS) {
        /* Columns cost more than rows do. */
        bool turns = text.length <= SD_WORD_SYMBOLS;
        sd_symbols pattern = turns ? text : rows;
        const uint64_t *masks = sd_match_masks(pair, pattern);
        return masks ? WITH_EDITS(edits, count_in_word, masks, pattern.length, turns ? rows : text)
                     : 0;
    }
    sd_meeting met = edits == SD_EDITS_DL ? meet_for_dl(pair, rows.length, most)
                                          : sd_meet_in_the_middle(pair, edits, most);
    if (met.exact)
        return met.edits;
    if (!in_bytes)
        return count_in_strips(pair, rows, text, edits, met, most);
    size_t gap = text.length - rows.length;
    size_t guess = met.path > 0 ? met.path : sd_max(met.edits, gap) * 3 / 2 + FIRST_GUESS;
    return count_in_bytes(pair, edits, sd_min(guess, most), most);
}

bool sd_count_row(const sd_pair *given, size_t behind, size_t ahead, double *out)
{
    const sd_plan *plan = given->plan;
    size_t rows = given->a.length, value = 0;
    long_pair pair;
    if (!start_long_pair(&pair, given, given->a, given->b, plan->edits, behind + ahead))
        return false;
    sd_strip *strip = &pair.strip;
    for (size_t row = 0, count; row < rows; row += count, value += count) {
        while (strip->first + 1 < strip->end && (strip->first + 1) * TILE + behind + 1 < row)
            value = value_after(value, strip->edges[strip->first++], TILE);
        count = run_rows(&pair, kernel_for(rows, behind + ahead), row, ahead);
        if (!sd_spend(pair.worker, (strip->end - strip->first) * TILE * 8))
            return false;
    }
    for (size_t j = 0; j <= given->b.length; j++) {
        bool in_band = j >= strip->first * TILE && j <= strip->end * TILE;
        if (in_band && j > strip->first * TILE) {
            sd_edge edge = strip->edges[(j - 1) / TILE];
            value += 1 - (edge.no_rise >> (j - 1) % TILE & 1) - (edge.fall >> (j - 1) % TILE & 1);
        }
        size_t common = (rows + j - value) / 2;
        out[j] = !in_band ? INFINITY
                 : plan->edits != SD_EDITS_LCS
                     ? (double)value
                     : sd_unmatched_steps(plan, rows - common, j - common);
    }
    return true;
}
