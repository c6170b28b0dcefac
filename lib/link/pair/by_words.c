#include "link/pair/by_words.h"

#include "core/sort.h"
#include "link/pair/agreement.h"
#include "link/pair/fit.h"
#include "link/pair/vocabulary.h"

enum { ANCHORS_RATED = 8 };

#define LEAST_CONTAINED 0.2 /* of a further part, in the words of the whole */
#define LEAST_ADDED 0.1     /* of the whole, by a further part */
#define LEAST_NEW 0.5       /* of the words that a further part shares with the whole */
#define LEAST_IN_COMMON 0.55
#define LEAST_MATCHED 0.005 /* of the rows of the smaller table */
#define FAR_MORE 1.5

typedef struct workspace {
    const sd_sample *sample;
    sd_anchor_index *index;
    sd_vocabulary vocabulary;
    uint64_t *hashes;   /* by row */
    sd_anchors anchors; /* of the columns that were rated last */
} workspace;

/* How well some columns tell rows apart. */
typedef struct identity {
    double distinct_rows, terms;
} identity;

static bool can_identify(const sd_sample *sample, sd_side_column at)
{
    return !sd_holds_quantities(sd_column_at(sample, at)->holds);
}

static bool is_free_text(const sd_column_pairs *pairs, sd_side_column at)
{
    return sd_is_unpaired(pairs, at) && can_identify(pairs->sample, at);
}

/* The unpaired column that adds most to the whole, or one at SD_NO_MATCH. */
static sd_side_column next_part(workspace *w, const sd_column_pairs *pairs, sd_side_column whole)
{
    bool is_first = sd_is_unpaired(pairs, whole);
    sd_side_column best = {sd_other_side(whole.side), SD_NO_MATCH};
    double most = is_first ? 0 : LEAST_ADDED;
    for (size_t c = 0; c < w->sample->tables[best.side].column_count; c++) {
        sd_side_column part = {best.side, c};
        if (!is_free_text(pairs, part) || (!is_first && !sd_has_room_for(&w->vocabulary, part)))
            continue;
        sd_term_shares overlap = sd_measure_overlap(&w->vocabulary, part);
        if (overlap.added > most && (is_first || overlap.contained >= LEAST_CONTAINED))
            most = overlap.added, best = part;
    }
    return best;
}

static void gather_parts(workspace *w, sd_column_pairs *pairs, sd_side_column whole)
{
    sd_load_vocabulary(&w->vocabulary, pairs, whole);
    while (sd_is_unpaired(pairs, whole) || sd_can_take_parts(pairs, whole)) {
        sd_side_column part = next_part(w, pairs, whole);
        if (part.column == SD_NO_MATCH)
            return;
        sd_add_part(&w->vocabulary, pairs, part);
    }
}

/* How rare the values are in which rows agree; 0 if too few rows do. */
static double rate_as_key(workspace *w, const sd_column_set *columns)
{
    size_t agreeing = 0;
    double sum = 0;
    sd_find_anchors(w->index, columns, &w->anchors);
    for (size_t i = 0; i < w->anchors.count; i++)
        if (sd_share_in_common(w->sample, &w->anchors.items[i], columns) >= LEAST_IN_COMMON &&
            agreeing++ < ANCHORS_RATED)
            sum += (double)w->anchors.items[i].score;
    return (double)agreeing >= LEAST_MATCHED * w->sample->possible_matches ? sum : 0;
}

static bool is_less(const void *x, const void *y)
{
    return *(const uint64_t *)x < *(const uint64_t *)y;
}

/* The different rows in these columns, of the table that has fewer. */
static size_t count_distinct(workspace *w, const sd_column_set *columns)
{
    size_t fewest = SIZE_MAX;
    for (size_t side = 0; side < SD_SIDES; side++) {
        const sd_sampled_table *table = &w->sample->tables[side];
        memset(w->hashes, 0, table->rows * sizeof *w->hashes);
        for (size_t c = 0; c < table->column_count; c++)
            for (size_t row = 0; columns->has[side][c] && row < table->rows; row++)
                w->hashes[row] =
                    sd_mix_bits(w->hashes[row] + table->columns[c].cells[row].spelling);
        sd_sort(w->hashes, table->rows, sizeof *w->hashes, is_less);
        size_t distinct = 1;
        for (size_t row = 1; row < table->rows; row++)
            distinct += w->hashes[row] != w->hashes[row - 1];
        fewest = sd_min(fewest, distinct);
    }
    return fewest;
}

/* In the table that has fewer. */
static size_t count_terms(const sd_sample *sample, const sd_column_set *columns)
{
    size_t counts[SD_SIDES] = {0};
    for (size_t side = 0; side < SD_SIDES; side++)
        for (sd_side_column at = {side, 0}; at.column < sample->tables[side].column_count;
             at.column++)
            counts[side] +=
                columns->has[side][at.column] ? sd_terms_of_column(sample, at).count : 0;
    return sd_min(counts[SD_LEFT], counts[SD_RIGHT]);
}

static identity measure_identity(workspace *w, const sd_column_set *columns)
{
    return (identity){(double)count_distinct(w, columns), (double)count_terms(w->sample, columns)};
}

/* Of the paired columns together; nothing if they match no rows. */
static identity identity_so_far(workspace *w, const sd_column_pairs *pairs)
{
    sd_column_set paired = {0};
    for (size_t side = 0; side < SD_SIDES; side++)
        for (sd_side_column at = {side, 0}; at.column < w->sample->tables[side].column_count;
             at.column++)
            paired.has[side][at.column] = !sd_is_unpaired(pairs, at) && can_identify(w->sample, at);
    return rate_as_key(w, &paired) > 0 ? measure_identity(w, &paired) : (identity){0, 0};
}

/* Whether the rows that were matched last agree in some pair of columns too. */
static bool is_borne_out(const workspace *w, const sd_column_pairs *pairs, bool needs_proof)
{
    const sd_sampled_table *tables = w->sample->tables;
    for (size_t l = 0; l < tables[SD_LEFT].column_count; l++) {
        for (size_t r = 0; r < tables[SD_RIGHT].column_count; r++) {
            sd_side_column left = {SD_LEFT, l}, right = {SD_RIGHT, r};
            if (sd_is_unpaired(pairs, left) || pairs->of[SD_LEFT][l] != pairs->of[SD_RIGHT][r])
                continue;
            sd_fit one = sd_test_fit(w->sample, &w->anchors, left, right),
                   other = sd_test_fit(w->sample, &w->anchors, right, left);
            if (needs_proof ? one.is_proven || other.is_proven : one.anchors + other.anchors > 0)
                return true;
        }
    }
    return false;
}

/* Of the columns that were rated last. Two columns of notes share their words too, so the pairs so
 * far must either need these columns or agree with them. */
static bool is_wanted(workspace *w, const sd_column_pairs *pairs, identity so_far,
                      const sd_column_set *key)
{
    identity own = measure_identity(w, key);
    if (own.distinct_rows >= FAR_MORE * so_far.distinct_rows)
        return true;
    /* In a handful of rows, the towns may be as distinct as the names, but they are shorter. */
    bool may_be_key =
        w->sample->possible_matches <= SD_HANDFUL && own.distinct_rows >= so_far.distinct_rows;
    return (may_be_key && own.terms >= FAR_MORE * so_far.terms) ||
           is_borne_out(w, pairs, !may_be_key);
}

/* Adds the best pair that is wanted. False if there is none. */
static bool add_key(workspace *w, sd_column_pairs *pairs)
{
    const sd_sampled_table *tables = w->sample->tables;
    identity so_far = identity_so_far(w, pairs);
    double best_rating = 0;
    sd_column_pairs best = *pairs;
    for (size_t side = 0; side < SD_SIDES; side++) {
        for (sd_side_column whole = {side, 0}; whole.column < tables[side].column_count;
             whole.column++) {
            if (!is_free_text(pairs, whole))
                continue;
            sd_column_pairs tried = *pairs;
            gather_parts(w, &tried, whole);
            sd_column_set key = sd_columns_paired_with(&tried, whole);
            double rating = rate_as_key(w, &key);
            if (rating > best_rating && is_wanted(w, pairs, so_far, &key))
                best_rating = rating, best = tried;
        }
    }
    *pairs = best;
    return best_rating > 0;
}

/* Where few rows match, a column of surnames has few words of the whole. But the rows that share
 * those words agree in other columns too. */
static void gather_rare_parts(workspace *w, sd_column_pairs *pairs, sd_side_column whole)
{
    size_t side = sd_other_side(whole.side);
    for (sd_side_column part = {side, 0}; part.column < w->sample->tables[side].column_count;
         part.column++) {
        if (!is_free_text(pairs, part) || !sd_has_room_for(&w->vocabulary, part))
            continue;
        sd_term_shares overlap = sd_measure_overlap(&w->vocabulary, part);
        sd_column_set both = {0};
        both.has[side][part.column] = both.has[whole.side][whole.column] = true;
        if (overlap.new_in_part > LEAST_NEW * overlap.contained && rate_as_key(w, &both) > 0 &&
            is_borne_out(w, pairs, w->sample->possible_matches > SD_HANDFUL))
            sd_add_part(&w->vocabulary, pairs, part);
    }
}

static void complete_pairs(workspace *w, sd_column_pairs *pairs)
{
    for (size_t side = 0; side < SD_SIDES; side++) {
        for (sd_side_column whole = {side, 0}; whole.column < w->sample->tables[side].column_count;
             whole.column++) {
            if (!sd_can_take_parts(pairs, whole))
                continue;
            gather_parts(w, pairs, whole);
            gather_rare_parts(w, pairs, whole);
        }
    }
}

sd_status sd_pair_by_words(sd_column_pairs *pairs, sd_anchor_index *index, sd_arena *arena)
{
    enum { MOST_KEYS = 3 };
    const sd_sampled_table *tables = pairs->sample->tables;
    size_t most_rows = sd_max(tables[SD_LEFT].rows, tables[SD_RIGHT].rows);
    workspace w = {pairs->sample, index, sd_new_vocabulary(pairs->sample, arena),
                   .hashes = sd_take(arena, most_rows, sizeof *w.hashes)};
    if (arena->failed)
        return SD_ERROR_MEMORY;
    size_t keys = 0;
    do
        complete_pairs(&w, pairs);
    while (keys++ < MOST_KEYS && add_key(&w, pairs));
    return SD_OK;
}
