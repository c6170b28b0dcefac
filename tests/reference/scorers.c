/* RapidFuzz's scorers, from their definitions. */
#include "../support/generate.h"

static double ratio(ref_text a, ref_text b)
{
    double total = (double)(a.length + b.length);
    return total == 0 ? 1 : 1 - ref_lcs(a, b, (sd_weights){1, 1, 1, 1}) / total;
}

/* The best ratio of the needle and the first 1, 2, ... symbols of a window, both read forwards or
 * both backwards. One table serves them all. */
static double best_beginning(ref_text needle, const uint32_t *window, bool backwards)
{
    size_t length = needle.length, *common = test_array(length + 1, sizeof *common);
    double best = 0;
    for (size_t j = 0; j < length; j++) {
        for (size_t i = 0, diagonal = 0; i < length; i++) {
            bool match = backwards ? needle.symbols[length - 1 - i] == window[length - 1 - j]
                                   : needle.symbols[i] == window[j];
            size_t left = common[i + 1];
            common[i + 1] = match ? diagonal + 1 : left > common[i] ? left : common[i];
            diagonal = left;
        }
        best = fmax(best, 2 * (double)common[length] / (double)(length + j + 1));
    }
    return best;
}

static double best_window(ref_text needle, ref_text text)
{
    if (needle.length > text.length)
        return 0;
    size_t mark = memory_mark(), last = text.length - needle.length;
    double best = fmax(best_beginning(needle, text.symbols, false),
                       best_beginning(needle, text.symbols + last, true));
    for (size_t start = 1; start < last; start++)
        best = fmax(best, ratio(needle, (ref_text){text.symbols + start, needle.length}));
    release_since(mark);
    return best;
}

double ref_partial_ratio(ref_text a, ref_text b)
{
    if (a.length == 0 || b.length == 0)
        return a.length == b.length;
    return fmax(best_window(a, b), best_window(b, a));
}

/* With a space between them, if neither is empty. */
static ref_text followed_by(ref_text first, ref_text second)
{
    static const uint32_t space = ' ';
    if (first.length == 0 || second.length == 0)
        return first.length == 0 ? second : first;
    return insert_text(insert_text(second, 0, (ref_text){&space, 1}), 0, first);
}

static ref_text joined(ref_texts words)
{
    ref_text text = {test_array(0, 1), 0};
    for (size_t i = 0; i < words.count; i++)
        text = followed_by(text, words.items[i]);
    return text;
}

/* The distinct words of x that y has, or those that it lacks. */
static ref_text chosen(ref_texts x, ref_texts y, bool in_y)
{
    ref_texts kept = {test_array(x.count, sizeof(ref_text)), 0};
    for (size_t i = 0; i < x.count; i++)
        if ((ref_occurrences(y, x.items[i]) > 0) == in_y && !ref_occurrences(kept, x.items[i]))
            kept.items[kept.count++] = x.items[i];
    return joined(kept);
}

static double by_sets(ref_texts x, ref_texts y)
{
    if (x.count == 0 || y.count == 0)
        return 0;
    ref_text shared = chosen(x, y, true);
    ref_text a = followed_by(shared, chosen(x, y, false)),
             b = followed_by(shared, chosen(y, x, false));
    return fmax(ratio(a, b), fmax(ratio(shared, a), ratio(shared, b)));
}

double ref_token_set_ratio(ref_text a, ref_text b, sd_unit unit)
{
    size_t mark = memory_mark();
    double similarity = by_sets(ref_sorted_words(a, unit), ref_sorted_words(b, unit));
    release_since(mark);
    return similarity;
}

static double by_windows_of_words(ref_texts x, ref_texts y)
{
    if (chosen(x, y, true).length > 0)
        return 1;
    return fmax(ref_partial_ratio(joined(x), joined(y)),
                ref_partial_ratio(chosen(x, y, false), chosen(y, x, false)));
}

double ref_wratio(ref_text a, ref_text b, sd_unit unit)
{
    if (a.length == 0 || b.length == 0)
        return 0;
    size_t mark = memory_mark();
    ref_texts x = ref_sorted_words(a, unit), y = ref_sorted_words(b, unit);
    double lengths = fmax((double)a.length / (double)b.length, (double)b.length / (double)a.length);
    double other = lengths < 1.5
                       ? 0.95 * fmax(ratio(joined(x), joined(y)), by_sets(x, y))
                       : (lengths <= 8 ? 0.9 : 0.6) *
                             fmax(ref_partial_ratio(a, b), 0.95 * by_windows_of_words(x, y));
    release_since(mark);
    return fmax(ratio(a, b), other);
}

double ref_smith_waterman(ref_text a, ref_text b)
{
    if (a.length == 0 || b.length == 0)
        return a.length == b.length;
    size_t mark = memory_mark();
    long *row = test_array(b.length + 1, sizeof *row), best = 0;
    for (size_t i = 0; i < a.length; i++) {
        long diagonal = 0;
        for (size_t j = 0; j < b.length; j++) {
            long score = diagonal + (a.symbols[i] == b.symbols[j] ? 1 : -1);
            diagonal = row[j + 1];
            score = row[j] - 1 > score ? row[j] - 1 : score;
            score = row[j + 1] - 1 > score ? row[j + 1] - 1 : score;
            row[j + 1] = score > 0 ? score : 0;
            best = score > best ? score : best;
        }
    }
    release_since(mark);
    return (double)best / (double)(a.length < b.length ? a.length : b.length);
}
