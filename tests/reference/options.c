#include "reference.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Above this many cells, trying every k and l takes too long to wait for. */
enum { SMALL_TABLE = 100 };

static bool is(const sd_options *options, const char *name)
{
    return strcmp(sd_method_name(options->method), name) == 0;
}

static double unbounded_distance(const sd_options *o, ref_text a, ref_text b)
{
    sd_weights w = o->weights;
    size_t q = (size_t)o->q, offset = (size_t)o->offset;
    if (is(o, "lv"))
        return ref_lv(a, b, w);
    if (is(o, "osa"))
        return ref_osa(a, b, w);
    if (is(o, "lcs"))
        return ref_lcs(a, b, w);
    if (is(o, "hamming"))
        return ref_hamming(a, b, w);
    if (is(o, "dl"))
        return a.length * b.length <= SMALL_TABLE ? ref_dl(a, b, w) : ref_dl_linked(a, b, w);
    if (is(o, "qgram"))
        return ref_qgram(a, b, q, o->short_strings);
    if (is(o, "jaccard"))
        return ref_jaccard(a, b, q, o->short_strings);
    if (is(o, "cosine"))
        return ref_cosine(a, b, q, o->short_strings);
    if (is(o, "jw"))
        return ref_jw(a, b, w, o->p, o->bt);
    if (is(o, "jaro_winkler"))
        return ref_jaro_winkler(a, b, o->p);
    if (is(o, "sift3"))
        return ref_sift3(a, b, offset);
    if (is(o, "sift4_simple"))
        return ref_sift4_simple(a, b, offset);
    if (is(o, "sift4"))
        return ref_sift4(a, b, offset, w.transposition);
    if (is(o, "soundex"))
        return ref_soundex(a, b);
    if (ref_is_phonetic(o->method))
        return ref_shared_code(o->method, a, b);
    if (is(o, "dice"))
        return ref_dice(a, b, q, o->short_strings);
    if (is(o, "overlap"))
        return ref_overlap(a, b, q, o->short_strings);
    if (is(o, "tfidf"))
        return ref_tfidf(o, (ref_corpus){NULL, 0}, a, b);
    if (is(o, "partial_ratio"))
        return 1 - ref_partial_ratio(a, b);
    if (is(o, "token_set_ratio"))
        return 1 - ref_token_set_ratio(a, b, o->unit);
    if (is(o, "wratio"))
        return 1 - ref_wratio(a, b, o->unit);
    if (is(o, "smith_waterman"))
        return 1 - ref_smith_waterman(a, b);
    abort();
}

double ref_distance(const sd_options *options, ref_text a, ref_text b)
{
    double distance = ref_as_asked(options, unbounded_distance(options, a, b), a.length, b.length);
    return distance > options->max_dist + SD_TOLERANCE ? INFINITY : distance;
}

static double largest_weight(const sd_options *o)
{
    sd_weights w = o->weights;
    if (is(o, "hamming"))
        return w.substitution;
    if (is(o, "sift4"))
        return w.transposition;
    double largest = fmax(w.deletion, w.insertion);
    if (is(o, "lcs"))
        return largest;
    largest = fmax(largest, w.substitution);
    if (is(o, "lv"))
        return largest;
    return is(o, "osa") || is(o, "dl") ? fmax(largest, w.transposition) : 1;
}

static double divisor(const sd_options *o, double a_length, double b_length)
{
    if (is(o, "lcs"))
        return a_length + b_length;
    if (is(o, "qgram"))
        return fmax(a_length - o->q + 1, 0) + fmax(b_length - o->q + 1, 0);
    bool counts_edits = is(o, "hamming") || is(o, "lv") || is(o, "osa") || is(o, "dl") ||
                        strncmp(sd_method_name(o->method), "sift", 4) == 0;
    return counts_edits ? fmax(a_length, b_length) : 1;
}

double ref_similarity(const sd_options *options, double distance, size_t a_length, size_t b_length)
{
    if (isnan(distance))
        return NAN;
    if (isinf(distance))
        return 0;
    if (distance == 0)
        return 1;
    if (options->normalized)
        return 1 - distance;
    double n = divisor(options, (double)a_length, (double)b_length);
    return fmax(1 - distance / (n * fmax(largest_weight(options), 1)), 0);
}

double ref_as_asked(const sd_options *options, double distance, size_t a_length, size_t b_length)
{
    sd_options plain = *options;
    plain.normalized = false;
    return options->normalized ? 1 - ref_similarity(&plain, distance, a_length, b_length)
                               : distance;
}
