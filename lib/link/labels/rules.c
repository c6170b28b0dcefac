#include "link/labels/rules.h"

enum { NANOSECONDS_A_RECORD = 100 };

typedef struct ruling {
    sd_link_records *host;
    const sd_link_records *guests;
    const sd_labels *labels;
    sd_rules *rules;
    sd_worker *worker;
} ruling;

static uint32_t identity_among(const sd_rules *rules, const sd_link_records *records, size_t side,
                               size_t record)
{
    return sd_tree_find(&rules->identities,
                        &(sd_key){.rank = sd_identity_of(records, side, record)});
}

static uint32_t guest_of(const ruling *r, size_t side, size_t label)
{
    return r->guests->lists[side].record_of[label];
}

static sd_status warn(const ruling *r, size_t label, const char *what, size_t other,
                      const char *advice)
{
    return sd_warn_of_label(&r->host->tables.query, &r->labels->each[label], what,
                            other == SD_NO_RULE ? NULL : &r->labels->each[other], advice);
}

/* A row whose block is blank has no record, and gets the identity 0. */
static sd_status number_identities(const ruling *r)
{
    for (size_t label = 0; label < r->rules->count; label++) {
        sd_rule *rule = &r->rules->each[label];
        *rule = (sd_rule){.is_match = r->labels->each[label].is_match};
        for (size_t side = 0; side < SD_SIDES; side++) {
            if (guest_of(r, side, label) == SD_NO_RECORD)
                continue;
            sd_key key = {.rank = sd_identity_of(r->guests, side, guest_of(r, side, label))};
            if (!(rule->identities[side] = sd_tree_add(&r->rules->identities, &key)))
                return SD_ERROR_MEMORY;
        }
    }
    return SD_OK;
}

/* By identity, the first of the records that has it; or NULL. */
static uint32_t *find_records(const sd_rules *rules, sd_link_records *records, size_t side)
{
    sd_worker *worker = &records->tables.worker;
    size_t count = rules->identities.count + (size_t)1;
    uint32_t *found = sd_take(&worker->arena, count, sizeof *found);
    if (!found)
        return NULL;
    memset(found, UINT8_MAX, count * sizeof *found);
    for (size_t record = records->lists[side].count; record-- > 0;) {
        found[identity_among(rules, records, side, record)] = (uint32_t)record;
        if (!sd_spend(worker, NANOSECONDS_A_RECORD))
            return NULL;
    }
    found[0] = SD_NO_RECORD;
    return found;
}

static sd_status check_against_columns(const ruling *r, size_t label)
{
    sd_rule *rule = &r->rules->each[label];
    uint32_t left = guest_of(r, SD_LEFT, label), right = guest_of(r, SD_RIGHT, label);
    const sd_label *given = &r->labels->each[label];
    bool shares_block =
        left != SD_NO_RECORD && right != SD_NO_RECORD &&
        r->guests->lists[SD_LEFT].block_of[label] == r->guests->lists[SD_RIGHT].block_of[label];
    if (shares_block && sd_keeps_bounds(r->guests, left, right, r->worker))
        return SD_OK;
    rule->standing = SD_VOID;
    for (size_t side = 0; side < SD_SIDES; side++)
        if (!given->is_exact[side] && (r->host->block_columns & ~given->known[side]))
            return SD_OK;
    if (!rule->is_match || r->worker->arena.failed)
        return sd_worker_status(r->worker);
    return warn(r, label,
                shares_block ? "is not obeyed, since its pair is outside a column's bound"
                             : "is not obeyed, since its rows are not in one block",
                SD_NO_RULE,
                shares_block ? "widen the bound, or change the answer"
                             : "drop the block, or change the answer");
}

/* `firsts` has the first label of each pair, by its number in `pairs`. */
static sd_status check_against_earlier(const ruling *r, size_t label, sd_tree *pairs,
                                       uint32_t *firsts)
{
    sd_rule *rule = &r->rules->each[label];
    uint32_t x = rule->identities[SD_LEFT], y = rule->identities[SD_RIGHT], before = pairs->count;
    sd_key key = {.rank = r->rules->are_mutual && y < x ? (uint64_t)y << 32 | x
                                                        : (uint64_t)x << 32 | y};
    uint32_t number = sd_tree_add(pairs, &key);
    if (number == 0)
        return SD_ERROR_MEMORY;
    if (number > before) {
        firsts[number] = (uint32_t)label;
        return SD_OK;
    }
    sd_rule *first = &r->rules->each[firsts[number]];
    rule->standing = SD_REPEATED;
    if (first->is_match == rule->is_match)
        return SD_OK;
    first->standing = rule->standing = SD_VOID;
    return warn(r, label,
                "and the other answer for its pair are both left out, since it contradicts",
                firsts[number], "change one of them");
}

static sd_status check_rules(const ruling *r, sd_tree *pairs)
{
    uint32_t *firsts = sd_take(&r->worker->arena, r->rules->count + 1, sizeof *firsts);
    for (size_t label = 0; label < r->rules->count && sd_spend(r->worker, NANOSECONDS_A_RECORD);
         label++) {
        SD_TRY(check_against_columns(r, label));
        if (r->rules->each[label].standing == SD_IN_FORCE)
            SD_TRY(check_against_earlier(r, label, pairs, firsts));
    }
    return sd_worker_status(r->worker);
}

static sd_status chain_rules(const ruling *r)
{
    sd_rules *rules = r->rules;
    size_t count = rules->identities.count + (size_t)1;
    if (!(rules->firsts = sd_take(&r->worker->arena, count, sizeof *rules->firsts)))
        return SD_ERROR_MEMORY;
    memset(rules->firsts, UINT8_MAX, count * sizeof *rules->firsts);
    for (size_t side = 0; side < SD_SIDES; side++) {
        const uint32_t *records = find_records(rules, r->host, rules->are_mutual ? SD_RIGHT : side);
        if (!records)
            return sd_worker_status(r->worker);
        for (size_t label = rules->count; label-- > 0;) {
            sd_rule *rule = &rules->each[label];
            rule->records[side] = records[rule->identities[side]];
            if (rule->standing != SD_IN_FORCE)
                continue;
            rule->next[side] = rules->firsts[rule->identities[side]][side];
            rules->firsts[rule->identities[side]][side] = (uint32_t)label;
        }
    }
    return SD_OK;
}

/* Warns of the pairs that say yes for one row, beyond the number that it can be linked to. */
static sd_status check_claims_on(const ruling *r, size_t identity, size_t side)
{
    bool is_one_to_one = r->host->tables.query.keep == SD_KEEP_ONE_TO_ONE;
    size_t claims = 0, first = SD_NO_RULE;
    for (uint32_t at = r->rules->firsts[identity][side]; at != SD_NO_RULE;
         at = r->rules->each[at].next[side]) {
        const sd_rule *rule = &r->rules->each[at];
        if (!rule->is_match || rule->records[SD_RIGHT] == SD_NO_RECORD ||
            (rule->records[SD_LEFT] == SD_NO_RECORD && !r->host->outlives_call))
            continue;
        first = claims++ == 0 ? at : first;
        if (claims >
            (is_one_to_one ? sd_rows_of(&r->host->lists[side], rule->records[side]).count : 1))
            SD_TRY(warn(r, at,
                        side == SD_LEFT ? "may not be obeyed, since a left row gets one link, and "
                                          "it shares its left row with"
                                        : "may not be obeyed, since a right row is used once, and "
                                          "it shares its right row with",
                        first, "change one of them"));
    }
    return SD_OK;
}

sd_status sd_make_rules(sd_link_records *host, const sd_link_records *guests,
                        const sd_labels *labels, sd_rules *rules)
{
    ruling r = {host, guests, labels, rules, &host->tables.worker};
    if (!(rules->each = sd_take(&r.worker->arena, labels->count, sizeof *rules->each)))
        return SD_ERROR_MEMORY;
    rules->count = labels->count;
    rules->are_mutual = host->is_one_table || host->skips_equals;
    SD_TRY(number_identities(&r));
    sd_tree pairs = {0};
    sd_status status = check_rules(&r, &pairs);
    sd_tree_free(&pairs);
    SD_TRY(status);
    SD_TRY(chain_rules(&r));
    sd_keep keep = host->tables.query.keep;
    size_t limited_sides = rules->are_mutual || keep == SD_KEEP_NEAREST ? 0
                           : keep == SD_KEEP_ONE_TO_ONE                 ? SD_SIDES
                                                                        : 1;
    for (size_t side = 0; side < limited_sides; side++)
        for (size_t identity = 1; identity <= rules->identities.count; identity++)
            SD_TRY(check_claims_on(&r, identity, side));
    return SD_OK;
}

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
            identity_among(rules, records, SD_RIGHT, slots[k].right) ==
                rule->identities[other_side])
            remove_slot(slots, width, k);
}

static void apply_to_record(const sd_rules *rules, const sd_link_records *records, size_t left,
                            size_t width, sd_scored *slots)
{
    uint32_t identity = identity_among(rules, records, SD_LEFT, left);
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

sd_status sd_count_found_labels(const sd_rules *rules, sd_link_records *records, size_t *out)
{
    *out = 0;
    if (rules->count == 0)
        return SD_OK;
    const uint32_t *lefts = find_records(rules, records, SD_LEFT);
    for (const sd_rule *rule = rules->each; lefts && rule < rules->each + rules->count; rule++)
        *out += lefts[rule->identities[SD_LEFT]] != SD_NO_RECORD &&
                rule->records[SD_RIGHT] != SD_NO_RECORD;
    return sd_worker_status(&records->tables.worker);
}
