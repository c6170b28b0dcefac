/* The commonest value of each group of rows. */
#include "columns/contents.h"
#include "core/tree.h"

/* One value in one group. */
typedef struct tally {
    uint32_t first_row, count;
} tally;

static sd_status check_groups(const size_t *group, size_t n, size_t group_count, const size_t *rows)
{
    if (n > 0 && !group)
        return sd_fail_null("group");
    if (group_count > 0 && !rows)
        return sd_fail_null("rows");
    for (size_t i = 0; i < n; i++)
        if (group[i] >= group_count)
            return sd_fail(SD_ERROR_ARGUMENT, "group[%zu] is %zu, but group_count is %zu", i,
                           group[i], group_count);
    return SD_OK;
}

/* The tallies are in the order of their first rows, and as many as `known` has keys. */
static sd_status count_values(const sd_str *values, const size_t *group, size_t n, sd_tree *known,
                              tally *tallies)
{
    for (size_t i = 0; i < n; i++) {
        sd_str value = values[i].data ? values[i] : sd_cstr("");
        sd_key key = sd_key_hashed(value.data, value.size);
        key.rank += sd_scatter(group[i]); /* so the same bytes are another key in another group */
        uint32_t before = known->count, number = sd_tree_add(known, &key);
        if (number == 0)
            return SD_ERROR_MEMORY;
        if (number > before)
            tallies[number - 1] = (tally){(uint32_t)i, 0};
        tallies[number - 1].count++;
    }
    return SD_OK;
}

static bool beats(const sd_str *values, tally later, tally earlier)
{
    bool is_blank = sd_is_blank(values[later.first_row]);
    if (is_blank != sd_is_blank(values[earlier.first_row]))
        return !is_blank;
    return later.count > earlier.count;
}

static void choose_rows(const sd_str *values, const size_t *group, const tally *tallies,
                        size_t tally_count, size_t group_count, size_t *rows)
{
    for (size_t g = 0; g < group_count; g++)
        rows[g] = SD_NO_MATCH;
    for (size_t t = 0; t < tally_count; t++) {
        size_t *best = &rows[group[tallies[t].first_row]];
        if (*best == SD_NO_MATCH || beats(values, tallies[t], tallies[*best]))
            *best = t;
    }
    for (size_t g = 0; g < group_count; g++)
        if (rows[g] != SD_NO_MATCH)
            rows[g] = tallies[rows[g]].first_row;
}

sd_status sd_commonest_values(const sd_str *values, const size_t *group, size_t n,
                              size_t group_count, size_t *rows)
{
    SD_TRY(sd_check_strings(values, n, sd_source_of("values", 0)));
    SD_TRY(check_groups(group, n, group_count, rows));
    tally *tallies = sd_allocate(n, sizeof *tallies);
    if (!tallies)
        return SD_ERROR_MEMORY;
    sd_tree known = {0};
    sd_status status = count_values(values, group, n, &known, tallies);
    if (status == SD_OK)
        choose_rows(values, group, tallies, known.count, group_count, rows);
    sd_tree_free(&known);
    sd_release(tallies);
    return status;
}
