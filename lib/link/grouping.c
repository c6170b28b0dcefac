#include "link/grouping.h"

#include "link/decide/groups.h"
#include "link/scoring.h"

/* Spellings of one text resemble their centre more than each other, so the pairs near the centre
 * decide. With several fields the centre is often a row full of blanks, which fits any group. */
enum { WITNESSES = 8, WITNESSES_WITH_BLANKS = 24 };

static float score_pair(void *context, uint32_t left, uint32_t right)
{
    sd_linking *linking = context;
    sd_evidence evidence = sd_evidence_for(linking, left, right, &linking->records.tables.worker);
    return sd_combine(&linking->model, linking->coefficients, &evidence, &linking->rivals[left]);
}

static void look_outside(void *context, uint32_t left, const uint32_t *groups, sd_scored *out)
{
    sd_linking *linking = context;
    sd_score_outsiders(linking, left, groups, &linking->records.tables.worker, out);
}

/* Equal rows break a bound if its method cannot read them. */
static bool keeps_own_bounds(sd_link_records *records, uint32_t record)
{
    return sd_rows_of(records->lists, record).count == 1 ||
           sd_keeps_bounds(records, record, record, &records->tables.worker);
}

/* A method may not be symmetric, so a pair has to keep the bounds both ways. */
static bool keep_bounds(sd_link_records *records, uint32_t one, uint32_t other,
                        const uint32_t *next)
{
    uint32_t x = one, y = other;
    if (!keeps_own_bounds(records, one) || !keeps_own_bounds(records, other))
        return false;
    do {
        if (!sd_keeps_bounds(records, x, y, &records->tables.worker) ||
            !sd_keeps_bounds(records, y, x, &records->tables.worker))
            return false;
        y = next[y];
        x = y == other ? next[x] : x;
    } while (x != one || y != other);
    return true;
}

static bool has_bounds(const sd_link_records *records)
{
    bool has = false;
    for (size_t f = 0; f < records->field_count; f++)
        has |= sd_is_bounded(&records->fields[f]);
    return has;
}

static uint64_t sources_in(const sd_link_records *records, uint32_t first, const uint32_t *next)
{
    uint64_t sources = records->sources[first];
    for (uint32_t record = next[first]; record != first; record = next[record])
        sources |= records->sources[record];
    return sources;
}

static bool allows(void *context, uint32_t one, uint32_t other, const uint32_t *next)
{
    sd_link_records *records = &((sd_linking *)context)->records;
    if (records->sources && (sources_in(records, one, next) & sources_in(records, other, next)))
        return false;
    return !has_bounds(records) || keep_bounds(records, one, other, next);
}

static size_t group_of(const sd_linking *linking, const size_t *group, uint32_t record)
{
    return group[sd_rows_of(linking->records.lists, record).at[0]];
}

/* A label that says no, and keeps these two groups apart; or NULL. */
static const sd_label *find_obstacle(const sd_linking *linking, const size_t *group, size_t x,
                                     size_t y)
{
    for (size_t label = 0; label < linking->rules.count; label++) {
        const sd_rule *rule = &linking->rules.each[label];
        if (rule->is_match || !sd_binds_host(rule))
            continue;
        size_t left = group_of(linking, group, rule->records[SD_LEFT]),
               right = group_of(linking, group, rule->records[SD_RIGHT]);
        if ((left == x || left == y) && (right == x || right == y))
            return &linking->labels.each[label];
    }
    return NULL;
}

static sd_status warn_of_refusals(sd_linking *linking, const size_t *group)
{
    sd_tables *tables = &linking->records.tables;
    for (size_t label = 0; label < linking->rules.count; label++) {
        const sd_rule *rule = &linking->rules.each[label];
        if (!rule->is_match || !sd_binds_host(rule))
            continue;
        size_t x = group_of(linking, group, rule->records[SD_LEFT]),
               y = group_of(linking, group, rule->records[SD_RIGHT]);
        if (x == y)
            continue;
        if (!sd_spend(&tables->worker, linking->rules.count))
            return sd_worker_status(&tables->worker);
        const sd_label *obstacle = find_obstacle(linking, group, x, y);
        SD_TRY(sd_warn_of_label(
            &tables->query, SD_SLIP_CONTRADICTION, &linking->labels.each[label],
            obstacle ? "is not obeyed, since with the other labels that say yes it contradicts"
            : linking->records.sources
                ? "is not obeyed, since its group would have two rows of one source, or break a "
                  "bound"
                : "is not obeyed, since its group would have a pair outside a column's bound",
            obstacle, obstacle ? "change one of them" : "change the answer"));
    }
    return SD_OK;
}

sd_status sd_group_rows(sd_linking *linking, sd_groups *told, size_t *group, size_t *group_count)
{
    sd_link_records *records = &linking->records;
    sd_tables *tables = &records->tables;
    sd_referee referee = {linking, score_pair, look_outside,
                          records->sources || has_bounds(records) ? allows : NULL,
                          records->field_count > 1 ? WITNESSES_WITH_BLANKS : WITNESSES};
    SD_TRY(sd_choose_groups(&linking->scores, &referee, tables->rows[SD_LEFT], &tables->worker,
                            told, group, group_count));
    if (told)
        SD_TRY(
            sd_measure_groups(&linking->scores, group, *group_count, &tables->worker.arena, told));
    if (linking->scores.verdict_count > 0)
        SD_TRY(warn_of_refusals(linking, group));
    return SD_OK;
}
