#include "tour.h"

#include "../support/values.h"

static const alphabet HAN = {0x4E00, 400, 1};
static const alphabet PROSE = {' ', 14, 0x7B}; /* a space, capitals, accented letters and marks */
static const alphabet FOUR_BYTES = {0x10000, 40, 1};
static const alphabet DIGITS = {',', 14, 1}; /* with the separators , - . and / */

const setting SETTINGS[] = {
    {"osa:max=2", &LATIN},
    {"lv", &HAN},
    {"lcs:w=0.3/0.7,max=3", &LATIN},
    {"dl:max=3", &HAN},
    {"lv:w=1/2/2,unit=byte,max=4", &LATIN},
    {"osa:w=1/1/1/0.123456789,max=30", &LATIN},
    {"dl:w=1/1/1/0.5,max=2", &LATIN},
    {"hamming:max=2", &HAN},
    {"jw:p=0.1,max=0.15", &LATIN},
    {"jaro_winkler:max=0.3", &HAN},
    {"qgram:q=2,max=4", &LATIN},
    {"cosine:q=3,max=0.4", &HAN},
    {"jaccard:q=9,short=count", &LATIN},
    {"sift3:offset=100,max=2", &LATIN},
    {"sift4_simple:max=2", &HAN},
    {"sift4:offset=1000,max=4", &LATIN},
    {"soundex:max=0", &LATIN},
    {"double_metaphone:max=0", &LATIN},
    {"cologne:max=0", &PROSE},
    {"nysiis:unit=byte,max=0", &PROSE},
    {"lv:ignore=case+accents+order,max=2", &PROSE},
    {"osa:unit=grapheme,ignore=form,max=2", &PROSE},
    {"jaccard:unit=word,ignore=punctuation,max=0.5", &PROSE},
    {"lcs:unit=int32,max=3", &FOUR_BYTES},
    {"osa:costs=qwerty,max=1.5", &LATIN},
    {"sift4_general:tokens=words,matcher=similar,match_value=similarity,max=1", &PROSE},
    {"sift4_general:tokens=ngrams,q=2,run_value=reward,max=3", &HAN},
    {"sift4_general:unit=int32,tokens=ngrams,q=4,matcher=similar,max=1", &FOUR_BYTES},
    {"tfidf:q=4,ignore=style,max=0.5", &PROSE},
    {"wratio:max=0.3", &PROSE},
    {"smith_waterman:max=0.3", &HAN},
    {"own:max=1", &HAN},
    {"dice:q=2,max=0.4", &LATIN},
    {"overlap:q=3,short=count,max=0.2", &HAN},
    {"partial_ratio:max=0.2", &HAN},
    {"token_set_ratio:unit=grapheme,ignore=compat+marks,max=0.3", &PROSE},
    {"lv:normalized=yes,max=0.25", &LATIN},
    {"number:decimal=comma,max=0.5", &DIGITS},
    {"date:order=mdy,max=40", &DIGITS},
    {"phone:max=0", &DIGITS},
};

const size_t SETTING_COUNT = COUNT(SETTINGS);

static double count_unlike(void *user, const sd_options *options, const uint32_t *a, size_t na,
                           const uint32_t *b, size_t nb, double bound)
{
    (void)user, (void)options, (void)bound;
    size_t unlike = na > nb ? na : nb;
    for (size_t i = 0; i < na && i < nb; i++)
        unlike -= a[i] == b[i];
    return (double)unlike;
}

sd_status register_metric(const char *name)
{
    return sd_method_register(&(sd_metric){.size = sizeof(sd_metric),
                                           .name = name,
                                           .divisor = SD_DIVIDE_BY_LONGER,
                                           .distance = count_unlike,
                                           .whole_numbers = true});
}

bool reads_values(const setting *chosen)
{
    return chosen->letters == &DIGITS;
}

workload new_workload(const char *spec, int threads, strings a, strings b)
{
    static const call *const lists[] = {MEASURING_CALLS, TEXT_CALLS, OPTION_CALLS, NULL};
    if (!sd_method_find("own"))
        assert_ok(register_metric("own"));
    sd_options *options = test_array(1, sizeof *options),
               *counting = test_array(1, sizeof *options);
    *options = options_for(spec);
    options->threads = threads;
    *counting = *options;
    counting->method = sd_method_find("qgram");
    workload work = {.lists = lists,
                     .spec = spec,
                     .options = options,
                     .counting = counting,
                     .threads = threads,
                     .a = a,
                     .b = b};
    sd_query nearest;
    assert_ok(sd_query_init(&nearest, SD_KEEP_NEAREST));
    nearest.k = 20;
    nearest.max_dist = INFINITY;
    assert_ok(sd_index_new(options, b.items, b.count, &work.index));
    assert_ok(sd_index_lookup(work.index, &nearest, a.items, a.count, &work.shortlist));
    assert_ok(sd_qgrams_new(work.counting, &work.counter));
    assert_ok(sd_qgrams_add(work.counter, "b", b.items, b.count));
    return work;
}

void free_workload(const workload *work)
{
    sd_index_free(work->index);
    sd_results_free(work->shortlist);
    sd_qgrams_free(work->counter);
    sd_linker_free(work->linker);
    sd_column_index_free(work->column_index);
    sd_corpus_free(work->corpus);
}

workload random_workload(setting chosen, load kind, int threads)
{
    enum { QUERIES = 12, ENTRIES = 300, LONG = 1050 };
    start_random(chosen.spec);
    if (kind == FEW_LONG) {
        ref_text text = random_text(*chosen.letters, LONG);
        strings all = new_strings(3);
        for (size_t i = 0; i < all.count; i++)
            all.items[i] = encode(edit_text(text, *chosen.letters, 1 + 8 * i, 0, LONG));
        return new_workload(chosen.spec, threads, slice(all, 0, 1), slice(all, 1, 2));
    }
    if (reads_values(&chosen)) {
        strings all = value_answers(chosen.spec, QUERIES + ENTRIES, 0).a;
        return new_workload(chosen.spec, threads, slice(all, 0, QUERIES),
                            slice(all, QUERIES, ENTRIES));
    }
    /* General Sift4 is slow, and has no filter that a large table would reach. */
    size_t entries = strstr(chosen.spec, "sift4_general") ? ENTRIES / 6 : ENTRIES;
    strings all = concatenate(random_strings(*chosen.letters, 7, 10, QUERIES + entries - 4),
                              random_strings(*chosen.letters, 60, 70, 4));
    add_empty_and_missing(slice(all, 0, 40));
    shuffle(all);
    all.items[QUERIES - 1] = encode(random_text(*chosen.letters, 66));
    return new_workload(chosen.spec, threads, slice(all, 0, QUERIES), slice(all, QUERIES, entries));
}

const call *call_at(const workload *work, size_t position)
{
    require(position < MOST_CALLS);
    for (const call *const *list = work->lists; *list; list++)
        for (const call *next = *list; next->name; next++)
            if (position-- == 0)
                return next;
    return NULL;
}

tour take_tour(const workload *work)
{
    tour taken = {0};
    for (size_t i = 0; call_at(work, i); i++)
        taken.statuses[i] = call_at(work, i)->make(work, &taken.results[i]);
    return taken;
}

void assert_same_tour(const workload *work, const tour *actual, const tour *expected)
{
    for (size_t i = 0; call_at(work, i); i++) {
        if (actual->statuses[i] != SD_OK || expected->statuses[i] != SD_OK)
            fail_test("%s, %s: status %d, and %d in comfort", work->spec, call_at(work, i)->name,
                      (int)actual->statuses[i], (int)expected->statuses[i]);
        if (actual->results[i] != expected->results[i])
            fail_test("%s, %s: the results differ", work->spec, call_at(work, i)->name);
    }
}
