/* Chooses how to cut a bucket's entries: into segments that tell them apart equally well, and into
 * as many as makes the least work on a sample. */
#include "kernels/lane_access.h"
#include "lookup/filter.h"
#include "lookup/near.h"
#include "lookup/segments.h"

enum {
    ENTRIES_WORTH_SEGMENTS = 128, /* fewer are quicker to sieve */
    EDITS_WITHOUT_A_BOUND = 2,
    MOST_EDITS_FOR_LONG_KEYS = 3,
    ENTRIES_A_SLOT = 4,
    BYTES_AN_ENTRY = 70,
    BYTES_A_SYMBOL = 3,
    ENTRIES_WEIGHED = 96
};

/* In nanoseconds, for tables that outgrow the cache: in smaller ones the choice matters little. */
static const double POSTING_FILLED = 4, KEY_PICKED = 15, KEY_SIEVED = 40, KEY_WRITTEN = 60,
                    POSTING_READ = 0.2, EDIT_COUNTED = 2, OTHER_VERIFIED = 20;

/* For each position, how well the symbols before it tell entries apart: the sum of their
 * collision entropies. What all entries start or end with, as codes do, adds next to nothing. */
static void weigh_positions(const sd_bucket *bucket, double *told)
{
    size_t stride = bucket->count / ENTRIES_WEIGHED * bucket->length;
    told[0] = 0;
    for (size_t i = 0; i < bucket->length; i++) {
        uint8_t seen[UINT8_MAX + 1] = {0};
        size_t agreeing = 0;
        for (size_t n = 0; n < ENTRIES_WEIGHED; n++)
            agreeing += seen[(uint8_t)WITH_BITS(bucket->width * 8, lane_of, bucket->symbols,
                                                n * stride + i)]++;
        told[i + 1] =
            told[i] + log2(ENTRIES_WEIGHED * ENTRIES_WEIGHED / (2.0 * (double)agreeing + 1));
    }
}

static void place_cuts(sd_segmentation *cut, const double *told, size_t shortest)
{
    size_t segments = cut->edits + cut->kept, length = cut->bucket->length;
    for (size_t s = 1; s < segments; s++) {
        size_t from = cut->starts[s - 1], left = segments - s, at = from + shortest;
        double share = told[from] + (told[length] - told[from]) / (double)(left + 1);
        while (at + left * shortest < length && told[at] + told[at + 1] < 2 * share)
            at++;
        cut->starts[s] = (uint32_t)at;
    }
    cut->starts[segments] = (uint32_t)length;
}

/* Every `stride`th entry, and room to count equal keys among them. */
typedef struct sample {
    size_t stride, count;
    int slot_bits;
    uint32_t *sums, *hashes;
    struct sampled_key {
        uint32_t hash, count, signature;
    } * slots;
} sample;

/* Its size follows the root of the bucket's, so that it has a few pairs for each entry. */
static bool take_sample(const sd_bucket *bucket, sd_arena *scratch, sample *out)
{
    out->count = (size_t)(3 * sqrt((double)bucket->count));
    out->stride = bucket->count / out->count;
    out->slot_bits = 65 - __builtin_clzll(out->count);
    out->sums = sd_take(scratch, out->count, SD_MOST_SEGMENTS * sizeof *out->sums);
    out->hashes = sd_take(scratch, out->count, sizeof *out->hashes);
    out->slots = sd_take(scratch, (size_t)1 << out->slot_bits, sizeof *out->slots);
    return out->sums && out->hashes && out->slots;
}

/* What the pairs of the sample that share a key would cost a search. */
static double cost_of_equal_keys(const sd_segmentation *cut, const sample *some)
{
    const sd_bucket *bucket = cut->bucket;
    size_t mask = ((size_t)1 << some->slot_bits) - 1, pairs = 0, alike = 0;
    /* An edit changes up to two bits of a signature, but of many edits some go into the length. */
    size_t slack = cut->edits + sd_min(cut->edits, 2);
    memset(some->slots, 0, (mask + 1) * sizeof *some->slots);
    for (size_t n = 0; n < some->count; n++) {
        uint32_t hash = some->hashes[n], signature = bucket->signatures[n * some->stride];
        size_t slot = hash >> (32 - some->slot_bits);
        while (some->slots[slot].count > 0 && some->slots[slot].hash != hash)
            slot = (slot + 1) & mask;
        struct sampled_key key = some->slots[slot];
        pairs += key.count;
        if (cut->kept > 1 || sd_popcount(signature ^ key.signature) <= slack)
            alike += key.count;
        some->slots[slot] = (struct sampled_key){hash, key.count + 1, signature};
    }
    double verified =
        sd_has_short_entries(bucket) ? EDIT_COUNTED * (1 + cut->edits) : OTHER_VERIFIED;
    return (double)pairs * POSTING_READ + (double)alike * verified;
}

/* How many queries will come to the bucket, if they are like the entries. */
static double expected_visits(const sd_index *index, const sd_bucket *bucket, size_t edits)
{
    size_t reach = index->plan.only_substitutes ? 0 : edits, near = 0;
    for (size_t b = sd_first_bucket_from(index, sd_excess(bucket->length, reach));
         b < index->bucket_count && index->buckets[b].length <= bucket->length + reach; b++)
        near += index->buckets[b].count;
    size_t queries = index->queries == SIZE_MAX ? index->distinct : index->queries;
    return (double)near * (double)queries / (double)index->distinct;
}

/* Whether a single query would write its own recipe, as the bucket is too small to keep all. */
static bool writes_recipes(const sd_index *index, const sd_segmentation *cut)
{
    size_t roughly = 100 * sd_table_count(cut) * cut->edits * cut->edits * cut->edits;
    return index->queries == SIZE_MAX && !index->plan.only_substitutes &&
           roughly > cut->bucket->count * SD_RECIPE_BYTES_AN_ENTRY;
}

/* Of building the tables and of all searches in them. */
static double work_of(const sd_index *index, const sd_segmentation *cut, const sample *some)
{
    double entries = (double)cut->bucket->count, tables = (double)sd_table_count(cut), equal = 0;
    sd_sum_segments(cut, some->stride, some->count, some->sums);
    for (unsigned set = 0; set < 1U << (cut->edits + cut->kept); set++) {
        if (sd_popcount(set) != cut->kept)
            continue;
        sd_hash_keys(some->sums, some->count, set, some->hashes);
        equal += cost_of_equal_keys(cut, some);
    }
    double pairs = (double)some->count * (double)(some->count - 1) / 2;
    double keys_a_table = index->plan.only_substitutes ? 1 : cut->edits;
    /* A key of several segments has the more places, the more edits lie between them. */
    double key = (cut->kept > 1 ? KEY_PICKED * cut->edits : KEY_SIEVED) +
                 writes_recipes(index, cut) * KEY_WRITTEN;
    double visit = keys_a_table * (tables * key + equal / pairs * entries);
    return tables * entries * POSTING_FILLED +
           visit * expected_visits(index, cut->bucket, cut->edits);
}

static bool is_possible(const sd_segmentation *cut, size_t shortest)
{
    size_t segments = cut->edits + cut->kept, length = cut->bucket->length;
    return segments <= SD_MOST_SEGMENTS && segments * shortest <= length &&
           sd_all_numbers(cut) * sizeof(uint32_t) <=
               cut->bucket->count * (BYTES_AN_ENTRY + BYTES_A_SYMBOL * (uint64_t)length);
}

/* False: out of memory. */
static bool lengthen_keys(const sd_index *index, const double *told, size_t shortest,
                          sd_arena *scratch, sd_segmentation *best)
{
    sample some;
    if (!take_sample(best->bucket, scratch, &some))
        return false;
    double least = work_of(index, best, &some);
    for (sd_segmentation cut = *best; cut.kept++, is_possible(&cut, shortest); *best = cut) {
        place_cuts(&cut, told, shortest);
        double work = work_of(index, &cut, &some);
        if (work >= least)
            break;
        least = work;
    }
    return true;
}

bool sd_choose_cut(const sd_index *index, const sd_bucket *bucket, sd_arena *scratch,
                   sd_segmentation *out)
{
    const sd_plan *plan = &index->plan;
    *out = (sd_segmentation){.bucket = bucket};
    bool edits_are_free = plan->options.method->most_edits(plan, 0) > 0;
    if (bucket->count < ENTRIES_WORTH_SEGMENTS || edits_are_free)
        return true;
    while ((size_t)ENTRIES_A_SLOT << out->slot_bits < bucket->count)
        out->slot_bits++;
    while ((size_t)1 << out->rank_bits < bucket->count)
        out->rank_bits++;
    /* If the bounds allow too many edits, a few still find the near matches, which then tighten the
     * bound. */
    size_t planned = sd_edits_planned(plan, bucket->length);
    size_t edits = planned <= SD_MOST_FEW_EDITS ? planned : EDITS_WITHOUT_A_BOUND;
    bool may_lengthen = planned > 0 && planned <= MOST_EDITS_FOR_LONG_KEYS;
    /* A swap over a gap could spoil more segments of one symbol than it has edits. */
    size_t shortest = may_lengthen && plan->edits < SD_EDITS_DL ? 1 : 2;
    out->edits = (uint32_t)sd_min(edits, sd_excess(bucket->length / shortest, 1));
    out->kept = 1;
    double *told = sd_take(scratch, bucket->length + 1, sizeof *told);
    if (!told)
        return false;
    weigh_positions(bucket, told);
    place_cuts(out, told, shortest);
    return !may_lengthen || lengthen_keys(index, told, shortest, scratch, out);
}
