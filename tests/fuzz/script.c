/* Edit scripts and opcodes against the textbook. Under lv and osa the input may also bring a table
 * of costs, which then goes through matrices too. */
#include "../edit/replay.h"
#include "pool.h"

enum { MOST_PRICED = 6 };

static void free_costs(void *costs)
{
    sd_costs_free(costs);
}

/* The first letters each get the costs of their gaps, and of becoming the next letter. */
static const sd_costs *take_costs(sd_str *input, alphabet letters)
{
    sd_cost pairs[MOST_PRICED];
    sd_gap_cost gaps[MOST_PRICED];
    size_t pair_count = take_byte(input) % MOST_PRICED, gap_count = take_byte(input) % MOST_PRICED;
    for (uint32_t i = 0; i < MOST_PRICED; i++) {
        uint32_t letter = letters.first + i * letters.stride;
        pairs[i] = (sd_cost){letter, letter + letters.stride, take_weight(input)};
        gaps[i].symbol = letter;
        gaps[i].deletion = take_weight(input);
        gaps[i].insertion = take_weight(input);
    }
    sd_costs *costs;
    assert_ok(sd_costs_new_with_gaps(pairs, pair_count, gaps, gap_count, &costs));
    return hold_for_test(costs, free_costs);
}

void try_input(sd_str input)
{
    const char *spec = take_edit_spec(&input);
    sd_options options = options_for(spec);
    alphabet letters = take_alphabet(&input);
    if (take_byte(&input) % 2 && sd_method_reads(options.method) & SD_READS_COSTS)
        options.costs = take_costs(&input, letters);
    strings pool = take_pool(&input, letters, textbook_budget(&options));
    answers known = new_answers(spec, slice(pool, 0, (pool.count + 2) / 3), pool);
    known.options = options;
    fill_from_textbook(&known);
    for (size_t cell = 0; cell < known.a.count * pool.count; cell++)
        check_script(&options, pool.items[cell / pool.count], pool.items[cell % pool.count],
                     known.distances[cell]);
    if (options.costs) {
        answers drawn = resample(&known, 3, 40);
        check_matrix(&drawn, SD_DISTANCE_DOUBLE);
    }
}
