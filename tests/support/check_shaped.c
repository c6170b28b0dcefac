#include "allocations.h"
#include "prose.h"

static ref_text *symbols_of_all(const sd_options *options, strings all)
{
    ref_text *texts = test_array(all.count, sizeof *texts);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i].data)
            texts[i] = ref_symbols(options, all.items[i]);
    return texts;
}

void fill_from_textbook(answers *known)
{
    size_t mark = memory_mark();
    sd_options options = known->options;
    if (ref_is_phonetic(options.method) && options.unit != SD_UNIT_INT32)
        options.unit = SD_UNIT_CODEPOINT;
    const ref_text *rows = symbols_of_all(&options, known->a);
    const ref_text *columns = symbols_of_all(&options, known->b);
    for (size_t cell = 0; cell < known->a.count * known->b.count; cell++) {
        ref_text a = rows[cell / known->b.count], b = columns[cell % known->b.count];
        double distance = !a.symbols || !b.symbols ? NAN
                          : options.corpus
                              ? ref_tfidf(&options, corpus_among(columns, known->b.count), a, b)
                              : ref_priced_distance(&options, a, b);
        known->distances[cell] = distance;
        known->similarities[cell] = ref_similarity(&options, distance, a.length, b.length);
    }
    release_since(mark);
}

static void check_lookups(answers known, bool by_similarity)
{
    known.options.max_dist = by_similarity ? NAN : some_near_distance(&known);
    known.options.min_similarity = by_similarity ? some_high_similarity(&known) : NAN;
    known.options.threads = random_below(2) ? 1 : 3;
    check_amatch(&known);

    sd_index *index = index_of(&known);
    sd_query all = query_for(SD_KEEP_ALL, NAN, NAN);
    sd_query nearest = query_for(SD_KEEP_NEAREST, INFINITY, NAN);
    nearest.k = random_between(1, 5);
    check_best(&known, index);
    check_lookup(&known, index, all);
    check_single_lookups(&known, index, nearest);
    check_join(&known, index, query_for(SD_KEEP_TIES, some_near_distance(&known), NAN));
    if (known.a.items == known.b.items) {
        check_self_join(&known, index, all);
        check_groups(&known, index, all);
    }
    sd_results *shortlist = NULL;
    assert_ok(sd_index_lookup(index, &nearest, known.a.items, known.a.count, &shortlist));
    check_rerank(&known, shortlist, all);
    sd_results_free(shortlist);
    sd_index_free(index);
}

void check_everywhere(const answers *known)
{
    size_t mark = memory_mark();
    bool by_similarity = random_below(2);
    check_batch(known);
    check_lookups(*known, by_similarity);
    /* A few rows leave most symbols of the other side unknown. */
    answers wide = resample(known, 3, 150);
    check_matrix(&wide, SD_DISTANCE_DOUBLE);
    check_lookups(wide, !by_similarity);
    check_lookups(resample(known, 12, 3), by_similarity);
    release_since(mark);
}

static int keep_symbol(void *user, sd_str symbol, sd_span origin)
{
    split_text *split = user;
    size_t position = split->symbols.count++;
    if (split->origins) {
        split->symbols.items[position] = ref_join((strings){&symbol, 1}, "");
        split->origins[position] = origin;
    }
    return 0;
}

split_text split_by_library(const sd_options *options, sd_str text)
{
    split_text counted = {0};
    assert_ok(sd_split(options, text, keep_symbol, &counted));
    size_t count = counted.symbols.count;
    split_text split = {{new_strings(count).items, 0}, test_array(count, sizeof(sd_span))};
    assert_ok(sd_split(options, text, keep_symbol, &split));
    return split;
}

sd_span bytes_of_symbols(const sd_span *origins, size_t first, size_t end)
{
    sd_span all = origins[first];
    for (size_t i = first; i < end; i++) {
        all.start = origins[i].start < all.start ? origins[i].start : all.start;
        all.end = origins[i].end > all.end ? origins[i].end : all.end;
    }
    return all;
}

void check_without_memory(sd_status (*attempt)(const sd_options *), const sd_options *options)
{
    size_t refusals = 0;
    forget_failures();
    for (bool starved = true; starved;) {
        watch_allocations();
        fail_next_in_turn(true);
        sd_status status = attempt(options);
        starved = stop_failing();
        require(allocations_so_far().live_bytes == 0);
        refusals += status != SD_OK;
        require(status == SD_OK ||
                (starved && status == SD_ERROR_MEMORY && last_error_says("memory")));
    }
    require(refusals > 0);
}
