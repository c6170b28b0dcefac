/* smith_waterman: the best alignment of a piece of each string, where a match scores 1 and any edit
 * -1, over the score that the shorter string could reach. */
#include "kernels/kernel.h"
#include "kernels/local_formula.h"
#include "metrics/method.h"

static void prepare(sd_plan *plan)
{
    plan->kernel = SD_KERNEL_LOCAL;
}

static double steps(const sd_pair *pair)
{
    bool a_is_shorter = pair->a.length < pair->b.length;
    sd_symbols rows = a_is_shorter ? pair->a : pair->b, text = a_is_shorter ? pair->b : pair->a;
    sd_arena *arena = &pair->worker->arena;
    sd_wave wave = {.kind = SD_WAVE_LOCAL,
                    .rows = rows,
                    .text = text,
                    .match = 2,
                    .highest = rows.length + 2,
                    .alphabet = pair->alphabet.size,
                    .edge = sd_take_zeroed(arena, text.length + 1, sizeof *wave.edge),
                    .arena = arena};
    int32_t best = wave.edge && rows.length > 0 ? sd_current_tier()->run_wave(&wave) : 0;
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
