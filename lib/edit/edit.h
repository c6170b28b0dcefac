/* The ways to measure one pair under an edit distance. Each gives steps, as a method does.
 * Neither string is empty. */
#ifndef SD_EDIT_EDIT_H
#define SD_EDIT_EDIT_H

#include <math.h>

#include "core/costs.h"
#include "core/pair.h"

/* The number of edits, whatever their weights, for lcs, lv, osa or dl; anything above `most` if
 * that is more. The lengths differ by at most `most`. */
size_t sd_count_edits(const sd_pair *pair, sd_edits edits, size_t most);

/* For a plan that counts in bits: the steps between a and each prefix of b. One may be too
 * high if its path has a cell more than `behind` columns left of its row's own, or `ahead` right of
 * it. False: the worker has failed or is to stop. */
bool sd_count_row(const sd_pair *pair, size_t behind, size_t ahead, double *out);
enum { SD_ROWS_WORTH_BITS = 24 };

typedef struct sd_meeting {
    size_t edits; /* as from sd_count_edits if it is exact, else an estimate */
    bool exact;
    size_t path; /* beside an estimate: the edits of a good path from end to end, or 0 */
} sd_meeting;

/* Tries to count the edits along diagonals, while that promises to be quicker than a band. */
sd_meeting sd_meet_in_the_middle(const sd_pair *pair, sd_edits edits, size_t most);

/* Fills the table within a band that the bound allows. */
double sd_band_steps(const sd_pair *pair, double bound);

/* The same in vectors, for a pair that has whole gains. */
bool sd_has_whole_gains(const sd_pair *pair);
double sd_gain_steps(const sd_pair *pair, double bound);

/* The last row that was filled, and the one before it: for each prefix of b, the steps, or a value
 * that is too high if no path within the bound passes there. */
typedef struct sd_band_end {
    double *rows[2];
    const struct sd_band_table *table;
} sd_band_end;

/* The same for only the first rows, of a pair that is within the bound. False: the worker has
 * failed or is to stop. */
bool sd_band_rows(const sd_pair *pair, size_t rows, double bound, sd_band_end *out);

/* For dl. A transposition that is open below the last row starts in some row k that has the symbol,
 * and after so many symbols of b, in column l. This is the least of its start's steps less k + l
 * times its weight; or infinity. With a gap in only one string, the symbol is b's next but one. */
double sd_open_term(const sd_band_end *end, size_t before, uint32_t symbol);

/* The same table's cells in one column, from row 0 on. NULL: the worker has failed or is to stop.
 */
const double *sd_band_column(const sd_pair *pair, size_t rows, double bound, size_t column);

/* Follows diagonals, which is quick for similar strings. NaN if they are not similar enough. */
double sd_wavefront_steps(const sd_pair *pair);

/* For a few rows. NULL: out of memory. */
SD_INLINE double *sd_take_infinities(sd_arena *arena, size_t rows, size_t columns)
{
    double *values = sd_take(arena, columns, rows * sizeof *values);
    for (size_t i = 0; values && i < rows * columns; i++)
        values[i] = INFINITY;
    return values;
}

SD_INLINE void sd_strip_common_ends(sd_symbols *a, sd_symbols *b)
{
    size_t shorter = sd_min(a->length, b->length);
    size_t prefix = sd_common_prefix(a->data, b->data, shorter);
    size_t both =
        prefix + sd_common_suffix(a->data + a->length, b->data + b->length, shorter - prefix);
    *a = (sd_symbols){a->data + prefix, a->length - both};
    *b = (sd_symbols){b->data + prefix, b->length - both};
}

/* That changes no distance, unless a transposition may span gaps in both strings, or some symbols
 * are cheaper to drop than others. Then it is safe only for strings that are equal. */
SD_INLINE void sd_strip_needless_ends(sd_pair *pair)
{
    size_t length = pair->a.length;
    if ((pair->plan->edits != SD_EDITS_ANY_GAP && !sd_has_gap_costs(pair->plan)) ||
        (length == pair->b.length &&
         sd_common_prefix(pair->a.data, pair->b.data, length) == length))
        sd_strip_common_ends(&pair->a, &pair->b);
}

SD_INLINE bool sd_unit_steps(const sd_plan *plan)
{
    const sd_weights *steps = &plan->steps;
    return steps->deletion == 1 && steps->insertion == 1 && steps->substitution == 1 &&
           (plan->edits == SD_EDITS_LV || steps->transposition == 1);
}

/* The cheapest way to get rid of one symbol of b, and of a: a gap in a transposition may be it. */
SD_INLINE double sd_cheapest_deletion(const sd_plan *plan)
{
    const sd_weights *steps = &plan->steps;
    return plan->edits == SD_EDITS_ANY_GAP ? sd_fmin(steps->deletion, steps->transposition)
                                           : steps->deletion;
}

SD_INLINE double sd_cheapest_insertion(const sd_plan *plan)
{
    const sd_weights *steps = &plan->steps;
    return plan->edits == SD_EDITS_ANY_GAP ? sd_fmin(steps->insertion, steps->transposition)
                                           : steps->insertion;
}

/* What the difference in length costs at least. */
SD_INLINE double sd_length_steps(const sd_plan *plan, size_t a, size_t b)
{
    return a > b ? (double)(a - b) * sd_cheapest_insertion(plan)
                 : (double)(b - a) * sd_cheapest_deletion(plan);
}

typedef struct sd_band {
    size_t behind, ahead;
} sd_band;

/* The diagonals on which a path within the bound can lie. Each one further out takes one more
 * deletion and insertion. The margin of 2 holds the cells at which a transposition is noticed. */
SD_INLINE sd_band sd_band_of(const sd_pair *pair, double bound)
{
    const sd_plan *plan = pair->plan;
    size_t rows = pair->a.length, columns = pair->b.length;
    double detour = sd_cheapest_deletion(plan) + sd_cheapest_insertion(plan);
    double unspent = bound - sd_length_steps(plan, rows, columns);
    size_t spare = sd_floor_within(unspent / detour, rows + columns) + 2;
    return (sd_band){sd_excess(rows, columns) + spare, sd_excess(columns, rows) + spare};
}

#endif
