#include "link/scoring.h"

#include "link/fitting.h"

enum { RECORDS_A_TASK = 64, NANOSECONDS_A_RECORD = 50000 };

/* Spellings of one text resemble their centre more than each other, so the pairs near the centre
 * decide. With several fields the centre is often a row full of blanks, which fits any group. */
enum { WITNESSES = 8, WITNESSES_WITH_BLANKS = 24 };

static bool is_blank_alike(const sd_link_records *records, size_t left, size_t right)
{
    for (size_t f = 0; f < records->field_count; f++)
        if (!sd_number_in(records, SD_LEFT, left, f) != !sd_number_in(records, SD_RIGHT, right, f))
            return false;
    return true;
}

static sd_evidence evidence_for(const sd_linker *linker, size_t left, size_t right,
                                sd_worker *worker)
{
    sd_comparison comparisons[SD_MAX_COLUMNS];
    sd_compare_records(&linker->records, left, right, worker, comparisons);
    sd_evidence evidence = sd_evidence_of(&linker->model, comparisons);
    evidence.is_exact = evidence.is_exact && is_blank_alike(&linker->records, left, right);
    return evidence;
}

static void fill_slots(const sd_linker *linker, size_t left, const uint32_t *rights,
                       const sd_evidence *evidence, size_t count, sd_scored *out)
{
    sd_scored *end = out + SD_CANDIDATES;
    for (size_t k = 0; k < count; k++)
        if (!evidence[k].is_alien)
            *out++ = (sd_scored){rights[k], sd_combine(&linker->model, linker->coefficients,
                                                       &evidence[k], &linker->rivals[left])};
    while (out < end)
        *out++ = (sd_scored){SD_NO_RECORD, -INFINITY};
}

/* A record of the sample has its candidates already. */
static void score_record(const sd_linker *linker, size_t left, sd_worker *worker)
{
    sd_scored *slots = linker->scores.pairs + left * SD_CANDIDATES;
    uint32_t rights[SD_CANDIDATES];
    sd_evidence evidence[SD_CANDIDATES];
    bool is_sampled = sd_is_sampled(linker, left);
    size_t count = is_sampled ? 0
                              : sd_find_candidates(&linker->index, &linker->records, left, NULL,
                                                   worker, rights);
    for (; is_sampled && count < SD_CANDIDATES && slots[count].right != SD_NO_RECORD; count++)
        rights[count] = slots[count].right;
    for (size_t k = 0; k < count; k++)
        evidence[k] = evidence_for(linker, left, rights[k], worker);
    linker->rivals[left] = sd_rivals_among(evidence, count);
    if (linker->observer)
        linker->observer(linker, left, rights, evidence, count);
    fill_slots(linker, left, rights, evidence, count, slots);
    sd_advance(worker, !is_sampled);
}

static sd_status score_some(void *context, sd_worker *worker, size_t task)
{
    const sd_linker *linker = context;
    size_t end = sd_min((task + 1) * RECORDS_A_TASK, linker->records.lists[SD_LEFT].count);
    for (size_t left = task * RECORDS_A_TASK; left < end && !worker->arena.failed; left++)
        score_record(linker, left, worker);
    return SD_OK;
}

sd_status sd_score_candidates(sd_linker *linker)
{
    sd_tables *tables = &linker->records.tables;
    size_t records = linker->records.lists[SD_LEFT].count;
    if (!(linker->rivals = sd_take_last(&tables->worker.arena, records, sizeof *linker->rivals)))
        return SD_ERROR_MEMORY;
    return sd_job_run(&tables->job,
                      sd_job_threads(&tables->job, (double)records * NANOSECONDS_A_RECORD),
                      sd_divide_up(records, RECORDS_A_TASK), score_some, linker);
}

static float score_pair(void *context, uint32_t left, uint32_t right)
{
    sd_linker *linker = context;
    sd_evidence evidence = evidence_for(linker, left, right, &linker->records.tables.worker);
    return sd_combine(&linker->model, linker->coefficients, &evidence, &linker->rivals[left]);
}

static void look_outside(void *context, uint32_t left, const uint32_t *groups, sd_scored *out)
{
    sd_linker *linker = context;
    sd_worker *worker = &linker->records.tables.worker;
    uint32_t rights[SD_CANDIDATES];
    sd_evidence evidence[SD_CANDIDATES];
    size_t count =
        sd_find_candidates(&linker->index, &linker->records, left, groups, worker, rights);
    for (size_t k = 0; k < count; k++)
        evidence[k] = evidence_for(linker, left, rights[k], worker);
    fill_slots(linker, left, rights, evidence, count, out);
}

/* Equal rows break a bound if its method cannot read them. */
static bool keeps_own_bounds(sd_link_records *records, uint32_t record)
{
    return sd_rows_of(records->lists, record).count == 1 ||
           sd_keeps_bounds(records, record, record, &records->tables.worker);
}

/* A method may not be symmetric, so a pair has to keep the bounds both ways. */
static bool keep_bounds(void *context, uint32_t one, uint32_t other, const uint32_t *next)
{
    sd_link_records *records = &((sd_linker *)context)->records;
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

sd_referee sd_referee_of(sd_linker *linker)
{
    bool has_bounds = false;
    for (size_t f = 0; f < linker->records.field_count; f++)
        has_bounds |= sd_is_bounded(&linker->records.fields[f]);
    return (sd_referee){linker, score_pair, look_outside, has_bounds ? keep_bounds : NULL,
                        linker->records.field_count > 1 ? WITNESSES_WITH_BLANKS : WITNESSES};
}
