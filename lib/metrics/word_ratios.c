/* token_set_ratio and wratio, RapidFuzz's scorers that look at words. Each takes the best of
 * several normalized lcs distances, so each part is bounded by the best before it. */
#include "core/sort.h"
#include "edit/edit.h"
#include "metrics/partial.h"

#define WORD_SCALE 0.95 /* what wratio gives for a similarity of 1 by words */

static void prepare_token_set(sd_plan *plan)
{
    plan->reading = SD_READ_SORTED_WORDS;
}

static void prepare_wratio(sd_plan *plan)
{
    plan->reading = SD_READ_TEXT_AND_SORTED;
}

SD_INLINE sd_pair pair_of(const sd_pair *whole, sd_symbols a, sd_symbols b, double bound)
{
    return (sd_pair){whole->plan, a, b, whole->alphabet, bound, whole->worker};
}

/* The lcs distance over the length of both strings, and of so many equal symbols beside them. */
static double lcs_share(sd_pair pair, size_t equal)
{
    size_t a = pair.a.length, b = pair.b.length, total = a + b + equal;
    size_t most = sd_floor_within(pair.bound * (double)total + 1e-6, a + b);
    if (sd_max(a, b) - sd_min(a, b) > most)
        return INFINITY;
    size_t edits = a == 0 || b == 0 ? a + b : sd_count_edits(&pair, SD_EDITS_LCS, most);
    return sd_share_of((double)edits, (double)total);
}

typedef struct word {
    sd_symbols symbols;
    bool is_shared;
} word;

/* The distinct words of a string of sorted words. */
typedef struct word_set {
    word *words;
    size_t count;
    bool had_repeats;
    uint64_t signature; /* a bit for each word */
} word_set;

/* Any order in which equal words meet. */
SD_INLINE int compare_words(sd_symbols x, sd_symbols y)
{
    if (x.length != y.length)
        return x.length < y.length ? -1 : 1;
    return memcmp(x.data, y.data, x.length * sizeof *x.data);
}

static bool word_precedes(const void *x, const void *y)
{
    return compare_words((*(word *const *)x)->symbols, (*(word *const *)y)->symbols) < 0;
}

static bool list_words(sd_symbols sorted, sd_arena *arena, word_set *out)
{
    word_set set = {.words = sd_take(arena, sorted.length / 2 + 1, sizeof *set.words)};
    for (size_t start = 0, end; set.words && start < sorted.length; start = end + 1) {
        for (end = start + 1; end < sorted.length && sorted.data[end] != ' ';)
            end++;
        sd_symbols next = sd_slice(sorted, start, end);
        uint64_t sample = next.data[0] + (next.data[next.length / 2] << 8) +
                          (next.data[next.length - 1] << 16) + ((uint64_t)next.length << 32);
        uint64_t bit = (uint64_t)1 << (sd_scatter(sample) >> 58);
        if ((set.signature & bit) && compare_words(set.words[set.count - 1].symbols, next) == 0)
            set.had_repeats = true;
        else
            set.words[set.count++] = (word){next, false};
        set.signature |= bit;
    }
    *out = set;
    return set.words != NULL;
}

static word **order_words(const word_set *set, sd_arena *arena)
{
    word **order = sd_take(arena, set->count, sizeof *order);
    for (size_t i = 0; order && i < set->count; i++)
        order[i] = &set->words[i];
    if (order)
        sd_sort(order, set->count, sizeof *order, word_precedes);
    return order;
}

/* Returns the length of the shared words, with a space for each. */
static size_t mark_shared(const word_set *a, const word_set *b, sd_arena *arena)
{
    if ((a->signature & b->signature) == 0)
        return 0;
    word **x = order_words(a, arena), **y = order_words(b, arena);
    size_t length = 0;
    for (size_t i = 0, j = 0; x && y && i < a->count && j < b->count;) {
        int order = compare_words(x[i]->symbols, y[j]->symbols);
        if (order == 0) {
            x[i]->is_shared = y[j]->is_shared = true;
            length += x[i]->symbols.length + 1;
        }
        i += order <= 0;
        j += order >= 0;
    }
    return length;
}

/* Leaves in `sorted` the words that are not shared, each once. */
static bool keep_own_words(const word_set *set, sd_arena *arena, sd_symbols *sorted)
{
    uint32_t *kept = sd_take(arena, sorted->length + 1, sizeof *kept);
    size_t length = 0;
    for (size_t i = 0; kept && i < set->count; i++) {
        sd_symbols own = set->words[i].symbols;
        if (set->words[i].is_shared)
            continue;
        memcpy(kept + length, own.data, own.length * sizeof *kept);
        length += own.length;
        kept[length++] = ' ';
    }
    *sorted = (sd_symbols){kept, sd_excess(length, 1)};
    return kept != NULL;
}

typedef struct word_split {
    sd_symbols only_a, only_b;
    size_t shared; /* as from mark_shared */
    bool is_whole; /* no word was dropped */
} word_split;

/* Of a pair of sorted words. False: out of memory. */
static bool split_words(const sd_pair *pair, word_split *out)
{
    sd_arena *arena = &pair->worker->arena;
    word_set a, b;
    if (!list_words(pair->a, arena, &a) || !list_words(pair->b, arena, &b))
        return false;
    *out = (word_split){pair->a, pair->b, mark_shared(&a, &b, arena), false};
    out->is_whole = out->shared == 0 && !a.had_repeats && !b.had_repeats;
    return out->is_whole ||
           (keep_own_words(&a, arena, &out->only_a) && keep_own_words(&b, arena, &out->only_b));
}

/* Compares three strings with each other: the shared words, and those followed by either rest. */
static double set_distance(const sd_pair *pair, const word_split *split)
{
    size_t rest = sd_min(split->only_a.length, split->only_b.length), shared = split->shared;
    if (rest == 0)
        return shared == 0;
    double best = shared == 0 ? 1 : (double)(rest + 1) / (double)(2 * shared + rest - 1);
    sd_pair rests = pair_of(pair, split->only_a, split->only_b, sd_fmin(pair->bound, best));
    return sd_fmin(best, lcs_share(rests, 2 * shared));
}

static double token_set_steps(const sd_pair *pair)
{
    word_split split;
    return split_words(pair, &split) ? set_distance(pair, &split) : NAN;
}

static double distance_by_words(const sd_pair *sorted)
{
    word_split split;
    if (!split_words(sorted, &split))
        return NAN;
    double best = lcs_share(*sorted, 0);
    sd_pair bounded = pair_of(sorted, sorted->a, sorted->b, sd_fmin(sorted->bound, best));
    return split.is_whole ? best : sd_fmin(best, set_distance(&bounded, &split));
}

static double partial_distance_by_words(const sd_pair *sorted)
{
    word_split split;
    if (!split_words(sorted, &split))
        return NAN;
    if (split.shared > 0)
        return 0;
    double best = sd_partial_distance(sorted);
    sd_pair distinct = pair_of(sorted, split.only_a, split.only_b, sd_fmin(sorted->bound, best));
    return split.is_whole ? best : sd_fmin(best, sd_partial_distance(&distinct));
}

/* The better of `best` and a part whose similarity counts `scale` times. */
SD_INLINE double with_part(double best, double (*distance)(const sd_pair *), sd_pair part,
                           double scale)
{
    part.bound = 1 - (1 - sd_fmin(part.bound, best)) / scale + 1e-12;
    return part.bound < 0 ? best : sd_fmin(best, 1 - scale * (1 - distance(&part)));
}

/* 1 for strings of like length, which are compared whole. */
static double window_scale(size_t a, size_t b)
{
    uint64_t shorter = sd_min(a, b), longer = sd_max(a, b);
    return shorter == 0 ? 0 : 2 * longer < 3 * shorter ? 1 : longer <= 8 * shorter ? 0.9 : 0.6;
}

static sd_symbols sorted_half(sd_symbols both)
{
    size_t start = both.length / 2, end = both.length;
    while (end > start && both.data[end - 1] == ' ')
        end--;
    return sd_slice(both, start, end);
}

static double wratio_steps(const sd_pair *pair)
{
    sd_symbols a = pair->a, b = pair->b;
    double scale = window_scale(a.length, b.length);
    if (scale == 0)
        return 1;
    sd_pair text =
        pair_of(pair, sd_slice(a, 0, a.length / 2), sd_slice(b, 0, b.length / 2), pair->bound);
    sd_pair sorted = pair_of(pair, sorted_half(a), sorted_half(b), pair->bound);
    double best = lcs_share(text, 0);
    if (scale == 1)
        return with_part(best, distance_by_words, sorted, WORD_SCALE);
    best = with_part(best, sd_partial_distance, text, scale);
    return with_part(best, partial_distance_by_words, sorted, WORD_SCALE * scale);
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
    .steps = token_set_steps,
};

const sd_method sd_wratio_method = {
    .name = "wratio",
    .description = "The best of the whole strings, windows and words, as RapidFuzz's WRatio",
    .prepare = prepare_wratio,
    .steps = wratio_steps,
    .fewest_steps = wratio_fewest_steps,
};
