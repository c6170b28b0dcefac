/* One column of the unit-cost edit table from the one before it, a word of rows at a time.
 * Include vector.h or scalar.h first.
 *
 * lv:  G. Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic
 *      programming", 1999.
 * osa: H. Hyyrö, "A bit-vector algorithm for computing Levenshtein and Damerau edit distances",
 *      2003.
 * lcs: H. Hyyrö, "Bit-parallel LCS-length computation revisited", 2004.
 *
 * Invariant: neighbouring cells differ by at most 1, so two bits a row hold a column. */
#ifndef SD_KERNELS_RECURRENCE_H
#define SD_KERNELS_RECURRENCE_H

/* Bit i speaks of the cell in row i + 1. */
typedef struct column {
    vec rise;    /* it is 1 more than the cell above; for lcs, if not, it is 1 less */
    vec fall;    /* it is 1 less than the cell above */
    vec level;   /* osa: it equals the cell above and to the left */
    vec matched; /* osa: its two symbols are equal */
} column;

/* What one word hands to the word below, in bit 0. At the top of the table all are 0. */
typedef struct carry {
    vec no_rise; /* the last row's cell is not 1 more than the cell to its left */
    vec fall;    /* it is 1 less */
    vec swap;    /* osa: the first half of a transposition fits there */
} carry;

#define FIRST_COLUMN ((column){ONES, ZEROS, ONES, ZEROS})
#define NO_CARRY ((carry){ZEROS, ZEROS, ZEROS})

/* `match` has the rows whose symbol equals the new column's. Shifts are additions, which every
 * instruction set has for 8-bit lanes. */
SD_INLINE void next_column(column *state, vec match, carry *passed, sd_edits edits, int bits)
{
    carry in = *passed;
    vec rise = state->rise;
    if (edits == SD_EDITS_LCS) {
        vec taken = rise & match;
        vec sum = add(add(rise, taken, bits), in.fall, bits);
        passed->no_rise = passed->fall = shift_down(taken | (rise & ~sum), bits - 1, bits);
        state->rise = sum | (rise ^ taken);
        return;
    }
    if (edits == SD_EDITS_OSA) {
        /* A transposition that pays keeps the diagonal level, just as a match does. */
        vec half = ~state->level & match;
        vec swapped = (add(half, half, bits) | in.swap) & state->matched;
        passed->swap = shift_down(half, bits - 1, bits);
        state->matched = match;
        match |= swapped;
    }
    vec taken = rise & match;
    vec changed = add(add(rise, taken, bits), in.fall, bits) ^ rise;
    vec level = changed | (match | state->fall);
    vec no_rise = ~state->fall & (level | rise);
    passed->no_rise = shift_down(no_rise, bits - 1, bits);
    passed->fall = shift_down(level & rise, bits - 1, bits);
    vec no_rise_above = add(no_rise, no_rise, bits) | in.no_rise;
    vec fall_above = changed ^ taken; /* the carries of the sum */
    state->rise = or_unless(fall_above, level, no_rise_above);
    state->fall = ~no_rise_above & level;
    state->level = level;
}

#ifdef SD_KERNELS_SCALAR_H
/* The cell in the last of these rows, from the one above the first. */
SD_INLINE size_t last_cell(column state, size_t rows, size_t above, sd_edits edits)
{
    uint64_t within = sd_low_bits(rows);
    if (edits == SD_EDITS_LCS)
        return above + 2 * (size_t)sd_popcount(state.rise & within) - rows;
    return above + sd_popcount(state.rise & within) - sd_popcount(state.fall & within);
}
#endif

#endif
