/* The public function: headings first, then the values of the columns that are left. */
#include "link/pair/by_rows.h"
#include "link/pair/by_words.h"
#include "link/serials.h"

typedef struct pairing {
    const sd_table *tables[SD_SIDES];
    size_t *pair_of[SD_SIDES]; /* by position in the table */
    size_t count;
    sd_arena arena;
} pairing;

static sd_status check_table(const sd_table *table, size_t side, const size_t *pairs)
{
    const char *name = side == SD_LEFT ? "left" : "right";
    if (!table)
        return sd_fail_null(name);
    if (table->column_count > 0 && (!table->headings || !table->columns))
        return sd_fail_null(table->headings ? "columns" : "headings");
    if (table->column_count > 0 && !pairs)
        return sd_fail_null(side == SD_LEFT ? "left_pairs" : "right_pairs");
    SD_TRY(sd_check_strings(table->headings, table->column_count, sd_source_of(name, 0)));
    for (size_t c = 0; c < table->column_count; c++)
        if (table->columns[c])
            SD_TRY(sd_check_strings(table->columns[c], table->row_count,
                                    sd_source_of_column(c, side)));
    return SD_OK;
}

static sd_status pair_headings(pairing *p)
{
    const sd_table *left = p->tables[SD_LEFT], *right = p->tables[SD_RIGHT];
    SD_TRY(sd_pair_columns(left->headings, left->column_count, right->headings, right->column_count,
                           p->pair_of[SD_LEFT]));
    for (size_t c = 0; c < right->column_count; c++)
        p->pair_of[SD_RIGHT][c] = SD_NO_MATCH;
    for (size_t c = 0; c < left->column_count; c++) {
        size_t partner = p->pair_of[SD_LEFT][c];
        if (partner != SD_NO_MATCH)
            p->pair_of[SD_LEFT][c] = p->pair_of[SD_RIGHT][partner] = p->count++;
    }
    return SD_OK;
}

/* Row numbers agree wherever two tables are in the same order, and say nothing about the rows. */
static bool is_worth_sampling(pairing *p, size_t side, size_t column)
{
    const sd_table *table = p->tables[side];
    sd_arena_mark mark = sd_mark(&p->arena);
    bool is_worth = table->headings[column].data && table->columns[column] &&
                    table->row_count > 0 &&
                    !sd_numbers_rows(table->columns[column], table->row_count, &p->arena);
    sd_rewind(&p->arena, mark);
    return is_worth;
}

/* False if the values can add nothing to the headings. */
static bool choose_columns(pairing *p, sd_sample *sample, sd_column_pairs *pairs)
{
    bool has_unpaired = false;
    for (size_t side = 0; side < SD_SIDES; side++) {
        sd_sampled_table *table = &sample->tables[side];
        for (size_t c = 0; c < sd_min(p->tables[side]->column_count, SD_MOST_SAMPLED_COLUMNS);
             c++) {
            if (!is_worth_sampling(p, side, c))
                continue;
            has_unpaired |= p->pair_of[side][c] == SD_NO_MATCH;
            pairs->of[side][table->column_count] = p->pair_of[side][c];
            table->columns[table->column_count++].position = c;
        }
    }
    return has_unpaired && sample->tables[SD_LEFT].column_count > 0 &&
           sample->tables[SD_RIGHT].column_count > 0;
}

static sd_status pair_values(pairing *p, sd_sample *sample)
{
    sd_column_pairs pairs = {sample, .count = p->count};
    if (!choose_columns(p, sample, &pairs) || p->arena.failed)
        return p->arena.failed ? SD_ERROR_MEMORY : SD_OK;
    SD_TRY(sd_draw_sample(p->tables, &p->arena, sample));
    sd_anchor_index *index = sd_index_sample(sample, &p->arena);
    if (!index)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_pair_by_rows(&pairs, index, &p->arena));
    SD_TRY(sd_pair_by_words(&pairs, index, &p->arena));
    for (size_t side = 0; side < SD_SIDES; side++)
        for (size_t c = 0; c < sample->tables[side].column_count; c++)
            p->pair_of[side][sample->tables[side].columns[c].position] = pairs.of[side][c];
    p->count = pairs.count;
    return SD_OK;
}

/* In the order of their first left columns. */
static sd_status renumber_pairs(pairing *p)
{
    size_t *numbers = sd_take_zeroed(&p->arena, p->count, sizeof *numbers), used = 0; /* from 1 */
    if (!numbers)
        return SD_ERROR_MEMORY;
    for (size_t side = 0; side < SD_SIDES; side++) {
        for (size_t c = 0; c < p->tables[side]->column_count; c++) {
            size_t *pair = &p->pair_of[side][c];
            if (*pair == SD_NO_MATCH)
                continue;
            if (numbers[*pair] == 0)
                numbers[*pair] = ++used;
            *pair = numbers[*pair] - 1;
        }
    }
    return SD_OK;
}

static sd_status pair_all(pairing *p)
{
    SD_TRY(pair_headings(p));
    sd_sample *sample = sd_take_zeroed(&p->arena, 1, sizeof *sample);
    if (!sample)
        return SD_ERROR_MEMORY;
    sd_status status = pair_values(p, sample);
    sd_term_set_free(&sample->terms);
    return status == SD_OK ? renumber_pairs(p) : status;
}

sd_status sd_pair_columns_by_content(const sd_table *left, const sd_table *right,
                                     size_t *left_pairs, size_t *right_pairs, size_t *pair_count)
{
    SD_TRY(check_table(left, SD_LEFT, left_pairs));
    SD_TRY(check_table(right, SD_RIGHT, right_pairs));
    pairing p = {{left, right}, .pair_of = {left_pairs, right_pairs}};
    sd_status status = pair_all(&p);
    sd_arena_free(&p.arena);
    if (pair_count)
        *pair_count = status == SD_OK ? p.count : 0;
    return status;
}
