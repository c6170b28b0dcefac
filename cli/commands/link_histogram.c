#include <config.h>

#include "commands/link_histogram.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TENTHS = 10, NUMBER_SIZE = 32 };

struct bin {
    double least;
    size_t count;
};

/* From the top down. The threshold starts a bin, so that none has scores from both sides of it. */
struct histogram {
    struct bin bins[TENTHS + 1];
    size_t bin_count;
    size_t without_candidate, tallest;
};

/* With two decimals, unless that would change it. */
static const char *spell_score(double score, char text[NUMBER_SIZE])
{
    snprintf(text, NUMBER_SIZE, "%.2f", score);
    if (strtod(text, NULL) != score)
        snprintf(text, NUMBER_SIZE, "%.15g", score);
    return text;
}

void draw_threshold(struct page *page, const sd_links *links)
{
    char number[NUMBER_SIZE], label[2 * NUMBER_SIZE];
    snprintf(label, sizeof label, "threshold: --min-score %s",
             spell_score(links->min_score, number));
    page_rule(page, label);
}

static void place_bins(struct histogram *histogram, double threshold)
{
    double above = INFINITY;
    for (int tenth = TENTHS - 1; tenth >= 0; tenth--) {
        double least = (double)tenth / TENTHS;
        if (threshold > least && threshold < above)
            histogram->bins[histogram->bin_count++].least = threshold;
        histogram->bins[histogram->bin_count++].least = least;
        above = least;
    }
}

static void count_row(struct histogram *histogram, const sd_link *link)
{
    size_t bin = 0;
    while (bin + 1 < histogram->bin_count && link->score < histogram->bins[bin].least)
        bin++;
    size_t *count =
        link->index == SD_NO_MATCH ? &histogram->without_candidate : &histogram->bins[bin].count;
    if (++*count > histogram->tallest)
        histogram->tallest = *count;
}

/* Most scores are near 0 or 1, and on a linear scale those between would not show. */
static void draw_count(struct page *page, size_t count, size_t tallest)
{
    page_print(page, "  %*zu  ", snprintf(NULL, 0, "%zu", tallest), count);
    page_bar(page, log1p((double)count) / log1p((double)tallest));
    page_end_line(page);
}

void draw_histogram(struct page *page, const sd_links *links)
{
    struct histogram histogram = {0};
    place_bins(&histogram, links->min_score);
    for (size_t row = 0; row < links->count; row++)
        count_row(&histogram, &links->rows[row]);
    char least[NUMBER_SIZE], most[NUMBER_SIZE];
    int digits = (int)strlen(spell_score(links->min_score, least));
    page_heading(page, "Rows by their best score (log scale)");
    for (size_t i = 0; i < histogram.bin_count; i++) {
        const struct bin *bin = &histogram.bins[i];
        page_print(page, "  %-*s to %-*s", digits, spell_score(bin->least, least), digits,
                   spell_score(i ? bin[-1].least : 1, most));
        draw_count(page, bin->count, histogram.tallest);
        if (bin->least == links->min_score)
            draw_threshold(page, links);
    }
    if (histogram.without_candidate > 0) {
        page_print(page, "  %-*s", 2 * digits + (int)strlen(" to "), "no candidate");
        draw_count(page, histogram.without_candidate, histogram.tallest);
    }
}
