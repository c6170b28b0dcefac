#include "qgram/bag.h"

/* A q-gram's rank is the polynomial of its symbols in this base, rolled along the string. Up to
 * three symbols below the base make a rank that is the whole key. */
#define BASE ((uint64_t)0x200003)
enum { PACKED_SYMBOLS = 3 };

bool sd_expect_grams(const sd_plan *plan, sd_numbering *grams, size_t symbols, sd_arena *arena)
{
    size_t bytes = plan->options.q > PACKED_SYMBOLS ? 8 * symbols * sizeof(uint32_t) : 0;
    return sd_tree_borrow(&grams->own, arena, symbols + 2, bytes);
}

static uint64_t rank_of(const uint32_t *symbols, size_t length)
{
    uint64_t rank = 0;
    for (size_t i = 0; i < length; i++)
        rank = rank * BASE + symbols[i] + 1;
    return rank;
}

/* Unless it `adds`, a q-gram that `grams` lacks gets the number after the last. */
SD_INLINE uint32_t number_gram(sd_numbering *grams, uint64_t rank, const uint32_t *symbols,
                               size_t length, bool adds)
{
    size_t size = length * sizeof *symbols;
    sd_key key = {rank, symbols, size, size - sizeof *symbols};
    if (length <= PACKED_SYMBOLS) {
        uint32_t all = 0;
        for (size_t i = 0; i < length; i++)
            all |= symbols[i];
        if (all < BASE - 1 && adds)
            return sd_number_value(grams, rank);
        if (all < BASE - 1)
            key = (sd_key){.rank = rank};
    }
    if (adds)
        return sd_number_key(grams, &key);
    uint32_t known = key.size == 0 ? sd_tree_peek(&grams->own, rank) : 0;
    if (known == 0)
        known = sd_tree_find(&grams->own, &key);
    return known != 0 ? known - 1 : grams->own.count;
}

static uint64_t leading_factor_of(const sd_plan *plan)
{
    uint64_t factor = 1;
    for (int i = 1; i < plan->options.q; i++)
        factor *= BASE;
    return factor;
}

SD_INLINE sd_status make_bag(const sd_plan *plan, sd_numbering *grams, sd_symbols *string,
                             uint64_t leading_factor, sd_arena *arena, bool adds)
{
    size_t q = sd_min((size_t)plan->options.q, string->length);
    size_t count = sd_bag_size(plan, string->length);
    uint32_t *bag = sd_take(arena, count, sizeof *bag);
    if (!bag)
        return SD_ERROR_MEMORY;
    const uint32_t *symbols = string->data;
    uint64_t rank = count > 0 ? rank_of(symbols, q) : 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            rank = (rank - (symbols[i - 1] + (uint64_t)1) * leading_factor) * BASE +
                   symbols[i + q - 1] + 1;
        bag[i] = number_gram(grams, rank, symbols + i, q, adds);
        if (bag[i] == SD_NO_NUMBER)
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
    uint64_t leading_factor = leading_factor_of(plan);
    for (size_t i = 0; i < count; i++)
        if (strings[i].data &&
            make_bag(plan, grams, &strings[i], leading_factor, arena, true) != SD_OK)
            return SD_ERROR_MEMORY;
    return SD_OK;
}

sd_status sd_make_bag_of_known(const sd_plan *plan, const sd_tree *grams, sd_symbols *string,
                               sd_arena *arena)
{
    return make_bag(plan, &(sd_numbering){.own = *grams}, string, leading_factor_of(plan), arena,
                    false);
}
