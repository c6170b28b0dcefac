/* A value as terms that do not depend on its spelling: its words, or its number, date or phone
 * number. */
#ifndef SD_LINK_PAIR_CELLS_H
#define SD_LINK_PAIR_CELLS_H

#include "core/tree.h"

typedef enum sd_holding {
    SD_HOLDS_WORDS,
    SD_HOLDS_LONG_NUMBERS, /* such as phone numbers, which only count if they are equal */
    SD_HOLDS_NUMBERS,
    SD_HOLDS_DATES
} sd_holding;

/* Unrelated columns of these have values in common too. */
SD_INLINE bool sd_holds_quantities(sd_holding holds)
{
    return holds == SD_HOLDS_NUMBERS || holds == SD_HOLDS_DATES;
}

typedef struct sd_sampled_cell {
    uint32_t first_term, term_count; /* in sd_term_set.of_cells; a blank has no term */
    uint64_t spelling;               /* a hash of the whole value, without its spaces */
    /* A number, or a date in days; else NaN. They differ if the column leaves open how to read it.
     */
    double readings[2];
} sd_sampled_cell;

/* A word's signature has its initial in the low bits, and then a bit for each of its 2-grams. */
enum { SD_INITIAL_BITS = 5, SD_INITIALS = 1 << SD_INITIAL_BITS };

/* All zeros is an empty one. */
typedef struct sd_term_set {
    sd_tree numbers;      /* by a term's hash, its number plus 1 */
    sd_buffer signatures; /* by term; 0 for one that is no word */
    sd_buffer of_cells;   /* the terms of one cell after another, each once in its cell */
    uint32_t used;        /* of those */
} sd_term_set;

SD_INLINE const uint32_t *sd_terms_of_cell(const sd_term_set *terms, const sd_sampled_cell *cell)
{
    return (const uint32_t *)terms->of_cells.data + cell->first_term;
}

SD_INLINE uint64_t sd_mix_bits(uint64_t key)
{
    key = sd_scatter(key ^ key >> 32);
    key = sd_scatter(key ^ key >> 29);
    return key ^ key >> 32;
}

/* Reads the values of one column. A text is read only as far as it is valid UTF-8. */
sd_status sd_read_cells(const sd_str *values, size_t count, sd_term_set *terms, sd_arena *arena,
                        sd_holding *holds, sd_sampled_cell *cells);

void sd_term_set_free(sd_term_set *terms);

#endif
