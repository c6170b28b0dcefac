#include "link/postings.h"

#include <math.h>

enum {
    COMMON = 16,  /* a value that more records have is also listed in pairs with others */
    PARTNERS = 4, /* those of the columns before it */
    NANOSECONDS_A_TERM = 20,
    FEWEST_BITS = 10,
    MOST_BITS = 26
};

typedef enum term_kind { GRAM = 1, WORDS, VALUES } term_kind;

static const float VALUE_SHARE = 0.5F;

static sd_term term_of(term_kind kind, uint64_t x, uint64_t y, float share)
{
    return (sd_term){(uint32_t)(sd_hash_more(sd_hash_more(sd_scatter(kind), x), y) >> 32), share};
}

/* Words and 3-grams are the same in all fields, so that a value in the wrong column is found. */
static sd_term *list_phrase(const sd_phrase *phrase, sd_term *out)
{
    float share = 1 / sqrtf(phrase->gram_count);
    for (size_t g = 0; g < phrase->gram_count; g++)
        *out++ = term_of(GRAM, phrase->grams[g] >> SD_GRAM_WEIGHT_BITS, 0, share);
    for (size_t w = 0; w < phrase->word_count; w++) {
        *out++ = term_of(WORDS, phrase->spelling[w], 0, 2 * share);
        if (w > 0)
            *out++ = term_of(WORDS, phrase->spelling[w], phrase->spelling[w - 1], share);
    }
    return out;
}

size_t sd_list_terms(const sd_linker *linker, size_t side, size_t record, sd_term *out)
{
    const uint32_t *row = sd_phrases_of(linker, side, record);
    uint64_t common[SD_MAX_COLUMNS];
    size_t common_count = 0;
    sd_term *next = out;
    for (size_t f = 0; f < linker->field_count; f++) {
        const sd_phrase *phrase = &linker->lexicons[f].phrases[row[f]];
        uint64_t value = (uint64_t)row[f] * SD_MAX_COLUMNS + f;
        if (row[f] == SD_BLANK)
            continue;
        next = list_phrase(phrase, next);
        *next++ = term_of(VALUES, value, 0, VALUE_SHARE);
        if (phrase->records[SD_RIGHT] <= COMMON)
            continue;
        for (size_t c = sd_excess(common_count, PARTNERS); c < common_count; c++)
            *next++ = term_of(VALUES, value, common[c], VALUE_SHARE);
        common[common_count++] = value;
    }
    return (size_t)(next - out);
}

static size_t most_terms_of(const sd_linker *linker, size_t side, size_t record)
{
    size_t terms = 0;
    for (size_t f = 0; f < linker->field_count; f++) {
        const sd_phrase *phrase =
            &linker->lexicons[f].phrases[sd_phrases_of(linker, side, record)[f]];
        terms += phrase->gram_count + 2 * (size_t)phrase->word_count + 1 + PARTNERS;
    }
    return terms;
}

/* Counts the lengths of the lists; or, once they have room, fills them from their ends. */
static sd_status visit_terms(sd_linker *linker, sd_postings *index, sd_term *terms)
{
    for (size_t record = linker->rosters[SD_RIGHT].count; record-- > 0;) {
        size_t count = sd_list_terms(linker, SD_RIGHT, record, terms);
        float mass = 0;
        for (size_t t = 0; t < count; t++) {
            size_t *start = &index->starts[terms[t].hash >> index->shift];
            mass += terms[t].share;
            if (index->records)
                index->records[--*start] = (uint32_t)record;
            else
                ++*start;
        }
        index->scales[record] = 1 / sqrtf(mass);
        if (!sd_spend(&linker->tables.worker, count * NANOSECONDS_A_TERM))
            return sd_worker_status(&linker->tables.worker);
    }
    return SD_OK;
}

sd_status sd_make_postings(sd_linker *linker, sd_arena *arena, sd_postings *out)
{
    size_t all_terms = 0, bits = FEWEST_BITS;
    *out = (sd_postings){0};
    for (size_t side = 0; side < linker->tables.sides; side++)
        for (size_t record = 0; record < linker->rosters[side].count; record++) {
            size_t terms = most_terms_of(linker, side, record);
            out->most_terms = sd_max(out->most_terms, terms);
            all_terms += terms;
        }
    while (bits < MOST_BITS && (size_t)2 << bits < all_terms)
        bits++;
    size_t lists = (size_t)1 << bits;
    out->shift = 32 - (int)bits;
    out->starts = sd_take_zeroed(arena, lists + 1, sizeof *out->starts);
    out->scales = sd_take(arena, linker->rosters[SD_RIGHT].count, sizeof *out->scales);
    sd_term *terms = sd_take(arena, out->most_terms, sizeof *terms);
    if (arena->failed)
        return SD_ERROR_MEMORY;
    SD_TRY(visit_terms(linker, out, terms));
    for (size_t list = 1; list <= lists; list++)
        out->starts[list] += out->starts[list - 1];
    out->records = sd_take_last(arena, out->starts[lists], sizeof *out->records);
    return out->records ? visit_terms(linker, out, terms) : SD_ERROR_MEMORY;
}
