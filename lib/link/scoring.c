#include "link/scoring.h"

#include "link/fitting.h"

enum { RECORDS_A_TASK = 64, NANOSECONDS_A_RECORD = 50000 };

/* Probabilities give the best F1 at a threshold of half that F1 (Lipton and others, 2014). */
static const double THRESHOLD = 0.4;

static const float HOPELESS = -12; /* log-odds, which no labels would raise to a link */

static bool is_blank_alike(const sd_link_records *records, size_t left, size_t right)
{
    for (size_t f = 0; f < records->field_count; f++)
        if (!sd_number_in(records, SD_LEFT, left, f) != !sd_number_in(records, SD_RIGHT, right, f))
            return false;
    return true;
}

/* A misspelling is much rarer than its word, so "Iran" and "Iraq" are two things if both are
 * common. Longer names have other forms, such as their initials, that may be as common as they are.
 */
static float how_common_both_are(const sd_link_value *x, const sd_link_value *y)
{
    enum { RARE_ROWS = 2, COMMON_ROWS = 8, RARER_TIMES = 5 };
    double fewer = (double)sd_min(x->right_rows, y->right_rows),
           more = (double)sd_max(x->right_rows, y->right_rows);
    if (fewer <= RARE_ROWS || x->word_count > 1 || y->word_count > 1)
        return 0;
    return (float)(sd_fmin(1, (fewer - RARE_ROWS) / (COMMON_ROWS - RARE_ROWS)) *
                   sd_fmin(1, RARER_TIMES * fewer / more));
}

sd_evidence sd_weigh_pair(const sd_model *model, const sd_link_records *records, size_t left,
                          size_t right, sd_worker *worker, sd_comparison *comparisons)
{
    sd_compare_records(records, left, right, worker, comparisons);
    sd_evidence evidence = sd_evidence_of(model, comparisons);
    evidence.is_exact = evidence.is_exact && is_blank_alike(records, left, right);
    if (model->is_one_table && model->field_count == 1)
        evidence.both_common = how_common_both_are(sd_value_in(records, SD_LEFT, left, 0),
                                                   sd_value_in(records, SD_RIGHT, right, 0));
    return evidence;
}

sd_evidence sd_evidence_for(const sd_linking *linking, size_t left, size_t right, sd_worker *worker)
{
    sd_comparison comparisons[SD_MAX_COLUMNS];
    return sd_weigh_pair(&linking->model, &linking->records, left, right, worker, comparisons);
}

size_t sd_weigh_candidates(const sd_linking *linking, size_t left, const uint32_t *groups,
                           sd_worker *worker, uint32_t *rights, sd_evidence *evidence)
{
    size_t count =
        sd_find_candidates(&linking->index, &linking->records, left, groups, worker, rights);
    for (size_t k = 0; k < count; k++)
        evidence[k] = sd_evidence_for(linking, left, rights[k], worker);
    return count;
}

sd_status sd_start_scores(sd_linking *linking)
{
    sd_link_records *records = &linking->records;
    double given = records->tables.query.min_similarity;
    linking->scores = (sd_scores){records->lists, SD_CANDIDATES,
                                  sd_take_last(&records->tables.worker.arena, records->lists->count,
                                               SD_CANDIDATES * sizeof(sd_scored)),
                                  .threshold = isnan(given) ? THRESHOLD : given};
    return linking->scores.pairs ? SD_OK : SD_ERROR_MEMORY;
}

static void fill_slots(const sd_linking *linking, size_t left, const uint32_t *rights,
                       const sd_evidence *evidence, size_t count, sd_scored *out)
{
    sd_scored *end = out + SD_CANDIDATES;
    for (size_t k = 0; k < count; k++)
        if (!evidence[k].is_alien)
            *out++ = (sd_scored){rights[k], sd_combine(&linking->model, linking->coefficients,
                                                       &evidence[k], &linking->rivals[left])};
    while (out < end)
        *out++ = SD_EMPTY_SLOT;
}

/* A record of the sample has its candidates already. */
static void score_record(const sd_linking *linking, size_t left, sd_worker *worker)
{
    sd_scored *slots = linking->scores.pairs + left * SD_CANDIDATES;
    uint32_t rights[SD_CANDIDATES];
    sd_evidence evidence[SD_CANDIDATES];
    bool is_sampled = sd_is_sampled(linking, left);
    size_t count = is_sampled ? 0
                              : sd_find_candidates(&linking->index, &linking->records, left, NULL,
                                                   worker, rights);
    for (; is_sampled && count < SD_CANDIDATES && slots[count].right != SD_NO_RECORD; count++)
        rights[count] = slots[count].right;
    for (size_t k = 0; k < count; k++)
        evidence[k] = sd_evidence_for(linking, left, rights[k], worker);
    linking->rivals[left] = sd_rivals_among(evidence, count);
    if (linking->observer)
        linking->observer(linking, left, rights, evidence, count);
    fill_slots(linking, left, rights, evidence, count, slots);
    sd_advance(worker, !is_sampled);
}

static void correct_record(const sd_linking *linking, size_t left, sd_worker *worker)
{
    sd_scored *slots = linking->scores.pairs + left * SD_CANDIDATES;
    for (sd_scored *pair = slots; pair < slots + SD_CANDIDATES; pair++) {
        if (pair->log_odds < HOPELESS)
            continue;
        sd_evidence evidence = sd_evidence_for(linking, left, pair->right, worker);
        pair->log_odds =
            sd_correct(&linking->model, &evidence, &linking->rivals[left], pair->log_odds);
    }
}

typedef struct pass {
    const sd_linking *linking;
    void (*treat)(const sd_linking *linking, size_t left, sd_worker *worker);
} pass;

static sd_status treat_some(void *context, sd_worker *worker, size_t task)
{
    const pass *p = context;
    size_t end = sd_min((task + 1) * RECORDS_A_TASK, p->linking->records.lists[SD_LEFT].count);
    for (size_t left = task * RECORDS_A_TASK; left < end && !worker->arena.failed; left++)
        p->treat(p->linking, left, worker);
    return SD_OK;
}

static sd_status run_pass(sd_job *job, pass p)
{
    size_t records = p.linking->records.lists[SD_LEFT].count;
    return sd_job_run(job, sd_job_threads(job, (double)records * NANOSECONDS_A_RECORD),
                      sd_divide_up(records, RECORDS_A_TASK), treat_some, &p);
}

sd_status sd_score_candidates(sd_linking *linking)
{
    sd_tables *tables = &linking->records.tables;
    size_t records = linking->records.lists[SD_LEFT].count;
    if (!(linking->rivals = sd_take_last(&tables->worker.arena, records, sizeof *linking->rivals)))
        return SD_ERROR_MEMORY;
    return run_pass(&tables->job, (pass){linking, score_record});
}

sd_status sd_correct_scores(sd_linking *linking)
{
    return run_pass(&linking->records.tables.job, (pass){linking, correct_record});
}

void sd_score_outsiders(const sd_linking *linking, size_t left, const uint32_t *groups,
                        sd_worker *worker, sd_scored *out)
{
    uint32_t rights[SD_CANDIDATES];
    sd_evidence evidence[SD_CANDIDATES];
    size_t count = sd_weigh_candidates(linking, left, groups, worker, rights, evidence);
    fill_slots(linking, left, rights, evidence, count, out);
}
