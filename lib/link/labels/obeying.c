#include "link/labels/obeying.h"

enum { NANOSECONDS_A_RECORD = 100 };

static void remove_slot(sd_scored *slots, size_t width, size_t k)
{
    memmove(slots + k, slots + k + 1, (width - k - 1) * sizeof *slots);
    slots[width - 1] = SD_EMPTY_SLOT;
}

/* In place of the worst pair, if there is no other room. */
static void confirm(sd_scored *slots, size_t width, uint32_t right)
{
    size_t place = 0;
    for (size_t k = 0; k < width && slots[place].right != right; k++)
        place = slots[k].right == right || slots[k].log_odds < slots[place].log_odds ? k : place;
    slots[place] = (sd_scored){right, SD_CONFIRMED};
}

static void apply_rule(const sd_rules *rules, const sd_rule *rule, size_t other_side,
                       const sd_link_records *records, size_t width, sd_scored *slots)
{
    if (rule->is_match && rule->records[other_side] != SD_NO_RECORD)
        confirm(slots, width, rule->records[other_side]);
    for (size_t k = width; k-- > 0 && !rule->is_match;)
        if (slots[k].right != SD_NO_RECORD &&
            sd_identity_among(rules, records, SD_RIGHT, slots[k].right) ==
                rule->identities[other_side])
            remove_slot(slots, width, k);
}

static void apply_to_record(const sd_rules *rules, const sd_link_records *records, size_t left,
                            size_t width, sd_scored *slots)
{
    uint32_t identity = sd_identity_among(rules, records, SD_LEFT, left);
    for (size_t side = 0; identity > 0 && side <= rules->are_mutual; side++)
        for (uint32_t at = rules->firsts[identity][side]; at != SD_NO_RULE;
             at = rules->each[at].next[side]) {
            const sd_rule *rule = &rules->each[at];
            bool is_lone_row = records->is_one_table && rule->records[!side] == left &&
                               sd_rows_of(records->lists, left).count == 1;
            if (!is_lone_row)
                apply_rule(rules, rule, !side, records, width, slots);
        }
}

static sd_status list_verdicts(const sd_rules *rules, sd_arena *arena, sd_scores *scores)
{
    if (!(scores->verdicts = sd_take(arena, rules->count, sizeof *scores->verdicts)))
        return SD_ERROR_MEMORY;
    for (size_t at = 0; at < rules->count; at++) {
        const sd_rule *rule = &rules->each[at];
        if (sd_binds_host(rule))
            scores->verdicts[scores->verdict_count++] =
                (sd_verdict){{rule->records[SD_LEFT], rule->records[SD_RIGHT]}, rule->is_match};
    }
    return SD_OK;
}

sd_status sd_apply_rules(const sd_rules *rules, sd_link_records *records, sd_scores *scores)
{
    sd_worker *worker = &records->tables.worker;
    if (rules->count == 0)
        return SD_OK;
    for (size_t left = 0; left < records->lists->count && sd_spend(worker, NANOSECONDS_A_RECORD);
         left++)
        apply_to_record(rules, records, left, scores->width, scores->pairs + left * scores->width);
    SD_TRY(sd_worker_status(worker));
    return records->is_one_table ? list_verdicts(rules, &worker->arena, scores) : SD_OK;
}
