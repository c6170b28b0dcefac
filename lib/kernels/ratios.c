/* partial_ratio, token_set_ratio and wratio, one string to a lane. Each form of the strings that a
 * method looks at is combed once, the set of words with its shared ones blanked out. */
#include "kernels/combing.h"
#include "kernels/ratio_formulas.h"
#include "text/word_forms.h"

enum { MOST_LANES = VECTOR_BYTES, LONGEST_FORMS = SD_FORMS * LONGEST_COMBED - 1 };

/* A group's extra data. The lengths of a set leave out its last space. */
typedef struct lane_forms {
    combed forms[SD_FORMS];
    vec *word_starts; /* of the set */
} lane_forms;

typedef struct form_range {
    sd_word_form first, last;
} form_range;

SD_INLINE form_range forms_read(const sd_plan *plan)
{
    return (form_range){plan->reading == SD_READ_WORD_SET ? SD_FORM_SET : SD_FORM_TEXT,
                        plan->reading == SD_READ_NUMBERS ? SD_FORM_TEXT : SD_FORM_SET};
}

SD_INLINE sd_symbols form_of(const sd_plan *plan, sd_symbols string, sd_word_form form)
{
    return plan->reading == SD_READ_WORD_FORMS ? sd_form_among(string, form) : string;
}

static int lane_bits(const sd_plan *plan, size_t longest)
{
    return longest <= (plan->reading == SD_READ_WORD_FORMS ? LONGEST_FORMS : LONGEST_COMBED) ? 8
                                                                                             : 0;
}

static void put_in_lane(lane_forms *all, sd_word_form form, size_t lane, sd_symbols string,
                        int bits)
{
    combed *into = &all->forms[form];
    size_t length = sd_excess(string.length, form == SD_FORM_SET);
    set_lane(&into->lengths, lane, length, bits);
    into->shortest = sd_min(into->shortest, length);
    into->longest = sd_max(into->longest, length);
    into->padded = sd_max(into->padded, string.length);
    for (size_t i = 0; i < string.length; i++) {
        set_lane((vec *)into->symbols + i, lane, string.data[i], bits);
        if (form == SD_FORM_SET && (i == 0 || string.data[i - 1] == string.data[length]))
            set_lane(all->word_starts + i, lane, UINT64_MAX, bits);
    }
}

static bool prepare(const sd_plan *plan, sd_group *group, sd_arena *arena)
{
    form_range read = forms_read(plan);
    size_t most = plan->reading == SD_READ_WORD_FORMS ? sd_length_of_text(group->longest) + 1
                                                      : group->longest;
    lane_forms *all = sd_take_aligned(arena, 1, sizeof *all, sizeof(vec));
    vec *next = take_vectors(arena, (read.last - read.first + 2) * most);
    if (!all || !next)
        return false;
    all->word_starts = memset(next, 0, most * sizeof *next);
    for (sd_word_form form = read.first; form <= read.last; form++)
        all->forms[form] =
            (combed){.symbols = memset(next += most, 0xff, most * sizeof *next), .shortest = most};
    for (size_t lane = 0; lane < group->lanes; lane++) {
        uint32_t symbols[LONGEST_FORMS];
        sd_symbols string = {symbols, (size_t)group->lengths[lane]};
        if (string.length < group->shortest) /* an empty lane must not widen the work */
            break;
        for (size_t i = 0; i < string.length; i++)
            symbols[i] = (uint32_t)lane_of((const vec *)group->data + i, lane, group->bits);
        for (sd_word_form form = read.first; form <= read.last; form++)
            put_in_lane(all, form, lane, string.length > 0 ? form_of(plan, string, form) : string,
                        group->bits);
    }
    group->extra = all;
    return true;
}

/* What one form of the strings has in common, by lane. */
typedef struct counts {
    uint8_t lane_length[MOST_LANES], common[MOST_LANES];
    uint8_t window_common[MOST_LANES], window_total[MOST_LANES];
    uint8_t shared[MOST_LANES]; /* of a set: its shared words, with a space for each */
    double row_length;
} counts;

typedef struct workspace {
    vec row[LONGEST_COMBED], kept[LONGEST_COMBED];
    strands found;
    counts of[SD_FORMS];
} workspace;

SD_INLINE void put_counts(uint8_t *restrict out, vec values, int bits)
{
    for (size_t lane = 0; lane < LANES(bits); lane++)
        out[lane] = (uint8_t)lane_of(&values, lane, bits);
}

/* Blanks a word of the row, with its space, in the lanes that have it. Returns those lanes. */
SD_INLINE vec blank_word(const lane_forms *all, vec *word, size_t length, vec *kept, int bits)
{
    const combed *set = &all->forms[SD_FORM_SET];
    vec having = ZEROS;
    for (size_t i = 0; i + length <= set->padded; i++) {
        const vec *symbols = set->symbols + i;
        vec here = all->word_starts[i] & equal(symbols[0], word[0], bits) &
                   equal(symbols[1], word[1], bits);
        if (!any(here))
            continue;
        for (size_t k = 2; k < length; k++)
            here &= equal(symbols[k], word[k], bits);
        for (size_t k = 0; k < length; k++)
            kept[i + k] |= here;
        having |= here;
    }
    for (size_t k = 0; k < length; k++)
        word[k] &= ~having;
    return having;
}

/* Leaves the words that only one string has, in w->row and w->kept. Returns the length of the
 * others. Without any, it blanks the last space too, which windows must not see. */
SD_INLINE vec blank_shared(const lane_forms *all, sd_symbols row, workspace *w, int bits)
{
    vec shared = ZEROS;
    memcpy(w->kept, all->forms[SD_FORM_SET].symbols, all->forms[SD_FORM_SET].padded * sizeof(vec));
    for (size_t start = 0, end = 0; end < row.length; end++) {
        if (row.data[end] != ' ')
            continue;
        size_t length = end + 1 - start;
        vec having = blank_word(all, w->row + start, length, w->kept, bits);
        shared = add(shared, having & splat(length, bits), bits);
        start = end + 1;
    }
    vec unshared = equal(shared, ZEROS, bits), last = all->forms[SD_FORM_SET].lengths;
    for (size_t i = 0; i < all->forms[SD_FORM_SET].padded; i++)
        w->kept[i] |= unshared & equal(last, splat(i, bits), bits);
    if (row.length > 0)
        w->row[row.length - 1] &= ~unshared;
    return shared;
}

SD_INLINE void count_form(const sd_sweep *sweep, sd_word_form form, bool with_windows, workspace *w,
                          int bits)
{
    const lane_forms *all = sweep->group->extra;
    sd_symbols string = form_of(sweep->plan, sweep->row, form);
    size_t length = sd_excess(string.length, form == SD_FORM_SET);
    combed lanes = all->forms[form],
           row = {splat(length, bits), w->row, length, length, string.length};
    counts *out = &w->of[form];
    for (size_t j = 0; j < string.length; j++)
        w->row[j] = splat(sweep->numbers[string.data[j]], bits);
    if (form == SD_FORM_SET) {
        put_counts(out->shared, blank_shared(all, string, w, bits), bits);
        lanes.symbols = w->kept;
    }
    comb(&lanes, &row, &w->found, bits);
    windows best = no_windows();
    for (int turned = 0; with_windows && turned <= 1; turned++)
        slide_needle(turned ? &row : &lanes, turned ? &lanes : &row,
                     turned ? w->found.of_lanes : w->found.of_row, &best, bits);
    out->row_length = (double)length;
    put_counts(out->lane_length, lanes.lengths, bits);
    put_counts(out->common, common_of_whole(&lanes, &row, &w->found, bits), bits);
    put_counts(out->window_common, join_halves(best.common, bits), bits);
    put_counts(out->window_total, join_halves(best.total, bits), bits);
}

/* NULL: out of memory. */
static const counts *count_forms(const sd_sweep *sweep, bool with_windows)
{
    workspace *w = sd_take_aligned(sweep->scratch, 1, sizeof *w, sizeof(vec));
    form_range read = forms_read(sweep->plan);
    for (sd_word_form form = read.first; w && form <= read.last; form++) {
        if (sweep->group->bits == 8)
            count_form(sweep, form, with_windows, w, 8);
        else
            count_form(sweep, form, with_windows, w, 16);
    }
    return w ? w->of : NULL;
}

SD_INLINE double by_whole(const counts *form, size_t lane)
{
    return sd_ratio_distance(form->common[lane], form->row_length + form->lane_length[lane]);
}

SD_INLINE double by_windows(const counts *form, size_t lane)
{
    return sd_partial_formula(form->row_length, form->lane_length[lane], form->window_common[lane],
                              form->window_total[lane]);
}

/* Beside shared words, the others of both strings end in a space. */
SD_INLINE double by_sets(const counts *set, size_t lane)
{
    double shared = set->shared[lane];
    return sd_set_formula(sd_fmax(set->row_length - shared, 0),
                          sd_fmax(set->lane_length[lane] - shared, 0), shared,
                          set->common[lane] - sd_fmin(shared, 1));
}

static bool run_partial(const sd_sweep *sweep)
{
    const counts *restrict of = count_forms(sweep, true);
    double *restrict out = sweep->out;
    for (size_t lane = 0, lanes = of ? sweep->group->lanes : 0; lane < lanes; lane++)
        out[lane] = by_windows(&of[SD_FORM_TEXT], lane);
    return of != NULL;
}

static bool run_token_set(const sd_sweep *sweep)
{
    const counts *restrict of = count_forms(sweep, false);
    double *restrict out = sweep->out;
    for (size_t lane = 0, lanes = of ? sweep->group->lanes : 0; lane < lanes; lane++)
        out[lane] = by_sets(&of[SD_FORM_SET], lane);
    return of != NULL;
}

static bool run_wratio(const sd_sweep *sweep)
{
    const combed *texts = &((const lane_forms *)sweep->group->extra)->forms[SD_FORM_TEXT];
    double length = (double)sd_length_of_text(sweep->row.length);
    bool with_windows = sd_window_scale(length, (double)texts->shortest) < 1 ||
                        sd_window_scale(length, (double)texts->longest) < 1;
    const counts *restrict of = count_forms(sweep, with_windows);
    double *restrict out = sweep->out;
    for (size_t lane = 0, lanes = of ? sweep->group->lanes : 0; lane < lanes; lane++) {
        const counts *text = &of[SD_FORM_TEXT], *sorted = &of[SD_FORM_SORTED],
                     *set = &of[SD_FORM_SET];
        double scale = sd_window_scale(length, text->lane_length[lane]);
        double whole_words = sd_fmin(by_whole(sorted, lane), by_sets(set, lane));
        double some_words =
            set->shared[lane] ? 0 : sd_fmin(by_windows(sorted, lane), by_windows(set, lane));
        double other = scale == 1 ? sd_scaled(whole_words, SD_WORD_SCALE)
                                  : sd_fmin(sd_scaled(by_windows(text, lane), scale),
                                            sd_scaled(some_words, SD_WORD_SCALE * scale));
        out[lane] = scale == 0 ? 1 : sd_fmin(by_whole(text, lane), other);
    }
    return of != NULL;
}

static size_t lanes_a_pair(const sd_plan *plan, size_t longest)
{
    (void)longest;
    return plan->kernel == SD_KERNEL_PARTIAL ? 4 : 2;
}

#define COMBING_KERNEL(longest, sweep)                                                             \
    {                                                                                              \
        .layout = SD_LAYOUT_SYMBOLS, .longest_row = (longest), .always_real = true,                \
        .lanes_a_pair = lanes_a_pair, .lane_bits = lane_bits, .prepare = prepare, .run = (sweep)   \
    }

const sd_kernel IN_TIER(sd_partial) = COMBING_KERNEL(LONGEST_COMBED, run_partial);
const sd_kernel IN_TIER(sd_token_set) = COMBING_KERNEL(LONGEST_COMBED, run_token_set);
const sd_kernel IN_TIER(sd_wratio) = COMBING_KERNEL(LONGEST_FORMS, run_wratio);
