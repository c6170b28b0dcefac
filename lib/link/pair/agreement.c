#include "link/pair/agreement.h"

#define LEAST_DICE 0.54 /* of the 2-grams of two words, as for Mary and Marie */

/* The initial keeps Male from Female. */
static bool are_alike(uint64_t x, uint64_t y)
{
    if (x == 0 || (x ^ y) % SD_INITIALS != 0)
        return false;
    x >>= SD_INITIAL_BITS;
    y >>= SD_INITIAL_BITS;
    return 2.0 * sd_popcount(x & y) >= LEAST_DICE * (sd_popcount(x) + sd_popcount(y));
}

static bool has_term(const sd_sample *sample, const sd_sampled_cell *cell, uint32_t term)
{
    const uint64_t *signatures = sample->terms.signatures.data;
    const uint32_t *terms = sd_terms_of_cell(&sample->terms, cell);
    for (size_t i = 0; i < cell->term_count; i++)
        if (terms[i] == term || are_alike(signatures[terms[i]], signatures[term]))
            return true;
    return false;
}

static bool row_has_term(const sd_sample *sample, const sd_anchor *anchor, size_t side,
                         const sd_column_set *columns, uint32_t term)
{
    for (size_t c = 0; c < sample->tables[side].column_count; c++)
        if (columns->has[side][c] &&
            has_term(sample, sd_cell_at(sample, side, c, anchor->rows[side]), term))
            return true;
    return false;
}

double sd_share_found(const sd_sample *sample, const sd_sampled_cell *part,
                      const sd_sampled_cell *whole)
{
    if (part->spelling == whole->spelling)
        return 1;
    size_t found = 0;
    for (size_t i = 0; i < part->term_count; i++)
        found += has_term(sample, whole, sd_terms_of_cell(&sample->terms, part)[i]);
    return (double)found / part->term_count;
}

double sd_share_added(const sd_sample *sample, const sd_anchor *anchor, size_t side,
                      const sd_sampled_cell *part, const sd_sampled_cell *whole,
                      const sd_column_set *known)
{
    size_t added = 0;
    for (size_t i = 0; i < part->term_count; i++) {
        uint32_t term = sd_terms_of_cell(&sample->terms, part)[i];
        added += has_term(sample, whole, term) && !row_has_term(sample, anchor, side, known, term);
    }
    return (double)added / part->term_count;
}

double sd_share_in_common(const sd_sample *sample, const sd_anchor *anchor,
                          const sd_column_set *columns)
{
    size_t all = 0, common = 0;
    for (size_t side = 0; side < SD_SIDES; side++) {
        for (size_t c = 0; c < sample->tables[side].column_count; c++) {
            const sd_sampled_cell *cell = sd_cell_at(sample, side, c, anchor->rows[side]);
            for (size_t i = 0; columns->has[side][c] && i < cell->term_count; i++, all++)
                common += row_has_term(sample, anchor, sd_other_side(side), columns,
                                       sd_terms_of_cell(&sample->terms, cell)[i]);
        }
    }
    return all > 0 ? (double)common / (double)all : 0;
}
