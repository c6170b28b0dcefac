#include "core/costs.h"

#include <math.h>

#include "core/sort.h"
#include "core/status.h"

enum { MOST_PARTS = 1000 };

static bool pair_precedes(const void *first, const void *second)
{
    const sd_cost *x = first, *y = second;
    return x->from != y->from ? x->from < y->from : x->to < y->to;
}

static sd_status copy_sorted(sd_costs *costs, const sd_cost *pairs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!(pairs[i].cost >= 0 && pairs[i].cost <= SD_MAX_WEIGHT))
            return sd_fail(SD_ERROR_OPTION,
                           "the cost of pairs[%zu] is out of range: it must be from 0 to 1e100", i);
        if (pairs[i].from == pairs[i].to)
            return sd_fail(SD_ERROR_OPTION,
                           "pairs[%zu] has the same symbol twice: a match always costs 0", i);
    }
    sd_cost *sorted = costs->pairs = sd_take(&costs->memory, count, sizeof *sorted);
    if (!sorted)
        return SD_ERROR_MEMORY;
    for (; costs->count < count; costs->count++)
        sorted[costs->count] = pairs[costs->count];
    sd_sort(sorted, count, sizeof *sorted, pair_precedes);
    for (size_t i = 1; i < count; i++)
        if (!pair_precedes(&sorted[i - 1], &sorted[i]))
            return sd_fail(SD_ERROR_OPTION,
                           "the pair from U+%04X to U+%04X is repeated: list it once",
                           (unsigned)sorted[i].from, (unsigned)sorted[i].to);
    return SD_OK;
}

static bool is_whole_in(double cost, double parts)
{
    return fabs(cost * parts - round(cost * parts)) <= cost * parts * 1e-14;
}

/* Costs that are whole parts can use the vector kernels. */
static void choose_parts(sd_costs *costs)
{
    int parts = 1;
    for (size_t i = 0; i < costs->count && parts <= MOST_PARTS; i++) {
        int so_far = parts;
        while (parts <= MOST_PARTS && !is_whole_in(costs->pairs[i].cost, parts))
            parts += so_far;
    }
    costs->whole_parts = parts <= MOST_PARTS;
    costs->fewest_parts = costs->parts = costs->whole_parts ? parts : 1;
}

/* 0, for a value that is not 0: out of memory. */
static uint32_t symbol_of(sd_costs *costs, uint32_t value)
{
    if (value < SD_PLAIN_COST_SYMBOLS)
        return value;
    uint32_t number = sd_tree_add(&costs->wide, &(sd_key){.rank = value});
    return number != 0 ? SD_PLAIN_COST_SYMBOLS - 1 + number : 0;
}

/* b's values first, so that their symbols are in the same order as they are. */
static bool assign_symbols(sd_costs *costs)
{
    for (size_t i = 0; i < 2 * costs->count; i++) {
        uint32_t value =
            i < costs->count ? costs->pairs[i].from : costs->pairs[i - costs->count].to;
        if (symbol_of(costs, value) == 0 && value != 0)
            return false;
    }
    costs->symbols = SD_PLAIN_COST_SYMBOLS + costs->wide.count;
    return true;
}

/* A counting sort, from the back, so that each list keeps the order of the pairs. */
static bool list_neighbours(sd_costs *costs, bool of_a, sd_neighbours *out)
{
    out->starts = sd_take_zeroed(&costs->memory, (size_t)costs->symbols + 1, sizeof *out->starts);
    out->list = sd_take(&costs->memory, costs->count, sizeof *out->list);
    if (!out->starts || !out->list)
        return false;
    for (size_t i = 0; i < costs->count; i++)
        out->starts[symbol_of(costs, of_a ? costs->pairs[i].to : costs->pairs[i].from)]++;
    for (size_t symbol = 1; symbol <= costs->symbols; symbol++)
        out->starts[symbol] += out->starts[symbol - 1];
    for (size_t i = costs->count; i-- > 0;) {
        sd_cost pair = costs->pairs[i];
        uint32_t in_a = symbol_of(costs, pair.to), in_b = symbol_of(costs, pair.from);
        double parts = costs->whole_parts ? round(pair.cost * costs->parts) : pair.cost;
        out->list[--out->starts[of_a ? in_a : in_b]] = (sd_neighbour){of_a ? in_b : in_a, parts};
        costs->hints[in_a] |= (uint64_t)1 << in_b % 64;
        costs->fewest_parts = sd_fmin(costs->fewest_parts, parts);
    }
    return true;
}

sd_status sd_fill_costs(sd_costs *costs, const sd_cost *pairs, size_t count)
{
    SD_TRY(copy_sorted(costs, pairs, count));
    choose_parts(costs);
    if (!assign_symbols(costs))
        return SD_ERROR_MEMORY;
    costs->hints = sd_take_zeroed(&costs->memory, costs->symbols, sizeof *costs->hints);
    return costs->hints && list_neighbours(costs, true, &costs->of_a) &&
                   list_neighbours(costs, false, &costs->of_b)
               ? SD_OK
               : SD_ERROR_MEMORY;
}

sd_status sd_costs_new(const sd_cost *pairs, size_t count, sd_costs **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    if (count > 0 && !pairs)
        return sd_fail_null("pairs");
    if (count > SD_MAX_COSTS)
        return sd_fail(SD_ERROR_LIMIT, "the table has %zu costs, but the limit is %zu", count,
                       SD_MAX_COSTS);
    sd_costs *costs = sd_allocate(1, sizeof *costs);
    if (!costs)
        return SD_ERROR_MEMORY;
    *costs = (sd_costs){.memory.exact = true};
    sd_status status = sd_fill_costs(costs, pairs, count);
    if (status == SD_OK)
        *out = costs;
    else
        sd_costs_free(costs);
    return status;
}

void sd_costs_free(sd_costs *costs)
{
    if (!costs)
        return;
    sd_tree_free(&costs->wide);
    sd_arena_free(&costs->memory);
    sd_release(costs);
}

const sd_cost *sd_costs_pairs(const sd_costs *costs, size_t *count)
{
    if (count)
        *count = costs ? costs->count : 0;
    return costs ? costs->pairs : NULL;
}
