/* smith_waterman: the best alignment of a piece of each string, where a match scores 1 and any edit
 * -1, over the score that the shorter string could reach. */
#include "kernels/local_formula.h"
#include "metrics/method.h"

static void prepare(sd_plan *plan)
{
    plan->kernel = SD_KERNEL_LOCAL;
}

SD_INLINE int32_t higher(int32_t x, int32_t y)
{
    return x > y ? x : y;
}

/* The cells of one antidiagonal, from the two before it. Returns the highest. */
static int32_t score_cells(const uint32_t *restrict a, const uint32_t *restrict b,
                           const int32_t *restrict older, const int32_t *restrict previous,
                           int32_t *restrict fresh, size_t count)
{
    int32_t best = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t diagonal = older[i] + (a[i] == b[i] ? 2 : 0);
        fresh[i] = higher(higher(diagonal, higher(previous[i], previous[i + 1])) - 1, 0);
        best = higher(best, fresh[i]);
    }
    return best;
}

static double steps(const sd_pair *pair)
{
    bool a_is_shorter = pair->a.length < pair->b.length;
    sd_symbols rows = a_is_shorter ? pair->a : pair->b, text = a_is_shorter ? pair->b : pair->a;
    size_t height = rows.length + 1; /* from the bottom up, and then a 0 for the top edge */
    const uint32_t *upwards = sd_reversed(rows, &pair->worker->arena);
    int32_t *cells = sd_take_zeroed(&pair->worker->arena, height, 3 * sizeof *cells);
    if (!upwards || !cells)
        return NAN;
    int32_t *older = cells, *previous = older + height, *fresh = previous + height, best = 0;
    for (size_t reach = 1; reach < rows.length + text.length && (size_t)best < rows.length &&
                           sd_spend(pair->worker, height);
         reach++) {
        size_t i = sd_excess(rows.length, reach), j = sd_excess(reach, rows.length);
        best = higher(best, score_cells(upwards + i, text.data + j, older + i + 1, previous + i,
                                        fresh + i, sd_min(rows.length - i, text.length - j)));
        int32_t *spare = older;
        older = previous;
        previous = fresh;
        fresh = spare;
    }
    return sd_local_distance(best, (int32_t)rows.length, (int32_t)text.length);
}

static double fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)plan;
    return sd_local_distance((int32_t)common, (int32_t)a, (int32_t)b);
}

const sd_method sd_smith_waterman_method = {
    .name = "smith_waterman",
    .description = "1 less the score of the best local alignment, over the shorter length",
    .prepare = prepare,
    .steps = steps,
    .fewest_steps = fewest_steps,
};
