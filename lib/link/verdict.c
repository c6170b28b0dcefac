#include "link/verdict.h"

enum { HUNDREDTHS = 100 };

/* The bound where no pair is sure, and where the scores part the pairs cleanly. */
static const double HIGHEST_BOUND = 0.75, LOWEST_BOUND = 0.45;

/* Taken as chances, the scores tell the F1 to expect of any bound. The lower the best F1, the more
 * is in doubt, and the higher the bound. It has two decimals, so that a user can type it. */
static double choose_bound(const sd_verdict *v)
{
    double pairs[HUNDREDTHS + 1] = {0}, right[HUNDREDTHS + 1] = {0};
    for (size_t left = 0; left < v->linker->rosters[SD_LEFT].count; left++) {
        double score = sd_chance_of(v->model.odds[sd_best_pair(v->model.odds, left)]);
        pairs[(size_t)(score * HUNDREDTHS)]++;
        right[(size_t)(score * HUNDREDTHS)] += score;
    }
    double all = sd_sum(right, HUNDREDTHS + 1), kept = 0, kept_right = 0, best = 0;
    for (size_t k = HUNDREDTHS; k > 0; k--) {
        kept += pairs[k];
        kept_right += right[k];
        best = kept > 0 ? sd_fmax(best, 2 * kept_right / (kept + all)) : 0;
    }
    return round((HIGHEST_BOUND + best * (LOWEST_BOUND - HIGHEST_BOUND)) * HUNDREDTHS) / HUNDREDTHS;
}

static void report_weights(const sd_verdict *v)
{
    const sd_linker *linker = v->linker;
    const sd_evidence *evidence = &v->model.evidence;
    for (size_t c = 0; c < v->links->column_count; c++)
        v->links->weights[c] = NAN;
    for (size_t f = 0; f < linker->field_count; f++)
        v->links->weights[linker->column_of[f]] =
            evidence->range > 0 ? sd_worth_of(&evidence->scales[f]) / evidence->range
                                : 1 / (double)linker->field_count;
}

void sd_links_free(sd_links *links)
{
    if (!links)
        return;
    sd_release(links->rows);
    sd_release(links->weights);
    sd_release(links->parts);
    sd_release(links->group);
    sd_release(links->kinds);
    sd_release(links);
}

sd_status sd_start_verdict(sd_verdict *verdict)
{
    const sd_linker *linker = verdict->linker;
    size_t rows = linker->tables.rows[SD_LEFT], columns = linker->column_count;
    double given = linker->tables.query.min_similarity;
    sd_links *links = verdict->links = sd_allocate(1, sizeof *links);
    if (!links)
        return SD_ERROR_MEMORY;
    *links = (sd_links){rows, columns, .min_score = isnan(given) ? choose_bound(verdict) : given};
    if (!(links->rows = sd_allocate(rows, sizeof *links->rows)) ||
        !(links->weights = sd_allocate(columns, sizeof *links->weights)) ||
        !(links->parts = sd_allocate(rows, columns * sizeof *links->parts)) ||
        (sd_is_one_table(linker) && !(links->group = sd_allocate(rows, sizeof *links->group))))
        return SD_ERROR_MEMORY;
    for (size_t row = 0; row < rows; row++)
        links->rows[row] = (sd_link){.index = SD_NO_MATCH};
    memset(links->parts, 0, rows * columns * sizeof *links->parts);
    report_weights(verdict);
    if (!(links->kinds = sd_allocate(columns, sizeof *links->kinds)))
        return SD_ERROR_MEMORY;
    for (size_t c = 0; c < columns; c++)
        links->kinds[c] = isnan(links->weights[c]) ? NULL : "text";
    return SD_OK;
}

/* The fields in favour share the score by their evidence, and make up for those against. */
static void report_parts(const sd_verdict *v, size_t pair, double score, double *out)
{
    const sd_linker *linker = v->linker;
    const sd_likeness *likeness = v->candidates.likeness + pair * linker->field_count;
    double parts[SD_MAX_COLUMNS], in_favour = 0, against = 0, known = 0;
    sd_weigh(&v->model.evidence, pair / SD_CANDIDATES, v->candidates.right[pair], likeness, parts);
    for (size_t f = 0; f < linker->field_count; f++) {
        in_favour += sd_fmax(parts[f], 0);
        against -= sd_fmin(parts[f], 0);
        known += likeness[f] != SD_UNKNOWN;
    }
    double loss = in_favour > 0 ? against / (in_favour + against) : 0;
    for (size_t f = 0; f < linker->field_count; f++) {
        double share = in_favour == 0 ? (likeness[f] != SD_UNKNOWN) / known
                       : parts[f] < 0 ? loss * parts[f] / against
                                      : (1 + loss) * parts[f] / in_favour;
        out[linker->column_of[f]] = score * share;
    }
}

void sd_report_pair(const sd_verdict *verdict, size_t pair, size_t row, size_t index)
{
    const float *odds = verdict->model.odds;
    size_t first = pair - pair % SD_CANDIDATES;
    size_t right = verdict->candidates.right[pair];
    bool is_own = sd_is_one_table(verdict->linker) && right == pair / SD_CANDIDATES;
    bool has_equal = sd_row_count(&verdict->linker->rosters[SD_RIGHT], right) > 1U + is_own;
    double next = has_equal ? odds[pair] : -INFINITY;
    for (size_t p = first; p < first + SD_CANDIDATES; p++)
        next = p != pair ? sd_fmax(next, odds[p]) : next;
    sd_links *links = verdict->links;
    double score = sd_chance_of(odds[pair]);
    links->rows[row] = (sd_link){index, score, sd_chance_of(next), score >= links->min_score};
    report_parts(verdict, pair, score, links->parts + row * links->column_count);
}
