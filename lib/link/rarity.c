#include "link/rarity.h"

#include <math.h>

enum {
    IMAGINED_PHRASES = 20, /* so that a handful of rows does not make a word seem common */
    COUNTERS_A_PHRASE = 64,
    FEWEST_COUNTER_BITS = 12,
    NANOSECONDS_A_PHRASE = 300
};

typedef struct word_count {
    uint32_t phrases, last_phrase;
} word_count;

typedef struct counts {
    word_count *words;
    uint32_t *grams; /* by the high bits of the hash */
    int shift;
} counts;

static float rarity(const sd_lexicon *lexicon, size_t having)
{
    return logf((float)(lexicon->count + IMAGINED_PHRASES) /
                (float)(sd_min(having, lexicon->count) + 1));
}

static void count_phrase(counts *c, const sd_phrase *phrase, uint32_t number)
{
    for (size_t w = 0; w < phrase->word_count; w++) {
        word_count *word = &c->words[phrase->spelling[w]];
        word->phrases += word->last_phrase != number;
        word->last_phrase = number;
    }
    for (size_t g = 0; g < phrase->gram_count; g++)
        c->grams[phrase->grams[g] >> c->shift]++;
}

static void weigh_phrase(const counts *c, const sd_lexicon *lexicon, sd_phrase *phrase)
{
    for (size_t w = 0; w < phrase->word_count; w++) {
        float rare = rarity(lexicon, c->words[phrase->spelling[w]].phrases);
        float length = phrase->words[w].length;
        /* A name tends to come before what qualifies it, and a very short word says little. */
        float early = 1 + 0.5F / (float)(1 + w), spelled_out = length / (length + 1);
        phrase->words[w].weight = rare * sqrtf(rare) * early * spelled_out;
    }
    for (size_t g = 0; g < phrase->gram_count; g++) {
        /* A rarity is below 20, so this fits its bits. */
        uint32_t weight =
            1 + (uint32_t)(10 * rarity(lexicon, c->grams[phrase->grams[g] >> c->shift]));
        phrase->grams[g] |= weight;
        phrase->gram_weight += weight;
    }
}

sd_status sd_weigh_by_rarity(sd_lexicon *lexicon, size_t spellings, sd_worker *worker)
{
    int bits = FEWEST_COUNTER_BITS;
    while (bits < 32 - SD_GRAM_WEIGHT_BITS &&
           ((size_t)1 << bits) / COUNTERS_A_PHRASE < lexicon->count)
        bits++;
    sd_arena_mark mark = sd_mark(&worker->arena);
    counts c = {sd_take_zeroed(&worker->arena, spellings + 1, sizeof *c.words),
                sd_take_zeroed(&worker->arena, (size_t)1 << bits, sizeof *c.grams), 32 - bits};
    if (!c.words || !c.grams)
        return SD_ERROR_MEMORY;
    for (uint32_t p = 1; p <= lexicon->count && sd_spend(worker, NANOSECONDS_A_PHRASE); p++)
        count_phrase(&c, &lexicon->phrases[p], p);
    for (uint32_t p = 1; p <= lexicon->count && sd_spend(worker, NANOSECONDS_A_PHRASE); p++)
        weigh_phrase(&c, lexicon, &lexicon->phrases[p]);
    sd_rewind(&worker->arena, mark);
    return sd_worker_status(worker);
}
