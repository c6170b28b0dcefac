#include "link/heirs.h"

#include "link/decide/rings.h"
#include "link/scoring.h"

static bool needs_heirs(const sd_rule *rule)
{
    return rule->is_match && rule->standing == SD_IN_FORCE;
}

static sd_scored best_link(sd_linking *host, const sd_linking *lookup, size_t guest)
{
    sd_worker *worker = &host->records.tables.worker;
    uint32_t rights[SD_CANDIDATES];
    sd_evidence evidence[SD_CANDIDATES];
    size_t count = sd_weigh_candidates(lookup, guest, NULL, worker, rights, evidence);
    sd_rivals rivals = sd_rivals_among(evidence, count);
    sd_scored best = {SD_NO_RECORD, (float)sd_least_log_odds(&host->scores)};
    for (size_t k = 0; k < count; k++) {
        float log_odds = sd_combine(&host->model, host->coefficients, &evidence[k], &rivals);
        if (!evidence[k].is_alien && log_odds > best.log_odds)
            best = (sd_scored){rights[k], log_odds};
    }
    return best;
}

sd_status sd_find_heirs(sd_linking *host, const sd_link_records *guests, sd_linking *lookup)
{
    sd_rule *rules = host->rules.each, *end = rules + host->rules.count;
    sd_worker *worker = &host->records.tables.worker;
    size_t identities = host->rules.identities.count + (size_t)1;
    sd_rings same = sd_start_rings(identities, &worker->arena);
    sd_scored *heirs = sd_take(&worker->arena, identities, sizeof *heirs);
    if (worker->arena.failed)
        return sd_worker_status(worker);
    for (size_t identity = 0; identity < identities; identity++)
        heirs[identity] = SD_EMPTY_SLOT;
    for (const sd_rule *rule = rules; rule < end; rule++) {
        sd_leaders two =
            sd_leaders_of(&same, rule->identities[SD_LEFT], rule->identities[SD_RIGHT]);
        if (needs_heirs(rule) && two.smaller != two.larger)
            sd_join_rings(&same, two);
    }
    for (size_t side = 0; side < SD_SIDES; side++) {
        lookup->records.lists[SD_LEFT] = guests->lists[side];
        for (const sd_rule *rule = rules; rule < end && !worker->arena.failed; rule++) {
            if (!needs_heirs(rule))
                continue;
            sd_scored *heir = &heirs[same.leaders[rule->identities[side]]],
                      own = rule->records[side] != SD_NO_RECORD
                                ? (sd_scored){rule->records[side], SD_CONFIRMED}
                                : best_link(host, lookup,
                                            guests->lists[side].record_of[rule - rules]);
            *heir = own.right != SD_NO_RECORD && own.log_odds > heir->log_odds ? own : *heir;
        }
    }
    for (sd_rule *rule = rules; rule < end; rule++)
        for (size_t side = 0; side < SD_SIDES && needs_heirs(rule); side++)
            if (rule->records[side] == SD_NO_RECORD)
                rule->records[side] = heirs[same.leaders[rule->identities[side]]].right;
    return sd_worker_status(worker);
}
