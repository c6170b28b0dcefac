/* D. S. Hirschberg, "A linear space algorithm for computing maximal common subsequences", 1975: the
 * middle row of the table, from above and from below, shows where a cheapest path crosses it.
 *
 * Invariant: each part knows its own distance, which keeps its band as narrow as can be. */
#include "script/align.h"

#include "core/costs.h"
#include "edit/edit.h"

typedef struct aligner {
    const sd_pair *pair;
    const uint32_t *a_reversed, *b_reversed;
    sd_edit_list *out;
} aligner;

/* A stretch of each of the pair's strings. */
typedef struct part {
    sd_symbols a, b;
    double steps;
} part;

static void add_edit(const aligner *al, sd_edit_kind kind, const uint32_t *in_a,
                     const uint32_t *in_b, double steps)
{
    const sd_pair *pair = al->pair;
    sd_edit_list *out = al->out;
    if (pair->worker->arena.failed ||
        !sd_buffer_reserve(&out->edits, out->count + 1, sizeof(sd_edit))) {
        pair->worker->arena.failed = true;
        return;
    }
    ((sd_edit *)out->edits.data)[out->count++] =
        (sd_edit){.kind = kind,
                  .a_position = (size_t)(in_a - pair->a.data),
                  .b_position = (size_t)(in_b - pair->b.data),
                  .cost = sd_steps_to_distance(pair->plan, steps)};
}

static void replace_all(const aligner *al, sd_symbols a, sd_symbols b)
{
    const sd_weights *steps = &al->pair->plan->steps;
    for (size_t j = 0; j < b.length; j++)
        add_edit(al, SD_EDIT_DELETE, a.data, b.data + j, steps->deletion);
    for (size_t i = 0; i < a.length; i++)
        add_edit(al, SD_EDIT_INSERT, a.data + i, b.data + b.length, steps->insertion);
}

/* `a` has one symbol. */
static void align_symbol(const aligner *al, sd_symbols a, sd_symbols b)
{
    const sd_plan *plan = al->pair->plan;
    double least = plan->steps.deletion + plan->steps.insertion;
    size_t partner = b.length;
    for (size_t j = 0; j < b.length; j++) {
        double steps = sd_substitution_steps(plan, a.data[0], b.data[j]);
        if (steps < least || a.data[0] == b.data[j]) {
            least = steps;
            partner = j;
        }
    }
    if (partner == b.length) {
        replace_all(al, a, b);
        return;
    }
    replace_all(al, sd_slice(a, 0, 0), sd_slice(b, 0, partner));
    if (a.data[0] != b.data[partner])
        add_edit(al, SD_EDIT_SUBSTITUTE, a.data, b.data + partner, least);
    replace_all(al, sd_slice(a, 1, 1), sd_slice(b, partner + 1, b.length));
}

static sd_symbols backwards(sd_symbols stretch, sd_symbols whole, const uint32_t *reversed)
{
    return (sd_symbols){reversed + (whole.data + whole.length - (stretch.data + stretch.length)),
                        stretch.length};
}

static bool fill_rows(sd_pair pair, size_t rows, double bound, sd_band_end *out)
{
    if (pair.plan->kernel != SD_KERNEL_EDIT_BITS || rows < SD_ROWS_WORTH_BITS)
        return sd_band_rows(&pair, rows, bound, out);
    sd_band band = sd_band_of(&pair, bound);
    for (size_t back = 0; back <= (pair.plan->edits == SD_EDITS_OSA); back++) {
        pair.a.length = rows - back;
        out->rows[back] = sd_take(&pair.worker->arena, pair.b.length + 1, sizeof(double));
        if (!out->rows[back] || !sd_count_row(&pair, band.behind, band.ahead, out->rows[back]))
            return false;
    }
    return true;
}

/* Cuts a part in two. Where the halves do not meet, a transposition lies between them. */
static bool halve(const aligner *al, part whole, part halves[2])
{
    const sd_plan *plan = al->pair->plan;
    sd_symbols a = whole.a, b = whole.b;
    size_t middle = a.length / 2, columns = b.length;
    sd_pair down = *al->pair, up = down;
    down.a = a;
    down.b = b;
    up.a = backwards(a, al->pair->a, al->a_reversed);
    up.b = backwards(b, al->pair->b, al->b_reversed);
    double bound = whole.steps * (1 + 1e-6); /* steps that are not whole add up with errors */
    sd_band_end above = {0}, below = {0};
    if (!fill_rows(down, middle, bound, &above) || !fill_rows(up, a.length - middle, bound, &below))
        return false;
    double least = INFINITY;
    for (size_t j = 0; j <= columns; j++) {
        for (size_t swaps = 0; swaps < 2; swaps++) {
            if (swaps && (plan->edits != SD_EDITS_OSA || j == 0 || j == columns ||
                          a.data[middle - 1] != b.data[j] || a.data[middle] != b.data[j - 1]))
                break;
            double before = above.rows[swaps][j - swaps];
            double after = below.rows[swaps][columns - j - swaps];
            double steps = before + (double)swaps * plan->steps.transposition + after;
            if (steps >= least || (swaps && a.data[middle] == b.data[j]))
                continue;
            least = steps;
            halves[0] = (part){sd_slice(a, 0, middle - swaps), sd_slice(b, 0, j - swaps), before};
            halves[1] = (part){sd_slice(a, middle + swaps, a.length),
                               sd_slice(b, j + swaps, columns), after};
        }
    }
    return least < INFINITY;
}

/* Each level halves a, so it recurses at most 30 deep. NOLINTNEXTLINE(misc-no-recursion) */
static void align_part(const aligner *al, part whole)
{
    sd_worker *worker = al->pair->worker;
    sd_strip_common_ends(&whole.a, &whole.b);
    if (whole.a.length == 0 || whole.b.length == 0) {
        replace_all(al, whole.a, whole.b);
        return;
    }
    if (whole.a.length == 1) {
        align_symbol(al, whole.a, whole.b);
        return;
    }
    sd_arena_mark mark = sd_mark(&worker->arena);
    part halves[2] = {0};
    if (!sd_advance(worker, 0) || !halve(al, whole, halves))
        return;
    sd_rewind(&worker->arena, mark);
    align_part(al, halves[0]);
    if (halves[0].a.length + halves[1].a.length < whole.a.length)
        add_edit(al, SD_EDIT_TRANSPOSE, halves[1].a.data - 2, halves[1].b.data - 2,
                 al->pair->plan->steps.transposition);
    align_part(al, halves[1]);
}

void sd_align(const sd_pair *pair, double steps, sd_edit_list *out)
{
    sd_arena *arena = &pair->worker->arena;
    aligner al = {pair, sd_reversed(pair->a, arena), sd_reversed(pair->b, arena), out};
    if (al.a_reversed && al.b_reversed)
        align_part(&al, (part){pair->a, pair->b, steps});
}
