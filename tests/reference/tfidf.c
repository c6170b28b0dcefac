#include "../support/generate.h"

static void add_runs(ref_texts *terms, ref_text text, size_t q)
{
    if (text.length > 0 && text.length < q)
        terms->items[terms->count++] = text;
    for (size_t i = 0; q > 0 && i + q <= text.length; i++)
        terms->items[terms->count++] = (ref_text){text.symbols + i, q};
}

static ref_texts terms_of(const sd_options *options, ref_text text)
{
    static const uint32_t spaces[] = {' ', ' '};
    ref_texts terms = {test_array(3 * text.length, sizeof(ref_text)), 0};
    ref_texts words = ref_words(text, options->unit);
    for (size_t w = 0; w < words.count; w++)
        add_runs(&terms,
                 options->unit == SD_UNIT_WORD
                     ? words.items[w]
                     : insert_text((ref_text){spaces, 2}, 1, words.items[w]),
                 (size_t)options->q);
    return terms;
}

double ref_tfidf(const sd_options *options, ref_corpus corpus, ref_text a, ref_text b)
{
    size_t mark = memory_mark(), strings_in_corpus = 0;
    ref_texts *of_corpus = test_array(corpus.count, sizeof *of_corpus);
    for (size_t i = 0; i < corpus.count; i++)
        if (corpus.texts[i].symbols)
            of_corpus[strings_in_corpus++] = terms_of(options, corpus.texts[i]);
    ref_texts x = terms_of(options, a), y = terms_of(options, b);
    double xy = 0, xx = 0, yy = 0;
    for (size_t n = 0; n < x.count + y.count; n++) {
        ref_text term = n < x.count ? x.items[n] : y.items[n - x.count];
        double having = 0;
        for (size_t i = 0; i < strings_in_corpus; i++)
            having += ref_occurrences(of_corpus[i], term) > 0;
        double weight = log((1 + (double)strings_in_corpus) / (1 + having)) + 1;
        double in_x = (double)ref_occurrences(x, term), in_y = (double)ref_occurrences(y, term);
        /* The loop meets each term once for each time that either string has it. */
        double share = weight * weight / (in_x + in_y);
        xy += in_x * in_y * share;
        xx += in_x * in_x * share;
        yy += in_y * in_y * share;
    }
    release_since(mark);
    if (xx == 0 || yy == 0)
        return xx != yy;
    double distance = 1 - xy / sqrt(xx * yy);
    return distance < 1e-13 ? 0 : distance;
}
