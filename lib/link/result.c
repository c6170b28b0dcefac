#include "link/result.h"

#include "link/decide/pairs.h"
#include "link/model/weighing.h"
#include "link/scoring.h"

enum { ROWS_A_TASK = 1024, NANOSECONDS_A_FIELD = 300 };

typedef struct explaining {
    const sd_linker *linker;
    const sd_choice *choices;
    sd_links *links;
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
    sd_release(links);
}

/* The columns of one field get equal parts. */
static void share_out(const sd_link_field *field, double amount, double *by_column)
{
    for (uint64_t columns = field->columns; columns != 0; columns &= columns - 1)
        by_column[__builtin_ctzll(columns)] = amount / sd_popcount(field->columns);
}

static void explain_columns(const sd_linker *linker, sd_links *links)
{
    const sd_model *model = &linker->model;
    double all = 0;
    for (size_t f = 0; f < model->field_count; f++)
        all += model->fields[f].importance * model->fields[f].filled;
    for (size_t c = 0; c < links->column_count; c++) {
        links->weights[c] = NAN;
        links->kinds[c] = NULL;
    }
    for (size_t f = 0; f < model->field_count; f++) {
        const sd_link_field *field = &linker->records.fields[f];
        double own = model->fields[f].importance * model->fields[f].filled;
        share_out(field, all > 0 ? own / all : 1 / (double)model->field_count, links->weights);
        for (size_t c = 0; c < links->column_count; c++)
            if (field->columns >> c & 1)
                links->kinds[c] = sd_comparators[field->type.kind].name;
    }
}

/* The fields in favour share the score by their weights, and make up for those against. */
static void explain_score(const sd_linker *linker, size_t slot, sd_worker *worker, double *out)
{
    sd_comparison comparisons[SD_MAX_COLUMNS];
    sd_agreement agreements[SD_MAX_COLUMNS];
    float weights[SD_MAX_COLUMNS], parts[SD_MAX_COLUMNS];
    sd_scored pair = linker->scores.pairs[slot];
    sd_compare_records(&linker->records, slot / SD_CANDIDATES, pair.right, worker, comparisons);
    sd_list_agreements(comparisons, linker->model.field_count, agreements);
    sd_look_up_weights(&linker->model, agreements, weights);
    sd_weigh(&linker->model, agreements, weights, parts);
    double in_favour = 0, against = 0, known = 0;
    for (size_t f = 0; f < linker->model.field_count; f++) {
        in_favour += sd_fmax(parts[f], 0);
        against -= sd_fmin(parts[f], 0);
        known += comparisons[f].level != SD_UNKNOWN;
    }
    double loss = in_favour > 0 ? against / (in_favour + against) : 0;
    for (size_t f = 0; f < linker->model.field_count; f++) {
        double share = in_favour == 0 ? (comparisons[f].level != SD_UNKNOWN) / known
                       : parts[f] < 0 ? loss * parts[f] / against
                                      : (1 + loss) * parts[f] / in_favour;
        share_out(&linker->records.fields[f], sd_probability_of(pair.log_odds) * share, out);
    }
}

/* An equal row of the same record is as good as the chosen one. */
static double runner_up_of(const sd_linker *linker, size_t slot)
{
    const sd_scored *pairs = linker->scores.pairs;
    size_t first = slot - slot % SD_CANDIDATES, right = pairs[slot].right;
    bool is_own = sd_is_one_table(&linker->records) && right == slot / SD_CANDIDATES;
    bool has_equal = sd_rows_of(&linker->records.lists[SD_RIGHT], right).count > 1U + is_own;
    double next = has_equal ? pairs[slot].log_odds : -INFINITY;
    for (size_t p = first; p < first + SD_CANDIDATES; p++)
        next = p != slot ? sd_fmax(next, pairs[p].log_odds) : next;
    return sd_probability_of(next);
}

static sd_status explain_rows(void *context, sd_worker *worker, size_t task)
{
    const explaining *e = context;
    sd_links *links = e->links;
    size_t end = sd_min((task + 1) * ROWS_A_TASK, links->count);
    for (size_t row = task * ROWS_A_TASK; row < end && !worker->arena.failed; row++) {
        sd_choice choice = e->choices[row];
        double *parts = memset(links->parts + row * links->column_count, 0,
                               links->column_count * sizeof *parts);
        links->rows[row] = (sd_link){.index = SD_NO_MATCH};
        if (choice.slot == SD_NO_RECORD)
            continue;
        double score = sd_probability_of(e->linker->scores.pairs[choice.slot].log_odds);
        links->rows[row] = (sd_link){choice.row, score, runner_up_of(e->linker, choice.slot),
                                     links->group ? links->group[row] == links->group[choice.row]
                                                  : score >= links->min_score};
        explain_score(e->linker, choice.slot, worker, parts);
    }
    return SD_OK;
}

static sd_status decide(sd_linker *linker, sd_links *links, sd_choice *choices)
{
    sd_tables *tables = &linker->records.tables;
    for (size_t row = 0; row < links->count; row++)
        choices[row].slot = SD_NO_RECORD;
    if (tables->query.keep == SD_KEEP_ONE_TO_ONE)
        return sd_choose_one_to_one(&linker->scores, &tables->worker, choices);
    sd_choose_best(&linker->scores, links->group != NULL, choices);
    if (!links->group)
        return SD_OK;
    sd_referee referee = sd_referee_of(linker);
    return sd_choose_groups(&linker->scores, &referee, links->count, &tables->worker, links->group,
                            &links->group_count);
}

sd_status sd_make_links(sd_linker *linker, sd_links **out)
{
    sd_tables *tables = &linker->records.tables;
    size_t rows = tables->rows[SD_LEFT], columns = linker->column_count;
    sd_links *links = *out = sd_allocate(1, sizeof *links);
    if (!links)
        return SD_ERROR_MEMORY;
    *links = (sd_links){rows, columns, .min_score = linker->scores.threshold};
    sd_choice *choices = sd_take_last(&tables->worker.arena, rows, sizeof *choices);
    if (!choices ||
        (tables->sides == 1 && !(links->group = sd_allocate(rows, sizeof *links->group))))
        return SD_ERROR_MEMORY;
    SD_TRY(decide(linker, links, choices));
    sd_arena_free(&linker->index.arena);
    if (!(links->rows = sd_allocate(rows, sizeof *links->rows)) ||
        !(links->weights = sd_allocate(columns, sizeof *links->weights)) ||
        !(links->kinds = (const char **)sd_allocate(columns, sizeof *links->kinds)) ||
        !(links->parts = sd_allocate(rows, columns * sizeof *links->parts)))
        return SD_ERROR_MEMORY;
    explain_columns(linker, links);
    double work = (double)rows * (double)columns * NANOSECONDS_A_FIELD;
    return sd_job_run(&tables->job, sd_job_threads(&tables->job, work),
                      sd_divide_up(rows, ROWS_A_TASK), explain_rows,
                      &(explaining){linker, choices, links});
}
