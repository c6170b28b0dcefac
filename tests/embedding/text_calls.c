/* The tour's calls that take a text apart, or search in it, or shape a method. */
#include "digest.h"

enum { PAIRS = 12 };

static size_t pair_count(const workload *w)
{
    return w->a.count < PAIRS ? w->a.count : PAIRS;
}

static void note_span(digest *result, sd_span span)
{
    note_count(result, span.start);
    note_count(result, span.end);
}

static int note_symbol(void *result, sd_str symbol, sd_span origin)
{
    note_text(result, symbol);
    note_span(result, origin);
    return 0;
}

static sd_status split(const workload *w, digest *result)
{
    for (size_t i = 0; i < w->a.count; i++)
        TRY(sd_split(w->options, w->a.items[i], note_symbol, result));
    return SD_OK;
}

/* The workload's own, if its method has scripts; or else `lv`. */
static const sd_options *script_options(const workload *w, sd_options *lv)
{
    static const char *const names[] = {"lcs", "lv", "osa", "dl"};
    for (size_t i = 0; i < COUNT(names); i++)
        if (w->options->method == sd_method_find(names[i]))
            return w->options;
    *lv = options_for("lv");
    return lv;
}

static sd_status edit_opcodes(const workload *w, digest *result)
{
    sd_options lv;
    const sd_options *options = script_options(w, &lv);
    for (size_t i = 0; i < w->a.count; i++) {
        sd_opcodes *all;
        TRY(sd_edit_opcodes(options, w->a.items[i], w->b.items[i], &all));
        note_number(result, all->distance);
        for (size_t n = 0; n < all->count; n++) {
            note_span(result, all->opcodes[n].source_bytes);
            note_span(result, all->opcodes[n].target_bytes);
        }
        sd_opcodes_free(all);
    }
    return SD_OK;
}

static sd_status edit_script(const workload *w, digest *result)
{
    sd_options lv;
    const sd_options *options = script_options(w, &lv);
    for (size_t i = 0; i < w->a.count; i++) {
        sd_script *script;
        TRY(sd_edit_script(options, w->a.items[i], w->b.items[i], &script));
        note_number(result, script->distance);
        for (size_t n = 0; n < script->count; n++) {
            note_span(result, script->edits[n].a_bytes);
            note_span(result, script->edits[n].b_bytes);
        }
        sd_script_free(script);
    }
    return SD_OK;
}

static int note_place(void *result, sd_place place)
{
    note_span(result, (sd_span){place.start, place.end});
    note_number(result, place.distance);
    return 0;
}

/* The workload's own, unless its method parses values, which no search does; or else `lv`. */
static const sd_options *search_options(const workload *w, sd_options *lv)
{
    *lv = options_for("lv");
    return sd_method_reads(w->options->method) & SD_READS_VALUES ? lv : w->options;
}

static sd_status find(const workload *w, digest *result)
{
    sd_options lv;
    const sd_options *options = search_options(w, &lv);
    for (size_t i = 0; i < w->a.count; i++) {
        sd_place place;
        TRY(sd_find(options, w->a.items[i], w->b.items[i], i % 3, &place));
        note_place(result, place);
    }
    return SD_OK;
}

static sd_status find_matrix(const workload *w, digest *result)
{
    size_t count = pair_count(w);
    sd_place places[PAIRS];
    sd_options lv;
    const sd_options *options = search_options(w, &lv);
    TRY(sd_find_matrix(options, w->b.items, 1, w->a.items, count, 0, places));
    for (size_t i = 0; i < count; i++)
        note_place(result, places[i]);
    return SD_OK;
}

static sd_status find_all(const workload *w, digest *result)
{
    sd_options lv;
    const sd_options *options = search_options(w, &lv);
    for (size_t i = 0; i < pair_count(w); i++)
        TRY(sd_find_all(options, w->b.items[i], w->a.items[i], 0, note_place, result));
    return SD_OK;
}

/* An index copies the parts of its method, which is why each of these builds one. */
static sd_status compare_and_look_up(const sd_options *options, const workload *w, digest *result)
{
    sd_index *index;
    sd_match match;
    TRY(sd_compare(options, w->a.items[0], w->b.items[0], &match.distance));
    note_number(result, match.distance);
    TRY(sd_index_new(options, w->b.items, pair_count(w), &index));
    sd_status status = sd_index_best(index, w->a.items[0], &match);
    sd_index_free(index);
    return status == SD_OK ? (sd_status)note_row(result, 0, &match, 1) : status;
}

static sd_status own_costs(const workload *w, digest *result)
{
    static const sd_cost pairs[] = {{'a', 'b', 0.5}, {0x4E01, 'a', 0.25}, {'c', 0x4E02, 3}};
    static const sd_gap_cost gaps[] = {{'a', 0.5, 0.5}, {0x4E03, 2, 0.25}};
    sd_options options;
    sd_costs *costs;
    TRY(sd_options_init(&options, "osa:max=5"));
    TRY(sd_costs_new(pairs, COUNT(pairs), &costs));
    sd_costs_free(costs);
    TRY(sd_costs_new_with_gaps(pairs, COUNT(pairs), gaps, COUNT(gaps), &costs));
    note_number(result, sd_costs_gaps(costs, NULL)[1].deletion);
    options.costs = costs;
    sd_status status = compare_and_look_up(&options, w, result);
    sd_costs_free(costs);
    return status;
}

static sd_status own_corpus(const workload *w, digest *result)
{
    sd_options options;
    sd_corpus *corpus;
    TRY(sd_options_init(&options, "tfidf"));
    TRY(sd_corpus_new(&options, w->b.items, pair_count(w), &corpus));
    options.corpus = corpus;
    sd_status status = compare_and_look_up(&options, w, result);
    sd_corpus_free(corpus);
    return status;
}

/* It takes no notice of a failure, which has to end the call all the same. */
static int cut_into_threes(void *user, sd_str text, sd_tokens *out)
{
    (void)user;
    for (size_t at = 0; at + 3 <= text.size; at += 3)
        (void)sd_tokens_add(out, (sd_str){text.data + at, 3});
    return 0;
}

static sd_status own_tokens(const workload *w, digest *result)
{
    static const sd_sift4_callbacks callbacks = {.tokens = cut_into_threes};
    sd_options options;
    TRY(sd_options_init(&options, "sift4_general"));
    options.sift4_callbacks = &callbacks;
    return compare_and_look_up(&options, w, result);
}

const call TEXT_CALLS[] = {
    {"sd_split", split, READS_A},
    {"sd_edit_script", edit_script, READS_A | READS_B},
    {"sd_edit_opcodes", edit_opcodes, READS_A | READS_B},
    {"sd_find", find, READS_A | READS_B},
    {"sd_find_matrix", find_matrix, READS_A | READS_B},
    {"sd_find_all", find_all, READS_A | READS_B},
    {"sd_costs_new", own_costs, READS_A | READS_B},
    {"sd_corpus_new", own_corpus, READS_A | READS_B},
    {"sd_tokens_add", own_tokens, READS_A | READS_B},
    {0},
};
