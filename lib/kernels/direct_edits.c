/* The recurrences of recurrence.h for one pair of byte strings. Match vectors come from
 * comparisons, since a table by symbol would cost a short pair more than its recurrence does.
 *
 * Invariant: a word of rows that is left behind by the band, or not yet reached, still tells how
 * much its last cell is above its first. So the result adds up all words alike. */
#include "kernels/byte_word.h"
#include "kernels/bytes.h"
#include "kernels/heads.h"
#include "kernels/scalar.h"

#include "kernels/recurrence.h"

enum {
    MOST_WORDS = SD_MOST_BYTE_ROWS / SD_WORD_SYMBOLS,
    COLUMNS_A_LOOK = 32, /* at the band and the bound */
    IN_REGISTERS = 4,    /* words */
    END_WORTH_STRIPPING = 4
};

/* Writes only what these edits read. */
SD_INLINE void keep_carry(carry *out, carry passed, sd_edits edits)
{
    out->fall = passed.fall;
    if (edits != SD_EDITS_LCS)
        out->no_rise = passed.no_rise;
    if (edits == SD_EDITS_OSA)
        out->swap = passed.swap;
    if (edits == SD_EDITS_DL)
        *out = passed;
}

/* A constant `count` of words. `carries`, unless NULL, has what the words above handed down in each
 * column, and gets what these do. */
SD_INLINE void run_words(const byte_word *words, column *state, size_t count, sd_str text,
                         carry *restrict carries, sd_edits edits)
{
    column own[IN_REGISTERS];
    SD_UNROLL
    for (size_t w = 0; w < count; w++)
        own[w] = state[w];
    for (size_t j = 0; j < text.size; j++) {
        carry passed = carries ? carries[j] : NO_CARRY;
        SD_UNROLL
        for (size_t w = 0; w < count; w++)
            next_column(&own[w], places_of_byte(&words[w], text.data[j]), &passed, edits, 64);
        if (carries)
            keep_carry(&carries[j], passed, edits);
    }
    SD_UNROLL
    for (size_t w = 0; w < count; w++)
        state[w] = own[w];
}

/* Any count of words, over at most COLUMNS_A_LOOK columns. */
SD_INLINE void run_block(const byte_word *words, column *state, size_t count, sd_str text,
                         sd_edits edits)
{
    size_t tallest = edits == SD_EDITS_LCS ? IN_REGISTERS : edits == SD_EDITS_LV ? 3 : 2;
    carry carries[COLUMNS_A_LOOK];
    SD_UNROLL_BY(4)
    for (size_t j = 0; j < COLUMNS_A_LOOK; j++)
        keep_carry(&carries[j], NO_CARRY, edits);
    for (size_t w = 0, taken; w < count; w += taken) {
        taken = sd_min(count - w, tallest);
        if (taken == 1)
            run_words(words + w, state + w, 1, text, carries, edits);
        else if (taken == 2)
            run_words(words + w, state + w, 2, text, carries, edits);
        else if (taken == 3)
            run_words(words + w, state + w, 3, text, carries, edits);
        else
            run_words(words + w, state + w, IN_REGISTERS, text, carries, edits);
    }
}

/* The cell in this row of the column whose top cell is `cell`. */
SD_INLINE size_t cell_in_row(const column *state, size_t row, size_t cell, sd_edits edits)
{
    for (; row > SD_WORD_SYMBOLS; row -= SD_WORD_SYMBOLS)
        cell = last_cell(*state++, SD_WORD_SYMBOLS, cell, edits);
    return last_cell(*state, row, cell, edits);
}

SD_INLINE size_t count_in_word(sd_str rows, sd_str text, sd_edits edits)
{
    byte_word word;
    column state = FIRST_COLUMN;
    read_bytes(rows, &word);
    run_words(&word, &state, 1, text, NULL, edits);
    return last_cell(state, rows.size, text.size, edits);
}

SD_INLINE size_t count_in_two_words(sd_str rows, sd_str text, sd_edits edits)
{
    byte_word words[2];
    column state[] = {FIRST_COLUMN, FIRST_COLUMN};
    read_bytes(bytes_of_word(rows, 0), &words[0]);
    read_bytes(bytes_of_word(rows, 1), &words[1]);
    run_words(words, state, 2, text, NULL, edits);
    return cell_in_row(state, rows.size, text.size, edits);
}

/* A text of one word against rows of any length, a word of those at a time. Once all of the text is
 * matched, the other rows only add their number. */
SD_INLINE size_t count_down_rows(sd_str rows, sd_str text, sd_edits edits)
{
    carry carries[SD_WORD_SYMBOLS];
    for (size_t j = 0; j < text.size; j++)
        keep_carry(&carries[j], NO_CARRY, edits);
    size_t cell = text.size, done = 0;
    while (done < rows.size && cell + text.size != done) {
        sd_str part = bytes_of_word(rows, done / SD_WORD_SYMBOLS);
        byte_word word;
        column state = FIRST_COLUMN;
        read_bytes(part, &word);
        run_words(&word, &state, 1, text, carries, edits);
        cell = last_cell(state, part.size, cell, edits);
        done += part.size;
    }
    return cell + rows.size - done;
}

/* Within Ukkonen's band (1985). The text is no shorter than the rows. */
SD_INLINE size_t count_in_band(sd_str rows, sd_str text, size_t most, sd_edits edits)
{
    byte_word words[MOST_WORDS];
    column state[MOST_WORDS];
    size_t gap = text.size - rows.size, spare = (most - gap) / 2 + 2, end = 0, cell = 0;
    for (size_t done = 0; done < text.size && cell <= most;) {
        size_t columns = sd_min(text.size - done, COLUMNS_A_LOOK);
        size_t first = sd_excess(done, gap + spare) / SD_WORD_SYMBOLS;
        for (; end * SD_WORD_SYMBOLS < sd_min(done + columns + spare, rows.size); end++) {
            read_bytes(bytes_of_word(rows, end), &words[end]);
            state[end] = FIRST_COLUMN;
        }
        run_block(words + first, state + first, end - first, (sd_str){text.data + done, columns},
                  edits);
        done += columns;
        /* Cells never fall along the diagonal that ends in the result. */
        if (done == text.size || (done > gap && done > most))
            cell = cell_in_row(state, done - gap, done, edits);
    }
    return cell;
}

SD_INLINE size_t count_as(ordered_pair pair, size_t most, sd_edits edits)
{
    /* Columns cost more than rows do. */
    if (pair.longer.size <= SD_WORD_SYMBOLS)
        return count_in_word(pair.longer, pair.shorter, edits);
    if (pair.longer.size <= 2 * SD_WORD_SYMBOLS)
        return count_in_two_words(pair.longer, pair.shorter, edits);
    if (pair.shorter.size <= SD_WORD_SYMBOLS)
        return count_down_rows(pair.longer, pair.shorter, edits);
    return count_in_band(pair.shorter, pair.longer, most, edits);
}

/* As sd_count_edits. */
static size_t count_in_bytes(sd_str a, sd_str b, size_t most, sd_edits edits)
{
    return WITH_EDITS(edits, count_as, order_pair(a, b), most);
}

static sd_str narrowed(sd_symbols string, sd_arena *arena)
{
    byte_row *rows =
        sd_take_aligned(arena, string.length / BYTE_ROW + 1, sizeof *rows, sizeof *rows);
    for (size_t at = 0; rows && at < string.length; at += BYTE_ROW)
        rows[at / BYTE_ROW] =
            narrow_symbols(string.data + at, sd_min(string.length - at, BYTE_ROW), BYTE_ROW);
    return (sd_str){(const char *)rows, string.length};
}

/* Short strings need no copy. */
SD_INLINE size_t count_symbols_in_word(sd_symbols rows, sd_symbols text, sd_edits edits)
{
    word_row word = read_word(rows, SD_WORD_SYMBOLS);
    column state = FIRST_COLUMN;
    for (size_t j = 0; j < text.length; j++) {
        carry passed = NO_CARRY;
        uint64_t match = places_in_word(&word, text.data + j, SD_WORD_SYMBOLS);
        __asm__("" : "+r"(match)); /* as in byte_word.h */
        next_column(&state, match, &passed, edits, 64);
    }
    return last_cell(state, rows.length, text.length, edits);
}

size_t IN_TIER(sd_count_byte_edits)(sd_symbols a, sd_symbols b, sd_edits edits, size_t most,
                                    sd_arena *arena)
{
    if (VECTOR_BYTES > 16 && sd_max(a.length, b.length) <= SD_WORD_SYMBOLS)
        return WITH_EDITS(edits, count_symbols_in_word, a, b);
    sd_arena_mark mark = sd_mark(arena);
    sd_str x = narrowed(a, arena), y = narrowed(b, arena);
    size_t count = x.data && y.data ? count_in_bytes(x, y, most, edits) : 0;
    sd_rewind(arena, mark);
    return count;
}

/* As count_in_bytes, for a pair that is long or has ends in common. SIZE_MAX: it is too long. */
static __attribute__((noinline)) size_t count_between_ends(sd_str shorter, sd_str longer,
                                                           size_t most, sd_edits edits)
{
    strip_common_bytes(&shorter, &longer);
    size_t rows = shorter.size, columns = longer.size;
    if (rows == 0)
        return columns;
    if (columns == 1)
        return edits == SD_EDITS_LCS ? 2 : 1;
    if (!sd_is_quicker_in_full(rows, most, edits))
        return SIZE_MAX;
    return count_in_bytes(shorter, longer, most, edits);
}

SD_INLINE bool share_an_end(sd_str x, sd_str y)
{
    size_t end = END_WORTH_STRIPPING;
    return sd_min(x.size, y.size) >= end &&
           ((int)!memcmp(x.data, y.data, end) |
            !memcmp(x.data + x.size - end, y.data + y.size - end, end));
}

SD_INLINE double measure(const sd_plan *plan, sd_str a, sd_str b, double bound, bool only_ascii,
                         sd_edits edits)
{
    ordered_pair pair = order_pair(a, b);
    bool is_short = pair.longer.size <= SD_WORD_SYMBOLS;
    if (only_ascii && !is_ascii_pair(pair.shorter, pair.longer))
        return SD_DECLINED;
    size_t total = a.size + b.size, most = edits == SD_EDITS_LCS ? total : pair.longer.size;
    if (bound < INFINITY) {
        double step = sd_fmin(plan->steps.deletion, plan->steps.insertion);
        most = sd_floor_within(edits == SD_EDITS_LCS ? bound / step : bound, most);
        if (sd_heads_rule_out(pair.shorter, pair.longer, most))
            return INFINITY;
    }
    size_t count;
    if (SD_UNLIKELY(!is_short || share_an_end(pair.shorter, pair.longer))) {
        count = count_between_ends(pair.shorter, pair.longer, most, edits);
        if (count > most)
            return count == SIZE_MAX ? SD_DECLINED : INFINITY;
    } else {
        count = count_in_word(pair.longer, pair.shorter, edits);
    }
    size_t common = (total - count) / 2;
    return edits == SD_EDITS_LCS ? sd_unmatched_steps(plan, a.size - common, b.size - common)
                                 : (double)(int64_t)count;
}

#define DIRECT(name, edits)                                                                        \
    static double name(const sd_plan *plan, sd_str a, sd_str b, double bound, bool only_ascii)     \
    {                                                                                              \
        return measure(plan, a, b, bound, only_ascii, edits);                                      \
    }

DIRECT(measure_lcs, SD_EDITS_LCS)
DIRECT(measure_lv, SD_EDITS_LV)
DIRECT(measure_osa, SD_EDITS_OSA)
DIRECT(measure_dl, SD_EDITS_DL)

const sd_direct_fn IN_TIER(sd_direct_edits)[] = {measure_lcs, measure_lv, measure_osa, measure_dl};
