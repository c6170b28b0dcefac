/* For numbers and dates: the entries of each line in ascending order. A search walks outwards from
 * the query, on each side until the entries are out of reach. It never gives up. */
#include "lookup/sorted.h"

typedef struct line_table {
    sd_sorted lines[SD_LINES], by_position;
} line_table;

#define SIGN ((uint64_t)1 << 63)

/* Keys have the order of the doubles. */
static uint64_t key_at(double at)
{
    uint64_t bits;
    memcpy(&bits, &at, sizeof bits);
    return at < 0 ? ~bits : bits | SIGN;
}

static double place_of(uint64_t key)
{
    double at;
    uint64_t bits = key & SIGN ? key ^ SIGN : ~key;
    memcpy(&at, &bits, sizeof at);
    return at;
}

static size_t key_on_line(const void *line, sd_symbols entry, uint64_t keys[SD_MOST_KEYS])
{
    if (entry.length == 0)
        return 0;
    sd_quantity value = sd_parsed_of(entry).quantity;
    keys[0] = key_at(value.at);
    return value.line == *(const uint32_t *)line;
}

static sd_status build(sd_index *index, size_t budget, sd_job *job, const void **data)
{
    (void)budget; /* it always fits */
    line_table *table = sd_take_zeroed(&index->memory, 1, sizeof *table);
    if (!table)
        return SD_ERROR_MEMORY;
    *data = table;
    size_t waiting = index->distinct - (index->buckets->length == 0 ? index->buckets->count : 0);
    for (uint32_t line = 0; line < SD_LINES && waiting > 0; line++) {
        SD_TRY(sd_sort_entries(index, key_on_line, &line, job, &table->lines[line]));
        waiting -= table->lines[line].count;
    }
    return sd_list_positions(index, &table->by_position);
}

typedef struct walk {
    sd_seeker *seeker;
    sd_probe *probe;
    bool leaves_far; /* they tie, and sd_offer_far takes them in the order of their positions */
    const sd_sorted *line;
    double origin;
} walk;

/* The fewest steps to an entry, or infinity if neither it nor any beyond it can be kept. The
 * margins cover the rounding of the places. */
static double steps_to(const walk *w, size_t item)
{
    const sd_plan *plan = &w->seeker->index->plan;
    double at = place_of(w->line->items[item].key);
    double smaller = sd_fmin(fabs(at), fabs(w->origin));
    double margin = smaller > 1e-3 && smaller < 1e21 ? 5e-16 : 1e-14; /* as in sd_scale_by_ten */
    double steps = sd_fmax(fabs(at - w->origin) - margin * smaller, 0);
    double divisor =
        plan->options.method->divides_by_magnitude ? sd_fmax(fabs(at), fabs(w->origin)) : 1;
    if (w->leaves_far && sd_share_of(sd_steps_to_distance(plan, steps), divisor) > (1 + SD_FAR) / 2)
        return INFINITY;
    double wanted = sd_wanted_distance(w->probe->found->bound, w->seeker->selection, plan, divisor);
    return sd_distance_of(plan, steps, divisor) * (1 - 1e-13) <= wanted ? steps : INFINITY;
}

/* Takes the nearer side first, so that the bound falls early. False: the search is over. */
static bool walk_stretch(const walk *w, size_t first, size_t end)
{
    size_t above = sd_min(sd_max(sd_first_with_key(w->line, key_at(w->origin)), first), end),
           below = above;
    for (;;) {
        double up = above < end ? steps_to(w, above) : INFINITY;
        double down = below > first ? steps_to(w, below - 1) : INFINITY;
        if (up == INFINITY && down == INFINITY)
            return true;
        size_t item = up <= down ? above++ : --below;
        size_t matches = w->probe->found->count;
        if (!sd_offer_value(w->seeker, w->probe, w->line->items[item].entry, w->leaves_far))
            return false;
        /* Any match farther out on this side also matches this one. */
        bool connects = w->seeker->selection->either_row && w->probe->found->count > matches &&
                        sd_fmin(up, down) > 0;
        if (connects && up <= down)
            end = above;
        else if (connects)
            first = below;
    }
}

static bool walk_lines(const line_table *table, walk *w)
{
    const sd_method *method = w->seeker->index->plan.options.method;
    sd_quantity query = sd_parsed_of(w->probe->symbols).quantity;
    for (uint32_t line = 0; line < SD_LINES; line++) {
        w->line = &table->lines[line];
        for (size_t first = 0, end; first < w->line->count; first = end) {
            sd_stretch stretch = method->stretch(query, line, place_of(w->line->items[first].key));
            bool is_last = key_at(stretch.end) > w->line->items[w->line->count - 1].key;
            end = is_last ? w->line->count : sd_first_with_key(w->line, key_at(stretch.end));
            w->origin = stretch.origin;
            if (!walk_stretch(w, first, end))
                return false;
        }
    }
    return true;
}

static bool search(const void *data, sd_seeker *seeker, sd_probe *probe)
{
    const line_table *table = data;
    const sd_selection *selection = seeker->selection;
    if (selection->either_row) /* or a side of earlier entries would be walked to its end */
        probe->found->first_position = 0;
    bool is_normalized = seeker->index->plan.options.normalized;
    walk w = {seeker, probe,
              .leaves_far = is_normalized || (selection->by_similarity && isinf(selection->bound))};
    bool goes_on = probe->symbols.length > 0 ? walk_lines(table, &w) : is_normalized;
    if (goes_on && w.leaves_far && sd_wants_far(seeker, probe))
        sd_offer_far(seeker, probe, &table->by_position);
    return true;
}

static void fetch(const void *data, const sd_index *index, const sd_probe *probes, size_t count)
{
    for (uint32_t line = 0; line < SD_LINES; line++) {
        const sd_sorted *list = &((const line_table *)data)->lines[line];
        uint64_t keys[SD_PROBES_FETCHED];
        size_t used = 0;
        for (size_t i = 0; list->count > 0 && i < count; i++) {
            if (probes[i].symbols.length == 0)
                continue;
            sd_quantity query = sd_parsed_of(probes[i].symbols).quantity;
            double middle = place_of(list->items[list->count / 2].key);
            keys[used++] = key_at(index->plan.options.method->stretch(query, line, middle).origin);
        }
        sd_fetch_near(index, list, keys, used);
    }
}

const sd_filter sd_filter_lines = {build, search, 0, fetch};
