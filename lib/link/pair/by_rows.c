#include "link/pair/by_rows.h"

#include "core/sort.h"
#include "link/pair/agreement.h"
#include "link/pair/fit.h"

enum { PROPOSALS_A_COLUMN = 4 };

#define LEAST_COVERED 0.15 /* or the whole is mostly about something else, as a note is */
#define LEAST_ADDED 0.4

typedef struct proposal {
    uint16_t side, part, whole, anchor_count;
    double agreement, covered;
    const sd_anchors *anchors;
} proposal;

static bool fits_better(const void *x, const void *y)
{
    const proposal *a = x, *b = y;
    if (a->agreement != b->agreement)
        return a->agreement > b->agreement;
    return a->side != b->side   ? a->side < b->side
           : a->part != b->part ? a->part < b->part
                                : a->whole < b->whole;
}

/* Writes the column's best proposals, and returns their count. `out` has room for one more.
 * All proposals are ranked on the `common` anchors, since each column's own have their own bias. */
static size_t propose(const sd_column_pairs *pairs, const sd_anchors *anchors,
                      const sd_anchors *common, sd_side_column part, proposal *out)
{
    size_t count = 0, side = sd_other_side(part.side);
    for (size_t c = 0; c < pairs->sample->tables[side].column_count; c++) {
        sd_side_column whole = {side, c};
        if (!sd_is_unpaired(pairs, whole) && !sd_can_take_parts(pairs, whole))
            continue;
        sd_fit fit = sd_test_fit(pairs->sample, anchors, part, whole);
        if (fit.anchors == 0)
            continue;
        out[count] = (proposal){(uint16_t)part.side,
                                (uint16_t)part.column,
                                (uint16_t)c,
                                (uint16_t)fit.anchors,
                                sd_mean_agreement(pairs->sample, common, part, whole),
                                fit.covered,
                                anchors};
        sd_insert((char *)out, count, sizeof *out, fits_better);
        count += count < PROPOSALS_A_COLUMN;
    }
    return count;
}

/* Whether the part has something of the whole that the whole's partners lack. */
static bool adds_to_pair(const sd_column_pairs *pairs, const proposal *p, sd_side_column whole)
{
    const sd_sample *sample = pairs->sample;
    sd_column_set known = sd_columns_paired_with(pairs, whole);
    double added = 0, found = 0;
    for (size_t i = 0; i < p->anchor_count; i++) {
        const sd_anchor *anchor = &p->anchors->items[i];
        const sd_sampled_cell *part = sd_cell_at(sample, p->side, p->part, anchor->rows[p->side]),
                              *all = sd_cell_at(sample, whole.side, whole.column,
                                                anchor->rows[whole.side]);
        found += sd_share_found(sample, part, all);
        added += sd_share_added(sample, anchor, p->side, part, all, &known);
    }
    return added > LEAST_ADDED * found;
}

static void adopt_if_free(sd_column_pairs *pairs, const proposal *p)
{
    sd_side_column part = {p->side, p->part}, whole = {sd_other_side(p->side), p->whole};
    if (!sd_is_unpaired(pairs, part))
        return;
    if (sd_is_unpaired(pairs, whole)
            ? p->covered >= LEAST_COVERED
            : sd_can_take_parts(pairs, whole) && adds_to_pair(pairs, p, whole))
        sd_pair_with(pairs, part, whole);
}

sd_status sd_pair_by_rows(sd_column_pairs *pairs, sd_anchor_index *index, sd_arena *arena)
{
    const sd_sampled_table *tables = pairs->sample->tables;
    size_t columns = tables[SD_LEFT].column_count + tables[SD_RIGHT].column_count, count = 0;
    proposal *proposals = sd_take(arena, columns * PROPOSALS_A_COLUMN + 1, sizeof *proposals);
    sd_anchors *anchors = sd_take(arena, columns, sizeof *anchors);
    if (!proposals || !anchors)
        return SD_ERROR_MEMORY;
    sd_anchors common;
    sd_column_set all = sd_all_columns();
    sd_find_anchors(index, &all, &common);
    for (size_t side = 0; side < SD_SIDES; side++) {
        for (size_t c = 0; c < tables[side].column_count; c++) {
            sd_side_column part = {side, c};
            if (!sd_is_unpaired(pairs, part))
                continue;
            sd_find_anchors_without(index, side, c, anchors);
            count += propose(pairs, anchors++, &common, part, proposals + count);
        }
    }
    sd_sort(proposals, count, sizeof *proposals, fits_better);
    for (size_t i = 0; i < count; i++)
        adopt_if_free(pairs, &proposals[i]);
    return SD_OK;
}
