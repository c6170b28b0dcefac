#include "link/teaching.h"

#include "link/guests.h"
#include "link/scoring.h"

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
           found = sd_find_candidates(&host->index, &t->lookup.records, left, NULL, worker, rights);
    for (size_t k = 0; k < found; k++)
        if (rights[k] != host->rules.each[label].records[SD_RIGHT])
            evidence[count++] = sd_evidence_for(&t->lookup, left, rights[k], worker);
    sd_rivals rivals = sd_rivals_among(evidence, count);
    out->is_match = host->rules.each[label].is_match;
    SD_TRY(sd_worker_status(worker));
    return sd_make_example(&host->model, host->coefficients, comparisons, evidence, &rivals,
                           &worker->arena, out);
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
    t->lookup.records = t->pairs;
    t->lookup.records.lists[SD_RIGHT] = host->records.lists[SD_RIGHT];
    t->lookup.records.skips_equals = host->records.is_one_table || host->records.skips_equals;
    if (!(host->examples = sd_take(&worker->arena, labels->count, sizeof *host->examples)))
        return SD_ERROR_MEMORY;
    for (size_t label = 0; label < labels->count; label++)
        if (host->rules.each[label].standing == SD_IN_FORCE)
            SD_TRY(make_example(t, label, &host->examples[host->example_count++]));
    return sd_learn_lesson(&host->model, host->examples, host->example_count, worker);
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

sd_status sd_report_labels(sd_linking *linking, sd_links *links)
{
    double right = 0, linked = 0, matches = 0;
    for (size_t e = 0; e < linking->example_count; e++) {
        const sd_example *example = &linking->examples[e];
        bool is_linked = sd_probability_of(example->left_out) >= links->min_score;
        right += is_linked && example->is_match;
        linked += is_linked;
        matches += example->is_match;
    }
    links->label_count = linking->rules.count;
    links->label_precision = linked > 0 ? right / linked : NAN;
    links->label_recall = matches > 0 ? right / matches : NAN;
    return sd_count_found_labels(&linking->rules, &linking->records, &links->labels_found);
}
