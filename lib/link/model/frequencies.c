#include "link/model/frequencies.h"

#include <math.h>

enum {
    PRIOR_VALUES = 20,   /* so that a handful of rows does not make a word seem common */
    TERMS_A_COUNTER = 2, /* most of them repeat */
    FEWEST_BITS = 12,
    MOST_BITS = 21,
    SHORTEST_NAME = 4,
    ROWS_OF_NAME = 3
};

static const uint32_t NAME_BIT = (uint32_t)1 << 31;            /* of a counter */
static const float REPEATED_WORD = 0.01F, LEGAL_FORM = 0.125F; /* of their weight */

bool sd_start_frequencies(const sd_link_value *values, size_t count, sd_arena *arena,
                          sd_frequencies *out)
{
    size_t terms = 0, bits = FEWEST_BITS;
    for (size_t v = 0; v < count; v++)
        terms += values[v].word_count + values[v].gram_count;
    while (bits < MOST_BITS && (size_t)1 << bits < terms / TERMS_A_COUNTER)
        bits++;
    *out = (sd_frequencies){sd_take_zeroed(arena, (size_t)1 << bits, sizeof *out->counters), 0,
                            64 - (int)bits};
    return out->counters != NULL;
}

/* Both are in one cache line. */
static void find_counters(const sd_frequencies *frequencies, uint32_t hash, uint32_t *out[2])
{
    uint64_t spread = sd_scatter(hash);
    size_t first = (size_t)(spread >> frequencies->shift);
    out[0] = frequencies->counters + first;
    out[1] = frequencies->counters + (first ^ (1 + (spread >> 32) % 15));
}

static void count_term(sd_frequencies *frequencies, uint32_t hash)
{
    uint32_t *counters[2];
    find_counters(frequencies, hash, counters);
    ++*counters[0];
    ++*counters[1];
}

static bool is_repeated(const sd_link_value *value, size_t word)
{
    unsigned is = 0;
    for (size_t before = 0; before < word; before++)
        is |= value->hashes[before] == value->hashes[word];
    return is;
}

/* A word that is often the whole value is a name, such as that of a town. It says much however many
 * values have it. */
static void mark_as_name(sd_frequencies *frequencies, uint32_t hash)
{
    uint32_t *counters[2];
    find_counters(frequencies, hash, counters);
    *counters[0] |= NAME_BIT;
    *counters[1] |= NAME_BIT;
}

void sd_add_to_frequencies(sd_frequencies *frequencies, const sd_link_value *value)
{
    frequencies->values += value->length > 0;
    for (size_t w = 0; w < value->word_count; w++)
        if (!is_repeated(value, w))
            count_term(frequencies, value->hashes[w]);
    for (size_t g = 0; g < value->gram_count; g++)
        count_term(frequencies, value->grams[g]);
    if (value->word_count == 1 && value->length >= SHORTEST_NAME &&
        value->right_rows >= ROWS_OF_NAME)
        mark_as_name(frequencies, value->hashes[0]);
}

static float idf_of(const sd_frequencies *frequencies, uint32_t hash, bool is_word)
{
    uint32_t *counters[2];
    find_counters(frequencies, hash, counters);
    size_t having = sd_min(*counters[0] & ~NAME_BIT, *counters[1] & ~NAME_BIT);
    having = is_word && (*counters[0] & *counters[1] & NAME_BIT)
                 ? 0
                 : sd_min(having, frequencies->values);
    return logf((float)(frequencies->values + PRIOR_VALUES) / (float)(having + 1));
}

void sd_weigh_by_idf(const sd_frequencies *frequencies, sd_link_value *value)
{
    float most = logf((float)(frequencies->values + PRIOR_VALUES));
    for (size_t w = 0; w < value->word_count; w++) {
        sd_word *word = &value->words[w];
        float rare = idf_of(frequencies, value->hashes[w], true) / most, length = word->length;
        /* A name tends to come before what qualifies it, and a very short word says little. */
        float early = 1 + 0.5F / (float)(1 + w), spelled_out = length / (length + 1);
        bool is_repeat = is_repeated(value, w);
        float kept = is_repeat ? REPEATED_WORD : word->class == SD_WORD_LEGAL_FORM ? LEGAL_FORM : 1;
        word->weight = rare * sqrtf(rare) * early * spelled_out * kept;
        value->repeats += is_repeat;
    }
    for (size_t g = 0; g < value->gram_count; g++) {
        /* An IDF is below 20, so this fits its bits. */
        uint32_t weight = 1 + (uint32_t)(10 * idf_of(frequencies, value->grams[g], false));
        value->grams[g] |= weight;
        value->gram_weight += weight;
    }
}
