/* Jaro for one pair of byte strings.
 * Invariant: each byte of the shorter string takes the first free place of that byte in the longer
 * one, within the reach. */
#include "kernels/byte_word.h"
#include "kernels/jaro_formula.h"

enum { JARO_WORDS = 2 };

/* One bit for each place of the longer string. */
typedef struct places {
    uint64_t in[JARO_WORDS];
} places;

SD_INLINE places first_places(size_t count, size_t words)
{
    if (words == 1) /* two shifts reach the full width without a branch */
        return (places){{((uint64_t)1 << count / 2 << (count - count / 2)) - 1}};
    return (places){{sd_low_bits(count), sd_low_bits(sd_excess(count, SD_WORD_SYMBOLS))}};
}

SD_INLINE places lowest_of(places all, size_t words)
{
    uint64_t high = words > 1 ? all.in[1] & -(uint64_t)(all.in[0] == 0) : 0;
    return (places){{all.in[0] & -all.in[0], high & -high}};
}

SD_INLINE void count_matches(ordered_pair pair, size_t words, sd_jaro_counts *n)
{
    byte_word longer[JARO_WORDS];
    SD_UNROLL
    for (size_t w = 0; w < words; w++)
        read_bytes(words > 1 ? bytes_of_word(pair.longer, w) : pair.longer, &longer[w]);
    size_t reach = sd_jaro_reach(pair.longer.size), matches = 0;
    places window = first_places(reach + 1, words), all = first_places(pair.longer.size, words);
    places vacant = all;
    char matched[JARO_WORDS * SD_WORD_SYMBOLS];
    uint64_t used = 0; /* the places of those in the shorter string, if it has one word */
    for (size_t j = 0; j < pair.shorter.size; j++) {
        char byte = matched[matches] = pair.shorter.data[j];
        places found = {{0}};
        SD_UNROLL
        for (size_t w = 0; w < words; w++)
            found.in[w] = places_of_byte(&longer[w], byte) & window.in[w] & vacant.in[w];
        matches += (found.in[0] | found.in[1]) != 0;
        used |= (uint64_t)(found.in[0] != 0) << j % SD_WORD_SYMBOLS;
        found = lowest_of(found, words);
        vacant = (places){{vacant.in[0] ^ found.in[0], vacant.in[1] ^ found.in[1]}};
        window =
            (places){{window.in[0] << 1 | (j < reach), window.in[1] << 1 | window.in[0] >> 63}};
    }
#ifdef HAS_DIFFERING_PICKS
    if (words == 1) {
        n->matches = (int32_t)sd_popcount(used);
        n->misplaced = (int32_t)count_differing_picks(pair.shorter, used, pair.longer,
                                                      all.in[0] ^ vacant.in[0]);
        return;
    }
#endif
    (void)used;
    n->matches = (int32_t)matches;
    const char *next = matched;
    SD_UNROLL
    for (size_t w = 0; w < words; w++) {
        const char *bytes = bytes_of_word(pair.longer, w).data;
        for (uint64_t taken = all.in[w] ^ vacant.in[w]; taken != 0; taken &= taken - 1)
            n->misplaced += bytes[__builtin_ctzll(taken)] != *next++;
    }
}

SD_INLINE int32_t rewarded_prefix(ordered_pair pair)
{
    int32_t length = 0;
    if (SD_UNLIKELY(pair.shorter.size < SD_JARO_PREFIX)) {
        while ((size_t)length < pair.shorter.size &&
               pair.shorter.data[length] == pair.longer.data[length])
            length++;
        return length;
    }
    uint64_t differing = sd_four_bytes(pair.shorter.data) ^ sd_four_bytes(pair.longer.data);
    return __builtin_ctzll(differing | (uint64_t)1 << 8 * SD_JARO_PREFIX) / 8;
}

SD_INLINE double jaro_in_words(const sd_plan *plan, sd_str a, sd_str b, size_t words)
{
    ordered_pair pair = order_pair(a, b);
    sd_jaro_counts n = {(int32_t)a.size, (int32_t)b.size, 0, 0, rewarded_prefix(pair)};
    count_matches(pair, words, &n);
    return sd_jaro_distance(&plan->options, plan->rounds_like_rapidfuzz, n);
}

/* For each byte of a short string, a search for its first free place in a long one. */
static double jaro_by_search(const sd_plan *plan, sd_str a, sd_str b)
{
    ordered_pair pair = order_pair(a, b);
    sd_jaro_counts n = {(int32_t)a.size, (int32_t)b.size, 0, 0, rewarded_prefix(pair)};
    size_t reach = sd_jaro_reach(pair.longer.size);
    uint32_t searched[SD_BYTE_SYMBOLS], taken[SD_WORD_SYMBOLS];
    char matched[SD_WORD_SYMBOLS];
    for (size_t j = 0; j < pair.shorter.size; j++)
        searched[(unsigned char)pair.shorter.data[j]] = 0;
    for (size_t j = 0; j < pair.shorter.size; j++) {
        char byte = matched[n.matches] = pair.shorter.data[j];
        uint32_t *from = &searched[(unsigned char)byte];
        size_t end = j + reach + 1;
        const char *found = memchr(pair.longer.data + *from, byte, end - *from);
        *from = (uint32_t)(found ? (size_t)(found - pair.longer.data) + 1 : end);
        taken[n.matches] = *from - 1;
        n.matches += found != NULL;
    }
    for (int32_t k = 0; k < n.matches; k++) {
        int32_t earlier = 0;
        for (int32_t other = 0; other < n.matches; other++)
            earlier += taken[other] < taken[k];
        n.misplaced += matched[earlier] != matched[k];
    }
    return sd_jaro_distance(&plan->options, plan->rounds_like_rapidfuzz, n);
}

static __attribute__((noinline)) double measure_long_jaro(const sd_plan *plan, sd_str a, sd_str b,
                                                          bool only_ascii)
{
    bool fits = sd_max(a.size, b.size) <= JARO_WORDS * SD_WORD_SYMBOLS;
    if ((!fits && sd_min(a.size, b.size) > SD_WORD_SYMBOLS) || (only_ascii && !is_ascii_pair(a, b)))
        return SD_DECLINED;
    /* In the second case the reach is so wide that it goes back to the start for every byte. */
    return fits ? jaro_in_words(plan, a, b, JARO_WORDS) : jaro_by_search(plan, a, b);
}

double IN_TIER(sd_direct_jaro)(const sd_plan *plan, sd_str a, sd_str b, double bound,
                               bool only_ascii)
{
    (void)bound;
    if (SD_UNLIKELY(sd_max(a.size, b.size) > SD_WORD_SYMBOLS))
        return measure_long_jaro(plan, a, b, only_ascii);
    return only_ascii && !are_ascii(a, b) ? SD_DECLINED : jaro_in_words(plan, a, b, 1);
}
