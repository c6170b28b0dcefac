// RapidFuzz's C++ library, called once for each pair. It gets its text decoded and measured.
#include <cstdint>
#include <string_view>

#include <rapidfuzz/rapidfuzz_all.hpp>

namespace rf = rapidfuzz;

namespace
{

// Both strings have characters of `width` bytes: 1, 2 or 4.
struct pair {
    const void *a, *b;
    uint32_t a_length, b_length;
    size_t width;
};

template <typename Char, typename Scorer> double score_as(const pair &each, Scorer scorer)
{
    using view = std::basic_string_view<Char>;
    return static_cast<double>(scorer(view(static_cast<const Char *>(each.a), each.a_length),
                                      view(static_cast<const Char *>(each.b), each.b_length)));
}

template <typename Scorer> void score(const pair *pairs, size_t count, double *out, Scorer scorer)
{
    for (size_t i = 0; i < count; i++)
        out[i] = pairs[i].width == 1   ? score_as<char>(pairs[i], scorer)
                 : pairs[i].width == 2 ? score_as<char16_t>(pairs[i], scorer)
                                       : score_as<char32_t>(pairs[i], scorer);
}

} // namespace

#define SCORER(name, call)                                                                         \
    extern "C" void name(const pair *pairs, size_t count, size_t cutoff, size_t hint, double *out) \
    {                                                                                              \
        score(pairs, count, out, [=](auto a, auto b) { return call; });                            \
    }

SCORER(hamming, rf::hamming_distance(a, b, true, cutoff))
SCORER(lcs, rf::indel_distance(a, b, cutoff))
SCORER(lv, rf::levenshtein_distance(a, b, {1, 1, 1}, cutoff, hint))
SCORER(weighted_lv, rf::levenshtein_distance(a, b, {1, 2, 2}, cutoff, hint))
SCORER(osa, rf::osa_distance(a, b, cutoff))
SCORER(dl, rf::damerau_levenshtein_distance(a, b, cutoff))
SCORER(jaro_winkler, rf::jaro_winkler_distance(a, b))
SCORER(smith_waterman, rf::smith_waterman_normalized_distance(a, b))
SCORER(partial_ratio, rf::fuzz::partial_ratio(a, b))
SCORER(token_set_ratio, rf::fuzz::token_set_ratio(a, b))
SCORER(wratio, rf::fuzz::WRatio(a, b))
