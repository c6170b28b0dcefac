/* partial_ratio: the least normalized lcs distance of the shorter string, the needle, from a window
 * of the longer one. A window is as long as the needle, but may hang over either end. */
#include "metrics/partial.h"

#include "kernels/kernel.h"
#include "kernels/ratio_formulas.h"

/* The best window so far. Its similarity is 2 common / total. */
typedef struct window {
    uint64_t common, total;
} window;

SD_INLINE void offer_window(window *best, size_t common, size_t total)
{
    if (common * best->total > best->common * total)
        *best = (window){common, total};
}

/* One column of the table, as in kernels/recurrence.h. Returns whether the subsequence grew. */
SD_INLINE bool extend(uint64_t *unmatched, uint64_t matches)
{
    uint64_t before = *unmatched, taken = before & matches, sum = before + taken;
    *unmatched = sum | (before ^ taken);
    return sum < before;
}

/* The windows that hang over one end, and the first whole one. `step` leads inwards. */
SD_INLINE size_t offer_ends(const uint64_t *masks, size_t length, const uint32_t *end,
                            ptrdiff_t step, window *best)
{
    uint64_t unmatched = UINT64_MAX;
    size_t common = 0;
    for (size_t j = 0; j < length; j++) {
        common += extend(&unmatched, masks[end[(ptrdiff_t)j * step]]);
        offer_window(best, common, length + j + 1);
    }
    return common;
}

/* The needle fits one word. */
static void slide_in_word(const sd_pair *pair, sd_symbols needle, sd_symbols text, window *best)
{
    size_t length = needle.length;
    uint64_t *masks = sd_match_masks(pair, needle);
    if (!masks)
        return;
    size_t common = offer_ends(masks, length, text.data, 1, best);
    size_t for_bound = length - sd_floor_within((pair->bound + 1e-12) * (double)length, length);
    for (size_t start = 0;;) {
        /* Each step to the right gains at most one symbol. */
        size_t needed = sd_max((size_t)(2 * length * best->common / best->total) + 1, for_bound);
        start += sd_max(sd_excess(needed, common), 1);
        if (start + length >= text.length || needed > length || !sd_spend(pair->worker, 2 * length))
            break;
        uint64_t unmatched = UINT64_MAX;
        common = 0;
        for (size_t j = start; j < start + length; j++)
            common += extend(&unmatched, masks[text.data[j]]);
        offer_window(best, common, 2 * length);
    }
    for (size_t i = 0; i < length; i++)
        masks[needle.data[i]] = 0;
    for (size_t i = 0; i < length; i++)
        masks[needle.data[i]] |= (uint64_t)1 << (length - 1 - i);
    offer_ends(masks, length, text.data + text.length - 1, -1, best);
}

/* As in kernels/combing.h. Each strand that enters and leaves within a window's columns is one
 * symbol outside its longest common subsequence. Columns count from 1. */
static void slide_by_combing(const sd_pair *pair, sd_symbols needle, sd_symbols text, window *best)
{
    sd_arena *arena = &pair->worker->arena;
    size_t rows = needle.length, columns = text.length;
    int32_t *entered_at = sd_take(arena, columns + 1, sizeof *entered_at);
    bool *is_short = sd_take_zeroed(arena, columns + 1, sizeof *is_short); /* by column of entry */
    if (!entered_at || !is_short)
        return;
    for (size_t j = 0; j <= columns; j++)
        entered_at[j] = (int32_t)j;
    sd_current_tier()->run_wave(&(sd_wave){.kind = SD_WAVE_STRANDS,
                                           .rows = needle,
                                           .text = text,
                                           .highest = columns + 1,
                                           .alphabet = pair->alphabet.size,
                                           .edge = entered_at,
                                           .arena = arena});
    if (!sd_spend(pair->worker, 0))
        return;
    /* Only a strand that leaves within fewer columns than the needle has can lie in a window. */
    for (size_t j = 1; j <= columns; j++) {
        bool fits = (entered_at[j] > 0) & (j - (size_t)entered_at[j] < rows);
        is_short[(size_t)entered_at[j] * fits] = true;
        entered_at[j] = fits;
    }
    const int32_t *leaves_short = entered_at;
    size_t unmatched = 0, end = 1, fewest = rows;
    for (; end <= rows; end++) {
        unmatched += (size_t)leaves_short[end];
        offer_window(best, end - unmatched, rows + end);
    }
    for (; end <= columns; end++) {
        unmatched += (size_t)leaves_short[end] - is_short[end - rows];
        fewest = sd_min(fewest, unmatched);
    }
    offer_window(best, rows - fewest, 2 * rows);
    for (size_t width = rows - 1; width > 0; width--) {
        unmatched -= is_short[columns - width];
        offer_window(best, width - unmatched, rows + width);
    }
}

static void slide(const sd_pair *pair, sd_symbols needle, sd_symbols text, window *best)
{
    sd_arena_mark mark = sd_mark(&pair->worker->arena);
    if (needle.length <= SD_WORD_SYMBOLS)
        slide_in_word(pair, needle, text, best);
    else
        slide_by_combing(pair, needle, text, best);
    sd_rewind(&pair->worker->arena, mark);
}

double sd_partial_distance(const sd_pair *pair)
{
    sd_symbols a = pair->a, b = pair->b;
    window best = {0, 1};
    if (a.length > 0 && a.length <= b.length)
        slide(pair, a, b, &best);
    if (b.length > 0 && b.length <= a.length)
        slide(pair, b, a, &best);
    return sd_partial_formula((double)a.length, (double)b.length, (double)best.common,
                              (double)best.total);
}

static void prepare(sd_plan *plan)
{
    plan->kernel = SD_KERNEL_PARTIAL;
}

/* The best window would hold just the common symbols. */
static double fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)plan;
    return sd_partial_formula((double)a, (double)b, (double)common,
                              (double)(sd_min(a, b) + common));
}

const sd_method sd_partial_ratio_method = {
    .name = "partial_ratio",
    .description = "The shorter string against the best window of the longer, as in RapidFuzz",
    .prepare = prepare,
    .steps = sd_partial_distance,
    .fewest_steps = fewest_steps,
};
