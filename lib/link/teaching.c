#include "link/teaching.h"

#include "link/decide/attraction.h"
#include "link/decide/pairs.h"
#include "link/fitting.h"
#include "link/grouping.h"
#include "link/guests.h"
#include "link/heirs.h"
#include "link/scoring.h"

enum { ANCHORED_RECORDS = 500, ANCHORS_A_RECORD = 2 };

/* Labels that nearly all say the same may be from someone who marks only the mistakes. */
static const float ANCHOR_WEIGHT = 0.3F, ANCHOR_WEIGHT_IF_ONE_SIDED = 1, ONE_SIDED = 0.9F;

/* The labels' rows are guests, so that they teach whether or not the tables have them. */
typedef struct teaching {
    sd_linking *host;
    sd_link_records pairs;
    sd_linking lookup; /* their left rows, facing the right table */
} teaching;

static sd_status make_example(teaching *t, size_t label, sd_example *out)
{
    const sd_linking *host = t->host;
    sd_worker *worker = &t->host->records.tables.worker;
    uint32_t left = t->pairs.lists[SD_LEFT].record_of[label], rights[SD_CANDIDATES];
    sd_comparison comparisons[SD_MAX_COLUMNS];
    sd_evidence evidence[1 + SD_CANDIDATES];
    evidence[0] = sd_weigh_pair(&host->model, &t->pairs, left,
                                t->pairs.lists[SD_RIGHT].record_of[label], worker, comparisons);
    size_t count = 1,
           found = sd_weigh_candidates(&t->lookup, left, NULL, worker, rights, evidence + 1);
    for (size_t k = 0; k < found; k++)
        if (rights[k] != host->rules.each[label].records[SD_RIGHT])
            evidence[count++] = evidence[1 + k];
    sd_rivals rivals = sd_rivals_among(evidence, count);
    *out = (sd_example){.truth = host->rules.each[label].is_match, .weight = 1};
    SD_TRY(sd_worker_status(worker));
    return sd_make_example(&host->model, host->coefficients, comparisons, evidence, &rivals,
                           &worker->arena, out);
}

/* A sampled record's best pair, and another of its candidates. */
static sd_status add_anchors(sd_linking *linking, size_t left, float weight)
{
    sd_worker *worker = &linking->records.tables.worker;
    const sd_scored *slots = linking->scores.pairs + left * SD_CANDIDATES;
    sd_evidence evidence[SD_CANDIDATES];
    size_t count = 0, best = 0;
    for (; count < SD_CANDIDATES && slots[count].right != SD_NO_RECORD; count++) {
        evidence[count] = sd_evidence_for(linking, left, slots[count].right, worker);
        best = evidence[count].log_odds > evidence[best].log_odds ? count : best;
    }
    sd_rivals rivals = sd_rivals_among(evidence, count);
    for (size_t a = 0; a < sd_min(count, ANCHORS_A_RECORD); a++) {
        size_t k = a == 0 ? best : (best + 1 + sd_hash_of(left, a) % (count - 1)) % count;
        sd_example *anchor = &linking->examples[linking->example_count + linking->anchor_count++];
        sd_comparison comparisons[SD_MAX_COLUMNS];
        sd_compare_records(&linking->records, left, slots[k].right, worker, comparisons);
        SD_TRY(sd_make_example(&linking->model, linking->coefficients, comparisons, &evidence[k],
                               &rivals, &worker->arena, anchor));
        anchor->truth = (float)sd_probability_of(anchor->untaught);
        anchor->weight = weight;
    }
    return sd_worker_status(worker);
}

static float anchor_weight(const sd_linking *linking)
{
    double matches = 0, count = (double)linking->example_count;
    for (size_t e = 0; e < linking->example_count; e++)
        matches += linking->examples[e].truth;
    return sd_fmax(matches, count - matches) > ONE_SIDED * count ? ANCHOR_WEIGHT_IF_ONE_SIDED
                                                                 : ANCHOR_WEIGHT;
}

static sd_status learn(sd_linking *linking)
{
    return sd_learn_lesson(&linking->model, linking->examples, linking->example_count,
                           linking->anchor_count, &linking->records.tables.worker);
}

static sd_status teach_by_guests(teaching *t)
{
    sd_linking *host = t->host;
    const sd_labels *labels = &host->labels;
    sd_worker *worker = &host->records.tables.worker;
    sd_sides_columns columns = {(const sd_str *const *)labels->values[SD_LEFT],
                                (const sd_str *const *)labels->values[SD_RIGHT]};
    SD_TRY(sd_start_tables_job(&t->pairs.tables, labels->count));
    SD_TRY(sd_read_guests(&host->records, &host->model, columns, &t->pairs));
    SD_TRY(sd_make_rules(&host->records, &t->pairs, labels, &host->rules));
    t->lookup.model = host->model;
    t->lookup.index = host->index;
    t->lookup.records = t->pairs;
    t->lookup.records.lists[SD_RIGHT] = host->records.lists[SD_RIGHT];
    t->lookup.records.skips_equals = host->rules.are_mutual;
    size_t anchored = sd_min(host->sampled, ANCHORED_RECORDS);
    if (!(host->examples = sd_take(&worker->arena, labels->count + ANCHORS_A_RECORD * anchored,
                                   sizeof *host->examples)))
        return SD_ERROR_MEMORY;
    for (size_t label = 0; label < labels->count; label++)
        if (host->rules.each[label].standing == SD_IN_FORCE)
            SD_TRY(make_example(t, label, &host->examples[host->example_count++]));
    if (host->records.skips_equals)
        SD_TRY(sd_find_heirs(host, &t->pairs, &t->lookup));
    float weight = anchor_weight(host);
    for (size_t i = 0; i < anchored; i++)
        SD_TRY(add_anchors(host, sd_sampled_record(host, i * host->sampled / anchored), weight));
    return host->records.is_one_table || sd_rows_compete(&host->records) ? SD_OK : learn(host);
}

sd_status sd_teach(sd_linking *linking)
{
    size_t count = linking->labels.count;
    if (count == 0)
        return SD_OK;
    teaching *t = sd_take_zeroed(&linking->records.tables.worker.arena, 1, sizeof *t);
    if (!t)
        return SD_ERROR_MEMORY;
    t->host = linking;
    t->pairs.tables = (sd_tables){.sides = SD_SIDES, .rows = {count, count}, .query.threads = 1};
    return sd_close_link_records(&t->pairs, teach_by_guests(t));
}

/* Whether two groups join says little about how single records do. */
static void note_grouping(const sd_groups *groups, uint32_t left, uint32_t right,
                          sd_example *example)
{
    size_t x = sd_group_of(groups, left), y = sd_group_of(groups, right);
    example->is_rough = x != y && groups->records[x] > 1 && groups->records[y] > 1;
    example->untaught = sd_attraction(groups, left, right, example->untaught);
}

/* `groups` is NULL for two tables. */
static void note_outcomes(sd_linking *linking, const sd_scores *scores, const sd_groups *groups)
{
    sd_example *next = linking->examples;
    for (size_t label = 0; label < linking->rules.count; label++) {
        const sd_rule *rule = &linking->rules.each[label];
        if (rule->standing != SD_IN_FORCE)
            continue;
        sd_example *example = next++;
        example->is_rough = true;
        if (!example->inputs || !sd_binds_host(rule))
            continue;
        uint32_t left = rule->records[SD_LEFT], right = rule->records[SD_RIGHT];
        const sd_scored *pair = sd_find_slot(scores, left, right);
        if (groups) {
            note_grouping(groups, left, right, example);
        } else if (pair) {
            example->is_rough = false;
            example->untaught = pair->log_odds;
        }
    }
}

static sd_status rehearse_contest(sd_linking *linking, sd_worker *worker)
{
    sd_scores scores = linking->scores;
    if (!(scores.pairs =
              sd_take_last(&worker->arena, sd_slot_count(&scores), sizeof *scores.pairs)))
        return SD_ERROR_MEMORY;
    memcpy(scores.pairs, linking->scores.pairs, sd_slot_count(&scores) * sizeof *scores.pairs);
    SD_TRY(sd_compete(&scores, worker));
    note_outcomes(linking, &scores, NULL);
    return SD_OK;
}

static sd_status rehearse_groups(sd_linking *linking, sd_worker *worker)
{
    size_t *group = sd_take(&worker->arena, linking->records.tables.rows[SD_LEFT], sizeof *group),
           count;
    sd_groups groups = {0};
    sd_status status = group ? sd_group_rows(linking, &groups, group, &count) : SD_ERROR_MEMORY;
    if (status == SD_OK)
        note_outcomes(linking, &linking->scores, &groups);
    sd_free_groups(&groups);
    return status;
}

sd_status sd_teach_by_rehearsal(sd_linking *linking)
{
    sd_worker *worker = &linking->records.tables.worker;
    sd_arena_mark mark = sd_mark(&worker->arena);
    void *state = worker->state; /* a search may make one after the mark */
    SD_TRY((linking->records.is_one_table ? rehearse_groups : rehearse_contest)(linking, worker));
    sd_rewind(&worker->arena, mark);
    worker->state = state;
    return learn(linking);
}

sd_status sd_report_labels(sd_linking *linking, sd_links *links)
{
    double right = 0, linked = 0, matches = 0;
    for (size_t e = 0; e < linking->example_count; e++) {
        const sd_example *example = &linking->examples[e];
        bool is_linked = sd_probability_of(example->left_out) >= links->min_score;
        right += is_linked ? example->truth : 0;
        linked += is_linked;
        matches += example->truth;
    }
    links->label_count = linking->rules.count;
    links->label_precision = linked > 0 ? right / linked : NAN;
    links->label_recall = matches > 0 ? right / matches : NAN;
    return sd_count_found_labels(&linking->rules, &linking->records, &links->labels_found);
}
