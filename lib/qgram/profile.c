#include "qgram/profile.h"

#include "qgram/hashes.h"

/* Spare roots keep most q-grams at a root, where they are found at once. */
enum { SPARE_KEYS = 96 };

bool sd_make_profile(const sd_plan *plan, sd_symbols string, sd_arena *arena, sd_gram_profile *out)
{
    sd_symbols bag = string;
    sd_numbering grams = {0};
    bool numbered = sd_needs_bags(plan);
    if (numbered && (!sd_expect_grams(plan, &grams, string.length + SPARE_KEYS, arena) ||
                     sd_make_bags(plan, &grams, &bag, 1, arena) != SD_OK))
        return false;
    sd_tally *tallies = sd_take(arena, bag.length, sizeof *tallies);
    uint32_t *hashes = sd_take(arena, bag.length, sizeof *hashes);
    if (!tallies || !hashes)
        return false;
    sd_hash_grams(sd_empty_window(plan), string.data, string.length, bag.length, hashes, 32);
    size_t distinct = 0;
    for (size_t i = 0; i < bag.length; i++) {
        /* q-grams were numbered as they came, and terms are sorted. */
        uint32_t gram = bag.data[i];
        size_t at = numbered ? gram : distinct - (i > 0 && gram == bag.data[i - 1]);
        if (at == distinct) {
            hashes[distinct] = hashes[i];
            tallies[distinct++] = (sd_tally){gram, 1};
        } else {
            tallies[at].count++;
        }
    }
    *out = (sd_gram_profile){grams.own, tallies, hashes, distinct,
                             sd_profile_mass(plan, tallies, distinct)};
    return true;
}

static double shared_terms(const sd_plan *plan, const sd_gram_profile *profile, sd_symbols terms)
{
    double shared = 0;
    for (size_t i = 0, j = 0; i < profile->distinct && j < terms.length;) {
        sd_tally own = profile->tallies[i];
        uint32_t other = terms.data[j];
        shared += sd_weighted_count(plan, own) * (own.gram == other);
        i += own.gram < other;
        j += own.gram >= other;
    }
    return shared;
}

static double shared_grams(const sd_plan *plan, const sd_gram_profile *profile, sd_symbols string,
                           sd_arena *arena)
{
    uint32_t *counts = sd_take_zeroed(arena, profile->distinct + 1, sizeof *counts);
    if (!counts || sd_make_bag_of_known(plan, &profile->grams, &string, arena) != SD_OK)
        return NAN;
    for (size_t j = 0; j < string.length; j++)
        counts[string.data[j]]++;
    uint64_t shared = 0;
    for (size_t i = 0; i < profile->distinct; i++)
        shared += sd_gram_overlap(plan->overlap, profile->tallies[i].count, counts[i]);
    return (double)shared;
}

double sd_steps_from_profile(const sd_plan *plan, const sd_gram_profile *profile, sd_symbols string,
                             double mass, sd_arena *arena)
{
    double shared = sd_needs_bags(plan) ? shared_grams(plan, profile, string, arena)
                                        : shared_terms(plan, profile, string);
    return isnan(shared) ? NAN : sd_bag_distance(plan, shared, profile->mass, mass);
}
