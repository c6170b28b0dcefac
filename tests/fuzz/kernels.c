/* Pairs, pairwise calls and matrices against the textbook. */
#include "../support/answers.h"
#include "pool.h"

void try_input(sd_str input)
{
    const char *spec = take_spec(&input);
    sd_options options = options_for(spec);
    alphabet letters = take_alphabet(&input);
    size_t rows = 1 + take_byte(&input) % 6, columns = 1 + take_byte(&input) % 80;
    if (rows == 6) { /* enough for a slab */
        rows *= 4;
        columns *= 8;
    }
    strings pool = take_pool(&input, letters, textbook_budget(&options));
    answers known = textbook_answers(spec, slice(pool, 0, (pool.count + 2) / 3), pool);
    check_compare(&known);
    /* The textbook rounds at every edit, which in a large sum comes to more than SD_TOLERANCE. */
    known.options.max_dist = some_near_distance(&known) * (1 + 1e-13);
    check_compare(&known);

    answers drawn = resample(&known, rows, columns);
    sd_cell cell = random_cell(&options);
    drawn.options.max_dist = random_below(2) ? known.options.max_dist : NAN;
    check_matrix(&drawn, cell);
    if (random_below(2))
        check_pairwise(&drawn, cell);
}
