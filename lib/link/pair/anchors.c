#include "link/pair/anchors.h"

#include <math.h>

#include "core/sort.h"

enum { POSTINGS_A_ROW = 512 }; /* that are read for one left row, those of rare terms first */

#define WEIGHT_OF_QUANTITIES 0.6F
#define COST_OF_RUNNER_UP 0.5F

/* A term in a right cell. */
typedef struct posting {
    uint32_t row, column;
    float weight;
} posting;

/* A term in a left cell. */
typedef struct query_term {
    uint32_t first_posting, posting_count, column;
    float weight;
} query_term;

struct sd_anchor_index {
    const sd_sample *sample;
    posting *postings;
    query_term *queries;
    uint32_t *query_starts; /* by left row, and one for the end */
    /* By right row. */
    float *scores;
    sd_anchor *best;
    uint32_t touched[POSTINGS_A_ROW + 1];
};

/* The rows that may be anchors: those with a term in these cells, or all for NULL. */
typedef struct row_filter {
    const sd_sampled_cell *cells[SD_SIDES];
} row_filter;

/* As in a cosine, so that a long note cannot outweigh a name. */
static float weight_in(const sd_sampled_column *column, const sd_sampled_cell *cell)
{
    return (sd_holds_quantities(column->holds) ? WEIGHT_OF_QUANTITIES : 1) /
           sqrtf((float)cell->term_count);
}

/* By term, the cells of one table that have it. */
static uint32_t *count_terms(const sd_sample *sample, size_t side, sd_arena *arena)
{
    const sd_sampled_table *table = &sample->tables[side];
    uint32_t *counts = sd_take_zeroed(arena, sample->terms.numbers.count, sizeof *counts);
    for (size_t c = 0; counts && c < table->column_count; c++) {
        for (size_t row = 0; row < table->rows; row++) {
            const sd_sampled_cell *cell = sd_cell_at(sample, side, c, row);
            for (size_t i = 0; i < cell->term_count; i++)
                counts[sd_terms_of_cell(&sample->terms, cell)[i]]++;
        }
    }
    return counts;
}

/* Turns `starts` from the ends of the terms' postings into their starts. */
static void fill_postings(sd_anchor_index *index, uint32_t *starts)
{
    const sd_sample *sample = index->sample;
    const sd_sampled_table *right = &sample->tables[SD_RIGHT];
    for (uint32_t row = (uint32_t)right->rows; row-- > 0;) {
        for (uint32_t c = 0; c < right->column_count; c++) {
            const sd_sampled_cell *cell = sd_cell_at(sample, SD_RIGHT, c, row);
            for (size_t i = 0; i < cell->term_count; i++)
                index->postings[--starts[sd_terms_of_cell(&sample->terms, cell)[i]]] =
                    (posting){row, c, weight_in(&right->columns[c], cell)};
        }
    }
}

static bool is_rarer(const void *x, const void *y)
{
    return ((const query_term *)x)->posting_count < ((const query_term *)y)->posting_count;
}

static void fill_queries(sd_anchor_index *index, const uint32_t *starts,
                         uint32_t *const counts[SD_SIDES])
{
    const sd_sample *sample = index->sample;
    const sd_sampled_table *left = &sample->tables[SD_LEFT];
    float rows = (float)(left->rows + sample->tables[SD_RIGHT].rows);
    uint32_t used = 0;
    for (size_t row = 0; row < left->rows; row++) {
        uint32_t first = index->query_starts[row] = used;
        for (uint32_t c = 0; c < left->column_count; c++) {
            const sd_sampled_cell *cell = sd_cell_at(sample, SD_LEFT, c, row);
            for (size_t i = 0; i < cell->term_count; i++) {
                uint32_t term = sd_terms_of_cell(&sample->terms, cell)[i];
                uint32_t found = counts[SD_RIGHT][term];
                if (found == 0 || found > POSTINGS_A_ROW)
                    continue;
                float idf = log1pf(rows / (float)(counts[SD_LEFT][term] + found));
                index->queries[used++] =
                    (query_term){starts[term], found, c, idf * weight_in(&left->columns[c], cell)};
            }
        }
        sd_sort(index->queries + first, used - first, sizeof *index->queries, is_rarer);
    }
    index->query_starts[left->rows] = used;
}

sd_anchor_index *sd_index_sample(const sd_sample *sample, sd_arena *arena)
{
    size_t term_count = sample->terms.numbers.count, right_rows = sample->tables[SD_RIGHT].rows;
    uint32_t *counts[] = {count_terms(sample, SD_LEFT, arena),
                          count_terms(sample, SD_RIGHT, arena)};
    uint32_t *starts = sd_take(arena, term_count, sizeof *starts), posting_count = 0;
    sd_anchor_index *index = sd_take(arena, 1, sizeof *index);
    if (!counts[SD_LEFT] || !counts[SD_RIGHT] || !starts || !index)
        return NULL;
    for (size_t term = 0; term < term_count; term++)
        starts[term] = posting_count += counts[SD_RIGHT][term];
    *index = (sd_anchor_index){
        sample,
        .postings = sd_take(arena, posting_count, sizeof(posting)),
        .queries = sd_take(arena, sample->terms.used - posting_count, sizeof(query_term)),
        .query_starts = sd_take(arena, sample->tables[SD_LEFT].rows + 1, sizeof(uint32_t)),
        .scores = sd_take_zeroed(arena, right_rows, sizeof(float)),
        .best = sd_take(arena, right_rows, sizeof(sd_anchor))};
    if (arena->failed)
        return NULL;
    fill_postings(index, starts);
    fill_queries(index, starts, counts);
    return index;
}

/* Returns how many right rows it has given a score. */
static size_t score_rows(sd_anchor_index *index, const sd_column_set *columns, size_t row)
{
    size_t touched = 0, budget = POSTINGS_A_ROW;
    for (size_t q = index->query_starts[row]; q < index->query_starts[row + 1]; q++) {
        query_term term = index->queries[q];
        if (term.posting_count > budget)
            break;
        if (!columns->has[SD_LEFT][term.column])
            continue;
        budget -= term.posting_count;
        for (size_t p = 0; p < term.posting_count; p++) {
            posting hit = index->postings[term.first_posting + p];
            if (!columns->has[SD_RIGHT][hit.column])
                continue;
            index->touched[touched] = hit.row;
            touched += index->scores[hit.row] == 0;
            index->scores[hit.row] += term.weight * hit.weight;
        }
    }
    return touched;
}

/* Its score is 0 if the row shares no term. */
static sd_anchor best_for(sd_anchor_index *index, const sd_column_set *columns, uint32_t row)
{
    sd_anchor best = {{row, 0}, 0};
    float runner_up = 0;
    for (size_t i = 0, touched = score_rows(index, columns, row); i < touched; i++) {
        uint32_t other = index->touched[i];
        float score = index->scores[other], lower = score < best.score ? score : best.score;
        index->scores[other] = 0;
        runner_up = lower > runner_up ? lower : runner_up;
        if (score > best.score)
            best = (sd_anchor){{row, other}, score};
    }
    best.score -= COST_OF_RUNNER_UP * runner_up;
    return best;
}

static bool passes(row_filter filter, size_t side, size_t row)
{
    return !filter.cells[side] || filter.cells[side][row].term_count > 0;
}

static void keep_if_good(sd_anchors *anchors, sd_anchor anchor)
{
    if (anchors->count == SD_MOST_ANCHORS &&
        anchor.score <= anchors->items[SD_MOST_ANCHORS - 1].score)
        return;
    size_t place = sd_min(anchors->count, SD_MOST_ANCHORS - 1);
    anchors->count = place + 1;
    for (; place > 0 && anchors->items[place - 1].score < anchor.score; place--)
        anchors->items[place] = anchors->items[place - 1];
    anchors->items[place] = anchor;
}

static void find(sd_anchor_index *index, const sd_column_set *columns, row_filter filter,
                 sd_anchors *out)
{
    const sd_sampled_table *tables = index->sample->tables;
    memset(index->best, 0, tables[SD_RIGHT].rows * sizeof *index->best);
    for (uint32_t row = 0; row < tables[SD_LEFT].rows; row++) {
        if (!passes(filter, SD_LEFT, row))
            continue;
        sd_anchor anchor = best_for(index, columns, row);
        if (anchor.score > index->best[anchor.rows[SD_RIGHT]].score)
            index->best[anchor.rows[SD_RIGHT]] = anchor;
    }
    out->count = 0;
    for (size_t row = 0; row < tables[SD_RIGHT].rows; row++)
        if (index->best[row].score > 0 && passes(filter, SD_RIGHT, row))
            keep_if_good(out, index->best[row]);
}

void sd_find_anchors(sd_anchor_index *index, const sd_column_set *columns, sd_anchors *out)
{
    find(index, columns, (row_filter){{NULL, NULL}}, out);
}

void sd_find_anchors_without(sd_anchor_index *index, size_t side, size_t column, sd_anchors *out)
{
    sd_column_set others = sd_all_columns();
    row_filter filter = {{NULL, NULL}};
    others.has[side][column] = false;
    filter.cells[side] = index->sample->tables[side].columns[column].cells;
    find(index, &others, filter, out);
}
