/* Halves the table until a part is small enough to trace, or has a single row. */
#include "script/align.h"

#include "core/costs.h"
#include "edit/edit.h"
#include "metrics/method.h"
#include "script/halve.h"
#include "script/trace.h"

static void add_edit(sd_edit_list *out, sd_plain_edit edit)
{
    sd_plain_edit *room = sd_reserve_edits(out, 1);
    if (room)
        *room = edit;
    out->count += room != NULL;
}

static void replace_all(sd_edit_list *out, sd_symbols a, sd_symbols b)
{
    const sd_pair *pair = out->pair;
    sd_plain_edit *room = sd_reserve_edits(out, a.length + b.length);
    if (!room)
        return;
    for (size_t j = 0; j < b.length; j++)
        *room++ = sd_edit_of(pair, SD_EDIT_DELETE, sd_slice(a, 0, 0), sd_slice(b, j, j + 1),
                             sd_gap_steps(pair->plan, SD_DELETION, b.data[j]));
    for (size_t i = 0; i < a.length; i++)
        *room++ =
            sd_edit_of(pair, SD_EDIT_INSERT, sd_slice(a, i, i + 1), sd_slice(b, b.length, b.length),
                       sd_gap_steps(pair->plan, SD_INSERTION, a.data[i]));
    out->count += a.length + b.length;
}

/* `a` has one symbol. */
static void align_symbol(sd_edit_list *out, sd_symbols a, sd_symbols b)
{
    const sd_plan *plan = out->pair->plan;
    double insertion = sd_gap_steps(plan, SD_INSERTION, a.data[0]);
    double least = plan->steps.deletion + insertion;
    size_t partner = b.length;
    for (size_t j = 0; j < b.length; j++) {
        double substitution = sd_substitution_steps(plan, a.data[0], b.data[j]),
               deletion = sd_gap_steps(plan, SD_DELETION, b.data[j]);
        /* Its price may have been cut to that of the gaps, so rounding must not let it win. */
        if (a.data[0] != b.data[j] && substitution >= deletion + insertion)
            continue;
        /* A partner is spared its deletion, which may be dearer than the cheapest. */
        double steps = substitution - (deletion - plan->steps.deletion);
        if (steps < least || (steps == least && a.data[0] == b.data[j])) {
            least = steps;
            partner = j;
        }
    }
    if (partner == b.length) {
        replace_all(out, a, b);
        return;
    }
    replace_all(out, sd_slice(a, 0, 0), sd_slice(b, 0, partner));
    if (a.data[0] != b.data[partner])
        add_edit(out,
                 sd_edit_of(out->pair, SD_EDIT_SUBSTITUTE, a, sd_slice(b, partner, partner + 1),
                            sd_substitution_steps(plan, a.data[0], b.data[partner])));
    replace_all(out, sd_slice(a, 1, 1), sd_slice(b, partner + 1, b.length));
}

/* False: the part, now without the ends that need no edit, must be halved. */
SD_INLINE bool align_at_once(sd_edit_list *out, sd_pair *part)
{
    sd_strip_needless_ends(part);
    if (part->a.length == 0 || part->b.length == 0)
        replace_all(out, part->a, part->b);
    else if (part->a.length == 1)
        align_symbol(out, part->a, part->b);
    else if (sd_may_trace(part))
        sd_trace(part, out);
    else
        return false;
    return true;
}

static sd_symbols between(sd_symbols before, sd_symbols after)
{
    const uint32_t *start = before.data + before.length;
    return (sd_symbols){start, (size_t)(after.data - start)};
}

/* Its bound is its distance. Each level halves a, so it recurses at most about 30 deep.
 * NOLINTNEXTLINE(misc-no-recursion) */
static void align_part(sd_edit_list *out, sd_pair *part)
{
    sd_halves halves;
    if (!sd_advance(part->worker, 0) || align_at_once(out, part) || !sd_halve(part, &halves))
        return;
    sd_symbols in_a = between(halves.before.a, halves.after.a),
               in_b = between(halves.before.b, halves.after.b);
    align_part(out, &halves.before);
    if (in_a.length > 0)
        add_edit(out, sd_transposition_of(out->pair, in_a, in_b));
    align_part(out, &halves.after);
}

/* They are added as the kernels do, so that a sum which is not whole is rounded alike. */
static double steps_in_bits(const sd_edit_list *list)
{
    const sd_plain_edit *edits = list->edits.data;
    size_t in_a = 0, in_b = 0;
    double steps = 0;
    for (size_t i = 0; i < list->count; i++) {
        in_a += edits[i].a_count;
        in_b += edits[i].b_count;
        steps += edits[i].steps;
    }
    const sd_plan *plan = list->pair->plan;
    return plan->edits == SD_EDITS_LCS ? sd_unmatched_steps(plan, in_a, in_b) : steps;
}

double sd_align(sd_edit_list *out)
{
    sd_pair part = *out->pair;
    if (sd_counts_in_bits(part.plan) && align_at_once(out, &part))
        return steps_in_bits(out);
    double steps = part.bound = sd_pair_steps(&part);
    if (steps <= out->pair->bound)
        align_part(out, &part);
    return steps;
}
