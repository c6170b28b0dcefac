/* jw and jaro_winkler, which differ only in the last formula. */
#include "kernels/jaro_formula.h"
#include "metrics/chains.h"
#include "metrics/method.h"

static void prepare_jw(sd_plan *plan)
{
    plan->kernel = SD_KERNEL_JARO;
    plan->rewarded_prefix = plan->options.p > 0 ? SD_JARO_PREFIX : 0;
}

static void prepare_jaro_winkler(sd_plan *plan)
{
    prepare_jw(plan);
    plan->rounds_like_rapidfuzz = true;
}

/* Both strings fit one word, and the longer one is the pattern. */
static bool count_in_word(const sd_pair *pair, sd_symbols pattern, sd_symbols text,
                          sd_jaro_counts *n)
{
    const uint64_t *masks = sd_match_masks(pair, pattern);
    if (!masks)
        return false;
    size_t reach = sd_jaro_reach(pattern.length), matches = 0;
    uint64_t window = sd_low_bits(reach + 1), taken = 0, matched_masks[SD_WORD_SYMBOLS];
    for (size_t j = 0; j < text.length; j++) {
        uint64_t mask = masks[text.data[j]], candidates = mask & window & ~taken;
        taken |= candidates & -candidates;
        matched_masks[matches] = mask;
        matches += candidates != 0;
        window = window << 1 | (j < reach);
    }
    n->matches = (int32_t)matches;
    for (size_t k = 0; k < matches; k++, taken &= taken - 1)
        n->misplaced += (matched_masks[k] & taken & -taken) == 0;
    return true;
}

SD_INLINE uint32_t either(bool condition, uint32_t x, uint32_t y)
{
    return y ^ ((x ^ y) & -(uint32_t)condition);
}

/* Linear time: each symbol has a chain of its positions in b, and uses them up from the left. */
static bool count_in_chains(const sd_pair *pair, sd_jaro_counts *n)
{
    sd_symbols a = pair->a, b = pair->b;
    if (a.length == 0 || b.length == 0)
        return true;
    sd_arena *arena = &pair->worker->arena;
    sd_chains chains;
    uint32_t *matched = sd_take(arena, sd_min(a.length, b.length) + 1, sizeof *matched);
    bool *taken = sd_take_zeroed(arena, b.length + 1, sizeof *taken); /* by link */
    if (!matched || !taken || !sd_make_chains(pair, b, &chains))
        return false;
    /* No branch here depends on the symbols. */
    size_t reach = sd_jaro_reach(sd_max(a.length, b.length)), matches = 0;
    for (size_t i = 0; i < sd_min(a.length, b.length + reach); i++) {
        if (i > reach) {
            uint32_t *first = &chains.first[b.data[i - reach - 1]];
            *first = either(*first == i - reach, chains.next[i - reach - 1], *first);
        }
        uint32_t *first = &chains.first[a.data[i]], link = *first;
        bool found = (size_t)link - 1 <= i + reach;
        *first = either(found, chains.next[link - (link > 0)], link);
        taken[link] = found;
        matched[matches] = a.data[i];
        matches += found;
    }
    n->matches = (int32_t)matches;
    matched[matches] = 0;
    for (size_t j = 0, k = 0; j < b.length; k += taken[++j])
        n->misplaced += taken[j + 1] & (b.data[j] != matched[k]);
    return true;
}

static double jaro_steps(const sd_pair *pair)
{
    sd_symbols a = pair->a, b = pair->b;
    size_t shorter = sd_min(a.length, b.length);
    sd_jaro_counts n = {(int32_t)a.length, (int32_t)b.length, 0, 0,
                        (int32_t)sd_common_prefix(a.data, b.data, sd_min(shorter, SD_JARO_PREFIX))};
    bool counted = sd_max(a.length, b.length) > SD_WORD_SYMBOLS ? count_in_chains(pair, &n)
                   : a.length == shorter                        ? count_in_word(pair, b, a, &n)
                                                                : count_in_word(pair, a, b, &n);
    return counted ? sd_jaro_distance(&pair->plan->options, pair->plan->rounds_like_rapidfuzz, n)
                   : NAN;
}

/* As if all common symbols matched in order, and the prefix factor applied. */
static double fewest_steps_by_prefix(const sd_plan *plan, size_t a, size_t b, size_t common,
                                     size_t prefix)
{
    sd_jaro_counts n = {(int32_t)a, (int32_t)b, (int32_t)common, 0, 0};
    double plain = sd_jaro_distance(&plan->options, plan->rounds_like_rapidfuzz, n);
    return plain * (1 - plan->options.p * (double)sd_min(common, prefix)) - 1e-15;
}

static double fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    return fewest_steps_by_prefix(plan, a, b, common, SD_JARO_PREFIX);
}

const sd_method sd_jw_method = {
    .name = "jw",
    .description = "Jaro, or Jaro-Winkler with p above 0, as R's stringdist defines them",
    .reads =
        SD_READS_DELETION | SD_READS_INSERTION | SD_READS_SUBSTITUTION | SD_READS_P | SD_READS_BT,
    .weights_up_to_one = true,
    .prepare = prepare_jw,
    .steps = jaro_steps,
    .fewest_steps = fewest_steps,
    .fewest_steps_by_prefix = fewest_steps_by_prefix,
};

const sd_method sd_jaro_winkler_method = {
    .name = "jaro_winkler",
    .description = "Jaro-Winkler as RapidFuzz defines it",
    .reads = SD_READS_P,
    .default_p = 0.1,
    .prepare = prepare_jaro_winkler,
    .steps = jaro_steps,
    .fewest_steps = fewest_steps,
    .fewest_steps_by_prefix = fewest_steps_by_prefix,
};
