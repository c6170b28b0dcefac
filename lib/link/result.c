#include "link/result.h"

#include "link/decide/pairs.h"
#include "link/decide/review.h"
#include "link/grouping.h"
#include "link/model/weighing.h"
#include "link/sources.h"

enum { ROWS_A_TASK = 1024, NANOSECONDS_A_FIELD = 300 };

typedef struct explaining {
    const sd_linking *linking;
    const sd_links *links;
    const sd_choice *choices;
    size_t count;
    sd_link *out; /* these two are by choice */
    double *parts;
} explaining;

void sd_links_free(sd_links *links)
{
    if (!links)
        return;
    sd_release(links->rows);
    sd_release(links->weights);
    sd_release(links->parts);
    sd_release(links->group);
    sd_release((void *)links->kinds);
    sd_release(links->top_starts);
    sd_release(links->top);
    sd_release(links->top_parts);
    sd_release(links->review);
    sd_release(links);
}

/* The columns of one field get equal parts. */
static void share_out(const sd_link_field *field, double amount, double *by_column)
{
    for (uint64_t columns = field->columns; columns != 0; columns &= columns - 1)
        by_column[sd_lowest_bit(columns)] = amount / sd_popcount(field->columns);
}

static void explain_columns(const sd_linking *linking, sd_links *links)
{
    const sd_model *model = &linking->model;
    double all = 0;
    for (size_t f = 0; f < model->field_count; f++)
        all += model->fields[f].importance * model->fields[f].filled;
    for (size_t c = 0; c < links->column_count; c++) {
        links->weights[c] = NAN;
        links->kinds[c] = NULL;
    }
    for (size_t f = 0; f < model->field_count; f++) {
        const sd_link_field *field = &linking->records.fields[f];
        double own = model->fields[f].importance * model->fields[f].filled;
        share_out(field, all > 0 ? own / all : 1 / (double)model->field_count, links->weights);
        for (size_t c = 0; c < links->column_count; c++)
            if (field->columns >> c & 1)
                links->kinds[c] = sd_comparators[field->type.kind].name;
    }
}

/* The fields in favour share the score by their weights, and make up for those against. */
static void explain_score(const sd_linking *linking, size_t slot, sd_worker *worker, double *out)
{
    sd_comparison comparisons[SD_MAX_COLUMNS];
    sd_agreement agreements[SD_MAX_COLUMNS];
    float weights[SD_MAX_COLUMNS], parts[SD_MAX_COLUMNS];
    sd_scored pair = linking->scores.pairs[slot];
    sd_compare_records(&linking->records, slot / SD_CANDIDATES, pair.right, worker, comparisons);
    sd_list_agreements(comparisons, linking->model.field_count, agreements);
    sd_look_up_weights(&linking->model, agreements, weights);
    sd_weigh(&linking->model, agreements, weights, parts);
    double in_favour = 0, against = 0, known = 0;
    for (size_t f = 0; f < linking->model.field_count; f++) {
        in_favour += sd_fmax(parts[f], 0);
        against -= sd_fmin(parts[f], 0);
        known += comparisons[f].level != SD_UNKNOWN;
    }
    double loss = in_favour > 0 ? against / (in_favour + against) : 0;
    for (size_t f = 0; f < linking->model.field_count; f++) {
        double share = known == 0
                           ? 1 / (double)linking->model.field_count /* only a label links those */
                       : in_favour == 0 ? (comparisons[f].level != SD_UNKNOWN) / known
                       : parts[f] < 0   ? loss * parts[f] / against
                                        : (1 + loss) * parts[f] / in_favour;
        share_out(&linking->records.fields[f], sd_probability_of(pair.log_odds) * share, out);
    }
}

/* An equal row of the same record is as good as the chosen one. */
static double runner_up_of(const sd_linking *linking, size_t slot)
{
    const sd_scored *pairs = linking->scores.pairs;
    size_t first = slot - slot % SD_CANDIDATES, right = pairs[slot].right;
    bool is_own = linking->records.is_one_table && right == slot / SD_CANDIDATES;
    bool has_equal = sd_rows_of(&linking->records.lists[SD_RIGHT], right).count > 1U + is_own;
    double next = has_equal ? pairs[slot].log_odds : -INFINITY;
    for (size_t p = first; p < first + SD_CANDIDATES; p++)
        next = p != slot ? sd_fmax(next, pairs[p].log_odds) : next;
    return sd_probability_of(next);
}

static sd_status explain_some(void *context, sd_worker *worker, size_t task)
{
    const explaining *e = context;
    const sd_links *links = e->links;
    size_t end = sd_min((task + 1) * ROWS_A_TASK, e->count);
    for (size_t i = task * ROWS_A_TASK; i < end && !worker->arena.failed; i++) {
        sd_choice choice = e->choices[i];
        double *parts =
            memset(e->parts + i * links->column_count, 0, links->column_count * sizeof *parts);
        e->out[i] = (sd_link){.index = SD_NO_MATCH};
        if (choice.slot == SD_NO_RECORD)
            continue;
        double score = sd_probability_of(e->linking->scores.pairs[choice.slot].log_odds);
        e->out[i] = (sd_link){choice.row, score, runner_up_of(e->linking, choice.slot),
                              links->group ? links->group[i] == links->group[choice.row]
                                           : score >= links->min_score};
        explain_score(e->linking, choice.slot, worker, parts);
    }
    return SD_OK;
}

static sd_status explain_choices(sd_linking *linking, const sd_links *links,
                                 const sd_choice *choices, size_t count, sd_link **out,
                                 double **parts)
{
    sd_job *job = &linking->records.tables.job;
    if (!(*out = sd_allocate(count, sizeof **out)) ||
        !(*parts = sd_allocate(count, links->column_count * sizeof **parts)))
        return SD_ERROR_MEMORY;
    double work = (double)count * (double)links->column_count * NANOSECONDS_A_FIELD;
    return sd_job_run(job, sd_job_threads(job, work), sd_divide_up(count, ROWS_A_TASK),
                      explain_some, &(explaining){linking, links, choices, count, *out, *parts});
}

static size_t choose_top(const sd_linking *linking, size_t row, sd_choice *out)
{
    const sd_query *query = &linking->records.tables.query;
    uint32_t record = linking->records.lists[SD_LEFT].record_of[row];
    double least = isnan(query->min_similarity) ? 0 : query->min_similarity;
    return record == SD_NO_RECORD ? 0
                                  : sd_choose_top(&linking->scores, record, query->k, least, out);
}

static sd_status list_top(sd_linking *linking, sd_links *links)
{
    enum { NANOSECONDS_A_ROW = 1000 };
    sd_worker *worker = &linking->records.tables.worker;
    size_t *starts = links->top_starts = sd_allocate(links->count + 1, sizeof *starts);
    if (!starts)
        return SD_ERROR_MEMORY;
    starts[0] = 0;
    for (size_t row = 0; row < links->count; row++) {
        starts[row + 1] = starts[row] + choose_top(linking, row, NULL);
        if (starts[row + 1] > SD_MAX_STRINGS)
            return sd_fail(SD_ERROR_LIMIT, "there are more than %zu candidates in all: lower k",
                           SD_MAX_STRINGS);
        if (!sd_spend(worker, NANOSECONDS_A_ROW + starts[row + 1] - starts[row]))
            return sd_worker_status(worker);
    }
    sd_choice *choices = sd_take_last(&worker->arena, starts[links->count], sizeof *choices);
    for (size_t row = 0; row < links->count && sd_spend(worker, NANOSECONDS_A_ROW); row++)
        choose_top(linking, row, choices + starts[row]);
    SD_TRY(sd_worker_status(worker));
    return explain_choices(linking, links, choices, starts[links->count], &links->top,
                           &links->top_parts);
}

static sd_status review(sd_linking *linking, const sd_groups *groups, sd_links *links)
{
    sd_tables *tables = &linking->records.tables;
    return tables->query.review > 0 ? sd_choose_review(&linking->scores, groups,
                                                       tables->query.review, &tables->worker, links)
                                    : SD_OK;
}

static sd_status decide_groups(sd_linking *linking, sd_groups *groups, sd_links *links)
{
    sd_tables *tables = &linking->records.tables;
    SD_TRY(sd_group_rows(linking, tables->query.review > 0 ? groups : NULL, links->group,
                         &links->group_count));
    SD_TRY(review(linking, groups, links));
    return linking->records.sources ? sd_part_equal_rows(tables, links->group, &links->group_count)
                                    : SD_OK;
}

static sd_status decide(sd_linking *linking, sd_links *links, sd_choice *choices)
{
    for (size_t row = 0; row < links->count; row++)
        choices[row].slot = SD_NO_RECORD;
    if (sd_rows_compete(&linking->records))
        SD_TRY(sd_choose_one_to_one(&linking->scores, &linking->records.tables.worker, choices));
    else
        sd_choose_best(&linking->scores, links->group != NULL, choices);
    if (!links->group)
        return review(linking, NULL, links);
    sd_groups groups = {0};
    sd_status status = decide_groups(linking, &groups, links);
    sd_free_groups(&groups);
    return status;
}

sd_status sd_make_links(sd_linking *linking, sd_links **out)
{
    sd_tables *tables = &linking->records.tables;
    size_t rows = tables->rows[SD_LEFT], columns = linking->column_count;
    sd_links *links = *out = sd_allocate(1, sizeof *links);
    if (!links)
        return SD_ERROR_MEMORY;
    *links = (sd_links){rows, columns, .min_score = linking->scores.threshold};
    sd_choice *choices = sd_take_last(&tables->worker.arena, rows, sizeof *choices);
    if (!choices || (linking->records.is_one_table &&
                     !(links->group = sd_allocate(rows, sizeof *links->group))))
        return SD_ERROR_MEMORY;
    SD_TRY(decide(linking, links, choices));
    if (!linking->is_visit)
        sd_arena_free(&linking->index.arena);
    if (!(links->weights = sd_allocate(columns, sizeof *links->weights)) ||
        !(links->kinds = (const char **)sd_allocate(columns, sizeof *links->kinds)))
        return SD_ERROR_MEMORY;
    explain_columns(linking, links);
    if (tables->query.keep == SD_KEEP_NEAREST)
        SD_TRY(list_top(linking, links));
    return explain_choices(linking, links, choices, rows, &links->rows, &links->parts);
}
