/* lv with whole weights, for one pair, in vectors. As in kernels/gains.h, a cell holds what its
 * path saves on deleting and inserting everything. Cells outside the band keep an earlier gain,
 * which is never too high. */
#include "edit/edit.h"
#include "kernels/kernel.h"

SD_INLINE double highest_gain(const sd_plan *plan, size_t rows)
{
    return sd_unmatched_steps(plan, 1, 1) * (double)(rows + SD_TALLEST_WAVE);
}

bool sd_has_whole_gains(const sd_pair *pair)
{
    const sd_plan *plan = pair->plan;
    return plan->edits == SD_EDITS_LV && plan->whole_steps && !plan->options.costs &&
           highest_gain(plan, sd_min(pair->a.length, pair->b.length)) < INT32_MAX;
}

/* Whether a row has a cell from which the rest could gain what is needed. */
static bool may_reach(const int32_t *row, size_t first, size_t last, size_t rows_left,
                      size_t columns, int32_t match, double needed)
{
    int64_t most = 0;
    for (size_t j = first; j <= last; j++) {
        int64_t gain = row[j] + (int64_t)sd_min(rows_left, columns - j) * match;
        most = gain > most ? gain : most;
    }
    return (double)most >= needed;
}

double sd_gain_steps(const sd_pair *pair, double bound)
{
    const sd_plan *plan = pair->plan;
    bool turns = pair->a.length > pair->b.length;
    sd_symbols rows = turns ? pair->b : pair->a, text = turns ? pair->a : pair->b;
    sd_band band = sd_band_of(pair, bound);
    size_t behind = turns ? band.ahead : band.behind, ahead = turns ? band.behind : band.ahead;
    int32_t *edge = sd_take_zeroed(&pair->worker->arena, text.length + 1, sizeof *edge);
    if (!edge)
        return 0;
    int32_t match = (int32_t)sd_unmatched_steps(plan, 1, 1);
    sd_wave wave = {.kind = SD_WAVE_GAINS,
                    .match = match,
                    .substitution = match - (int32_t)plan->steps.substitution,
                    .highest = (size_t)highest_gain(plan, rows.length),
                    .alphabet = pair->alphabet.size,
                    .arena = &pair->worker->arena};
    double all = sd_unmatched_steps(plan, pair->a.length, pair->b.length);
    for (size_t done = 0; done < rows.length && sd_spend(pair->worker, 0);) {
        size_t end = sd_min(done + SD_TALLEST_WAVE, rows.length);
        size_t first = sd_excess(done, behind), last = sd_min(end + ahead, text.length);
        wave.rows = sd_slice(rows, done, end);
        wave.text = sd_slice(text, first, last);
        wave.edge = edge + first;
        sd_current_tier()->run_wave(&wave);
        done = end;
        if (bound < all && done < rows.length &&
            !may_reach(edge, first, last, rows.length - done, text.length, match, all - bound))
            return INFINITY;
    }
    return all - edge[text.length];
}
