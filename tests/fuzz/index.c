/* An index against a scan. The table is the input's strings and many near copies of them. */
#include "../support/answers.h"
#include "pool.h"

static double perhaps(bool wanted, double bound)
{
    return wanted ? bound : NAN;
}

void try_input(sd_str input)
{
    const char *spec = take_spec(&input);
    alphabet letters = take_alphabet(&input);
    unsigned flags = take_byte(&input), size = take_byte(&input), kind = take_byte(&input);
    strings pool = take_pool(&input, letters, 150);
    strings table = with_near_copies(pool, letters, size * size / 64, 1 + kind / 32);
    if (flags & 1)
        add_empty_and_missing(table);
    bool within = table.count <= 40 && flags & 2;
    strings queries =
        within ? table : with_near_copies(slice(pool, 0, (pool.count + 2) / 3), letters, 3, 3);

    answers known = scanned_answers(spec, queries, table);
    known.options.max_dist = perhaps(flags & 4, some_near_distance(&known));
    known.options.min_similarity = perhaps(flags & 8, some_high_similarity(&known));
    known.options.match_missing = flags & 16;
    sd_query query = query_for((sd_keep)(kind % 4), perhaps(flags & 32, some_near_distance(&known)),
                               perhaps(flags & 64, some_high_similarity(&known)));
    query.k = 1 + kind / 4 % 8;

    sd_index *index = index_of(&known);
    check_best(&known, index);
    check_lookup(&known, index, query);
    if (within) {
        check_self_join(&known, index, query);
        check_groups(&known, index, query);
    }
    sd_index_free(index);
    if (flags & 128)
        check_amatch(&known);
}
