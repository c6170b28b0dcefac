/* token_set_ratio and wratio, RapidFuzz's scorers that look at words. Each takes the best of
 * several normalized lcs distances, so each part is bounded by the best before it. */
#include "core/sort.h"
#include "edit/edit.h"
#include "kernels/ratio_formulas.h"
#include "metrics/partial.h"
#include "text/word_forms.h"

static void prepare_token_set(sd_plan *plan)
{
    plan->reading = SD_READ_WORD_SET;
    plan->kernel = SD_KERNEL_TOKEN_SET;
}

static void prepare_wratio(sd_plan *plan)
{
    plan->reading = SD_READ_WORD_FORMS;
    plan->kernel = SD_KERNEL_WRATIO;
}

/* The length of a longest common subsequence; or less, if the other symbols are a larger share of
 * `total` than the bound. */
static double count_common(const sd_pair *pair, size_t total)
{
    size_t a = pair->a.length, b = pair->b.length;
    size_t most = sd_floor_within(pair->bound * (double)total + 1e-6, a + b);
    if (a == 0 || b == 0 || sd_max(a, b) - sd_min(a, b) > most)
        return 0;
    return (double)sd_excess(a + b, sd_count_edits(pair, SD_EDITS_LCS, most)) / 2;
}

static double ratio_distance(const sd_pair *pair)
{
    size_t total = pair->a.length + pair->b.length;
    return sd_ratio_distance(count_common(pair, total), (double)total);
}

typedef struct word {
    sd_symbols symbols; /* with its space */
    bool is_shared;
} word;

typedef struct word_list {
    word *words;
    size_t count;
    uint64_t signature; /* a bit for each word */
} word_list;

/* Any order in which equal words meet would do. In this one, a set in ASCII is sorted already. */
SD_INLINE int compare_words(const word *first, const word *second)
{
    sd_symbols x = first->symbols, y = second->symbols;
    for (size_t i = 0; i + 1 < sd_min(x.length, y.length); i++)
        if (x.data[i] != y.data[i])
            return x.data[i] < y.data[i] ? -1 : 1;
    return (x.length > y.length) - (x.length < y.length);
}

static inline bool word_precedes(const void *x, const void *y)
{
    return compare_words(*(word *const *)x, *(word *const *)y) < 0;
}

/* None if out of memory. */
static word_list list_words(sd_symbols set, sd_arena *arena)
{
    word_list list = {.words = sd_take(arena, set.length / 2, sizeof *list.words)};
    uint32_t *ends = sd_take(arena, set.length / 2 + 1, sizeof *ends);
    size_t count = 0;
    for (size_t at = 0; list.words && ends && at < set.length; at++) {
        ends[count] = (uint32_t)at;
        count += set.data[at] == ' ';
    }
    for (size_t start = 0; list.count < count;) {
        size_t end = ends[list.count];
        uint64_t sample = set.data[start] + (set.data[(start + end) / 2] << 8) +
                          (set.data[end - 1] << 16) + ((uint64_t)(end - start) << 32);
        list.signature |= (uint64_t)1 << (sd_scatter(sample) >> 58);
        list.words[list.count++] = (word){sd_slice(set, start, end + 1), false};
        start = end + 1;
    }
    return list;
}

static word **order_words(const word_list *list, sd_arena *arena)
{
    word **order = sd_take(arena, list->count, sizeof *order);
    for (size_t i = 0; order && i < list->count; i++)
        order[i] = &list->words[i];
    return order && sd_sort_in(arena, order, list->count, sizeof *order, word_precedes) ? order
                                                                                        : NULL;
}

/* Returns the length of the shared words, with their spaces. */
static size_t mark_shared(const word_list *a, const word_list *b, sd_arena *arena)
{
    if ((a->signature & b->signature) == 0)
        return 0;
    word **x = order_words(a, arena), **y = order_words(b, arena);
    size_t length = 0;
    for (size_t i = 0, j = 0; x && y && i < a->count && j < b->count;) {
        int order = compare_words(x[i], y[j]);
        if (order == 0) {
            x[i]->is_shared = y[j]->is_shared = true;
            length += x[i]->symbols.length;
        }
        i += order <= 0;
        j += order >= 0;
    }
    return length;
}

/* The words that are not shared, one space apart. None if out of memory. */
static sd_symbols own_words(sd_symbols set, const word_list *list, size_t shared, sd_arena *arena)
{
    if (shared == 0)
        return sd_slice(set, 0, sd_excess(set.length, 1));
    uint32_t *kept = sd_take(arena, set.length, sizeof *kept);
    size_t length = 0;
    for (size_t i = 0; kept && i < list->count; i++) {
        sd_symbols own = list->words[i].symbols;
        if (list->words[i].is_shared)
            continue;
        memcpy(kept + length, own.data, own.length * sizeof *kept);
        length += own.length;
    }
    return (sd_symbols){kept, sd_excess(length, 1)};
}

/* Leaves of two sets the words that are not shared. Returns the length of the others. */
static size_t drop_shared(sd_pair *sets)
{
    sd_arena *arena = &sets->worker->arena;
    word_list a = list_words(sets->a, arena), b = list_words(sets->b, arena);
    size_t shared = mark_shared(&a, &b, arena);
    sets->a = own_words(sets->a, &a, shared, arena);
    sets->b = own_words(sets->b, &b, shared, arena);
    return shared;
}

static double set_distance(const sd_pair *sets)
{
    sd_pair own = *sets;
    size_t shared = drop_shared(&own), a = own.a.length, b = own.b.length;
    return sd_set_formula((double)a, (double)b, (double)shared,
                          count_common(&own, 2 * shared + a + b));
}

static double partial_set_distance(const sd_pair *sets)
{
    sd_pair own = *sets;
    return drop_shared(&own) > 0 ? 0 : sd_partial_distance(&own);
}

/* The better of `best` and the distance of one form, whose similarity counts `scale` times. */
static double with_part(double best, double (*distance)(const sd_pair *), const sd_pair *whole,
                        sd_word_form form, double scale)
{
    sd_pair part = *whole;
    part.a = sd_form_among(whole->a, form);
    part.b = sd_form_among(whole->b, form);
    part.bound = 1 - (1 - sd_fmin(whole->bound, best)) / scale + 1e-12;
    return part.bound < 0 ? best : sd_fmin(best, sd_scaled(distance(&part), scale));
}

static bool repeats_a_word(sd_symbols forms)
{
    return sd_form_among(forms, SD_FORM_SORTED).length > sd_form_among(forms, SD_FORM_SET).length;
}

static double window_scale(size_t a, size_t b)
{
    return sd_window_scale((double)sd_length_of_text(a), (double)sd_length_of_text(b));
}

static double wratio_steps(const sd_pair *pair)
{
    double scale = window_scale(pair->a.length, pair->b.length);
    if (scale == 0)
        return 1;
    double best = with_part(1, ratio_distance, pair, SD_FORM_TEXT, 1);
    if (scale == 1) {
        best = with_part(best, set_distance, pair, SD_FORM_SET, SD_WORD_SCALE);
        return with_part(best, ratio_distance, pair, SD_FORM_SORTED, SD_WORD_SCALE);
    }
    best = with_part(best, partial_set_distance, pair, SD_FORM_SET, SD_WORD_SCALE * scale);
    best = with_part(best, sd_partial_distance, pair, SD_FORM_TEXT, scale);
    if (repeats_a_word(pair->a) || repeats_a_word(pair->b))
        best = with_part(best, sd_partial_distance, pair, SD_FORM_SORTED, SD_WORD_SCALE * scale);
    return best;
}

static double wratio_fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)plan, (void)common;
    return 1 - window_scale(a, b);
}

const sd_method sd_token_set_ratio_method = {
    .name = "token_set_ratio",
    .description = "The sets of words, at 0 if one holds the other, as in RapidFuzz",
    .prepare = prepare_token_set,
    .steps = set_distance,
};

const sd_method sd_wratio_method = {
    .name = "wratio",
    .description = "The best of the whole strings, windows and words, as RapidFuzz's WRatio",
    .prepare = prepare_wratio,
    .steps = wratio_steps,
    .fewest_steps = wratio_fewest_steps,
};
