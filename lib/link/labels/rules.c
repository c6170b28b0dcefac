#include "link/labels/rules.h"

#include <stdio.h>

#include "columns/contents.h"

enum { NANOSECONDS_A_RECORD = 100 };

typedef struct ruling {
    sd_link_records *host;
    const sd_link_records *guests;
    const sd_labels *labels;
    sd_rules *rules;
    sd_worker *worker;
} ruling;

uint32_t sd_identity_among(const sd_rules *rules, const sd_link_records *records, size_t side,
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
    return sd_warn_of_label(&r->host->tables.query, SD_SLIP_CONTRADICTION, &r->labels->each[label],
                            what, other == SD_NO_RULE ? NULL : &r->labels->each[other], advice);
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
        found[sd_identity_among(rules, records, side, record)] = (uint32_t)record;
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

static bool has_same_texts(const ruling *r, size_t label)
{
    for (uint64_t rest = r->host->used_columns; rest != 0; rest &= rest - 1) {
        sd_str x = r->labels->values[SD_LEFT][sd_lowest_bit(rest)][label],
               y = r->labels->values[SD_RIGHT][sd_lowest_bit(rest)][label];
        if (!sd_is_same_text(x, y) && !(sd_is_blank(x) && sd_is_blank(y)))
            return false;
    }
    return true;
}

/* To part two styles of one record would part its equal rows too. */
static sd_status check_against_style(const ruling *r, size_t label)
{
    sd_rule *rule = &r->rules->each[label];
    if (!r->host->is_one_table || rule->is_match ||
        rule->identities[SD_LEFT] != rule->identities[SD_RIGHT] || has_same_texts(r, label))
        return SD_OK;
    rule->standing = SD_VOID;
    return warn(r, label, "is not obeyed, since its rows differ only in style, such as letter case",
                SD_NO_RULE, "give the column a spec that tells them apart, such as osa");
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
    return warn(r, label, "contradicts", firsts[number],
                "neither counts until you change one of them");
}

static sd_status check_rules(const ruling *r, sd_tree *pairs)
{
    uint32_t *firsts = sd_take(&r->worker->arena, r->rules->count + 1, sizeof *firsts);
    for (size_t label = 0; label < r->rules->count && sd_spend(r->worker, NANOSECONDS_A_RECORD);
         label++) {
        SD_TRY(check_against_columns(r, label));
        if (r->rules->each[label].standing == SD_IN_FORCE)
            SD_TRY(check_against_style(r, label));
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
    const uint32_t *rights = find_records(rules, r->host, SD_RIGHT),
                   *lefts = rules->are_mutual ? rights : find_records(rules, r->host, SD_LEFT);
    if (!lefts || !rights)
        return sd_worker_status(r->worker);
    for (size_t side = 0; side < SD_SIDES; side++) {
        const uint32_t *records = side == SD_LEFT ? lefts : rights;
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

/* The rows of a linker's labels are yet to come. */
static sd_status warn_of_strays(const ruling *r)
{
    const sd_query *query = &r->host->tables.query;
    const sd_label *first = NULL;
    size_t count = 0;
    for (size_t at = 0; at < r->rules->count; at++) {
        const sd_label *label = &r->labels->each[at];
        const uint32_t *records = r->rules->each[at].records;
        bool is_found = records[SD_LEFT] != SD_NO_RECORD && records[SD_RIGHT] != SD_NO_RECORD;
        bool is_exact = label->is_exact[SD_LEFT] && label->is_exact[SD_RIGHT];
        bool is_partial = (label->known[SD_LEFT] & label->known[SD_RIGHT]) != r->host->used_columns;
        if (label->fits_several && !is_exact && (is_partial || !is_found))
            SD_TRY(sd_warn_of_label(query, SD_SLIP_STRAY_LABEL, label,
                                    "is not obeyed, since its values fit several different rows",
                                    NULL,
                                    "add the other compared columns, or left_row and right_row"));
        else if (!is_found && !is_exact && !r->host->outlives_call && count++ == 0)
            first = label;
    }
    char what[SD_WHAT_SIZE] = "is about a row that is not in the tables, so it only teaches";
    if (count > 1)
        snprintf(what, sizeof what,
                 "and %zu more are about rows that are not in the tables, so they only teach",
                 count - 1);
    return first ? sd_warn_of_label(query, SD_SLIP_STRAY_LABEL, first, what, NULL, "") : SD_OK;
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
    SD_TRY(warn_of_strays(&r));
    sd_keep keep = host->tables.query.keep;
    size_t limited_sides = rules->are_mutual || keep == SD_KEEP_NEAREST ? 0
                           : keep == SD_KEEP_ONE_TO_ONE                 ? SD_SIDES
                                                                        : 1;
    for (size_t side = 0; side < limited_sides; side++)
        for (size_t identity = 1; identity <= rules->identities.count; identity++)
            SD_TRY(check_claims_on(&r, identity, side));
    return SD_OK;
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
