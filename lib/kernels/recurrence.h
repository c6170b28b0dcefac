/* One column of the unit-cost edit table from the one before it, a word of rows at a time.
 * Include vector.h or scalar.h first.
 *
 * lv:  G. Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic
 *      programming", 1999.
 * osa: H. Hyyrö, "A bit-vector algorithm for computing Levenshtein and Damerau edit distances",
 *      2003.
 * dl:  as osa, with a gap in one of the strings (Zhao and Sahni, "String correction using the
 *      Damerau-Levenshtein distance", 2019). Such a transposition pays only if it starts at a cell
 *      that is not level, and the cells rise all along its gap.
 * lcs: H. Hyyrö, "Bit-parallel LCS-length computation revisited", 2004.
 *
 * Invariant: neighbouring cells differ by at most 1, so two bits a row hold a column. */
#ifndef SD_KERNELS_RECURRENCE_H
#define SD_KERNELS_RECURRENCE_H

/* Bit i speaks of the cell in row i + 1. */
typedef struct column {
    vec rise;    /* it is 1 more than the cell above; for lcs, if not, it is 1 less */
    vec fall;    /* it is 1 less than the cell above */
    vec level;   /* osa, dl: it equals the cell above and to the left */
    vec matched; /* osa, dl: its two symbols are equal */
    vec open;    /* dl: a transposition that would pay has started in this row, here or earlier */
} column;

/* What one word hands to the word below, in bit 0. At the top of the table all are 0. */
typedef struct carry {
    vec no_rise; /* the last row's cell is not 1 more than the cell to its left */
    vec fall;    /* it is 1 less */
    vec swap;    /* osa, dl: the first half of a transposition fits there, or its gap goes on */
    vec uneven;  /* dl: the cell is not level */
    vec matched; /* dl */
} carry;

#define FIRST_COLUMN ((column){ONES, ZEROS, ONES, ZEROS, ZEROS})
#define NO_CARRY ((carry){ZEROS, ZEROS, ZEROS, ZEROS, ZEROS})

/* Calls function(arguments..., edits) with `edits` as a constant. */
#define WITH_EDITS(edits, function, ...)                                                           \
    ((edits) == SD_EDITS_LV    ? function(__VA_ARGS__, SD_EDITS_LV)                                \
     : (edits) == SD_EDITS_OSA ? function(__VA_ARGS__, SD_EDITS_OSA)                               \
     : (edits) == SD_EDITS_LCS ? function(__VA_ARGS__, SD_EDITS_LCS)                               \
                               : function(__VA_ARGS__, SD_EDITS_DL))

/* Moves each row's bit to the row below. Shifts are additions, which every instruction set has for
 * 8-bit lanes. */
SD_INLINE vec one_row_down(vec x, vec in, vec *out, int bits)
{
    *out = shift_down(x, bits - 1, bits);
    return add(x, x, bits) | in;
}

/* The rows in which a transposition ends that pays. It keeps the diagonal level, as a match does.
 */
SD_INLINE vec swapped_rows(const column *state, vec match, carry *passed, sd_edits edits, int bits)
{
    vec started = one_row_down(~state->level & match, passed->swap, &passed->swap, bits);
    if (edits == SD_EDITS_OSA)
        return started & state->matched;
    vec rise = state->rise, reached = (add(started & rise, rise, bits) ^ rise) | started;
    passed->swap |= shift_down(reached & rise, bits - 1, bits);
    return (reached & state->matched) |
           (one_row_down(match, passed->matched, &passed->matched, bits) & state->open);
}

/* `match` has the rows whose symbol equals the new column's. */
SD_INLINE void next_column(column *state, vec match, carry *passed, sd_edits edits, int bits)
{
    vec rise = state->rise;
    if (edits == SD_EDITS_LCS) {
        vec taken = rise & match;
        state->rise = add_part(rise, taken, &passed->fall, bits) | (rise ^ taken);
        passed->no_rise = passed->fall;
        return;
    }
    if (edits != SD_EDITS_LV) {
        vec swapped = swapped_rows(state, match, passed, edits, bits);
        state->matched = match;
        match |= swapped;
    }
    vec taken = rise & match, sum = add(add(rise, taken, bits), passed->fall, bits);
    vec changed = sum ^ rise, low = match | state->fall, level = changed | low;
#ifdef SD_KERNELS_SCALAR_H
    /* A lone pair waits for the sum. This gives the same as below, two operations sooner. */
    vec ready = rise | match;
    __asm__("" : "+r"(ready)); /* or the compiler regroups it */
    vec no_rise = ~state->fall & (sum | ready);
#else
    vec no_rise = ~state->fall & (level | rise);
#endif
    vec no_rise_above = one_row_down(no_rise, passed->no_rise, &passed->no_rise, bits);
    vec fall_above = changed ^ taken; /* the carries of the sum */
    passed->fall = shift_down(level & rise, bits - 1, bits);
    state->rise = or_unless(fall_above, low, no_rise_above);
    state->fall = ~no_rise_above & low;
    state->level = level;
    if (edits == SD_EDITS_DL)
        state->open =
            (state->matched & one_row_down(~level, passed->uneven, &passed->uneven, bits)) |
            (state->open & ~no_rise_above);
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
