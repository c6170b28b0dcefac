/* H. Hyyrö, "A note on bit-parallel alignment computation", 2004. A cell's differences from its
 * neighbours tell from which of them a cheapest path comes. */
#include "script/trace.h"

#include "kernels/scalar.h"

#include "kernels/recurrence.h"

enum { MOST_WORDS = 1 << 12 }; /* in the table, and in the match vectors */

/* Of one word of one column. */
typedef struct differences {
    uint64_t rise, fall, level;
} differences;

typedef struct table {
    size_t words;
    differences *cells; /* by column, from 0 */
} table;

bool sd_may_trace(const sd_pair *part)
{
    uint64_t words = sd_divide_up(part->a.length, SD_WORD_SYMBOLS);
    return sd_counts_in_bits(part->plan) && words * part->b.length <= MOST_WORDS &&
           (words == 1 || words * part->alphabet.size <= MOST_WORDS);
}

SD_INLINE void fill_columns(sd_symbols b, const uint64_t *masks, column *state, table out,
                            sd_edits edits)
{
    for (size_t w = 0; w < out.words; w++) {
        state[w] = FIRST_COLUMN;
        *out.cells++ = (differences){ONES, ZEROS, ONES};
    }
    for (size_t j = 0; j < b.length; j++) {
        carry passed = NO_CARRY;
        for (size_t w = 0; w < out.words; w++) {
            next_column(&state[w], masks[b.data[j] * out.words + w], &passed, edits, 64);
            /* Under lcs, a cell that does not rise falls, and no substitution comes into it. */
            *out.cells++ = edits == SD_EDITS_LCS
                               ? (differences){state[w].rise, ONES, ONES}
                               : (differences){state[w].rise, state[w].fall, state[w].level};
        }
    }
}

/* False: out of memory. */
SD_INLINE bool fill_table(const sd_pair *part, table out, sd_edits edits)
{
    sd_arena *arena = &part->worker->arena;
    uint64_t *masks = sd_take(arena, part->alphabet.size, out.words * sizeof *masks);
    column one, *state = out.words == 1 ? &one : sd_take(arena, out.words, sizeof *state);
    if (!masks || !state)
        return false;
    if (out.words == 1)
        sd_clear_entries(part, masks, sizeof *masks);
    else
        sd_clear_entries(part, masks, out.words * sizeof *masks);
    for (size_t i = 0; i < part->a.length; i++)
        masks[part->a.data[i] * out.words + i / 64] |= (uint64_t)1 << i % 64;
    if (out.words == 1)
        fill_columns(part->b, masks, &one, (table){1, out.cells}, edits);
    else
        fill_columns(part->b, masks, state, out, edits);
    return true;
}

/* With equal weights, the latest symbol that fits is as good as any (Lowrance and Wagner, 1975). */
static sd_symbols since_latest(sd_symbols string, size_t end, uint32_t symbol)
{
    size_t start = end - 2;
    while (string.data[start] != symbol)
        start--;
    return sd_slice(string, start, end);
}

/* The last edit on a cheapest path to a cell whose symbols differ. */
SD_INLINE sd_plain_edit edit_into(const sd_pair *whole, const sd_pair *part, table filled, size_t i,
                                  size_t j)
{
    const sd_weights *steps = &whole->plan->steps;
    sd_symbols a = part->a, b = part->b;
    bool takes_a = j == 0, takes_b = i == 0;
    if (i > 0 && j > 0) {
        const differences *here = &filled.cells[j * filled.words + (i - 1) / 64];
        uint64_t bit = (uint64_t)1 << (i - 1) % 64;
        uint64_t from_left =
            whole->plan->edits == SD_EDITS_LCS ? ONES : (here - filled.words)->fall;
        if (SD_UNLIKELY(here->level & ~here->rise & ~from_left & bit))
            return sd_transposition_of(whole, since_latest(a, i, b.data[j - 1]),
                                       since_latest(b, j, a.data[i - 1]));
        takes_a = ((~here->level | here->rise) & bit) != 0;
        takes_b = ((~here->level | ~here->rise) & bit) != 0;
    }
    const double prices[] = {steps->deletion, steps->insertion, steps->substitution};
    sd_edit_kind kind = (sd_edit_kind)(takes_a + (takes_a & takes_b));
    return sd_edit_of(whole, kind, sd_slice(a, i - takes_a, i), sd_slice(b, j - takes_b, j),
                      prices[kind]);
}

void sd_trace(const sd_pair *part, sd_edit_list *out)
{
    sd_arena *arena = &part->worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    sd_symbols a = part->a, b = part->b;
    table filled = {.words = sd_divide_up(a.length, SD_WORD_SYMBOLS)};
    filled.cells = sd_take(arena, b.length + 1, filled.words * sizeof *filled.cells);
    sd_plain_edit *room = sd_reserve_edits(out, a.length + b.length);
    if (!room || !filled.cells || !WITH_EDITS(part->plan->edits, fill_table, part, filled))
        return;
    sd_plain_edit *end = room + a.length + b.length, *first = end;
    for (size_t i = a.length, j = b.length; i + j > 0;) {
        if (i > 0 && j > 0 && a.data[i - 1] == b.data[j - 1]) {
            i--;
            j--;
            continue;
        }
        sd_plain_edit edit = *--first = edit_into(out->pair, part, filled, i, j);
        i -= edit.a_count;
        j -= edit.b_count;
    }
    memmove(room, first, (size_t)(end - first) * sizeof *room);
    out->count += (size_t)(end - first);
    sd_rewind(arena, mark);
}
