/* From steps to the cells that the caller asked for, in plain loops that compilers vectorise.
 * Invariant: each value takes the same operations as that of a single pair, and so rounds alike. */
#include "kernels/tier.h"

enum { CHUNK = 256 };

/* Infinite and missing results are large as unsigned numbers. */
#define STORE_WHOLE(type, largest)                                                                 \
    for (size_t i = 0, most = sd_floor_within(plan->bound, largest); i < count; i++)               \
    ((type *)out)[i] = (type)(steps[i] <= (uint32_t)most ? steps[i] : (largest))

/* For integer cells, where a step is a unit of distance. */
static void store_steps(const sd_plan *plan, const uint32_t *restrict steps, size_t count,
                        sd_cell cell, void *restrict out)
{
    if (cell == SD_DISTANCE_UINT8)
        STORE_WHOLE(uint8_t, UINT8_MAX);
    else if (cell == SD_DISTANCE_UINT16)
        STORE_WHOLE(uint16_t, UINT16_MAX);
    else
        STORE_WHOLE(int32_t, INT32_MAX);
}

SD_INLINE void take_shares(double *restrict values, size_t count, const double *restrict divisors,
                           bool from_one)
{
    for (size_t i = 0; i < count; i++) {
        double share = sd_share_of(values[i], divisors ? divisors[i] : 1);
        values[i] = from_one ? 1 - share : share;
    }
}

static void finish_values(const sd_plan *given, double *values, size_t count,
                          const double *divisors, bool similarity)
{
    const sd_plan plan = {.numerator = given->numerator,
                          .denominator = given->denominator,
                          .bound = given->bound}; /* which the stores cannot alias */
    if (plan.numerator != plan.denominator)
        for (size_t i = 0; i < count; i++)
            values[i] = sd_steps_to_distance(&plan, values[i]);
    if (given->options.normalized && divisors)
        take_shares(values, count, divisors, false);
    else if (given->options.normalized)
        take_shares(values, count, NULL, false);
    if (plan.bound < INFINITY)
        for (size_t i = 0; i < count; i++)
            values[i] = sd_bounded(&plan, values[i]);
    if (similarity && divisors && !given->options.normalized)
        take_shares(values, count, divisors, true);
    else if (similarity)
        take_shares(values, count, NULL, true);
}

/* NaN fails the comparison, and so gives the largest value too. */
#define STORE_SATURATED(type, largest)                                                             \
    for (size_t i = 0; i < count; i++)                                                             \
    ((type *)out)[i] = (type)(int32_t)(values[i] < (largest) ? values[i] : (largest))

static void store_values(const double *restrict values, size_t count, sd_cell cell,
                         void *restrict out)
{
    switch (cell) {
    case SD_DISTANCE_DOUBLE:
    case SD_SIMILARITY_DOUBLE:
        memcpy(out, values, count * sizeof *values);
        break;
    case SD_DISTANCE_FLOAT:
    case SD_SIMILARITY_FLOAT:
        for (size_t i = 0; i < count; i++)
            ((float *)out)[i] = (float)values[i];
        break;
    case SD_DISTANCE_INT32:
        STORE_SATURATED(int32_t, INT32_MAX);
        break;
    case SD_DISTANCE_UINT16:
        STORE_SATURATED(uint16_t, UINT16_MAX);
        break;
    case SD_DISTANCE_UINT8:
        STORE_SATURATED(uint8_t, UINT8_MAX);
        break;
    }
}

void IN_TIER(sd_make_cells)(const sd_plan *plan, const sd_results_row *row, sd_cell cell, void *out)
{
    if (!row->real && sd_cell_is_integer(cell) && plan->numerator == plan->denominator) {
        store_steps(plan, row->results, row->count, cell, out);
        return;
    }
    size_t size = sd_bytes_in_cell(cell);
    for (size_t first = 0; first < row->count; first += CHUNK) {
        size_t count = sd_min(row->count - first, CHUNK);
        void *cells = (char *)out + first * size;
        double converted[CHUNK], *values = size == sizeof(double) ? cells : converted;
        if (row->real)
            values = (double *)row->results + first;
        else
            for (size_t i = 0; i < count; i++)
                values[i] = sd_steps_of_result(((const int32_t *)row->results)[first + i]);
        finish_values(plan, values, count, row->divisors ? row->divisors + first : NULL,
                      sd_cell_is_similarity(cell));
        if (values != cells)
            store_values(values, count, cell, cells);
    }
}
