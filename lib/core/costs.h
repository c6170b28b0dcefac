/* A table of substitution costs. It fixes the symbols that a decoder gives to its pairs. */
#ifndef SD_CORE_COSTS_H
#define SD_CORE_COSTS_H

#include "core/plan.h"
#include "core/tree.h"

enum { SD_PLAIN_COST_SYMBOLS = 256 /* values below this are their own symbols */ };

typedef struct sd_neighbour {
    uint32_t symbol;
    double parts; /* the cost, times sd_costs.parts */
} sd_neighbour;

/* For each symbol, the others that it has a cost with. */
typedef struct sd_neighbours {
    uint32_t *starts;
    sd_neighbour *list;
} sd_neighbours;

struct sd_costs {
    sd_cost *pairs;
    size_t count;
    sd_tree wide; /* the values from SD_PLAIN_COST_SYMBOLS on, in the order of their symbols */
    uint32_t symbols;
    sd_neighbours of_a, of_b; /* each list of of_a is sorted */
    uint64_t *hints;          /* by a's symbol: a bit for each neighbour, modulo 64 */
    double parts;             /* how many make a cost of 1 */
    bool whole_parts;         /* every cost is a whole number of them */
    double fewest_parts;
    sd_arena memory;
};

/* Fills a table that is all zeros, but perhaps for its arena. */
sd_status sd_fill_costs(sd_costs *costs, const sd_cost *pairs, size_t count);

SD_INLINE size_t sd_costs_memory(const sd_costs *costs)
{
    return costs ? sizeof *costs + costs->memory.held + sd_tree_memory(&costs->wide) : 0;
}

/* No substitution costs more than a deletion and an insertion. */
SD_INLINE double sd_parts_to_steps(const sd_plan *plan, double parts)
{
    return sd_fmin(parts * plan->steps_a_part, plan->steps.deletion + plan->steps.insertion);
}

/* What it costs to align two symbols, with a table or without. */
SD_INLINE double sd_substitution_steps(const sd_plan *plan, uint32_t in_a, uint32_t in_b)
{
    const sd_costs *costs = plan->options.costs;
    if (costs && in_a < costs->symbols && (costs->hints[in_a] >> in_b % 64 & 1)) {
        const sd_neighbour *found = costs->of_a.list + costs->of_a.starts[in_a];
        for (size_t left = costs->of_a.starts[in_a + 1] - costs->of_a.starts[in_a]; left > 1;
             left -= left / 2)
            found += found[left / 2].symbol <= in_b ? left / 2 : 0;
        if (found->symbol == in_b)
            return sd_parts_to_steps(plan, found->parts);
    }
    return (in_a != in_b) * plan->steps.substitution;
}

#endif
