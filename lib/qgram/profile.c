#include "qgram/profile.h"

/* So many empty slots that a search seldom needs a second one. */
enum { SPARE_BITS = 5, MOST_SPARE_SLOTS = 1 << 16 };
enum { MOST_EXPECTED = 4096 /* q-grams; the tree of a longer string grows as it needs */ };

typedef struct tallied {
    sd_tally *tallies;
    uint32_t *firsts; /* where each q-gram first stands */
    size_t distinct;
} tallied;

/* False: out of memory. */
static bool tally_grams(const sd_plan *plan, sd_symbols bag, sd_arena *arena, tallied *out)
{
    sd_numbering grams = {0};
    bool numbered = sd_needs_bags(plan);
    bool made =
        !numbered || (sd_expect_grams(plan, &grams, sd_min(bag.length, MOST_EXPECTED), arena) &&
                      sd_make_bags(plan, &grams, &bag, 1, arena) == SD_OK);
    sd_tree_free(&grams.own);
    if (!made)
        return false;
    sd_tally *tallies = sd_take(arena, bag.length, sizeof *tallies);
    uint32_t *firsts = sd_take(arena, bag.length, sizeof *firsts);
    if (!tallies || !firsts)
        return false;
    size_t distinct = 0;
    for (uint32_t i = 0; i < bag.length; i++) {
        /* q-grams were numbered as they came, and terms are sorted. */
        uint32_t gram = bag.data[i];
        size_t at = numbered ? gram : distinct - (i > 0 && gram == bag.data[i - 1]);
        if (at == distinct) {
            firsts[distinct] = i;
            tallies[distinct++] = (sd_tally){gram, 1};
        } else {
            tallies[at].count++;
        }
    }
    *out = (tallied){tallies, firsts, distinct};
    return true;
}

double sd_mass_of(const sd_plan *plan, sd_symbols string, sd_arena *arena)
{
    tallied t;
    return tally_grams(plan, string, arena, &t) ? sd_profile_mass(plan, t.tallies, t.distinct)
                                                : NAN;
}

static double weight_of(const sd_plan *plan, sd_tally tally)
{
    if (plan->overlap == SD_OVERLAP_WEIGHTED)
        return sd_weighted_count(plan, tally);
    return (double)sd_gram_overlap(plan->overlap, tally.count, 1);
}

SD_INLINE size_t home_slot(const sd_gram_profile *p, uint64_t rank)
{
    return (size_t)(sd_scatter(rank) >> p->shift);
}

SD_INLINE size_t next_slot(const sd_gram_profile *p, size_t slot)
{
    return (slot + 1) & (size_t)(UINT64_MAX >> p->shift);
}

static void add_grams(sd_gram_profile *p, const tallied *t)
{
    uint64_t rank = 0;
    p->grams[0] = (sd_profiled_gram){0};
    for (uint32_t i = 0, known = 0; known < t->distinct; i++) {
        rank = sd_roll(p->roller, rank, p->string.data, p->string.length, i, 32);
        if (i != t->firsts[known])
            continue;
        sd_tally tally = t->tallies[known++];
        p->grams[known] = (sd_profiled_gram){rank, weight_of(p->plan, tally), i, tally.count};
        p->plain_mass += weight_of(p->plan, (sd_tally){tally.gram, 1});
        size_t slot = home_slot(p, rank);
        while (p->slots[slot] != 0)
            slot = next_slot(p, slot);
        p->slots[slot] = known;
    }
}

bool sd_make_profile(const sd_plan *plan, sd_symbols string, sd_arena *arena, sd_gram_profile *out)
{
    tallied t;
    if (!tally_grams(plan, string, arena, &t))
        return false;
    int bits = 64 - __builtin_clzll(t.distinct | 1);
    bits += (size_t)1 << bits < MOST_SPARE_SLOTS >> SPARE_BITS ? SPARE_BITS : 2;
    uint32_t all = 0;
    for (size_t i = 0; i < string.length; i++)
        all |= string.data[i];
    sd_roller roller = sd_roller_for(plan);
    *out = (sd_gram_profile){plan,
                             string,
                             roller,
                             .distinct = t.distinct,
                             .mass = sd_profile_mass(plan, t.tallies, t.distinct),
                             .shift = 64 - bits,
                             .ranks_tell = roller.q <= SD_PACKED_SYMBOLS && all < SD_RANK_BASE - 1};
    out->grams = sd_take(arena, t.distinct + 1, sizeof *out->grams);
    out->slots = sd_take_zeroed(arena, (size_t)1 << bits, sizeof *out->slots);
    out->met = sd_take(arena, t.distinct + 1, sizeof *out->met);
    if (!out->grams || !out->slots || !out->met)
        return false;
    add_grams(out, &t);
    return true;
}

typedef struct other_string {
    const void *symbols;
    size_t length;
} other_string;

SD_INLINE bool is_same_gram(const sd_gram_profile *p, size_t gram, other_string other, size_t i,
                            int bits)
{
    size_t length = sd_min(p->roller.q, other.length), same = 0;
    if (length != sd_min(p->roller.q, p->string.length))
        return false;
    const uint32_t *own = p->string.data + p->grams[gram].first;
    while (same < length && own[same] == lane_of(other.symbols, i + same, bits))
        same++;
    return same == length;
}

/* Where ranks tell, a q-gram that is there and one that is not take the same branches. */
SD_INLINE size_t find_gram(const sd_gram_profile *p, uint64_t rank, other_string other, size_t i,
                           bool ranks_tell, int bits)
{
    for (size_t slot = home_slot(p, rank);; slot = next_slot(p, slot)) {
        size_t gram = p->slots[slot];
        uint64_t difference = (p->grams[gram].rank ^ rank) & -(uint64_t)(gram != 0);
        if (!SD_UNLIKELY(difference != 0) &&
            (ranks_tell || gram == 0 || is_same_gram(p, gram, other, i, bits)))
            return gram;
    }
}

SD_INLINE double overlap_with(const sd_gram_profile *given, other_string other, bool ranks_tell,
                              int bits)
{
    const sd_gram_profile p = *given; /* a copy, which the stores cannot alias */
    sd_overlap overlap = p.plan->overlap;
    size_t size = sd_size_seen(p.plan, other.length);
    uint64_t rank = 0;
    if (overlap == SD_OVERLAP_WEIGHTED || overlap == SD_OVERLAP_PRODUCT) {
        double shared = 0;
        for (size_t i = 0; i < size; i++) {
            rank = sd_roll(p.roller, rank, other.symbols, other.length, i, bits);
            shared += p.grams[find_gram(&p, rank, other, i, ranks_tell, bits)].weight;
        }
        return shared;
    }
    memset(p.met, 0, (p.distinct + 1) * sizeof *p.met);
    for (size_t i = 0; i < size; i++) {
        rank = sd_roll(p.roller, rank, other.symbols, other.length, i, bits);
        p.met[find_gram(&p, rank, other, i, ranks_tell, bits)]++;
    }
    uint64_t shared = 0;
    for (size_t gram = 1; gram <= p.distinct; gram++)
        shared += sd_gram_overlap(overlap, p.grams[gram].count, p.met[gram]);
    return (double)shared;
}

double sd_overlap_with(const sd_gram_profile *profile, const void *symbols, size_t length,
                       size_t width)
{
    other_string other = {symbols, length};
    if (!profile->ranks_tell || width > 2)
        return WITH_BITS(width * 8, overlap_with, profile, other, false);
    return width == 1 ? overlap_with(profile, other, true, 8)
                      : overlap_with(profile, other, true, 16);
}
