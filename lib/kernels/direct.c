/* The choice of a plan's direct kernel, and those that are too small for a file of their own. */
#include "kernels/byte_word.h"
#include "kernels/local_formula.h"
#include "kernels/ratio_formulas.h"

enum { FEW_CELLS = 49 }; /* which are done before a wave would have started */

static double measure_hamming(const sd_plan *plan, sd_str a, sd_str b, double bound,
                              bool only_ascii)
{
    (void)bound;
    if (only_ascii && !is_ascii_pair(a, b))
        return SD_DECLINED;
    if (a.size != b.size)
        return INFINITY;
    uint32_t differing = 0;
    size_t w = 0;
    for (; (w + 1) * SD_WORD_SYMBOLS < a.size; w++)
        differing += count_differing(a.data + w * SD_WORD_SYMBOLS, b.data + w * SD_WORD_SYMBOLS,
                                     SD_WORD_SYMBOLS);
    size_t done = w * SD_WORD_SYMBOLS;
    differing += count_differing(a.data + done, b.data + done, a.size - done);
    return differing * plan->steps.substitution;
}

/* Only where little is left between the common ends, as of a word and its misspelling. */
static double measure_weighted_lv(const sd_plan *plan, sd_str a, sd_str b, double bound,
                                  bool only_ascii)
{
    (void)bound;
    if (only_ascii && !is_ascii_pair(a, b))
        return SD_DECLINED;
    strip_common_bytes(&a, &b);
    if ((uint64_t)a.size * b.size > FEW_CELLS)
        return SD_DECLINED;
    double match = sd_unmatched_steps(plan, 1, 1), row[FEW_CELLS], gain = 0;
    const double gains[] = {match - plan->steps.substitution, match};
    for (size_t i = 0; i < a.size && b.size > 0; i++) {
        double diagonal = gain = 0;
        for (size_t j = 0; j < b.size; j++) {
            double above = i > 0 ? row[j] : 0;
            row[j] = gain = sd_fmax(sd_fmax(diagonal + gains[a.data[i] == b.data[j]], above), gain);
            diagonal = above;
        }
    }
    return sd_unmatched_steps(plan, a.size, b.size) - gain;
}

static double measure_local(const sd_plan *plan, sd_str a, sd_str b, double bound, bool only_ascii)
{
    (void)plan, (void)bound;
    if ((uint64_t)a.size * b.size > FEW_CELLS || (only_ascii && !is_ascii_pair(a, b)))
        return SD_DECLINED;
    size_t row[FEW_CELLS], best = 0;
    for (size_t i = 0; i < a.size && b.size > 0; i++) {
        for (size_t j = 0, diagonal = 0, score = 0; j < b.size; j++) {
            size_t above = i > 0 ? row[j] : 0, aligned = diagonal + 2 * (a.data[i] == b.data[j]);
            row[j] = score = sd_max(sd_max(sd_max(aligned, above), 1), score) - 1;
            best = sd_max(best, score);
            diagonal = above;
        }
    }
    return sd_local_distance((int32_t)best, (int32_t)a.size, (int32_t)b.size);
}

/* No other part of wratio can beat whole strings that are this close. */
static double measure_wratio(const sd_plan *plan, sd_str a, sd_str b, double bound, bool only_ascii)
{
    (void)bound;
    double total = (double)(a.size + b.size), most = total * (1 - SD_WORD_SCALE - 1e-9);
    if (most < 1)
        return SD_DECLINED;
    double edits = IN_TIER(sd_direct_edits)[SD_EDITS_LCS](plan, a, b, most, only_ascii);
    return edits >= 0 && edits <= most ? sd_ratio_distance((total - edits) / 2, total)
                                       : SD_DECLINED;
}

sd_direct_fn IN_TIER(sd_direct_kernel)(const sd_plan *plan)
{
    switch (plan->kernel) {
    case SD_KERNEL_EDIT_BITS:
    case SD_KERNEL_DL_BITS:
        return IN_TIER(sd_direct_edits)[plan->edits];
    case SD_KERNEL_JARO:
        return IN_TIER(sd_direct_jaro);
    case SD_KERNEL_HAMMING:
        return plan->reading == SD_READ_NUMBERS ? measure_hamming : NULL;
    case SD_KERNEL_EDIT_TABLE:
        /* Gains are exact only in whole steps. */
        return plan->edits == SD_EDITS_LV && plan->whole_steps &&
                       sd_largest_weight(plan->steps) <= INT16_MAX
                   ? measure_weighted_lv
                   : NULL;
    case SD_KERNEL_LOCAL:
        return measure_local;
    case SD_KERNEL_WRATIO:
        return measure_wratio;
    default:
        return NULL;
    }
}

void IN_TIER(sd_lower_ascii)(sd_str text, char *out)
{
    for (size_t w = 0; w == 0 || w * SD_WORD_SYMBOLS < text.size; w++)
        write_in_lower_case(bytes_of_word(text, w), out + w * SD_WORD_SYMBOLS);
}
