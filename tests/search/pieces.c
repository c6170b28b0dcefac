#include "pieces.h"

typedef struct range {
    size_t start, end;
} range;

static double *distance_of(const pieces *all, size_t start, size_t end)
{
    return &all->distances[start * (all->length + 1) + end];
}

static ref_text part_of(ref_text text, size_t start, size_t end)
{
    return (ref_text){text.symbols + start, end - start};
}

pieces measure_pieces(const sd_options *options, sd_str pattern, sd_str text, size_t window)
{
    bool by_words = options->ignore & SD_IGNORE_ORDER;
    sd_options cutter = *options;
    if (by_words) {
        cutter.ignore = (options->ignore & ~(unsigned)SD_IGNORE_ORDER) | SD_IGNORE_SPACE;
        cutter.unit = SD_UNIT_WORD;
    }
    split_text split = split_by_library(&cutter, text);
    ref_text wanted = ref_symbols(options, pattern), symbols = ref_symbols(&cutter, text);
    size_t length = symbols.length, cells = (length + 1) * (length + 1);
    pieces all = {length, wanted.length, split.origins, test_array(cells, sizeof(double))};
    for (size_t i = 0; i < cells; i++)
        all.distances[i] = INFINITY;

    if (!window && !by_words && ref_has_scripts(options)) {
        for (size_t start = 0; start <= length; start++)
            memcpy(distance_of(&all, start, start),
                   ref_prefix_distances(options, wanted, part_of(symbols, start, length)),
                   (length - start + 1) * sizeof(double));
        return all;
    }
    window = window ? window : ref_symbols(&cutter, pattern).length;
    window = window < length ? window : length;
    for (size_t start = 0; start + window <= length; start++) {
        ref_text piece =
            by_words ? ref_symbols(options, ref_join(slice(split.symbols, start, window), " "))
                     : part_of(symbols, start, start + window);
        *distance_of(&all, start, start + window) = ref_priced_distance(options, wanted, piece);
    }
    return all;
}

static bool is_within(const pieces *all, const sd_options *options, double distance)
{
    double similarity = ref_similarity(options, distance, all->pattern_length, all->pattern_length);
    return isfinite(distance) && !(distance > options->max_dist + SD_TOLERANCE) &&
           !(similarity < options->min_similarity - SD_TOLERANCE);
}

static bool find_best(const pieces *all, const sd_options *options, range inside, size_t shortest,
                      range *best)
{
    double least = INFINITY;
    for (size_t start = inside.start; start <= inside.end; start++) {
        for (size_t past = inside.end + 1; past > start + shortest; past--) {
            double distance = *distance_of(all, start, past - 1);
            if (distance < least - SD_TOLERANCE) {
                least = distance;
                *best = (range){start, past - 1};
            }
        }
    }
    return is_within(all, options, least);
}

static sd_place place_of(const pieces *all, range piece)
{
    double distance = *distance_of(all, piece.start, piece.end);
    if (piece.start == piece.end)
        return (sd_place){0, 0, distance};
    sd_span bytes = bytes_of_symbols(all->origins, piece.start, piece.end);
    return (sd_place){bytes.start, bytes.end, distance};
}

sd_place best_piece(const pieces *all, const sd_options *options)
{
    range best = {0, 0};
    if (!find_best(all, options, (range){0, all->length}, 0, &best))
        return (sd_place){SD_NO_MATCH, SD_NO_MATCH, INFINITY};
    return place_of(all, best);
}

places pieces_within_bounds(const pieces *all, const sd_options *options)
{
    sd_options bounded = *options;
    if (isnan(bounded.max_dist) && isnan(bounded.min_similarity))
        bounded.max_dist = 0;
    size_t *end_from = test_array(all->length + 1, sizeof *end_from), waiting = 1;
    range *sides = test_array(all->length + 2, sizeof *sides), best = {0, 0};
    sides[0] = (range){0, all->length};
    while (waiting > 0) {
        range side = sides[--waiting];
        if (!find_best(all, &bounded, side, 1, &best))
            continue;
        end_from[best.start] = best.end;
        sides[waiting++] = (range){side.start, best.start};
        sides[waiting++] = (range){best.end, side.end};
    }
    places found = {test_array(all->length, sizeof(sd_place)), 0};
    for (size_t start = 0; start < all->length; start++) {
        if (!end_from[start])
            continue;
        sd_place place = place_of(all, (range){start, end_from[start]});
        if (found.count == 0 || place.start >= found.items[found.count - 1].end)
            found.items[found.count++] = place;
    }
    return found;
}
