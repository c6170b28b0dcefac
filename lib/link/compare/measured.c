#include "link/compare/measured.h"

#include "link/compare/text.h"
#include "link/compare/words.h"
#include "metrics/method.h"

enum {
    OCTAVES = 14,      /* a difference halves so often from no similarity to full */
    SHORTEST_CODE = 4, /* digits; 900 is no misspelling of 100 */
    FAR_BIRTH = 366,   /* days */
    NEAREST_TYPO = 10  /* units or days; a smaller difference says more than a wrong digit does */
};

static double distance_between(sd_pair *method, const sd_link_value *x, const sd_link_value *y)
{
    if (x->is_featureless || y->is_featureless)
        return x == y && !method->plan->parser ? 0 : INFINITY;
    method->a = sd_symbols_of(x);
    method->b = sd_symbols_of(y);
    return sd_steps_to_distance(method->plan, sd_pair_steps(method));
}

static double similarity_at(const sd_pair *method, double distance)
{
    if (distance == 0 || distance == INFINITY)
        return distance == 0;
    return 1 - sd_share_of(distance, sd_pair_divisor(method->plan, method->a, method->b));
}

bool sd_is_within_bounds(sd_pair method, const sd_link_value *x, const sd_link_value *y)
{
    const sd_options *options = &method.plan->options;
    double distance = distance_between(&method, x, y),
           similarity = similarity_at(&method, distance);
    return distance < INFINITY && !(similarity + SD_TOLERANCE < options->min_similarity) &&
           (options->normalized ? 1 - similarity : distance) <= method.plan->bound;
}

static double distance_of(const sd_value_pair *pair)
{
    sd_pair method = pair->method;
    return distance_between(&method, pair->left[pair->field], pair->right[pair->field]);
}

static bool is_mistyped(const sd_value_pair *pair)
{
    return sd_is_one_typo(sd_points_of(pair->left[pair->field]),
                          sd_points_of(pair->right[pair->field]));
}

static sd_level nearness(double distance, double far)
{
    if (distance == 0)
        return SD_EQUAL;
    return distance < far ? sd_level_of(log2f((float)(far / distance)) / OCTAVES) : 0;
}

/* A difference counts against the numbers' own size, unless the column spans less than that. */
static sd_level nearness_of_numbers(const sd_value_pair *pair, double distance)
{
    double size = sd_fmax(sd_magnitude_of(sd_symbols_of(pair->left[pair->field])),
                          sd_magnitude_of(sd_symbols_of(pair->right[pair->field])));
    return nearness(distance, sd_fmin(size, pair->type->spread));
}

void sd_compare_numbers(const sd_value_pair *pair, sd_comparison *out)
{
    out->level = nearness_of_numbers(pair, distance_of(pair));
}

void sd_compare_digits(const sd_value_pair *pair, sd_comparison *out)
{
    double distance = distance_of(pair);
    bool is_code = distance > NEAREST_TYPO && pair->left[pair->field]->length >= SHORTEST_CODE;
    out->level = is_code && is_mistyped(pair) ? SD_MISTYPED : nearness_of_numbers(pair, distance);
}

void sd_compare_dates(const sd_value_pair *pair, sd_comparison *out)
{
    double days = distance_of(pair);
    double far =
        pair->type->kind == SD_KIND_BIRTH_DATE ? FAR_BIRTH : pair->type->spread / SD_SECONDS_A_DAY;
    out->level = days > NEAREST_TYPO && is_mistyped(pair) ? SD_MISTYPED : nearness(days, far);
}

void sd_compare_phones(const sd_value_pair *pair, sd_comparison *out)
{
    out->level = distance_of(pair) == 0 ? SD_EQUAL : is_mistyped(pair) ? SD_MISTYPED : 0;
}

void sd_compare_by_method(const sd_value_pair *pair, sd_comparison *out)
{
    sd_pair method = pair->method;
    double distance = distance_between(&method, pair->left[pair->field], pair->right[pair->field]);
    sd_view_equal_texts(pair, out);
    double similarity = similarity_at(&method, distance);
    for (size_t v = 0; v < SD_VIEWS; v++)
        out->views[v] = (uint8_t)(out->views[v] * sd_fmax(0, similarity));
    out->level = distance == 0 ? SD_EQUAL : sd_level_of(similarity);
}

/* A place on a line along which distance is what the comparator divides by `far`. */
static double place_of(const sd_field_type *type, double at)
{
    double share = fabs(at) / type->spread;
    if (type->kind == SD_KIND_DATE)
        return at / type->spread;
    return share > 1 ? share - 1 : log(sd_fmax(share, 1e-30));
}

/* Each width has two grids, so that near values share a range in at least one. */
size_t sd_list_buckets(const sd_field_type *type, const sd_link_value *value, uint32_t *out)
{
    static const double WIDTHS[SD_MOST_BUCKETS / 2] = {0x1p-3, 0x1p-7, 0x1p-12};
    if (value->is_featureless)
        return 0;
    double at = sd_parsed_of(sd_symbols_of(value)).quantity.at;
    double place = sd_fmax(-1e9, sd_fmin(place_of(type, at), 1e9));
    for (size_t b = 0; b < SD_MOST_BUCKETS; b++) {
        int64_t bucket = (int64_t)floor(place / WIDTHS[b / 2] + (b % 2 ? 0.5 : 0));
        out[b] = sd_hash_of(2 * b + (at < 0), (uint64_t)bucket);
    }
    return SD_MOST_BUCKETS;
}
