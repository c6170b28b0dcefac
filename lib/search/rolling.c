/* Pieces of one length, under a q-gram method. The next piece loses one q-gram and gains one, so a
 * step costs the same however long the pieces are. */
#include "batch/operands.h"
#include "options/options.h"
#include "search/search.h"

enum { FEWEST_STARTS = 4096, STARTS_A_SYMBOL = 4, NANOSECONDS_A_STEP = 5 };

typedef struct counts {
    uint32_t pattern, piece;
} counts;

/* The overlap of the two profiles, and the mass of each. */
typedef struct profiles {
    sd_overlap overlap;
    counts *of_gram;
    uint64_t shared, pattern_mass, piece_mass;
} profiles;

SD_INLINE void count_in_piece(profiles *both, uint32_t gram, int change)
{
    counts *count = &both->of_gram[gram];
    uint32_t before = count->piece, after = count->piece += (uint32_t)change;
    both->piece_mass += sd_gram_overlap(both->overlap, after, after) -
                        sd_gram_overlap(both->overlap, before, before);
    if (count->pattern > 0)
        both->shared += sd_gram_overlap(both->overlap, count->pattern, after) -
                        sd_gram_overlap(both->overlap, count->pattern, before);
}

static void count_pattern(profiles *both, sd_symbols bag)
{
    for (size_t i = 0; i < bag.length; i++) {
        uint32_t before = both->of_gram[bag.data[i]].pattern++;
        both->pattern_mass += sd_gram_overlap(both->overlap, before + 1, before + 1) -
                              sd_gram_overlap(both->overlap, before, before);
    }
}

static sd_status roll_over(sd_search *search, sd_preparer *preparer, sd_span starts, size_t width)
{
    const sd_plan *plan = preparer->decoder.plan;
    sd_worker *worker = search->pair.worker;
    size_t count = starts.end - starts.start;
    sd_str stretch = sd_pieces_text(search->text, starts.start, count + width - 1);
    sd_symbols pattern, text;
    SD_TRY(sd_prepare_string(preparer, search->pattern->text, sd_source_of("patterns", 0),
                             &worker->arena, &pattern));
    SD_TRY(sd_prepare_string(preparer, stretch, sd_source_of("texts", 0), &worker->arena, &text));
    profiles both = {.overlap = plan->overlap};
    both.of_gram =
        sd_take_zeroed(&worker->arena, sd_prepared_alphabet(preparer).size, sizeof(counts));
    if (!both.of_gram)
        return SD_ERROR_MEMORY;
    count_pattern(&both, pattern);
    size_t grams = sd_bag_size(plan, width);
    for (size_t last = 0; last < text.length && sd_spend(worker, NANOSECONDS_A_STEP); last++) {
        count_in_piece(&both, text.data[last], 1);
        if (last + 1 < grams)
            continue;
        size_t first = last + 1 - grams, start = starts.start + first;
        double steps = sd_bag_distance(plan, (double)both.shared, (double)both.pattern_mass,
                                       (double)both.piece_mass);
        double distance = sd_steps_to_distance(plan, steps);
        if (distance <= search->bound)
            sd_note_start(search,
                          (sd_candidate){(uint32_t)start, (uint32_t)(start + width), distance});
        count_in_piece(&both, text.data[first], -1);
    }
    return sd_worker_status(worker);
}

bool sd_can_roll(const sd_search *search)
{
    const sd_plan *plan = search->pair.plan;
    size_t q = (size_t)plan->options.q;
    return sd_needs_bags(plan) && !(plan->options.ignore & SD_IGNORE_ORDER) && q > 0 &&
           search->pattern->count >= q && sd_min(search->window, search->text->count) >= q;
}

sd_status sd_roll_window(sd_search *search)
{
    sd_options options = search->pair.plan->options;
    options.ignore = 0; /* it has been taken out already */
    sd_plan plan;
    SD_TRY(sd_make_plan(&options, &plan));
    sd_arena *arena = &search->pair.worker->arena;
    size_t width = sd_min(search->window, search->text->count);
    size_t starts = search->text->count - width + 1;
    /* The q-grams are numbered anew for each part of the text, which keeps their tree small. */
    uint64_t longer = sd_max(width, search->pattern->count);
    size_t part = longer < starts / STARTS_A_SYMBOL
                      ? sd_max(FEWEST_STARTS, (size_t)longer * STARTS_A_SYMBOL)
                      : starts;
    sd_status status = SD_OK;
    for (size_t first = 0; first < starts && status == SD_OK; first += part) {
        sd_arena_mark mark = sd_mark(arena);
        sd_preparer preparer;
        sd_preparer_init(&preparer, &plan);
        status =
            roll_over(search, &preparer, (sd_span){first, sd_min(first + part, starts)}, width);
        sd_preparer_free(&preparer);
        sd_rewind(arena, mark);
    }
    return status;
}
