#include "link/block/terms.h"

enum {
    COMMON = 16, /* a value that more records have is also listed in pairs with others */
    PARTNERS = 4 /* of the keys before it */
};

typedef enum term_kind { GRAM = 1, WORDS, KEYS, RECORD } term_kind;

static const float KEY_SHARE = 0.5F, RECORD_SHARE = 1;

typedef struct listing {
    sd_term *next;
    uint64_t keys[SD_MAX_COLUMNS * (1 + SD_COARSE_BUCKETS)]; /* those that say little alone */
    size_t key_count;
} listing;

static void add_term(listing *l, term_kind kind, uint64_t x, uint64_t y, float share)
{
    *l->next++ = (sd_term){sd_hash_of(sd_hash_more(sd_scatter(kind), x), y), share};
}

/* Words and 3-grams are the same in all fields, so that a value in the wrong column is found. */
static void list_text(listing *l, const sd_link_value *value)
{
    float share = 1 / sqrtf(value->gram_count);
    for (size_t g = 0; g < value->gram_count; g++)
        add_term(l, GRAM, value->grams[g] >> SD_GRAM_WEIGHT_BITS, 0, share);
    for (size_t w = 0; w < value->word_count; w++) {
        add_term(l, WORDS, value->hashes[w], 0, 2 * share);
        if (w > 0)
            add_term(l, WORDS, value->hashes[w], value->hashes[w - 1], share);
    }
}

/* Pairs a key with those of the fields before its own, which end at `end`. */
static void pair_key(listing *l, uint64_t key, size_t end)
{
    for (size_t k = sd_excess(end, PARTNERS); k < end; k++)
        add_term(l, KEYS, key, l->keys[k], KEY_SHARE);
    l->keys[l->key_count++] = key;
}

static uint64_t key_of(size_t field, uint32_t hash)
{
    return (uint64_t)hash * SD_MAX_COLUMNS + field;
}

size_t sd_most_terms(const sd_link_records *records, size_t side, size_t record)
{
    size_t terms = 1;
    for (size_t f = 0; f < records->field_count; f++) {
        const sd_link_value *value = sd_value_in(records, side, record, f);
        terms += 1 + PARTNERS + value->gram_count + 2 * (size_t)value->word_count;
        if (sd_comparators[records->fields[f].type.kind].buckets)
            terms += SD_MOST_BUCKETS + SD_COARSE_BUCKETS * PARTNERS;
    }
    return terms;
}

size_t sd_list_terms(const sd_link_records *records, size_t side, size_t record, sd_term *out)
{
    listing l;
    l.next = out;
    l.key_count = 0;
    uint64_t whole = 0;
    for (size_t f = 0; f < records->field_count; f++) {
        const sd_field_type *type = &records->fields[f].type;
        const sd_comparator *comparator = &sd_comparators[type->kind];
        const sd_link_value *value = sd_value_in(records, side, record, f);
        if (value->length == 0)
            continue;
        whole = sd_hash_more(whole, value->hash);
        if (value->gram_count > 0 && !comparator->buckets)
            list_text(&l, value);
        add_term(&l, KEYS, key_of(f, value->hash), 0, KEY_SHARE);
        uint32_t buckets[SD_MOST_BUCKETS];
        size_t end = l.key_count,
               count = comparator->buckets ? comparator->buckets(type, value, buckets) : 0;
        for (size_t b = 0; b < count; b++) {
            add_term(&l, KEYS, key_of(f, buckets[b]), 0, KEY_SHARE / 2);
            if (b < SD_COARSE_BUCKETS)
                pair_key(&l, key_of(f, buckets[b]), end);
        }
        if (count == 0 && value->right_records > COMMON)
            pair_key(&l, key_of(f, value->hash), end);
    }
    if (l.next > out)
        add_term(&l, RECORD, whole, 0, RECORD_SHARE);
    return (size_t)(l.next - out);
}
