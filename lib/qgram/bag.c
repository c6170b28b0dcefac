#include "qgram/bag.h"

#include "core/job.h"
#include "qgram/ranks.h"

bool sd_expect_grams(const sd_plan *plan, sd_numbering *grams, size_t symbols, sd_arena *arena)
{
    size_t bytes = plan->options.q > SD_PACKED_SYMBOLS ? 8 * symbols * sizeof(uint32_t) : 0;
    return sd_tree_borrow(&grams->own, arena, symbols + 2, bytes);
}

SD_INLINE uint32_t number_gram(sd_numbering *grams, uint64_t rank, const uint32_t *symbols,
                               size_t length)
{
    if (length <= SD_PACKED_SYMBOLS) {
        uint32_t all = 0;
        for (size_t i = 0; i < length; i++)
            all |= symbols[i];
        if (all < SD_RANK_BASE - 1)
            return sd_number_value(grams, rank);
    }
    size_t size = length * sizeof *symbols;
    return sd_number_key(grams, &(sd_key){rank, symbols, size, size - sizeof *symbols});
}

SD_INLINE sd_status make_bag(const sd_plan *plan, sd_numbering *grams, sd_symbols *string,
                             sd_roller roller, sd_arena *arena)
{
    size_t q = sd_min((size_t)plan->options.q, string->length);
    size_t count = sd_bag_size(plan, string->length);
    uint32_t *bag = sd_take(arena, count, sizeof *bag);
    if (!bag)
        return SD_ERROR_MEMORY;
    const uint32_t *symbols = string->data;
    uint64_t rank = 0;
    for (size_t i = 0; i < count; i++) {
        rank = sd_roll(roller, rank, symbols, string->length, i, 32);
        bag[i] = number_gram(grams, rank, symbols + i, q);
        if (bag[i] == SD_NO_NUMBER || !sd_may_take_turn(arena, i))
            return SD_ERROR_MEMORY;
    }
    *string = (sd_symbols){bag, count};
    return SD_OK;
}

sd_status sd_make_bags(const sd_plan *plan, sd_numbering *grams, sd_symbols *strings, size_t count,
                       sd_arena *arena)
{
    if (!sd_needs_bags(plan))
        return SD_OK;
    sd_roller roller = sd_roller_for(plan);
    for (size_t i = 0; i < count; i++)
        if (strings[i].data && make_bag(plan, grams, &strings[i], roller, arena) != SD_OK)
            return SD_ERROR_MEMORY;
    return SD_OK;
}
