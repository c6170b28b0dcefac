/* Merges equal entries, so that a query measures each once however often the table has it. */
#include "lookup/index.h"

/* Entries made to collide stay unmerged after this many tries, which costs time and no answer. */
enum { MOST_PROBES = 32, EMPTY = 0, FETCHED_AHEAD = 16, SLOT_BITS_IN_CACHE = 18 };

SD_INLINE uint64_t hash_bytes(const unsigned char *bytes, size_t size)
{
    uint64_t hash = 0, word = 0;
    if (size < sizeof word) {
        for (size_t i = 0; i < size; i++)
            word = word << 8 | bytes[i];
        return sd_scatter(word);
    }
    for (size_t i = 0; i + sizeof word < size; i += sizeof word) {
        memcpy(&word, bytes + i, sizeof word);
        hash = sd_scatter(hash ^ word);
        hash ^= hash >> 32;
    }
    memcpy(&word, bytes + size - sizeof word, sizeof word);
    word ^= hash;
    return sd_scatter(word ^ word >> 32);
}

/* Moves the last of each entry to the back, and notes each old one's new rank, counted from there.
 * A slot has such a rank plus 1 in its low bits, and more of the hash above them. */
static size_t keep_distinct(const sd_bucket *bucket, uint32_t *slots, int slot_bits,
                            uint32_t *rank_of)
{
    size_t bytes = bucket->length * bucket->width, distinct = 0;
    uint32_t mask = (uint32_t)sd_low_bits((size_t)slot_bits);
    unsigned char *last = bucket->symbols + (bucket->standing - 1) * bytes;
    for (size_t old = bucket->standing; old-- > 0;) {
        const unsigned char *entry = bucket->symbols + old * bytes;
        if (slot_bits > SLOT_BITS_IN_CACHE && old >= FETCHED_AHEAD)
            __builtin_prefetch(
                slots + (hash_bytes(entry - FETCHED_AHEAD * bytes, bytes) >> (64 - slot_bits)));
        uint64_t hash = hash_bytes(entry, bytes);
        uint32_t slot = (uint32_t)(hash >> (64 - slot_bits)), tag = (uint32_t)(hash >> 8) & ~mask;
        size_t rank = distinct;
        for (int probe = 0; probe < MOST_PROBES; probe++, slot = (slot + 1) & mask) {
            if (slots[slot] == EMPTY) {
                slots[slot] = tag | (uint32_t)(distinct + 1);
                break;
            }
            size_t other = (slots[slot] & mask) - 1;
            if ((slots[slot] & ~mask) == tag && memcmp(last - other * bytes, entry, bytes) == 0) {
                rank = other;
                break;
            }
        }
        rank_of[old] = (uint32_t)rank;
        if (rank == distinct && ++distinct != bucket->standing - old)
            memcpy(last - rank * bytes, entry, bytes);
    }
    return distinct;
}

bool sd_merge_repeats(sd_bucket *bucket, sd_arena *scratch)
{
    size_t standing = bucket->standing;
    int slot_bits = 1;
    while (slot_bits < 32 && (uint64_t)1 << slot_bits < 3 * (uint64_t)standing)
        slot_bits++;
    uint32_t *slots =
        sd_take_zeroed(scratch, (size_t)sd_low_bits((size_t)slot_bits - 1) + 1, 2 * sizeof *slots);
    uint32_t *rank_of = sd_take(scratch, standing, sizeof *rank_of);
    if (!slots || !rank_of)
        return false;
    bucket->count = keep_distinct(bucket, slots, slot_bits, rank_of);
    if (bucket->count == standing)
        return true;
    bucket->symbols += (standing - bucket->count) * bucket->length * bucket->width;
    for (size_t old = 0; old < standing; old++)
        rank_of[old] = (uint32_t)bucket->count - 1 - rank_of[old];

    /* A counting sort of the positions by rank, from the back, so that they stay ascending. */
    uint32_t *positions = memcpy(slots, bucket->positions, standing * sizeof *positions);
    uint32_t *starts = memset(bucket->position_starts, 0, (bucket->count + 1) * sizeof *starts);
    for (size_t old = 0; old < standing; old++)
        starts[rank_of[old]]++;
    for (size_t rank = 1; rank <= bucket->count; rank++)
        starts[rank] += starts[rank - 1];
    for (size_t old = standing; old-- > 0;)
        bucket->positions[--starts[rank_of[old]]] = positions[old];
    return true;
}
