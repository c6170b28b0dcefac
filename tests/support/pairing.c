#include "pairing.h"

#include "answers.h"

static int note_partner(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    pairing *found = user;
    require(row == found->rows++ && count <= 1);
    found->partner[row] = count > 0 ? matches->index : SD_NO_MATCH;
    found->distance[row] = count > 0 ? matches->distance : 0;
    return 0;
}

pairing pair_up(const sd_column *columns, size_t count, size_t nl, size_t nr, int threads)
{
    pairing found = {0, test_array(nl, sizeof(size_t)), test_array(nl, sizeof(double))};
    sd_query query = query_for(SD_KEEP_ONE_TO_ONE, NAN, NAN);
    query.threads = threads;
    assert_ok(sd_records_join(columns, count, nl, nr, &query, note_partner, &found));
    require(found.rows == nl);
    return found;
}

/* What sums of the distances may be off by. Those of numbers can be huge. */
static double rounding_in(const tables *known)
{
    double largest = 0;
    for (size_t cell = 0; cell < known->rows[0] * known->rows[1]; cell++)
        if (isfinite(known->distances[cell]))
            largest = fmax(largest, known->distances[cell]);
    return fmax(1e-9, largest * 1e-13);
}

/* A pairing is the best if no path or cycle of exchanges improves it (Klein, 1967). This is
 * Bellman and Ford's search for them. */
static void relax(const tables *known, const pairing *found, const size_t *owner, double *cost)
{
    size_t nl = known->rows[0], nr = known->rows[1];
    double rounding = rounding_in(known);
    for (size_t round = 0, changes = 1; changes > 0; round++) {
        require(round <= nl + 1); /* or a cycle pays */
        changes = 0;
        for (size_t i = 0; i < nl; i++) {
            for (size_t j = 0; j < nr; j++) {
                size_t next = owner[j] == SD_NO_MATCH ? nl : owner[j];
                double sum = cost[i] + known->distances[i * nr + j] -
                             (next < nl ? found->distance[next] : 0);
                if (sum < cost[next] - rounding) {
                    cost[next] = sum;
                    changes++;
                }
            }
        }
    }
}

static void check_best_pairing(const tables *known, const pairing *found)
{
    size_t nl = known->rows[0], nr = known->rows[1], *owner = test_array(nr, sizeof *owner);
    memset(owner, 0xff, nr * sizeof *owner);
    for (size_t i = 0; i < nl; i++) {
        size_t j = found->partner[i];
        if (j == SD_NO_MATCH)
            continue;
        require(owner[j] == SD_NO_MATCH && agree(found->distance[i], known->distances[i * nr + j]));
        owner[j] = i;
    }
    /* cost[i] is that of taking left row i's partner away; cost[nl], of using a free right row. */
    double *cost = test_array(nl + 1, sizeof *cost), slack = 100 * rounding_in(known);
    for (size_t i = 0; i < nl; i++)
        cost[i] = -found->distance[i];
    relax(known, found, owner, cost);
    require(cost[nl] >= -slack); /* no paired row is better off elsewhere */
    for (size_t i = 0; i <= nl; i++)
        cost[i] = i < nl && found->partner[i] == SD_NO_MATCH ? 0 : INFINITY;
    relax(known, found, owner, cost);
    require(isinf(cost[nl])); /* there is no pair more */
    for (size_t i = 0; i < nl; i++)
        require(cost[i] >= -slack); /* no unpaired row should take another's place */
}

void check_one_to_one(const tables *known)
{
    pairing found = pair_up(known->columns, known->count, known->rows[0], known->rows[1], 1);
    pairing again = pair_up(known->columns, known->count, known->rows[0], known->rows[1], 3);
    check_best_pairing(known, &found);
    for (size_t row = 0; row < found.rows; row++)
        require(again.partner[row] == found.partner[row]);
}
