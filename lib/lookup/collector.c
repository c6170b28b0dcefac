#include "lookup/collector.h"

#include "core/sort.h"
#include "options/options.h"

enum { FEW = 16 };

sd_selection sd_selection_of(const sd_query *query)
{
    sd_keep keep = query->keep;
    size_t k = keep == SD_KEEP_ALL ? SIZE_MAX : keep == SD_KEEP_NEAREST ? query->k : 1;
    size_t most = keep == SD_KEEP_TIES ? SIZE_MAX : k;
    return (sd_selection){.k = k,
                          .most = most,
                          .copies = most,
                          .match_missing = query->missing == SD_MISSING_MATCHES,
                          .by_similarity = query->ranking == SD_RANK_BY_SIMILARITY,
                          .excluded = query->excluded,
                          /* A query that may keep nothing has nothing within its bound. */
                          .bound = k == 0 ? -1 : sd_bound_of(query->max_dist),
                          .min_similarity = query->min_similarity};
}

static bool stands_earlier(const void *x, const void *y)
{
    return ((const sd_ranked *)x)->match.index < ((const sd_ranked *)y)->match.index;
}

static bool is_nearer(const void *first, const void *second)
{
    const sd_ranked *x = first, *y = second;
    return x->key != y->key ? x->key < y->key : stands_earlier(x, y);
}

void sd_prune(sd_collector *found, const sd_selection *selection)
{
    if (found->bound < 0)
        return;
    sd_ranked *matches = found->matches.data;
    sd_sort(matches, found->count, sizeof *matches, is_nearer);
    if (found->count > 0 && found->count >= selection->k)
        found->bound = sd_fmin(found->bound, matches[selection->k - 1].key + SD_TOLERANCE);
    /* A near tie may yet come first by its position. Of exact ties, only the earliest can. */
    size_t kept = 0, alike = 0;
    for (size_t i = 0; i < found->count && matches[i].key <= found->bound; i++) {
        alike = kept > 0 && matches[kept - 1].key == matches[i].key ? alike + 1 : 1;
        if (alike <= selection->most)
            matches[kept++] = matches[i];
    }
    found->count = kept;
    found->next_pruning = sd_max(selection->k, 2 * kept + (selection->k == 1 ? FEW : 0));
}

/* How many of the positions come before this one. */
static size_t count_before(sd_positions positions, size_t position)
{
    size_t first = 0;
    for (size_t end = positions.count; first < end;) {
        size_t middle = (first + end) / 2;
        if (positions.at[middle] < position)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

static bool holds(sd_positions positions, size_t position)
{
    size_t at = position == SD_NO_MATCH ? positions.count : count_before(positions, position);
    return at < positions.count && positions.at[at] == position;
}

bool sd_collect(sd_collector *found, const sd_selection *selection, sd_positions positions,
                double key, double distance)
{
    size_t first = found->first_position > 0 ? count_before(positions, found->first_position) : 0;
    positions = (sd_positions){positions.at + first, positions.count - first};
    size_t copies = sd_min(positions.count - holds(positions, found->excluded), selection->copies);
    if (copies == 0)
        return true;
    if (selection->k == 1 && key + SD_TOLERANCE < found->bound) {
        if (key + 3 * SD_TOLERANCE < found->bound)
            found->count = 0;
        found->bound = key + SD_TOLERANCE;
    }
    size_t held = found->matches.bytes, end = found->count + copies;
    if (end > held / sizeof(sd_ranked)) {
        if (sd_is_exceeded(found->quota)) {
            found->bound = -1;
            found->count = 0;
            return true;
        }
        if (!sd_buffer_grow(&found->matches, end, sizeof(sd_ranked)))
            return false;
        atomic_fetch_add(&found->quota->used, found->matches.bytes - held);
    }
    for (const uint32_t *at = positions.at; found->count < end; at++)
        if (*at != found->excluded)
            ((sd_ranked *)found->matches.data)[found->count++] = (sd_ranked){key, {*at, distance}};
    if (selection->any_will_do)
        found->bound = -1;
    else if (found->count >= found->next_pruning)
        sd_prune(found, selection);
    return true;
}

void sd_finish_collector(sd_collector *found, const sd_selection *selection)
{
    if (found->count < 2)
        return;
    sd_prune(found, selection);
    sd_ranked *matches = found->matches.data;
    for (size_t first = 0, end = 0; first < found->count; first = end) {
        while (end < found->count && matches[end].key <= matches[first].key + SD_TOLERANCE)
            end++;
        sd_sort(matches + first, end - first, sizeof *matches, stands_earlier);
    }
    found->count = sd_min(found->count, selection->most);
}

const sd_match *sd_bare_matches(sd_collector *found)
{
    sd_match *bare = found->matches.data;
    for (size_t i = 0; i < found->count; i++)
        memmove(&bare[i], &((const sd_ranked *)found->matches.data)[i].match, sizeof *bare);
    return bare;
}
