#include "link/roster.h"

#include <math.h>

#include "link/buckets.h"
#include "records/blocks.h"

enum { NANOSECONDS_A_ROW = 200 };

static sd_status number_records(sd_linker *linker, size_t side, const uint32_t *rows, size_t count,
                                const uint32_t *block_of, sd_tree *known)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t row = rows[i], key[1 + SD_MAX_COLUMNS], any = SD_BLANK;
        key[0] = block_of[row];
        for (size_t f = 0; f < linker->field_count; f++)
            any |= key[1 + f] = linker->lexicons[f].phrase_of[side][row];
        if (!sd_spend(&linker->tables.worker, NANOSECONDS_A_ROW))
            return sd_worker_status(&linker->tables.worker);
        if (any == SD_BLANK)
            continue;
        sd_key spelled = sd_key_hashed(key, (1 + linker->field_count) * sizeof *key);
        uint32_t number = sd_tree_add(known, &spelled);
        if (number == 0)
            return SD_ERROR_MEMORY;
        linker->rosters[side].record_of[row] = number - 1;
    }
    linker->rosters[side].count = known->count;
    return SD_OK;
}

static sd_status describe_records(sd_linker *linker, size_t side, const uint32_t *block_of,
                                  size_t blocks)
{
    sd_arena *arena = &linker->tables.worker.arena;
    sd_roster *roster = &linker->rosters[side];
    sd_buckets rows, by_block;
    roster->block_of = sd_take(arena, roster->count, sizeof *roster->block_of);
    roster->phrases = sd_take(arena, roster->count, linker->field_count * sizeof *roster->phrases);
    if (arena->failed ||
        !sd_fill_buckets(roster->record_of, linker->tables.rows[side], roster->count, arena, &rows))
        return SD_ERROR_MEMORY;
    roster->row_starts = rows.starts;
    roster->rows = rows.members;
    for (size_t record = 0; record < roster->count; record++) {
        uint32_t row = rows.members[rows.starts[record]];
        roster->block_of[record] = block_of[row];
        for (size_t f = 0; f < linker->field_count; f++) {
            sd_lexicon *lexicon = &linker->lexicons[f];
            uint32_t phrase = lexicon->phrase_of[side][row];
            roster->phrases[record * linker->field_count + f] = phrase;
            lexicon->phrases[phrase].records[side]++;
            lexicon->phrases[phrase].records[SD_RIGHT] += sd_is_one_table(linker);
        }
    }
    if (!sd_fill_buckets(roster->block_of, roster->count, blocks, arena, &by_block))
        return SD_ERROR_MEMORY;
    roster->block_starts = by_block.starts;
    return SD_OK;
}

static sd_status make_roster(sd_linker *linker, size_t side, const uint32_t *block_of,
                             size_t blocks, sd_tree *known)
{
    sd_arena *arena = &linker->tables.worker.arena;
    size_t rows = linker->tables.rows[side];
    uint32_t *record_of = linker->rosters[side].record_of = sd_take(arena, rows, sizeof *record_of);
    sd_buckets by_block;
    if (!record_of || !sd_fill_buckets(block_of, rows, blocks, arena, &by_block))
        return SD_ERROR_MEMORY;
    for (size_t row = 0; row < rows; row++)
        record_of[row] = SD_NOBODY;
    SD_TRY(
        number_records(linker, side, by_block.members, by_block.starts[blocks], block_of, known));
    return describe_records(linker, side, block_of, blocks);
}

/* In one table, a record is its own twin if it has several rows. */
static sd_status find_twins(sd_linker *linker, const sd_tree *known)
{
    const sd_roster *left = &linker->rosters[SD_LEFT];
    if (!(linker->twins = sd_take(&linker->tables.worker.arena, left->count, sizeof(uint32_t))))
        return SD_ERROR_MEMORY;
    for (uint32_t record = 0; record < left->count; record++) {
        sd_key key = sd_tree_key(&known[SD_LEFT], record + 1);
        uint32_t number = sd_is_one_table(linker) ? (sd_row_count(left, record) > 1) * (record + 1)
                                                  : sd_tree_find(&known[SD_RIGHT], &key);
        linker->twins[record] = number > 0 ? number - 1 : SD_NOBODY;
    }
    return SD_OK;
}

static sd_status find_commonness(sd_linker *linker, sd_roster *roster)
{
    size_t fields = linker->field_count;
    roster->commonness =
        sd_take(&linker->tables.worker.arena, roster->count, fields * sizeof *roster->commonness);
    if (!roster->commonness)
        return SD_ERROR_MEMORY;
    for (size_t at = 0; at < roster->count * fields; at++) {
        const sd_phrase *phrase = &linker->lexicons[at % fields].phrases[roster->phrases[at]];
        roster->commonness[at] = logf(1 + (float)phrase->records[SD_RIGHT]);
    }
    return SD_OK;
}

static sd_status make_rosters(sd_linker *linker, sd_tree *known)
{
    uint32_t *block_of[SD_SIDES];
    size_t blocks, sides = linker->tables.sides;
    SD_TRY(sd_number_blocks(&linker->tables, block_of, &blocks));
    for (size_t side = 0; side < sides; side++)
        SD_TRY(make_roster(linker, side, block_of[side], blocks, &known[side]));
    for (size_t side = 0; side < sides; side++)
        SD_TRY(find_commonness(linker, &linker->rosters[side]));
    linker->rosters[SD_RIGHT] = linker->rosters[sides - 1];
    return find_twins(linker, known);
}

sd_status sd_make_rosters(sd_linker *linker)
{
    sd_tree known[SD_SIDES] = {0};
    sd_status status = make_rosters(linker, known);
    sd_tree_free(&known[SD_LEFT]);
    sd_tree_free(&known[SD_RIGHT]);
    return status;
}
