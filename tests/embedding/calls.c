/* The tour's calls that measure, look up and count. */
#include "../reference/memory.h"
#include "../reference/reference.h"
#include "digest.h"

#include <errno.h>

#define ARRAY(side) (side).items, (side).count

/* ---- Pairs ---- */

static sd_status compare(const workload *w, digest *result)
{
    for (size_t i = 0; i < w->a.count; i++) {
        double distance, similarity;
        TRY(sd_compare(w->options, w->a.items[i], w->b.items[i], &distance));
        TRY(sd_compare_similarity(w->options, w->a.items[i], w->b.items[i], &similarity));
        note_number(result, distance);
        note_number(result, similarity);
    }
    return SD_OK;
}

static char *copy_of(sd_str text)
{
    return text.data ? memcpy(allocate_array(text.size + 1, 1), text.data, text.size) : NULL;
}

static sd_status compare_by_spec(const workload *w, digest *result)
{
    size_t last = w->a.count - 1;
    char *a = copy_of(w->a.items[last]), *b = copy_of(w->b.items[last]);
    errno = 0;
    double distance = sd_distance(w->spec, a, b);
    double similarity = isnan(distance) ? NAN : sd_similarity(w->spec, a, b);
    int error = isnan(similarity) ? errno : 0;
    free(a);
    free(b);
    note_number(result, distance);
    note_number(result, similarity);
    return error == 0 ? SD_OK : error == ENOMEM ? SD_ERROR_MEMORY : SD_ERROR_ARGUMENT;
}

static sd_status soundex(const workload *w, digest *result)
{
    for (size_t i = 0; i < w->a.count; i++) {
        char code[5] = "";
        if (w->a.items[i].data)
            TRY(sd_soundex(w->a.items[i], code));
        note_text(result, sd_cstr(code));
    }
    return SD_OK;
}

static int note_code(void *result, sd_str code)
{
    note_text(result, code);
    return 0;
}

static sd_status phonetic_codes(const workload *w, digest *result)
{
    sd_options options;
    TRY(sd_options_init(&options, w->spec));
    if (!ref_is_phonetic(options.method))
        options.method = sd_method_find("cologne");
    for (size_t i = 0; i < w->a.count; i++)
        TRY(sd_phonetic_codes(&options, w->a.items[i], note_code, result));
    return SD_OK;
}

/* ---- Many pairs ---- */

/* Runs one of the functions that fill an array of doubles. */
#define FILL(cells, function, ...)                                                                 \
    size_t count = (cells);                                                                        \
    double *out = allocate_array(count, sizeof *out);                                              \
    return note_and_free_cells(result, function(w->options, __VA_ARGS__, out), out, count)

static sd_status note_and_free_cells(digest *result, sd_status status, double *cells, size_t count)
{
    for (size_t i = 0; i < count && status == SD_OK; i++)
        note_number(result, cells[i]);
    free(cells);
    return status;
}

static sd_status pairwise(const workload *w, digest *result)
{
    FILL(w->b.count, sd_pairwise, ARRAY(w->a), ARRAY(w->b));
}

static sd_status pairwise_as(const workload *w, digest *result)
{
    FILL(w->b.count, sd_pairwise_as, ARRAY(w->b), w->a.items, 1, SD_SIMILARITY_DOUBLE);
}

static sd_status matrix(const workload *w, digest *result)
{
    FILL(w->a.count * w->b.count, sd_matrix, ARRAY(w->a), ARRAY(w->b));
}

static sd_status matrix_as(const workload *w, digest *result)
{
    FILL(w->a.count * w->b.count, sd_matrix_as, ARRAY(w->b), ARRAY(w->a), SD_SIMILARITY_DOUBLE);
}

static sd_status condensed(const workload *w, digest *result)
{
    size_t n = w->b.count < 100 ? w->b.count : 100;
    FILL(n * (n - 1) / 2, sd_matrix_condensed, w->b.items, n);
}

static sd_status condensed_as(const workload *w, digest *result)
{
    size_t n = w->b.count < 5 ? w->b.count : 5;
    FILL(n * (n - 1) / 2, sd_matrix_condensed_as, w->b.items, n, SD_SIMILARITY_DOUBLE);
}

typedef struct block_reader {
    digest *result;
    size_t columns;
} block_reader;

static int note_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    const block_reader *reader = user;
    note_count(reader->result, first_row);
    for (size_t i = 0; i < rows * reader->columns; i++)
        note_number(reader->result, ((const float *)cells)[i]);
    return 0;
}

static sd_status blocks(const workload *w, digest *result)
{
    return sd_matrix_blocks(w->options, ARRAY(w->a), ARRAY(w->b), SD_DISTANCE_FLOAT, 7, note_block,
                            &(block_reader){result, w->b.count});
}

/* ---- Lookups ---- */

/* The longer side asks, so that an index pays. */
static sd_status amatch(const workload *w, digest *result)
{
    sd_match *matches = allocate_array(w->b.count, sizeof *matches);
    sd_status status = sd_amatch(w->options, ARRAY(w->b), w->b.items, w->b.count / 2, matches);
    if (status == SD_OK)
        note_row(result, 0, matches, w->b.count);
    free(matches);
    return status;
}

static sd_status ain(const workload *w, digest *result)
{
    bool *found = allocate_array(w->a.count, sizeof *found);
    sd_status status = sd_ain(w->options, ARRAY(w->a), ARRAY(w->b), found);
    note_text(result, (sd_str){(const char *)found, w->a.count});
    free(found);
    return status;
}

static sd_status best_in(const sd_index *index, const workload *w, digest *result)
{
    for (size_t i = 0; i < w->a.count; i++) {
        sd_match match;
        TRY(sd_index_best(index, w->a.items[i], &match));
        note_row(result, i, &match, 1);
    }
    return SD_OK;
}

static sd_status build(const workload *w, digest *result)
{
    sd_index *index;
    TRY(sd_index_new(w->options, ARRAY(w->b), &index));
    sd_status status = best_in(index, w, result);
    sd_index_free(index);
    return status;
}

static sd_status best(const workload *w, digest *result)
{
    return best_in(w->index, w, result);
}

static sd_status lookup(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_ALL, w);
    sd_results *results;
    TRY(sd_index_lookup(w->index, &query, ARRAY(w->a), &results));
    note_and_free_results(result, results);
    return SD_OK;
}

static sd_status look_up_others(const workload *w, digest *result)
{
    size_t *excluded = allocate_array(w->a.count, sizeof *excluded);
    for (size_t i = 0; i < w->a.count; i++) {
        const size_t *start = w->shortlist->starts + i;
        excluded[i] = start[0] < start[1] ? w->shortlist->matches[*start].index : SD_NO_MATCH;
    }
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    query.min_similarity = 0.5;
    query.ranking = SD_RANK_AS_BOUNDED;
    query.missing = SD_MISSING_UNMATCHED;
    query.excluded = excluded;
    sd_status status = sd_index_join(w->index, &query, ARRAY(w->a), note_row, result);
    free(excluded);
    return status;
}

static sd_status join(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_TIES, w);
    query.max_dist = INFINITY;
    return sd_index_join(w->index, &query, ARRAY(w->a), note_row, result);
}

static sd_status self_join(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    return sd_index_self_join(w->index, &query, note_row, result);
}

static sd_status groups(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_ALL, w);
    query.min_similarity = 0.8;
    size_t *group = allocate_array(w->b.count, sizeof *group);
    sd_status status = sd_index_groups(w->index, &query, group, NULL);
    for (size_t i = 0; i < w->b.count; i++)
        note_count(result, group[i]);
    free(group);
    return status;
}

static sd_status rerank(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    sd_results *results;
    TRY(sd_rerank(w->options, &query, w->shortlist, ARRAY(w->a), ARRAY(w->b), &results));
    note_and_free_results(result, results);
    return SD_OK;
}

/* ---- Records ---- */

static sd_status join_records(const workload *w, digest *result)
{
    sd_column column = {w->options, w->a.items, w->b.items}, columns[] = {column, column};
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    for (size_t count = 1; count <= COUNT(columns); count++)
        TRY(sd_records_join(columns, count, w->a.count, w->b.count, &query, note_records, result));
    return SD_OK;
}

static sd_status pair_records(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_ONE_TO_ONE, w);
    query.min_similarity = 0.6;
    return sd_records_join(&(sd_column){w->options, w->a.items, w->b.items}, 1, w->a.count,
                           w->b.count, &query, note_records, result);
}

static sd_status group_records(const workload *w, digest *result)
{
    sd_column columns[] = {{w->options, w->a.items, NULL}, {NULL, w->b.items, NULL}};
    sd_query query = query_to(SD_KEEP_ALL, w);
    size_t *group = allocate_array(w->a.count, sizeof *group), counts[2] = {0};
    sd_status status = SD_OK;
    for (size_t i = 0; i < 2 && status == SD_OK; i++) {
        status = sd_records_groups(columns, i + 1, w->a.count, &query, group, &counts[i]);
        note_count(result, counts[i]);
    }
    free(group);
    return status;
}

static sd_status judge_values(const workload *w, digest *result)
{
    sd_content *contents = allocate_array(w->a.count, sizeof *contents);
    sd_status status = sd_judge_values(w->options, ARRAY(w->a), contents);
    for (size_t i = 0; i < w->a.count; i++)
        note_count(result, contents[i]);
    free(contents);
    return status;
}

static sd_status find_slips(const workload *w, digest *result)
{
    return sd_find_slips(w->options, ARRAY(w->a), ~0U, note_warning, result);
}

sd_status ask_column_index(const sd_column_index *index, strings values, const workload *w,
                           digest *result)
{
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    for (size_t i = 0; i < values.count; i++) {
        sd_results *found;
        TRY(sd_column_index_lookup(index, &query, values.items[i], &found));
        note_and_free_results(result, found);
    }
    return SD_OK;
}

sd_status look_up_in_column(const workload *w, digest *result)
{
    sd_column_index *index;
    TRY(sd_column_index_new(w->options, ARRAY(w->b), &index));
    sd_status status = ask_column_index(index, w->a, w, result);
    sd_column_index_free(index);
    return status;
}

/* ---- Linking ---- */

/* Each setting brings other text. A few rows will do, since table_calls.c has many. */
static sd_status link_rows(const workload *w, digest *result)
{
    sd_link_column columns[] = {{w->a.items, w->b.items, SD_ROLE_OFFERED},
                                {w->b.items, w->b.items, SD_ROLE_COMPARED}};
    size_t nl = w->a.count < 4 ? w->a.count : 4, nr = w->b.count < 30 ? w->b.count : 30;
    sd_query query = query_to(SD_KEEP_ONE_TO_ONE, w);
    sd_links *links;
    sd_status status = sd_link_tables(columns, 2, nl, nr, &query, &links);
    TRY(note_and_free_links(result, status, links));
    columns[0].role = SD_ROLE_COMPARED; /* a lone number would pass for the number of its row */
    status = sd_link_groups(columns, 1, nl, &query, &links);
    return note_and_free_links(result, status, links);
}

/* ---- Counting q-grams ---- */

static int note_gram(void *result, sd_str gram, const uint64_t *counts)
{
    note_text(result, gram);
    note_count(result, counts[0]);
    return 0;
}

static sd_status add_or_change_nothing(sd_qgrams *counter, const char *group, strings texts)
{
    size_t size = sd_qgrams_size(counter), group_count = sd_qgrams_group_count(counter);
    sd_status status = sd_qgrams_add(counter, group, ARRAY(texts));
    bool same = sd_qgrams_size(counter) == size && sd_qgrams_group_count(counter) == group_count;
    return status == SD_OK || same ? status : SD_ERROR_ARGUMENT;
}

static sd_status count_grams(const workload *w, digest *result)
{
    sd_qgrams *counter;
    TRY(sd_qgrams_new(w->counting, &counter));
    sd_status status = add_or_change_nothing(counter, "a", w->a);
    if (status == SD_OK)
        status = add_or_change_nothing(counter, "b", slice(w->b, 0, w->a.count));
    if (status == SD_OK)
        status = sd_qgrams_walk(counter, note_gram, result);
    sd_qgrams_free(counter);
    return status;
}

static sd_status read_grams(const workload *w, digest *result)
{
    for (size_t i = 0; i < w->a.count; i++) {
        uint64_t count = 0;
        if (w->a.items[i].data)
            TRY(sd_qgrams_get(w->counter, "b", w->a.items[i], &count));
        note_count(result, count);
    }
    return sd_qgrams_walk(w->counter, note_gram, result);
}

const call MEASURING_CALLS[] = {
    {"sd_compare", compare, READS_A | READS_B},
    {"sd_distance", compare_by_spec, 0},
    {"sd_soundex", soundex, READS_A},
    {"sd_phonetic_codes", phonetic_codes, READS_A},
    {"sd_pairwise", pairwise, READS_A | READS_B},
    {"sd_pairwise_as", pairwise_as, READS_A | READS_B},
    {"sd_matrix", matrix, READS_A | READS_B},
    {"sd_matrix_as", matrix_as, READS_A | READS_B},
    {"sd_matrix_condensed", condensed, READS_B},
    {"sd_matrix_condensed_as", condensed_as, READS_B},
    {"sd_matrix_blocks", blocks, READS_A | READS_B},
    {"sd_amatch", amatch, READS_B},
    {"sd_ain", ain, READS_A | READS_B},
    {"sd_index_new", build, READS_A | READS_B},
    {"sd_index_best", best, READS_A},
    {"sd_index_lookup", lookup, READS_A},
    {"sd_index_join", join, READS_A},
    {"sd_index_join, by similarity and without the nearest", look_up_others, READS_A},
    {"sd_index_self_join", self_join, 0},
    {"sd_index_groups", groups, 0},
    {"sd_rerank", rerank, READS_A},
    {"sd_records_join", join_records, READS_A | READS_B},
    {"sd_records_join, one to one", pair_records, READS_A | READS_B},
    {"sd_records_groups", group_records, READS_A},
    {"sd_judge_values", judge_values, 0},
    {"sd_find_slips", find_slips, 0},
    {"sd_column_index_new", look_up_in_column, READS_A | READS_B},
    {"sd_link_tables, sd_link_groups", link_rows, READS_A | READS_B},
    {"sd_qgrams_add", count_grams, READS_A | READS_B},
    {"sd_qgrams_get", read_grams, READS_A},
    {0},
};
