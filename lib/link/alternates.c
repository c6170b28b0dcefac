#include "link/alternates.h"

#include "columns/contents.h"
#include "values/cursor.h"

enum { SAMPLE = 512, WORDS = SD_SIDES * SAMPLE / 64, NANOSECONDS_A_VALUE = 20 };

/* A bit for each sampled row. */
typedef struct filling {
    uint64_t bits[WORDS];
} filling;

static size_t count_common(const filling *x, const filling *y)
{
    size_t count = 0;
    for (size_t w = 0; w < WORDS; w++)
        count += sd_popcount(x->bits[w] & y->bits[w]);
    return count;
}

static bool is_wordy(sd_str text)
{
    size_t digits = 0;
    for (size_t at = 0; at < text.size; at++)
        digits += sd_is_digit(text.data[at]);
    return 3 * digits < text.size && !memchr(text.data, '@', text.size);
}

/* It is empty unless the field holds words: a debit must not become a credit. */
static filling filling_of(const sd_link_field *field, size_t sides)
{
    filling its = {{0}};
    size_t wordy = 0;
    for (size_t side = 0; side < sides && !field->is_specified; side++) {
        size_t rows = field->sides[side].count, taken = sd_min(rows, SAMPLE);
        for (size_t i = 0; i < taken; i++) {
            sd_str text = field->sides[side].texts[(uint64_t)i * rows / taken];
            if (sd_is_blank(text))
                continue;
            its.bits[(side * SAMPLE + i) / 64] |= (uint64_t)1 << i % 64;
            wordy += is_wordy(text);
        }
    }
    return 4 * wordy > 3 * count_common(&its, &its) ? its : (filling){{0}};
}

/* A bit for each later field that takes turns with field f, if together they fill most rows. */
static uint64_t find_partners(const sd_link_records *records, const filling *fillings, size_t f)
{
    filling all = fillings[f];
    uint64_t partners = 0;
    size_t sampled = 0, own = count_common(&all, &all);
    for (size_t side = 0; side < records->tables.sides; side++)
        sampled += sd_min(records->tables.rows[side], SAMPLE);
    for (size_t g = f + 1; g < records->field_count && own > 0; g++) {
        size_t its = count_common(&fillings[g], &fillings[g]);
        if (its == 0 || 50 * count_common(&all, &fillings[g]) > sd_min(own, its))
            continue;
        partners |= (uint64_t)1 << g;
        for (size_t w = 0; w < WORDS; w++)
            all.bits[w] |= fillings[g].bits[w];
    }
    return 5 * count_common(&all, &all) >= 4 * sampled ? partners : 0;
}

/* A few rows may fill both. */
static sd_str joined(sd_str first, sd_str second, sd_arena *arena)
{
    if (!first.data || sd_is_blank(first))
        return second;
    if (!second.data || sd_is_blank(second))
        return first;
    char *both = sd_take(arena, first.size + 1 + second.size, 1);
    if (!both)
        return first;
    memcpy(both, first.data, first.size);
    both[first.size] = ' ';
    memcpy(both + first.size + 1, second.data, second.size);
    return (sd_str){both, first.size + 1 + second.size};
}

sd_status sd_fill_blanks(sd_values *own, sd_values other, sd_worker *worker)
{
    sd_str *texts = sd_take(&worker->arena, own->count, sizeof *texts);
    for (size_t row = 0; row < own->count && sd_spend(worker, NANOSECONDS_A_VALUE); row++) {
        sd_str text = other.texts[row];
        SD_TRY(sd_check_utf8(text, sd_source_at(other.source, row)));
        texts[row] = joined(own->texts[row], text, &worker->arena);
    }
    own->texts = texts;
    return sd_worker_status(worker);
}

sd_status sd_merge_alternates(sd_link_records *records)
{
    sd_tables *tables = &records->tables;
    filling *fillings = sd_take(&tables->worker.arena, records->field_count, sizeof *fillings);
    if (!fillings)
        return SD_ERROR_MEMORY;
    for (size_t f = 0; f < records->field_count; f++)
        fillings[f] = filling_of(&records->fields[f], tables->sides);
    for (size_t f = 0; f < records->field_count; f++) {
        uint64_t partners = find_partners(records, fillings, f);
        size_t kept = f + 1;
        for (size_t g = f + 1; g < records->field_count; g++) {
            sd_link_field *field = &records->fields[f], *other = &records->fields[g];
            if (!(partners >> g & 1)) {
                fillings[kept] = fillings[g];
                records->fields[kept++] = *other;
                continue;
            }
            field->columns |= other->columns;
            for (size_t side = 0; side < tables->sides; side++)
                SD_TRY(sd_fill_blanks(&field->sides[side], other->sides[side], &tables->worker));
        }
        records->field_count = kept;
    }
    return SD_OK;
}
